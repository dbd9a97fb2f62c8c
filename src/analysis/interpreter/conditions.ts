import ts from "typescript";
import { NOTHING, Ref, sole, type Cell, type Value } from "../model/values.ts";
import {
  accessedKey,
  baseOf,
  callOf,
  isAccess,
  isAssignment,
  isPrimitiveLiteral,
  unwrap,
} from "../syntax/expressions.ts";
import { namesWithin } from "../syntax/file-index.ts";
import { enclosingFunction } from "../syntax/functions.ts";
import { equalityOf, isNegation } from "../syntax/operators.ts";
import { recallChoices, recallFlags } from "./choices.ts";
import { cellOf, read } from "./heap.ts";
import type { Run } from "./run.ts";
import { localCellOf, readThis } from "./variables.ts";

const { SyntaxKind } = ts;

/** The value of a name or a dotted path, without running anything. */
function peek(run: Run, written: ts.Expression): Value {
  const node = unwrap(written);
  if (isAccess(node)) {
    const key = accessedKey(node);
    return key === undefined ? NOTHING : read(run, peek(run, node.expression), key);
  }
  if (node.kind === SyntaxKind.ThisKeyword) return readThis(run, node);
  if (!ts.isIdentifier(node)) return NOTHING;
  const binding = run.project.bindings.of(node);
  return binding instanceof Ref ? [binding] : (localCellOf(run, node)?.value ?? NOTHING);
}

function cellAt(run: Run, written: ts.Expression): Cell | undefined {
  const node = unwrap(written);
  if (ts.isIdentifier(node)) return localCellOf(run, node);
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
  if (isNegation(node)) return nonObjectIn(node.operand, !holds, depth);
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
  const equality = equalityOf(node);
  if (!equality) return undefined;
  const areEqual = equality.isNegated !== holds;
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
    recallChoices(run, node, holds);
    recallFlags(run, node, holds);
    const nonObject = nonObjectIn(node, holds);
    if (nonObject && !namesWithin(enclosingFunction(node) ?? node, nonObject.text).some(callOf))
      holdsPrimitive(run, nonObject);
    if (isNegation(node)) {
      known.push([node.operand, !holds]);
    } else if (ts.isBinaryExpression(node)) {
      const { kind } = node.operatorToken;
      const equality = equalityOf(node);
      if (kind === (holds ? SyntaxKind.AmpersandAmpersandToken : SyntaxKind.BarBarToken)) {
        known.push([node.left, holds], [node.right, holds]);
      } else if (equality) {
        narrowComparison(run, node.left, node.right, equality.isNegated !== holds);
        narrowComparison(run, node.right, node.left, equality.isNegated !== holds);
      }
    } else if (!holds) holdsPrimitive(run, node);
  }
}

/** The name that a statement marks as seen: `copied` in `copied = true` and in `copied.add(key)`. */
function flagSetBy(statement: ts.Statement): ts.Expression | undefined {
  const node = ts.isExpressionStatement(statement) ? statement.expression : undefined;
  if (node && ts.isCallExpression(node) && isAccess(node.expression) && accessedKey(node.expression) === "add") {
    return node.expression.expression;
  }
  if (!node || !isAssignment(node)) return undefined;
  const { kind } = node.right;
  return kind === SyntaxKind.TrueKeyword || kind === SyntaxKind.FalseKeyword ? baseOf(node.left) : undefined;
}

/** `if (next[key] === last[key]) next[key] = …`, which replaces what is still the original's. */
function replacesOriginal(test: ts.Expression, statement: ts.Statement): boolean {
  const node = ts.isExpressionStatement(statement) ? statement.expression : undefined;
  const isSame = ts.isBinaryExpression(test) && test.operatorToken.kind === SyntaxKind.EqualsEqualsEqualsToken;
  if (!isSame || !node || !isAssignment(node) || !isAccess(test.left) || !isAccess(test.right)) return false;
  return [test.left, test.right].some((side) => side.getText() === node.left.getText());
}

/** `if (!copied) { list = [...list]; copied = true; }`: whichever way this goes, the body has run at some time. */
export function runsOnce({ expression, thenStatement, elseStatement }: ts.IfStatement): boolean {
  if (elseStatement) return false;
  const statements = ts.isBlock(thenStatement) ? thenStatement.statements : [thenStatement];
  return statements.some((statement) => {
    const flag = statements.length > 1 ? flagSetBy(statement) : undefined;
    if (!flag) return replacesOriginal(expression, statement);
    return ts.isIdentifier(flag) && namesWithin(expression, flag.text).length > 0;
  });
}
