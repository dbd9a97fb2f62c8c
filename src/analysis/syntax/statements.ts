import ts from "typescript";
import { walk } from "./expressions.ts";

/** The statements of a block, or a lone statement as a list. */
export const statementsOf = (node: ts.Statement | undefined): readonly ts.Statement[] =>
  !node ? [] : ts.isBlock(node) ? node.statements : [node];

/** The `return` statements in a block, without those of the functions inside it. */
export function returnsIn(block: ts.Block | ts.CaseBlock): ts.ReturnStatement[] {
  const returns: ts.ReturnStatement[] = [];
  walk(block, (node) => {
    if (ts.isReturnStatement(node)) returns.push(node);
    return !ts.isExpression(node) && !ts.isFunctionLike(node);
  });
  return returns;
}
