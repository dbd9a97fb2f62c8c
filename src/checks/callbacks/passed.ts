import ts from "typescript";
import type { Witness } from "../../analysis/facts/summary.ts";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { contains, isAccess, unwrap } from "../../analysis/syntax/expressions.ts";
import { isFunctionNode, type FunctionNode } from "../../analysis/syntax/functions.ts";

/** The function that is passed, where it is written in place or named. */
export function codePassedAs({ calls }: Pick<Resolver, "calls">, node: ts.Node): FunctionNode | undefined {
  const isNamed = ts.isExpression(node) && !isAccess(unwrap(node));
  return (isNamed ? calls.namedBy(node).codes : [node]).find(isFunctionNode);
}

/** The last step of a path that is still inside a function. */
export function stepWithin(code: FunctionNode, first: Witness): Witness | undefined {
  let last: Witness | undefined;
  for (let step: Witness | undefined = first; step; step = step.next) if (contains(code.body, step.site)) last = step;
  return last;
}
