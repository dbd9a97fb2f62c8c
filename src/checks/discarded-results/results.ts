import type ts from "typescript";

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
