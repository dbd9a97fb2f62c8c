import ts from "typescript";
import { unwrap } from "../../analysis/syntax/expressions.ts";
import { isShortCircuit } from "../../analysis/syntax/operators.ts";

export interface DiscardedResult {
  readonly statement: ts.ExpressionStatement | ts.ReturnStatement;
  /** What gives the value: a call, or the name of a builder that is awaited. */
  readonly node: ts.Expression;
  /**
   * A `copy` is a value that a library's immutable object gives of itself. A query is `unawaited` if waiting would send
   * it, and `unexecuted` if only a method does. An effect is `returned` by a generator that should have run it.
   */
  readonly what: "value" | "copy" | "effect" | "result" | "unawaited" | "unexecuted" | "returned";
  readonly typeName?: string;
}

/** The calls whose value is the statement's: `ready && load()` has one, and `ok ? a() : b()` has two. */
export function lastCallsOf(written: ts.Expression): (ts.CallExpression | ts.NewExpression)[] {
  const node = unwrap(written);
  if (ts.isCallOrNewExpression(node)) return [node];
  if (ts.isAwaitExpression(node)) return lastCallsOf(node.expression);
  if (ts.isConditionalExpression(node)) return [...lastCallsOf(node.whenTrue), ...lastCallsOf(node.whenFalse)];
  return isShortCircuit(node) ? lastCallsOf(node.right) : [];
}
