// A clock that is shown so coarsely that both sides agree, unless a step of it falls between them.
import ts from "typescript";
import { pathTo } from "../../../analysis/dependence/readings.ts";
import type { Link } from "../../../analysis/dependence/slice.ts";
import type { Resolver } from "../../../analysis/resolve/resolver.ts";
import { calledName, methodCallOf, withWrappers } from "../../../analysis/syntax/expressions.ts";
import { enclosingFunction } from "../../../analysis/syntax/functions.ts";
import { nodesIn } from "../../../analysis/syntax/search.ts";
import { COARSE, COMPARISONS, LOCAL_TIME, YEAR } from "../../../catalog/platforms/hydration.ts";
import { writtenValueOf } from "./eager.ts";
import { applicationOf } from "./routes.ts";
import { isOrdering } from "./sources.ts";

const MAX_FACTORS = 8;

/** The clock is only held against an instant. */
function isOnlyCompared(link: Link): boolean {
  for (const { node } of pathTo(link)) {
    const name = calledName(node) ?? "";
    if (LOCAL_TIME.has(name)) return false;
    if (COMPARISONS.has(name) || YEAR.calls.has(name) || isOrdering(withWrappers(node).parent)) return true;
  }
  return false;
}

const isOperation = (node: ts.Node, kind: ts.SyntaxKind): node is ts.BinaryExpression =>
  ts.isBinaryExpression(node) && node.operatorToken.kind === kind;

function productOf(resolver: Resolver, written: ts.Expression, depth = 0): number {
  const node = writtenValueOf(resolver, written);
  if (ts.isNumericLiteral(node)) return Number(node.text);
  if (depth > MAX_FACTORS || !isOperation(node, ts.SyntaxKind.AsteriskToken)) return NaN;
  return productOf(resolver, node.left, depth + 1) * productOf(resolver, node.right, depth + 1);
}

/** Whole hours or days since some instant, in a function that counts no smaller unit. */
function countsHours(resolver: Resolver, link: Link): boolean {
  const isDivision = (node: ts.Node): node is ts.BinaryExpression => isOperation(node, ts.SyntaxKind.SlashToken);
  const first = pathTo(link)
    .map(({ node }) => node)
    .find(isDivision);
  const isLarge = ({ right }: ts.BinaryExpression): boolean => productOf(resolver, right) >= COARSE.milliseconds;
  // One that divides the hours further does not take the milliseconds again.
  const isFiner = (each: ts.BinaryExpression): boolean =>
    !isLarge(each) && !(productOf(resolver, each.right) < COARSE.second);
  return !!first && isLarge(first) && !nodesIn(enclosingFunction(first) ?? first, isDivision).some(isFiner);
}

/** `toISOString().slice(0, 10)` is one day in all zones. A page that was built earlier would still show another. */
function isUniversalDay(resolver: Resolver, link: Link): boolean {
  const cutsDay = (node: ts.Node): boolean => {
    const call = ts.isCallExpression(node) ? methodCallOf(node) : undefined;
    const last = ts.isCallExpression(node) ? node.arguments.at(-1) : undefined;
    return (
      !!call &&
      calledName(call.receiver) === COARSE.text &&
      !!last &&
      ts.isLiteralExpression(last) &&
      COARSE.cuts.has(last.text)
    );
  };
  const path = pathTo(link).map(({ node }) => node);
  return path.some(cutsDay) && !!applicationOf(resolver, link.node.getSourceFile())?.renderer.hasRouteModules;
}

export const isCoarse = (resolver: Resolver, link: Link): boolean =>
  isOnlyCompared(link) || countsHours(resolver, link) || isUniversalDay(resolver, link);
