import ts from "typescript";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import type { Invocation } from "../../analysis/resolve/written-types/calls.ts";
import { accessedKey, isAccess, unwrap } from "../../analysis/syntax/expressions.ts";
import { codeOf, enclosingFunction, isFunctionNode, type FunctionNode } from "../../analysis/syntax/functions.ts";
import { calledName } from "../../analysis/syntax/react.ts";
import { someNode } from "../../analysis/syntax/search.ts";
import { resultsOf } from "../../analysis/syntax/statements.ts";
import { libraryOf } from "../../catalog/lookup.ts";
import { lastCallsOf } from "./results.ts";

/** A call as a statement of its own is there for its effect, seen or not. */
const hasCommand = (code: FunctionNode): boolean =>
  someNode(
    code.body,
    (node) =>
      ts.isExpressionStatement(node) && enclosingFunction(node) === code && lastCallsOf(node.expression).length > 0,
  );

/** `from(save())` wraps a promise that is under way. */
function wrapsCall(call: Invocation): boolean {
  const [first] = call.arguments ?? [];
  const isWrapper = ts.isCallExpression(call) && /^(of|from)$/.test(calledName(call) ?? "");
  return isWrapper && !!first && ts.isCallExpression(unwrap(first));
}

/**
 * Whether an observable may only tell of work that its call has already started, as a store's `dispatch` and a
 * translator's `use` do. A method of a package is taken for lazy only where its code or the catalog shows it to be.
 */
export function mayHaveStarted(resolver: Resolver, start: Invocation): boolean {
  const calls = new Set([start]);
  for (const call of calls) {
    if (wrapsCall(call)) return true;
    const callee = unwrap(call.expression);
    const symbol = isAccess(callee) ? resolver.members.at(callee) : undefined;
    const [origin] = symbol ? resolver.callees.originsOf(symbol) : [];
    const question = { site: call, callee, symbol, isNew: false };
    if (origin && !libraryOf(origin.package) && resolver.packageCalls.at(question)?.isIdle === false) return true;
    // The project's own functions may do some work first, or hand such a result on.
    const variable = ts.isIdentifier(callee) ? resolver.bindings.variableOf(callee) : undefined;
    const codes = (variable ? [variable] : (symbol?.declarations ?? []))
      .flatMap((each) => codeOf(each) ?? [])
      .filter(isFunctionNode);
    if (codes.some(hasCommand)) return true;
    const piped = isAccess(callee) && accessedKey(callee) === "pipe" ? [callee.expression] : [];
    for (const inner of [...codes.flatMap(resultsOf), ...piped].flatMap(lastCallsOf)) calls.add(inner);
  }
  return false;
}
