// Tables of earlier results that are no memo caches, since others can reach them or their entries are not pure.
import ts from "typescript";
import { asEntry, placesBehind } from "../logic/aliases.ts";
import { termOf } from "../logic/places.ts";
import type { Term } from "../logic/terms.ts";
import { fillsGap, writeAt } from "../logic/writes.ts";
import { enclosingFunction } from "../syntax/functions.ts";
import { someNode } from "../syntax/search.ts";
import { resultsOf } from "../syntax/statements.ts";
import { computationsOf, sliceOf } from "./slices.ts";

function isLookupIn(table: Term, node: ts.Node): boolean {
  const entry = ts.isCallExpression(node) || ts.isElementAccessExpression(node) ? asEntry(termOf(node)) : undefined;
  return entry?.kind === "member" && entry.owner === table;
}

/** Whether a site stores an entry after looking for it, and does not compute the new one from the last. */
export function isLookupTable(site: ts.Node): boolean {
  const write = ts.isPropertyAccessExpression(site) ? undefined : writeAt(site);
  const host = enclosingFunction(site);
  if (!write?.value || write.place.kind !== "member" || !host) return false;
  const { owner } = write.place;
  const isLookup = (node: ts.Node): boolean => isLookupIn(owner, node);
  // A set that is asked and then added to tells its callers who came first.
  const isMap = ts.isCallExpression(site) && site.arguments.length === 2;
  const isLookedUp = isMap
    ? fillsGap(write) || someNode(host, (node) => node.end <= site.pos && isLookup(node))
    : !ts.isCallExpression(site) && fillsGap(write);
  return (
    isLookedUp &&
    !sliceOf(computationsOf(write.value, host, isLookup), host).parts.some((part) => someNode(part, isLookup))
  );
}

/** Whether a function gives back what a table holds, and stores it first only if it is missing. */
export function isMadeOnDemand(site: ts.Node): boolean {
  const host = enclosingFunction(site);
  const place = writeAt(site)?.place;
  if (!host || !place || !isLookupTable(site)) return false;
  const results = resultsOf(host);
  const isEntry = (node: ts.Expression): boolean => placesBehind(node).includes(place);
  return sliceOf(results, host).parts.some((part) => ts.isExpression(part) && isEntry(part));
}
