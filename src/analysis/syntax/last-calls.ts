import ts from "typescript";
import { unwrap } from "./expressions.ts";
import { isShortCircuit } from "./operators.ts";

/** The calls whose value is the statement's: `ready && load()` has one, and `ok ? a() : b()` has two. */
export function lastCallsOf(written: ts.Expression): (ts.CallExpression | ts.NewExpression)[] {
  const node = unwrap(written);
  if (ts.isCallOrNewExpression(node)) return [node];
  if (ts.isAwaitExpression(node)) return lastCallsOf(node.expression);
  if (ts.isConditionalExpression(node)) return [...lastCallsOf(node.whenTrue), ...lastCallsOf(node.whenFalse)];
  return isShortCircuit(node) ? lastCallsOf(node.right) : [];
}
