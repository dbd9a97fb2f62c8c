// The effects that do no harm in each kind of place.
import ts from "typescript";
import { isLookupTable } from "../../analysis/caches/lookup-tables.ts";
import type { DemandedFunction } from "../../analysis/facts/demands.ts";
import { passesThrough, sourceOf, type KnownEffect, type Witness } from "../../analysis/facts/summary.ts";
import { guardsOf } from "../../analysis/logic/guards.ts";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { CALLBACKS } from "../../catalog/conventions.ts";
import type { Kind } from "../../catalog/kinds.ts";
import { isDevelopmentOnly } from "../boundaries/development.ts";
import { drawsId, isDoneOnce } from "./repeatable.ts";
import { goesStale } from "./staleness.ts";

export const isOnFailure = (witness: Witness): boolean =>
  passesThrough(
    witness,
    ({ site, passed }) => !!ts.findAncestor(site, ts.isCatchClause) || passed?.callback?.onFailure === true,
  );

/** A warning that a helper gives for some inputs only. Giving it twice harms nobody. */
function isHelpersComplaint({ calls }: Resolver, witness: Witness): boolean {
  const { site } = sourceOf(witness);
  const isComplaint = CALLBACKS.complaints.is(calls.at(site).name);
  return isComplaint && site.getSourceFile() !== witness.site.getSourceFile() && guardsOf(site).length > 0;
}

/** `allow` is what a memoizer may wrap. Without it, reads of the network and of files. */
export function isTolerated(
  resolver: Resolver,
  { demand, node }: Pick<DemandedFunction, "demand" | "node">,
  effect: KnownEffect,
  allow?: readonly Kind[],
): boolean {
  const { kind, writes, witness } = effect;
  const isMemo = demand === "memoizer" || demand === "render-memo" || demand === "derived";
  // An updater runs within a moment of its event, and finds the same input and the same window if it runs twice.
  if (demand === "updater" && kind === "dom" && !writes) return true;
  if (demand === "tagged") return false;
  if (resolver.settings.kinds.covers(resolver.settings.allow, effect) || isDevelopmentOnly(witness)) return true;
  if (demand === "derived" && !writes) return !goesStale(resolver, node, effect) || isDoneOnce(witness);
  const isKeeping = isMemo && writes && (kind === "state" || kind === "mutation");
  if ((demand === "comparator" || isKeeping) && isDoneOnce(witness)) return true;
  // Logging a failure once is no reason not to cache.
  if (isMemo && kind === "console" && !allow && isOnFailure(witness)) return true;
  if ((demand === "updater" || demand === "render-memo") && kind === "console" && isHelpersComplaint(resolver, witness))
    return true;
  // Whenever a component computes its id anew, any unused one will do.
  const isCounted = (kind === "state" && witness.next !== undefined) || kind === "io";
  if (isMemo && demand !== "memoizer" && isCounted && drawsId(resolver, witness)) return true;
  // A table of earlier results does no harm by being filled again. A reducer's own state is no such table.
  const mayBeCaching = writes && (kind === "state" || (kind === "mutation" && isMemo && demand !== "render-memo"));
  if (mayBeCaching && isLookupTable(sourceOf(witness).site)) return true;
  return (
    demand === "memoizer" &&
    (allow ? resolver.settings.kinds.covers(allow, effect) : !writes && (kind === "network" || kind === "fs"))
  );
}
