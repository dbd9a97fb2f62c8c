// Calls that set work going, where their type suggests that they only describe it.
import ts from "typescript";
import { isKind } from "../../../catalog/kinds.ts";
import type { Operand } from "../../facts/summary.ts";
import { lastCallsOf } from "../../facts/usage.ts";
import { constantValueOf } from "../../logic/aliases.ts";
import { unwrap } from "../../syntax/expressions.ts";
import type { Call, Run } from "../run.ts";

/** A call as a statement is there for its effect, seen or not, unless it logs. `since` is where the log stood before it. */
export function noteCommand(run: Run, statement: ts.ExpressionStatement, since: number): void {
  if ((run.facts.startsWork && !run.findings) || lastCallsOf(statement.expression).length === 0) return;
  const effects = run.facts.log.slice(since);
  const onlyLogs = effects.some(({ kind }) => kind === "console") && !effects.some(({ kind }) => !isKind(kind));
  if (!onlyLogs) run.mark({ site: statement, name: "" }, "startsWork");
}

/** A package's call that may do some work has started it, if what it gives is an effect value. */
export function noteEagerCall(run: Run, call: Call): void {
  const { typeRoles, expressionTypes } = run.resolver;
  if (!ts.isCallExpression(call.site) || !typeRoles.isPossible("effectTypes")) return;
  if (typeRoles.effectNameOf(expressionTypes.nominal(call.site)) !== undefined) run.mark(call, "startsWork");
}

/** `from(save())` only tells of a call that has been made. */
export function noteWrapped(run: Run, { node }: Operand, call: Call): void {
  const value = node && ts.isExpression(node) ? (constantValueOf(node) ?? unwrap(node)) : undefined;
  if (value && ts.isCallExpression(value)) run.mark(call, "startsWork");
}
