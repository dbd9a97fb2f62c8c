// The steps of a slice that are React's: hooks, elements, and code that the first render does not run.
import ts from "typescript";
import { listSourcesOf } from "../../../analysis/dependence/lists.ts";
import type { Link, Source } from "../../../analysis/dependence/slice.ts";
import { isAbsent } from "../../../analysis/logic/answers.ts";
import { readTest } from "../../../analysis/logic/tests.ts";
import type { Resolver } from "../../../analysis/resolve/resolver.ts";
import { calledName, methodCallOf, unwrap, withWrappers } from "../../../analysis/syntax/expressions.ts";
import { constantSourceOf } from "../../../analysis/syntax/flow.ts";
import { isFunctionLiteral } from "../../../analysis/syntax/functions.ts";
import { isShortCircuit } from "../../../analysis/syntax/operators.ts";
import { ANY } from "../../../catalog/flows.ts";
import { PORTAL, YEAR } from "../../../catalog/platforms/hydration.ts";
import { runsWith, type Frame } from "./frame.ts";
import { hookAt } from "./hooks.ts";
import { EMPTY, isVoid } from "./values.ts";

const { SyntaxKind } = ts;

export const isOrdering = (node: ts.Node): node is ts.BinaryExpression =>
  ts.isBinaryExpression(node) &&
  [
    SyntaxKind.LessThanToken,
    SyntaxKind.LessThanEqualsToken,
    SyntaxKind.GreaterThanToken,
    SyntaxKind.GreaterThanEqualsToken,
  ].includes(node.operatorToken.kind);

/** Whether a node is a part of a condition that comes out the same whatever its value. */
function isOutvoted(node: ts.Node, frame: Frame): boolean {
  for (let outer = node.parent; ts.isExpression(outer) && !ts.isFunctionLike(outer); outer = outer.parent)
    if (
      isShortCircuit(outer) &&
      frame.outcomeOf(readTest(outer)) === (outer.operatorToken.kind === SyntaxKind.BarBarToken)
    )
      return true;
  return false;
}

function isUnusedFallback(node: ts.Node, frame: Frame): boolean {
  const outer = withWrappers(node);
  const { parent } = outer;
  if (ts.isBindingElement(parent) && parent.initializer === outer) {
    const given = frame.givenTo(parent);
    return given ? !isAbsent(given) || !!given.isSupposed : !!frame.site;
  }
  // A library's hook may have its value after all.
  const isFallback =
    isShortCircuit(parent) &&
    parent.right === outer &&
    parent.operatorToken.kind !== SyntaxKind.AmpersandAmpersandToken;
  return isFallback && !!frame.valueOf(parent.left)?.isSupposed;
}

/** Whether the first render gets to a link, and its value can matter. */
export function isLive(resolver: Resolver, { node, from, entry, isControl }: Link, frame: Frame): boolean {
  const variable = from?.entry === entry ? resolver.bindings.variableOf(from?.node) : undefined;
  if (variable && !runsWith(resolver, node, variable)) return false;
  return frame.reaches(node) && !isUnusedFallback(node, frame) && !(isControl && isOutvoted(node, frame));
}

function isYear(call: ts.CallExpression): boolean {
  const isFormat = (each: ts.Expression): boolean => ts.isStringLiteralLike(each) && YEAR.format.test(each.text);
  return YEAR.calls.has(calledName(call) ?? "") || call.arguments.some(isFormat);
}

function sourcesOfCall(
  resolver: Resolver,
  call: ts.CallExpression,
  { keys }: Link,
  frame: Frame,
): Source[] | undefined {
  const receiver = methodCallOf(call)?.receiver;
  if (isYear(call) || resolver.calls.at(call).name === PORTAL || (receiver && isVoid(frame.valueOf(receiver))))
    return [];
  const variable = resolver.bindings.variableOf(unwrap(call.expression));
  const maker = variable && ts.isVariableDeclaration(variable) ? constantSourceOf(variable) : undefined;
  const kept = maker && hookAt(resolver, unwrap(maker))?.origins.find(({ isCalled }) => !isCalled)?.of;
  return kept && [{ of: kept, keys, isCalled: true }, ...call.arguments.map((of) => ({ of }))];
}

/** What a live value is made from, where that is not what its syntax says. */
export function sourcesOfValue(resolver: Resolver, link: Link, frame: Frame): Source[] | undefined {
  const { node, keys, from } = link;
  const value = ts.isExpression(node) ? frame.valueOf(node) : undefined;
  if (value === EMPTY || (value?.literal && !value.isSupposed)) return [];
  const hook = hookAt(resolver, node);
  if (hook) {
    const [first = ANY, ...rest] = keys;
    return hook.origins.flatMap(({ of, key, ...origin }) =>
      of && (key === undefined || first === key || first === ANY)
        ? { ...origin, of, keys: [...(origin.keys ?? []), ...(key === undefined ? keys : rest)] }
        : [],
    );
  }
  if (isOrdering(node)) return [node.left, node.right].map((of) => ({ of, isControl: true }));
  // The comparator of a sort in place.
  if (isFunctionLiteral(node) && from && ts.isIdentifier(from.node) && resolver.calls.standardNameAt(node.parent))
    return [{ of: node, isCalled: true, isControl: true }];
  return (
    (ts.isCallExpression(node) ? sourcesOfCall(resolver, node, link, frame) : undefined) ??
    listSourcesOf(resolver, link)
  );
}
