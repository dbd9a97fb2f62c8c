import ts from "typescript";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { unwrap } from "../../analysis/syntax/expressions.ts";
import { codeOf, isFunctionNode, type FunctionNode } from "../../analysis/syntax/functions.ts";

/** The function that is passed, where it is written in place or named. */
export function codePassedAs({ bindings }: Pick<Resolver, "bindings">, node: ts.Node): FunctionNode | undefined {
  const passed = ts.isExpression(node) ? unwrap(node) : node;
  const variable = ts.isIdentifier(passed) ? bindings.variableOf(passed) : undefined;
  const code = variable ? codeOf(variable) : passed;
  return code && isFunctionNode(code) ? code : undefined;
}
