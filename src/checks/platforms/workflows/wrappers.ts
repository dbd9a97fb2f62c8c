// A project's own functions that run a callback as a step.
import type ts from "typescript";
import type { Resolver } from "../../../analysis/resolve/resolver.ts";
import { contains } from "../../../analysis/syntax/expressions.ts";
import { parametersOf } from "../../../analysis/syntax/functions.ts";
import { variablesIn } from "../../../analysis/syntax/scopes.ts";
import { callbacksOf, type Body, type Replayed } from "./bodies.ts";

/** The calls in a body that hand a step its function by way of a helper. One that makes its own steps is a body. */
export function wrappedIn(resolver: Resolver, { bodies }: Replayed, { calls }: Body): ts.CallExpression[] {
  const seen = new Set<ts.Node>();
  const isInStep = (use: ts.Node, { steps, calls: inner }: Body): boolean =>
    steps.some((step) => step.arguments.some((each) => contains(each, use))) ||
    [...inner].some(([call, codes]) => handsOn(call, codes, (each) => contains(each, use)));

  function handsOn(
    call: ts.CallExpression,
    codes: readonly ts.Node[],
    holds: (each: ts.Expression) => boolean,
  ): boolean {
    const index = call.arguments.findIndex(holds);
    return codes.some((code) => {
      const body = bodies.get(code);
      const parameter = body && parametersOf(body.code)[index];
      if (!parameter || seen.has(parameter)) return false;
      seen.add(parameter);
      const uses = variablesIn(parameter).flatMap((variable) => resolver.references.to(variable));
      return uses.some((use) => isInStep(use, body));
    });
  }

  return [...calls].flatMap(([call, codes]) => {
    const callbacks = callbacksOf(resolver, call);
    const isCallback = (each: ts.Expression): boolean =>
      !!resolver.calls.functionNamedBy(each) || callbacks.some((code) => contains(each, code));
    seen.clear();
    return !callbacks.some((code) => codes.includes(code)) && handsOn(call, codes, isCallback) ? call : [];
  });
}
