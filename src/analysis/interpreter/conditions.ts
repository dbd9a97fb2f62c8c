import ts from "typescript";
import { NOTHING, Ref, sole, type Cell, type Value } from "../model/values.ts";
import { accessedKey, callOf, isAccess, isAssignment, isPrimitiveLiteral, unwrap } from "../syntax/expressions.ts";
import { namesWithin } from "../syntax/file-index.ts";
import { enclosingFunction } from "../syntax/functions.ts";
import { cellOf, read } from "./heap.ts";
import type { Run } from "./run.ts";
import { findScope } from "./variables.ts";

const { SyntaxKind } = ts;

function variableCellOf(run: Run, name: ts.Identifier): Cell | undefined {
  const binding = run.project.bindings.of(name);
  return binding instanceof Ref
    ? undefined
    : findScope(run.frame.scope, binding.container)?.cells.get(binding.variable);
}

/** The value of a name or a dotted path, without running anything. */
function peek(run: Run, written: ts.Expression): Value {
  const node = unwrap(written);
  if (isAccess(node)) {
    const key = accessedKey(node);
    return key === undefined ? NOTHING : read(run, peek(run, node.expression), key);
  }
  if (!ts.isIdentifier(node)) return NOTHING;
  const binding = run.project.bindings.of(node);
  return binding instanceof Ref ? [binding] : (variableCellOf(run, node)?.value ?? NOTHING);
}

function cellAt(run: Run, written: ts.Expression): Cell | undefined {
  const node = unwrap(written);
  if (ts.isIdentifier(node)) return variableCellOf(run, node);
  const key = isAccess(node) ? accessedKey(node) : undefined;
  if (!isAccess(node) || key === undefined) return undefined;
  const holder = sole(peek(run, node.expression));
  return holder && cellOf(run, holder, key);
}

function holdsPrimitive(run: Run, node: ts.Expression): void {
  const cell = cellAt(run, node);
  if (cell) run.store.set(cell, NOTHING);
}

function differsFrom(run: Run, node: ts.Expression, other: ts.Expression): void {
  const cell = cellAt(run, node);
  if (!cell || cell.value.length === 0) return;
  const [excluded, second] = peek(run, other);
  if (!(excluded instanceof Ref) || second || excluded.isVague || !cell.value.includes(excluded)) return;
  // Of `copy !== original`, only the side that can be reassigned is narrowed.
  const name = unwrap(node);
  const variable = ts.isIdentifier(name) ? run.project.bindings.variableOf(name) : undefined;
  if (variable && "variable" in excluded.root && excluded.root.variable === variable && !excluded.parent) return;
  run.store.set(
    cell,
    cell.value.filter((atom) => atom !== excluded),
  );
}

function narrowComparison(run: Run, left: ts.Expression, right: ts.Expression, areEqual: boolean): void {
  const [subject, literal] = [unwrap(left), unwrap(right)];
  if (ts.isTypeOfExpression(subject)) {
    const isPrimitive = ts.isStringLiteralLike(literal) && literal.text !== "object" && literal.text !== "function";
    if (areEqual && isPrimitive) holdsPrimitive(run, subject.expression);
  } else if (isPrimitiveLiteral(literal)) {
    if (areEqual) holdsPrimitive(run, subject);
  } else if (!areEqual) differsFrom(run, subject, literal);
}

/** The name that a test shows to be no object: `typeof x !== "object" || x === null`, or its opposite failing. */
function nonObjectIn(written: ts.Expression, holds: boolean, depth = 0): ts.Identifier | undefined {
  const node = unwrap(written);
  const nameIn = (inner: ts.Expression): ts.Identifier | undefined => (ts.isIdentifier(inner) ? inner : undefined);
  if (ts.isPrefixUnaryExpression(node) && node.operator === SyntaxKind.ExclamationToken)
    return nonObjectIn(node.operand, !holds, depth);
  if (!ts.isBinaryExpression(node) || depth > 4) return holds || depth === 0 ? undefined : nameIn(node);
  const {
    left,
    right,
    operatorToken: { kind },
  } = node;
  if (kind === (holds ? SyntaxKind.BarBarToken : SyntaxKind.AmpersandAmpersandToken)) {
    const first = nonObjectIn(left, holds, depth + 1);
    return first && first.text === nonObjectIn(right, holds, depth + 1)?.text ? first : undefined;
  }
  const isEquality = kind === SyntaxKind.EqualsEqualsEqualsToken || kind === SyntaxKind.EqualsEqualsToken;
  if (!isEquality && kind !== SyntaxKind.ExclamationEqualsEqualsToken && kind !== SyntaxKind.ExclamationEqualsToken)
    return undefined;
  const areEqual = isEquality === holds;
  if (!ts.isTypeOfExpression(left))
    return areEqual && depth > 0 && isPrimitiveLiteral(right) ? nameIn(left) : undefined;
  const isObject = ts.isStringLiteralLike(right) && right.text === "object";
  return isObject && !areEqual && depth > 0 ? nameIn(left.expression) : undefined;
}

/** Drops from variables what they cannot be, given how a condition came out. */
export function narrow(run: Run, condition: ts.Expression, outcome: boolean): void {
  const known: [ts.Expression, boolean][] = [[condition, outcome]];
  for (let next; (next = known.pop());) {
    const [node, holds] = [unwrap(next[0]), next[1]];
    const nonObject = nonObjectIn(node, holds);
    if (nonObject && !namesWithin(enclosingFunction(node) ?? node, nonObject.text).some(callOf))
      holdsPrimitive(run, nonObject);
    if (ts.isPrefixUnaryExpression(node) && node.operator === SyntaxKind.ExclamationToken) {
      known.push([node.operand, !holds]);
    } else if (ts.isBinaryExpression(node)) {
      const { kind } = node.operatorToken;
      const isEquality = kind === SyntaxKind.EqualsEqualsEqualsToken || kind === SyntaxKind.EqualsEqualsToken;
      if (kind === (holds ? SyntaxKind.AmpersandAmpersandToken : SyntaxKind.BarBarToken)) {
        known.push([node.left, holds], [node.right, holds]);
      } else if (
        isEquality ||
        kind === SyntaxKind.ExclamationEqualsEqualsToken ||
        kind === SyntaxKind.ExclamationEqualsToken
      ) {
        narrowComparison(run, node.left, node.right, isEquality === holds);
        narrowComparison(run, node.right, node.left, isEquality === holds);
      }
    } else if (!holds) holdsPrimitive(run, node);
  }
}

/** `if (!copied) { list = [...list]; copied = true; }`: whichever way this goes, the body has run at some time. */
export function runsOnce({ expression, thenStatement, elseStatement }: ts.IfStatement): boolean {
  if (elseStatement || !ts.isBlock(thenStatement)) return false;
  return thenStatement.statements.some((statement) => {
    const assignment = ts.isExpressionStatement(statement) ? statement.expression : undefined;
    if (!assignment || !isAssignment(assignment) || !ts.isIdentifier(assignment.left)) return false;
    const { kind } = assignment.right;
    const isFlag = kind === SyntaxKind.TrueKeyword || kind === SyntaxKind.FalseKeyword;
    return isFlag && namesWithin(expression, assignment.left.text).length > 0;
  });
}
