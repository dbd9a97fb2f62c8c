// The effects that do no harm in each kind of place.
import ts from "typescript";
import { isLookupTable } from "../../analysis/caches/lookup-tables.ts";
import type { DemandedFunction } from "../../analysis/model/demands.ts";
import { passesThrough, sourceOf, type KnownEffect, type Witness } from "../../analysis/model/summary.ts";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { baseOf, contains } from "../../analysis/syntax/expressions.ts";
import { isModuleLevel, isParameter } from "../../analysis/syntax/variables.ts";
import { covers, type Kind } from "../../catalog/kinds.ts";
import { isDevelopmentOnly } from "../boundaries/development.ts";
import { drawsId, isDoneOnce } from "./repeatable.ts";

type Place = Omit<DemandedFunction, "outcome">;

export const isOnFailure = (witness: Witness): boolean =>
  passesThrough(
    witness,
    ({ site, via }) => !!ts.findAncestor(site, ts.isCatchClause) || via?.endsWith("catch") === true,
  );

/** What a derived value may not read, since no framework can tell that it has changed, and it surely does. */
const UNTRACKED: readonly Kind[] = ["time", "random", "storage"];

/** A component's variable is new at each render. A memo may read it, and may change it if nothing else looks. */
function isOwnScratch({ bindings, references }: Resolver, { site }: Place, { writes, witness }: KnownEffect): boolean {
  const source = sourceOf(witness).site;
  const place = ts.isCallExpression(source) ? source.expression : source;
  const name = ts.isExpression(place) ? baseOf(place) : undefined;
  const variable = name && ts.isIdentifier(name) ? bindings.variableOf(name) : undefined;
  if (!variable || isModuleLevel(variable) || isParameter(variable) || !contains(site, source)) return false;
  return !writes || references.to(variable).every((use) => contains(site, use));
}

/** `allow` is what a memoizer may wrap. Without it, reads of the network and of files. */
export function isTolerated(resolver: Resolver, place: Place, effect: KnownEffect, allow?: readonly Kind[]): boolean {
  const { demand } = place;
  const { kind, writes, witness } = effect;
  const isMemo = demand === "memoizer" || demand === "render-memo" || demand === "derived";
  // An updater runs within a moment of its event, and finds the same input and the same window if it runs twice.
  if (demand === "updater" && kind === "dom" && !writes) return true;
  if (demand === "tagged") return false;
  if (covers(resolver.settings.allow, kind) || isDevelopmentOnly(witness)) return true;
  if (demand === "derived" && !writes && !UNTRACKED.includes(kind)) return true;
  const isKeeping = isMemo && writes && (kind === "state" || kind === "mutation");
  if ((demand === "comparator" || isKeeping) && isDoneOnce(witness)) return true;
  // Logging a failure once is no reason not to cache.
  if (isMemo && kind === "console" && !allow && isOnFailure(witness)) return true;
  if (demand === "render-memo" && kind === "state" && isOwnScratch(resolver, place, effect)) return true;
  // Whenever a component computes its id anew, any unused one will do.
  if (isMemo && demand !== "memoizer" && kind === "state" && witness.next && drawsId(resolver, sourceOf(witness).site))
    return true;
  // A table of earlier results does no harm by being filled again. A reducer's own state is no such table.
  const mayBeCaching = writes && (kind === "state" || (kind === "mutation" && isMemo && demand !== "render-memo"));
  if (mayBeCaching && isLookupTable(sourceOf(witness).site)) return true;
  return demand === "memoizer" && (allow ? covers(allow, kind) : !writes && (kind === "network" || kind === "fs"));
}
