// Memos that make an object to be filled, and derive nothing.
import ts from "typescript";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { isEmptyContainer, unwrap } from "../../analysis/syntax/expressions.ts";
import { isFunctionLiteral, isFunctionNode, type FunctionNode } from "../../analysis/syntax/functions.ts";
import { resultsOf } from "../../analysis/syntax/statements.ts";

/** An empty list in a record is often a stand-in for data that has not come yet. An empty set or map is not. */
function holdsEmptyCollection(result: ts.Expression): boolean {
  const isEmptyCollection = (part: ts.ObjectLiteralElementLike): boolean =>
    ts.isPropertyAssignment(part) && ts.isNewExpression(unwrap(part.initializer)) && isEmptyContainer(part.initializer);
  return ts.isObjectLiteralExpression(result) && result.properties.some(isEmptyCollection);
}

function givesInstance(resolver: Resolver, start: FunctionNode): boolean {
  const codes = new Set([start]);
  for (const code of codes) {
    for (const result of resultsOf(code).map(unwrap)) {
      if (holdsEmptyCollection(result)) return true;
      for (const next of resolver.calls.at(result).codes.filter(isFunctionNode)) codes.add(next);
    }
  }
  return false;
}

/** `useMemo(…, [])`, and a memo of an empty collection or of a record of such. */
export function makesInstance(resolver: Resolver, memo: ts.CallExpression): boolean {
  return memo.arguments
    .map(unwrap)
    .some((part) =>
      isFunctionLiteral(part) ? isEmptyContainer(part.body) || givesInstance(resolver, part) : isEmptyContainer(part),
    );
}
