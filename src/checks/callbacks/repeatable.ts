// Effects that do no harm when their function runs again, or does not.
import ts from "typescript";
import { isLookupTable } from "../../analysis/caches/tables.ts";
import { isLocalTo } from "../../analysis/guards/scopes.ts";
import { passesThrough, type Witness } from "../../analysis/model/summary.ts";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { isWritten } from "../../analysis/resolve/references.ts";
import { isAccess, isAssignment, unwrap, withWrappers } from "../../analysis/syntax/expressions.ts";
import { enclosingFunction, initializerOf, isFunctionNode } from "../../analysis/syntax/functions.ts";
import { equalityOf, isNegation } from "../../analysis/syntax/operators.ts";
import { someNode } from "../../analysis/syntax/search.ts";

/** The expression that a test finds missing: `a` in `!a`, `a === undefined` and `a == null`. */
function missedBy(written: ts.Expression): ts.Expression | undefined {
  const test = unwrap(written);
  if (isNegation(test)) return unwrap(test.operand);
  const isWithNothing = ts.isBinaryExpression(test) && /^(undefined|null)$/.test(test.right.getText());
  return isWithNothing && equalityOf(test)?.isNegated === false ? unwrap(test.left) : undefined;
}

/** `if (!this.plan) this.plan = …`, also where the test is of a variable that was read from that place. */
function fillsMissedPlace({ bindings }: Resolver, { expression, thenStatement }: ts.IfStatement): boolean {
  const missed = missedBy(expression);
  const variable = missed && ts.isIdentifier(missed) ? bindings.variableOf(missed) : undefined;
  const place = (variable ? initializerOf(variable) : missed)?.getText();
  return someNode(thenStatement, (node) => isAssignment(node) && isAccess(node.left) && node.left.getText() === place);
}

/** `id ??= draw()`, or the branch that fills a place or a table where a lookup has failed. */
function fillsGap(resolver: Resolver, node: ts.Node): boolean {
  if (ts.isIfStatement(node)) return someNode(node.thenStatement, isLookupTable) || fillsMissedPlace(resolver, node);
  if (!isAssignment(node) || node.operatorToken.kind !== ts.SyntaxKind.QuestionQuestionEqualsToken) return false;
  return isAccess(node.left) || !isLocalTo(enclosingFunction(node) ?? node, node, node.left.getText());
}

/** What is done once and then kept gives the same answer each time. */
export const isDoneOnce = (resolver: Resolver, witness: Witness): boolean =>
  passesThrough(
    witness,
    ({ site }) => !!ts.findAncestor(site, (node) => (isFunctionNode(node) ? "quit" : fillsGap(resolver, node))),
  );

/** Whether a site is in a function that hands out ids: it alone uses a variable, and only steps it on. */
export function drawsId({ bindings, references }: Resolver, site: ts.Node): boolean {
  const counter = ts.isIdentifier(site) ? bindings.variableOf(site) : undefined;
  const start = counter && initializerOf(counter);
  if (!counter || !start || !ts.isNumericLiteral(start)) return false;
  const uses = references.to(counter);
  const isStep = (use: ts.Node): boolean => {
    const { parent } = withWrappers(use);
    return !isAssignment(parent) || /\+=? ?1\b/.test(parent.getText());
  };
  return (
    uses.every((use) => enclosingFunction(use) === enclosingFunction(site)) && uses.filter(isWritten).every(isStep)
  );
}
