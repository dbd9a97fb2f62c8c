import ts from "typescript";
import { unwrap } from "../syntax/expressions.ts";
import { enclosingFunction, initializerOf } from "../syntax/functions.ts";
import { isConstant } from "../syntax/variables.ts";
import { sliceOf, type Resolvers } from "./slices.ts";
import type { Cache, Fill, Use } from "./uses.ts";

/** `cache.set(key, hit)`, by which a cache that drops its oldest entries marks one as used. */
export function putsBack(resolvers: Resolvers, { key, value }: Fill, uses: readonly Use[]): boolean {
  const name = unwrap(value);
  const variable = ts.isIdentifier(name) ? resolvers.bindings.variableOf(name) : undefined;
  const source = variable && isConstant(variable) ? initializerOf(variable) : undefined;
  const lookup = source && unwrap(source);
  if (!lookup || !ts.isCallExpression(lookup) || !uses.some(({ site }) => site === lookup)) return false;
  return lookup.arguments[0]?.getText() === key?.getText();
}

/** A list that is only ever extended, with entries that owe nothing to the call that happens to add them. */
export function growingTable(resolvers: Resolvers, uses: readonly Use[]): Cache | undefined {
  const sites = new Map<ts.Node, readonly ts.Node[]>();
  for (const { role, site } of uses) {
    if (role === "read") continue;
    const host = enclosingFunction(site);
    const entry = role === "grow" ? (site as ts.CallExpression).arguments[0] : undefined;
    const slice = entry && host && sliceOf(resolvers, entry, host);
    if (!slice || slice.inputs.length > 0) return undefined;
    sites.set(site, slice.parts);
  }
  return sites;
}
