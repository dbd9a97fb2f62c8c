import ts from "typescript";
import { isWritten } from "../symbols/references.ts";
import { contains, isAssignment, isPrimitiveLiteral } from "../syntax/expressions.ts";
import { sliceOf, type Resolvers, type Slice } from "./slices.ts";
import type { Fill } from "./uses.ts";

/**
 * What is computed in `if (!ready) { table = build(); ready = true; }`, for a fill of either variable. The flag must
 * have no other use, and the value must owe nothing to the call that happens to compute it.
 */
export function computedOnce(resolvers: Resolvers, { site }: Fill, host: ts.Node): Slice | undefined {
  const { bindings, references } = resolvers;
  const block = site.parent.parent.parent;
  if (!ts.isBlock(block) || !ts.isIfStatement(block.parent) || block.parent.thenStatement !== block) return undefined;
  const guard = block.parent;
  const assignments = block.statements.flatMap((each) =>
    ts.isExpressionStatement(each) && isAssignment(each.expression) ? each.expression : [],
  );
  const isFlag = ({ left, right }: ts.BinaryExpression): boolean => {
    const flag = ts.isIdentifier(left) && isPrimitiveLiteral(right) ? bindings.variableOf(left) : undefined;
    const uses = flag ? references.to(flag) : [];
    return uses.length === 2 && uses.some((use) => !isWritten(use) && contains(guard.expression, use));
  };
  const slice =
    assignments.length === 2 && assignments.filter(isFlag).length === 1 ? sliceOf(resolvers, block, host) : undefined;
  return slice?.inputs.length === 0 && slice.calls.length > 0 && block.statements.length === 2 ? slice : undefined;
}
