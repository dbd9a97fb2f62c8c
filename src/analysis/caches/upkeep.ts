import ts from "typescript";
import { contains, isAssignment, isEmptyContainer, unwrap } from "../syntax/expressions.ts";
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

/** In `if (!index) { index = new Map(); for (…) index.set(…); }`, the whole block is one fill. */
function builtInPlace({ site }: Use, uses: readonly Use[]): Fill | undefined {
  const { parent: write } = site;
  const block =
    isAssignment(write) && write.left === site && !ts.isElementAccessExpression(site) ? write.parent.parent : undefined;
  if (!block || !ts.isBlock(block) || !ts.isIfStatement(block.parent) || block.parent.thenStatement !== block)
    return undefined;
  const value = (write as ts.BinaryExpression).right;
  const goesOn = isEmptyContainer(value) && uses.some((use) => use.site.pos >= write.end && contains(block, use.site));
  return goesOn ? { role: "fill", site, key: undefined, value, isGuarded: false, builder: block } : undefined;
}

/** The uses of a cache, where those that build its value are as harmless as evictions. */
export function withBuildersAsFills(uses: readonly Use[]): readonly Use[] {
  const fills = uses.map((use) => builtInPlace(use, uses));
  const builders = fills.flatMap((fill) => fill?.builder ?? []);
  const isBuilding = ({ site }: Use): boolean => builders.some((block) => contains(block, site));
  return uses.map((use, index) => fills[index] ?? (isBuilding(use) ? { role: "evict", site: use.site } : use));
}
