import ts from "typescript";
import { unwrap } from "../../syntax/expressions.ts";
import { equalityOf as equalityTest, isNegation } from "../../syntax/operators.ts";
import { evaluate } from "./expressions.ts";
import type { Scope } from "./scopes.ts";
import { Either, mix, truthOf, Unknown, type Atom, type JsValue } from "./values.ts";
import { cellNamed } from "./variables.ts";
import type { Walk } from "./walk.ts";

/** The variable that a test is about, where evaluating the test again does nothing. */
function subjectOf(written: ts.Expression): ts.Identifier | undefined {
  const node = unwrap(written);
  if (ts.isIdentifier(node)) return node.text === "undefined" ? undefined : node;
  if (ts.isTypeOfExpression(node)) return subjectOf(node.expression);
  if (!ts.isBinaryExpression(node) || !equalityTest(node)) return undefined;
  const isConstant = (side: ts.Expression): boolean => ts.isToken(side) || ts.isVoidExpression(side);
  return (
    (isConstant(node.right) ? subjectOf(node.left) : undefined) ??
    (isConstant(node.left) ? subjectOf(node.right) : undefined)
  );
}

/** Keeps of the variables that a test is about what agrees with its outcome, by trying the test on each alternative. */
export function narrow(walk: Walk, written: ts.Expression, holds: boolean, scope: Scope, depth = 0): void {
  const test = unwrap(written);
  const joins = holds ? ts.SyntaxKind.AmpersandAmpersandToken : ts.SyntaxKind.BarBarToken;
  if (depth > 4) return;
  if (isNegation(test)) {
    narrow(walk, test.operand, !holds, scope, depth + 1);
    return;
  }
  if (ts.isBinaryExpression(test) && test.operatorToken.kind === joins) {
    for (const side of [test.left, test.right]) narrow(walk, side, holds, scope, depth + 1);
    return;
  }
  const subject = subjectOf(test);
  const cell = subject && cellNamed(walk, scope, subject.text);
  const before = cell?.value;
  if (!cell || cell.birth.era !== walk.era || !(before instanceof Either || before instanceof Unknown)) return;
  const agreement = (atom: Atom): number => {
    cell.value = atom;
    const truth = truthOf(evaluate(walk, test, scope));
    return holds ? truth : 1 - truth;
  };
  const sharpened = (atom: Atom): JsValue =>
    atom instanceof Unknown && test === subject ? new Unknown({ ...atom.traits, chance: Number(holds) }) : atom;
  const options = before instanceof Either ? before.options : [[before, 1] as const];
  const after = options.map(([atom, share]) => [sharpened(atom), share * agreement(atom)] as const);
  cell.value = before;
  if (after.some(([, share]) => share > 0)) walk.write(cell, mix(after));
}

/** Evaluates what only decides between two arms. */
export function evaluateTest(walk: Walk, test: ts.Expression, scope: Scope): JsValue {
  const { notes } = walk;
  notes.tests += 1;
  const value = evaluate(walk, test, scope);
  notes.tests -= 1;
  return value;
}

/** Walks the arm that a test leads to. */
export function narrowed(walk: Walk, test: ts.Expression, holds: boolean, scope: Scope, arm: () => JsValue): JsValue {
  narrow(walk, test, holds, scope);
  return arm();
}
