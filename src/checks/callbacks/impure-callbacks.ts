import { isThenableType } from "ts-api-utils";
import ts from "typescript";
import type { FileAnalysis } from "../../analysis/analysis.ts";
import type { DemandedFunction } from "../../analysis/facts/demands.ts";
import { distinctKinds, isKnown, type KnownEffect } from "../../analysis/facts/summary.ts";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import type { Kind } from "../../catalog/kinds.ts";
import type { Demand } from "../../catalog/types.ts";
import { harmfulEffects } from "./harm.ts";
import { codePassedAs } from "./passed.ts";
import { signalsOf, type Signal } from "./signals.ts";
import { isTolerated } from "./tolerance.ts";
import { hasHandle, type WithHandle } from "./transactions.ts";

export interface CallbackPolicy {
  readonly collections?: boolean;
  readonly harmless?: "allow" | "report";
  /** What a memoizer may wrap. Without it, reads of the network and of files. */
  readonly allow?: readonly Kind[];
}

export interface ImpureCallback extends Omit<DemandedFunction, "outcome"> {
  readonly demand: Exclude<Demand, WithHandle>;
  readonly effects: readonly [KnownEffect, ...KnownEffect[]];
  /** Where it has no effect but this. It stands in `effects` as a change of state. */
  readonly signal?: Signal["what"];
}

function returnsPromise({ checker }: Resolver, node: ts.Node): boolean {
  const signatures = checker.getTypeAtLocation(node).getCallSignatures();
  return signatures.some((signature) => isThenableType(checker, node, signature.getReturnType()));
}

/** `derived(store, (value, set) => …)` delivers its values later, and is there to have effects. */
function setsItsValue(resolver: Resolver, node: ts.Node): boolean {
  const setter = codePassedAs(resolver, node)?.parameters[1];
  return setter !== undefined && resolver.checker.getTypeAtLocation(setter).getCallSignatures().length > 0;
}

type Fault = Pick<ImpureCallback, "effects" | "signal">;

function faultOf(resolver: Resolver, place: DemandedFunction, { allow, harmless }: CallbackPolicy): Fault | undefined {
  const found = place.outcome();
  const isFault = (effect: KnownEffect): boolean => !isTolerated(resolver, place, effect, allow);
  const judged =
    harmless === "allow"
      ? harmfulEffects(resolver, place, found)
      : [...found.effects, ...found.objectsRead()].filter(isKnown);
  const effects = distinctKinds(judged.filter(isFault));
  if (effects) return { effects };
  for (const { what, witness } of signalsOf(resolver, place, found)) {
    const effect = { kind: "state", writes: true, witness } as const;
    if (isFault(effect)) return { effects: [effect], signal: what };
  }
  return undefined;
}

/** Impure functions in places that need a pure one. */
export function impureCallbacks({ resolver, findings }: FileAnalysis, policy: CallbackPolicy): ImpureCallback[] {
  const faults = new Map<ts.Node, ImpureCallback>();
  for (const demanded of findings.demands) {
    const { demand, node, taker, site } = demanded;
    if (faults.has(node) || hasHandle(demand) || (demand === "collection" && !policy.collections)) continue;
    const fault = faultOf(resolver, demanded, policy);
    if (!fault || (demand === "collection" && returnsPromise(resolver, node))) continue;
    if (demand !== "derived" || !setsItsValue(resolver, node))
      faults.set(node, { demand, node, taker, site, ...fault });
  }
  return [...faults.values()];
}
