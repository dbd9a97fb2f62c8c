import ts from "typescript";
import { isWritten } from "../resolve/references.ts";
import { accessOn, isAssignment, unwrap, withWrappers } from "../syntax/expressions.ts";
import { enclosingFunction } from "../syntax/functions.ts";
import type { Variable } from "../syntax/variables.ts";
import { sliceOf, type Resolvers } from "./slices.ts";
import { isEmptyTable, isSearched, isTested, useOf, type Fill, type Use } from "./uses.ts";

/** Whether a fill only makes room for a table of the next tier: `byLocale.set(locale, new Map())`. */
function opensTier(resolvers: Resolvers, { site, key, value }: Fill, uses: readonly Use[]): boolean {
  const host = enclosingFunction(site);
  if (!host || !key) return false;
  if (isEmptyTable(value)) return true;
  const stored = unwrap(value);
  if (isAssignment(stored)) return isEmptyTable(stored.right);
  const isLookup = (source: ts.Node): boolean => uses.some((use) => use.site === unwrap(source as ts.Expression));
  const sources = ts.isIdentifier(stored) ? sliceOf(resolvers, stored, host, isLookup).parts : [];
  return sources.some((each) => isEmptyTable(each) || (ts.isBinaryExpression(each) && isEmptyTable(each.right)));
}

/** The local variable that a value goes into, also as one side of `??`. */
function variableGiven(resolvers: Resolvers, value: ts.Node): Variable | undefined {
  const { parent } = withWrappers(value);
  if (ts.isVariableDeclaration(parent)) return parent;
  if (isAssignment(parent))
    return ts.isIdentifier(parent.left) ? resolvers.bindings.variableOf(parent.left) : undefined;
  return ts.isBinaryExpression(parent) ? variableGiven(resolvers, parent) : undefined;
}

/**
 * The uses of a cache that has tables in it, with those of the inner tables. The keys that lead to an inner table
 * count as part of the key of each fill. Opening a table is as harmless as an eviction.
 */
export function acrossTiers(resolvers: Resolvers, uses: readonly Use[], depth = 0): readonly Use[] {
  const openings = uses.filter((use): use is Fill => use.role === "fill" && opensTier(resolvers, use, uses));
  if (openings.length === 0 || depth > 2) return uses;
  const inner = new Set<ts.Expression>();
  for (const { role, site } of uses) {
    const table = role === "fill" && !ts.isCallExpression(site) ? withWrappers(site).parent : site;
    const variable = variableGiven(resolvers, table);
    if (accessOn(table) || isSearched(table)) inner.add(table as ts.Expression);
    for (const use of variable ? resolvers.references.to(variable) : []) if (!isWritten(use)) inner.add(use);
  }
  const outerKeys = openings.flatMap(({ key, outerKeys: above = [] }) => [...above, ...(key ? [key] : [])]);
  const isStored = ({ site }: Use): boolean => openings.some(({ value }) => unwrap(value) === site);
  const below = [...inner]
    .map(useOf)
    .filter((use) => !isStored(use) && !(use.role === "leak" && isTested(use.site)))
    .map((use): Use => (use.role === "fill" ? { ...use, outerKeys } : use));
  if (!below.some(({ role }) => role === "fill")) return uses;
  return [
    ...uses.map((use): Use => (openings.includes(use as Fill) ? { role: "evict", site: use.site } : use)),
    ...acrossTiers(resolvers, below, depth + 1),
  ];
}
