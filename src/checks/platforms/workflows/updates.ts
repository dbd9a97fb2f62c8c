// A workflow that reads a record, tests a field of it, and then has a step change that field.
import ts from "typescript";
import type { Resolver } from "../../../analysis/resolve/resolver.ts";
import { accessedKey, calledName, declaredKey, isAccess, unwrap } from "../../../analysis/syntax/expressions.ts";
import { initializerOf } from "../../../analysis/syntax/functions.ts";
import { nodesIn, someNode } from "../../../analysis/syntax/search.ts";
import { REPLAYS } from "../../../catalog/conventions.ts";
import { callbacksOf } from "./bodies.ts";

const selects = (node: ts.Node): boolean =>
  ts.isPropertyAssignment(node) && REPLAYS.selectors.is(declaredKey(node.name));

function givesField(node: ts.Node, field: string): boolean {
  if (!ts.isObjectLiteralElement(node) || declaredKey(node.name) !== field) return false;
  const value = initializerOf(node);
  const inner = value && unwrap(value);
  // `{ email: user.email }` only passes it on.
  return !inner || !isAccess(inner) || accessedKey(inner) !== field;
}

/** Whether a step after a test updates the property that this looks at, so that a replay takes the other branch. */
export function isUpdatedByStep(resolver: Resolver, tested: ts.Node, steps: readonly ts.CallExpression[]): boolean {
  const field = isAccess(tested) ? accessedKey(tested) : undefined;
  if (field === undefined) return false;
  const codes = new Set<ts.Node>(
    steps.filter(({ pos }) => pos >= tested.end).flatMap((step) => callbacksOf(resolver, step)),
  );
  const callsIn = (code: ts.Node): ts.CallExpression[] => nodesIn(code, ts.isCallExpression);
  const own = [...codes].flatMap(callsIn);
  const calls = [...own, ...own.flatMap((call) => resolver.calls.at(call).codes).flatMap(callsIn)];
  return calls.some(
    (call) =>
      REPLAYS.updates.occursIn(calledName(call)) &&
      call.arguments.some((argument) => someNode(argument, (node) => givesField(node, field), selects)),
  );
}
