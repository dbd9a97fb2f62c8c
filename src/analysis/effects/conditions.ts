import ts from "typescript";
import { NOTHING, Ref, sole, type Atom, type Cell, type Value } from "../model/values.ts";
import { accessedKey, callOf, dottedName, isAccess, isPrimitiveLiteral, unwrap } from "../syntax/expressions.ts";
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
  const binding = run.resolver.bindings.of(node);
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

const isCalled = (name: ts.Identifier): boolean => namesWithin(enclosingFunction(name) ?? name, name.text).some(callOf);

function holdsPrimitive(run: Run, node: ts.Expression): void {
  const cell = cellAt(run, node);
  if (cell) run.store.set(cell, NOTHING);
}

/** What is no object is a primitive, unless it is declared or used as a function. */
function holdsNoObject(run: Run, node: ts.Expression): void {
  const cell = ts.isIdentifier(node) && !isCalled(node) ? cellAt(run, node) : undefined;
  const mayBeFunction = (atom: Atom): boolean =>
    atom instanceof Ref
      ? !atom.isSymbolic || run.resolver.declaredTypes.of(atom).some((type) => type.getCallSignatures().length > 0)
      : atom.isCallable;
  if (cell && !cell.value.every(mayBeFunction)) run.store.set(cell, cell.value.filter(mayBeFunction));
}

function differsFrom(run: Run, node: ts.Expression, other: ts.Expression): void {
  const cell = cellAt(run, node);
  if (!cell || cell.value.length === 0) return;
  const [excluded, second] = peek(run, other);
  if (!(excluded instanceof Ref) || second || excluded.isVague || !cell.value.includes(excluded)) return;
  // Of `copy !== original`, only the side that can be reassigned is narrowed.
  const name = unwrap(node);
  const variable = ts.isIdentifier(name) ? run.resolver.bindings.variableOf(name) : undefined;
  if (variable && "variable" in excluded.root && excluded.root.variable === variable && !excluded.parent) return;
  run.store.set(
    cell,
    cell.value.filter((atom) => atom !== excluded),
  );
}

function narrowSide(run: Run, left: ts.Expression, right: ts.Expression, areEqual: boolean): void {
  const [subject, literal] = [unwrap(left), unwrap(right)];
  if (ts.isTypeOfExpression(subject)) {
    const isPrimitive = ts.isStringLiteralLike(literal) && literal.text !== "object" && literal.text !== "function";
    if (areEqual && isPrimitive) holdsPrimitive(run, subject.expression);
    else if (!areEqual && ts.isStringLiteralLike(literal) && literal.text === "object")
      holdsNoObject(run, subject.expression);
  } else if (isPrimitiveLiteral(literal)) {
    if (areEqual) holdsPrimitive(run, subject);
  } else if (!areEqual) differsFrom(run, subject, literal);
}

function narrowComparison(run: Run, left: ts.Expression, right: ts.Expression, areEqual: boolean): void {
  narrowSide(run, left, right, areEqual);
  narrowSide(run, right, left, areEqual);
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
    if (nonObject && !isCalled(nonObject)) holdsPrimitive(run, nonObject);
    if (isNegation(node)) {
      known.push([node.operand, !holds]);
    } else if (ts.isBinaryExpression(node)) {
      const { kind } = node.operatorToken;
      const equality = equalityOf(node);
      if (kind === (holds ? SyntaxKind.AmpersandAmpersandToken : SyntaxKind.BarBarToken)) {
        known.push([node.left, holds], [node.right, holds]);
      } else if (equality) {
        narrowComparison(run, node.left, node.right, equality.isNegated !== holds);
      }
    } else if (ts.isCallExpression(node)) {
      const [left, right] = dottedName(node.expression) === "Object.is" ? node.arguments : [];
      if (left && right) narrowComparison(run, left, right, holds);
    } else if (!holds) holdsPrimitive(run, node);
  }
}
