import type ts from "typescript";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { without } from "./finite-types.ts";
import { fallsIn } from "./last-branches.ts";
import { missesIn, type Miss } from "./lookups.ts";
import type { Gap } from "./model.ts";
import { taggedIn } from "./tagged.ts";

/** `untyped` is a tag on a place with no finite type. The others say what a missing member meets. */
export type Fault =
  (Gap & { readonly reason: "tagged" | "untyped" | "undefined" | "throw" }) | (Miss & { readonly reason: "lookup" });

/** One fault for each site. Where a tag is broken, that is the one. */
export function coverageFaults(resolver: Resolver, file: ts.SourceFile): Fault[] {
  const broken = taggedIn(resolver, file)
    .filter(({ place, missing }) => !place.type || missing.length > 0)
    .map(({ place, missing }): Fault => ({ place, missing, reason: place.type ? "tagged" : "untyped" }));
  const tagOn = ({ place: { node } }: Gap) =>
    taggedIn(resolver, node.getSourceFile()).find(({ place }) => place.node === node);
  const falls = fallsIn(resolver, file)
    .filter((fall) => !tagOn(fall))
    .map(({ place, missing, fate }): Fault => ({ place, missing, reason: fate }));
  const misses = missesIn(resolver, file)
    .filter((miss) => without(miss.missing, tagOn(miss)?.missing ?? []).length > 0)
    .map((miss): Fault => ({ ...miss, reason: "lookup" }));
  return [...broken, ...falls, ...misses];
}
