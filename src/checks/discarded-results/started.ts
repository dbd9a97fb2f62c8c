import ts from "typescript";
import { isAccess, unwrap } from "../../analysis/syntax/expressions.ts";
import { isFunctionNode } from "../../analysis/syntax/functions.ts";
import { resultsOf } from "../../analysis/syntax/statements.ts";
import { libraryOf } from "../../catalog/lookup.ts";
import type { FileAnalysis } from "../file-analysis.ts";
import { lastCallsOf } from "./results.ts";

/**
 * Whether an observable may only tell of work that its call has already started, as a store's `dispatch` and a
 * translator's `use` do. A method of a package is taken for lazy only where its code or the catalog shows it to be.
 */
export function mayHaveStarted({ resolver }: FileAnalysis, start: ts.CallExpression | ts.NewExpression): boolean {
  const calls = new Set([start]);
  for (const call of calls) {
    const callee = unwrap(call.expression);
    const symbol = isAccess(callee) ? resolver.members.at(callee) : undefined;
    const [origin] = symbol ? resolver.callees.originsOf(symbol) : [];
    const question = { site: call, callee, symbol, isNew: false };
    if (origin && !libraryOf(origin.package) && resolver.packageCalls.at(question)?.isIdle === false) return true;
    // The project's own service may hand such a result on.
    for (const code of symbol?.declarations?.filter(isFunctionNode) ?? [])
      for (const inner of resultsOf(code).flatMap(lastCallsOf)) calls.add(inner);
  }
  return false;
}
