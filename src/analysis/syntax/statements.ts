import ts from "typescript";
import { walk } from "./expressions.ts";
import type { FunctionNode } from "./functions.ts";

/** The statements of a block, or a lone statement as a list. */
export const statementsOf = (node: ts.Statement | undefined): readonly ts.Statement[] =>
  !node ? [] : ts.isBlock(node) ? node.statements : [node];

/** The `return` statements in a block, without those of the functions inside it. */
export function returnsIn(block: ts.Node): ts.ReturnStatement[] {
  const returns: ts.ReturnStatement[] = [];
  walk(block, (node) => {
    if (ts.isReturnStatement(node)) returns.push(node);
    return !ts.isExpression(node) && !ts.isFunctionLike(node);
  });
  return returns;
}

/** The expressions that a function may give back. */
export const resultsOf = ({ body }: FunctionNode): ts.Expression[] =>
  ts.isBlock(body) ? returnsIn(body).flatMap(({ expression }) => expression ?? []) : [body];
