// The finite types that have gained members between two versions.
import type { Census, Listing, MemberName, NamedType } from "../snapshot/model.ts";
import { Pairing } from "./pairs.ts";

export type Members = readonly MemberName[];

export const LEAST_OVERLAP = 0.5;

export const setOf = (values: readonly string[]): string => JSON.stringify(values.toSorted());
export const valuesOf = (members: Members): string[] => members.map(({ value }) => value);

export const leftBy = ({ named }: Listing, members: Members): Members =>
  members.filter(({ value }) => !named.includes(value));

export function overlapOf(a: readonly string[], b: readonly string[]): number {
  const others = new Set(b);
  return a.filter((each) => others.has(each)).length / Math.max(1, Math.min(a.length, b.length));
}

/**
 * The members that are new, and not an old one under another name. With as many gone as have come there are none.
 * Otherwise a new name is an old member's if it has that one's value, or stands where it stood.
 */
export function gainedBetween(old: Members, current: Members): Members {
  if (current.length <= old.length) return [];
  const { leftNew } = new Pairing(
    old,
    current.map((each) => ({ ...each })),
  )
    .by(({ id }) => id)
    .by(({ value }) => value);
  const isGone = (member: MemberName | undefined): boolean =>
    member !== undefined && !current.some(({ id, value }) => id === member.id || value === member.value);
  return leftNew.filter(({ id }) => !isGone(old[current.findIndex((each) => each.id === id)]));
}

export interface Growth {
  readonly name: string | undefined;
  readonly old: Members;
  readonly current: Members;
}

export interface Declared {
  /** The values of each of today's types. */
  readonly today: ReadonlySet<string>;
  readonly grown: readonly Growth[];
  /** By their values, and only where no other type still has just the old ones, since a list may be that one's. */
  readonly byOld: ReadonlyMap<string, Growth>;
  readonly byCurrent: ReadonlyMap<string, Growth>;
}

export function grownTypes(base: Census, head: Census): Declared {
  const { partners } = new Pairing<NamedType>(base.types, head.types)
    .by(({ file, name }) => `${file} ${name}`)
    .by(
      ({ name }) => name,
      (a, b) => overlapOf(valuesOf(a.members), valuesOf(b.members)) >= LEAST_OVERLAP,
    );
  const today = new Set(head.types.map(({ members }) => setOf(valuesOf(members))));
  const grown = head.types.flatMap((type): Growth | [] => {
    const old = partners.get(type)?.members;
    return old && old.length < type.members.length ? { name: type.name, old, current: type.members } : [];
  });
  const unrivalled = grown.filter(({ old }) => !today.has(setOf(valuesOf(old))));
  const by = (side: "old" | "current"): Map<string, Growth> =>
    new Map(unrivalled.toReversed().map((each) => [setOf(valuesOf(each[side])), each]));
  return { today, grown, byOld: by("old"), byCurrent: by("current") };
}
