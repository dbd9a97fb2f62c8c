import ts from "typescript";
import { sole } from "../model/values.ts";
import { isWritten } from "../resolve/references.ts";
import { contains, isAssignment, isPrimitiveLiteral, unwrap } from "../syntax/expressions.ts";
import { statementsOf } from "../syntax/statements.ts";
import { sliceOf, type Resolvers, type Slice } from "./slices.ts";
import type { Fill } from "./uses.ts";

interface Guarded {
  readonly test: ts.Expression;
  /** What the statements under the test evaluate. */
  readonly steps: readonly (ts.Expression | undefined)[];
}

/** A statement that is more than an expression, or a `try` around some, gives `undefined`. */
function stepsOf(statement: ts.Statement): (ts.Expression | undefined)[] {
  if (!ts.isTryStatement(statement)) return [ts.isExpressionStatement(statement) ? statement.expression : undefined];
  const { tryBlock, catchClause, finallyBlock } = statement;
  return [tryBlock, catchClause?.block, finallyBlock].flatMap(statementsOf).flatMap(stepsOf);
}

/** A body of the form `if (ready) return table; …; return table;`. */
function afterEarlyReturn({ statements: [guard, ...rest] }: ts.Block): Guarded | undefined {
  const last = rest.pop();
  if (!guard || !ts.isIfStatement(guard) || guard.elseStatement) return undefined;
  const exit = sole(statementsOf(guard.thenStatement));
  if (!exit || !last || !ts.isReturnStatement(exit) || !ts.isReturnStatement(last) || !last.expression)
    return undefined;
  const result = unwrap(last.expression);
  const kept = isAssignment(result) ? result.left : result;
  if (!exit.expression || unwrap(exit.expression).getText() !== kept.getText()) return undefined;
  return { test: guard.expression, steps: [...rest.flatMap(stepsOf), ...(kept === result ? [] : [result])] };
}

function guardedAround(site: ts.Node): Guarded | undefined {
  const block = ts.findAncestor(
    site,
    (node): node is ts.Block => ts.isBlock(node) && !ts.isTryStatement(node.parent) && !ts.isCatchClause(node.parent),
  );
  if (!block) return undefined;
  const { parent } = block;
  if (!ts.isIfStatement(parent)) return afterEarlyReturn(block);
  return parent.thenStatement === block
    ? { test: parent.expression, steps: block.statements.flatMap(stepsOf) }
    : undefined;
}

/**
 * What is computed in `if (!ready) { table = build(); ready = true; }`, for a fill of either variable. The flag must
 * have no other use, and the value must owe nothing to the call that happens to compute it.
 */
export function computedOnce(resolvers: Resolvers, { site }: Fill, host: ts.Node): Slice | undefined {
  const { bindings, references } = resolvers;
  const guarded = guardedAround(site);
  const assignments = guarded?.steps.filter((step) => step !== undefined && isAssignment(step)) ?? [];
  if (!guarded || assignments.length !== guarded.steps.length) return undefined;
  const isFlag = ({ left, right }: ts.BinaryExpression): boolean => {
    const flag = ts.isIdentifier(left) && isPrimitiveLiteral(right) ? bindings.variableOf(left) : undefined;
    const uses = flag ? references.to(flag) : [];
    return uses.length === 2 && uses.some((use) => !isWritten(use) && contains(guarded.test, use));
  };
  if (assignments.filter(isFlag).length !== 1) return undefined;
  const slices = assignments.map((each) => sliceOf(resolvers, each, host));
  const slice: Slice = {
    parts: slices.flatMap(({ parts }) => parts),
    variables: new Set(slices.flatMap(({ variables }) => [...variables])),
    inputs: slices.flatMap(({ inputs }) => inputs),
    calls: slices.flatMap(({ calls }) => calls),
  };
  return slice.inputs.length === 0 && slice.calls.length > 0 ? slice : undefined;
}
