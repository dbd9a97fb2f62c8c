import ts from "typescript";
import type { Witness } from "../../analysis/model/summary.ts";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { contains, unwrap } from "../../analysis/syntax/expressions.ts";
import { codeOf, isFunctionNode, type FunctionNode } from "../../analysis/syntax/functions.ts";

/** The function that is passed, where it is written in place or named. */
export function codePassedAs({ bindings }: Pick<Resolver, "bindings">, node: ts.Node): FunctionNode | undefined {
  const passed = ts.isExpression(node) ? unwrap(node) : node;
  const variable = ts.isIdentifier(passed) ? bindings.variableOf(passed) : undefined;
  const code = variable ? codeOf(variable) : passed;
  return code && isFunctionNode(code) ? code : undefined;
}

/** The last step of a path that is still inside a function. */
export function stepWithin(code: FunctionNode, first: Witness): Witness | undefined {
  let last: Witness | undefined;
  for (let step: Witness | undefined = first; step; step = step.next) if (contains(code.body, step.site)) last = step;
  return last;
}
