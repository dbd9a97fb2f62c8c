// The places that went through a whole type, and do not name what it has gained.
import { cached } from "../../../cached.ts";
import type { MemberEntry, ReportEntry } from "../model.ts";
import {
  LEAST_UNTYPED,
  type Census,
  type Listing,
  type MemberName,
  type NamedType,
  type Snapshot,
} from "../snapshot/model.ts";
import { Pairing } from "./pairs.ts";
import type { Version, Versions } from "./versions.ts";

type Members = readonly MemberName[];

const LEAST_OVERLAP = 0.5;

const setOf = (values: readonly string[]): string => JSON.stringify(values.toSorted());
const valuesOf = (members: Members): string[] => members.map(({ value }) => value);

function overlapOf(a: readonly string[], b: readonly string[]): number {
  const others = new Set(b);
  return a.filter((each) => others.has(each)).length / Math.max(1, Math.min(a.length, b.length));
}

/**
 * The members that are new, and not an old one under another name. With as many gone as have come there are none.
 * Otherwise a new name is an old member's if it has that one's value, or stands where it stood.
 */
function gainedBetween(old: Members, current: Members): Members {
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

interface Growth {
  readonly name: string | undefined;
  readonly old: Members;
  readonly current: Members;
}

interface Declared {
  /** The values of each of today's types. */
  readonly today: ReadonlySet<string>;
  readonly byOld: ReadonlyMap<string, Growth>;
  readonly byCurrent: ReadonlyMap<string, Growth>;
}

/** The declared types that have grown, by the values that they had. Where another type still has just those, a list may be its. */
function grownTypes(base: Census, head: Census): Declared {
  const { partners } = new Pairing<NamedType>(base.types, head.types)
    .by(({ file, name }) => `${file} ${name}`)
    .by(
      ({ name }) => name,
      (a, b) => overlapOf(valuesOf(a.members), valuesOf(b.members)) >= LEAST_OVERLAP,
    );
  const today = new Set(head.types.map(({ members }) => setOf(valuesOf(members))));
  const grown = head.types.flatMap((type): Growth | [] => {
    const old = partners.get(type)?.members;
    return old && old.length < type.members.length && !today.has(setOf(valuesOf(old)))
      ? { name: type.name, old, current: type.members }
      : [];
  });
  const by = (side: "old" | "current"): Map<string, Growth> =>
    new Map(grown.toReversed().map((each) => [setOf(valuesOf(each[side])), each]));
  return { today, byOld: by("old"), byCurrent: by("current") };
}

function pairListings(base: Census, head: Census, versions: Versions): Map<Listing, Listing> {
  const old = new Set(base.listings);
  const sideOf = (listing: Listing): Version => (old.has(listing) ? versions.base : versions.head);
  const placeOf = (listing: Listing): string => `${sideOf(listing).identityOf(listing.unit)} ${listing.form}`;
  const namesOf = ({ named, members }: Listing): string => `${setOf(named)} ${String(members !== undefined)}`;
  const isOfSameType = (a: Listing, b: Listing): boolean =>
    !a.members || !b.members || overlapOf(valuesOf(a.members), valuesOf(b.members)) >= LEAST_OVERLAP;
  const isAlike = (a: Listing, b: Listing): boolean =>
    overlapOf(a.named, b.named) >= LEAST_OVERLAP && isOfSameType(a, b);
  const isUnchanged = (listing: Listing): string =>
    `${placeOf(listing)} ${namesOf(listing)} ${setOf(valuesOf(listing.members ?? []))}`;
  // A table has a listing for each type that it is looked up by.
  return new Pairing(base.listings, head.listings)
    .by((each) => `${isUnchanged(each)} ${each.subject ?? ""}`)
    .by((each) => `${placeOf(each)} ${namesOf(each)} ${each.subject ?? ""} ${each.type ?? ""}`, isOfSameType)
    .by((each) => `${placeOf(each)} ${namesOf(each)}`, isOfSameType)
    .by((each) => `${placeOf(each)} ${each.subject ?? ""} ${String(each.members !== undefined)}`, isAlike)
    .by((each) => `${each.form} ${namesOf(each)} ${each.subject ?? ""}`, isOfSameType)
    .by(
      (each) => `${each.form} ${namesOf(each)} ${each.type ?? ""}`,
      (a, b) => a.type !== undefined && isOfSameType(a, b),
    )
    .by(placeOf, isAlike).partners;
}

const leftBy = ({ named }: Listing, members: Members): Members => members.filter(({ value }) => !named.includes(value));

/** What comes after the branches may stand for one member, also where it does nothing. A list or a table has no such thing. */
function isWhole(listing: Listing, members: Members): boolean {
  const { form, hasRest, named } = listing;
  const takesOne = form !== "list" && form !== "table" && (hasRest || named.length > 1);
  return leftBy(listing, members).length <= Number(takesOne);
}

/** How the type of a place has grown: by its own types, or else as has the declared type that had just its members. */
function growthAt(old: Listing, current: Listing, declared: Declared): Growth | undefined {
  if (old.members && current.members && old.members.length < current.members.length) {
    // A member that a test used to keep away is not new.
    const known = new Set(valuesOf(old.declared ?? []));
    const ids = new Set(old.declared?.map(({ id }) => id));
    const wasKeptAway = ({ id, value }: MemberName): boolean =>
      (id === value ? known.has(value) : ids.has(id)) && !old.members?.some((each) => each.id === id);
    const name = current.type ?? declared.byCurrent.get(setOf(valuesOf(current.declared ?? current.members)))?.name;
    return { name, old: old.members, current: current.members.filter((each) => !wasKeptAway(each)) };
  }
  if (old.members && old.isBuilt) {
    const values = setOf(valuesOf(old.members));
    return declared.byOld.get(values) ?? declared.byCurrent.get(values);
  }
  // The type that a generic function infers from a list is no more than the list.
  const isUntyped =
    !old.members || (old.type === undefined && old.form === "list" && leftBy(old, old.members).length === 0);
  if (!isUntyped || old.named.length < LEAST_UNTYPED || declared.today.has(setOf(old.named))) return undefined;
  const fits = (growth: Growth): boolean =>
    overlapOf(old.named, valuesOf(growth.old)) === 1 &&
    growth.old.length >= old.named.length &&
    isWhole(old, growth.old);
  return declared.byOld.get(setOf(old.named)) ?? [...declared.byOld.values()].find(fits);
}

export function forgottenMembers(
  base: Snapshot,
  head: Snapshot,
  versions: Versions,
  reports: readonly ReportEntry[],
): MemberEntry[] {
  if (!base.census || !head.census) return [];
  const declared = grownTypes(base.census, head.census);
  const partners = pairListings(base.census, head.census, versions);
  const isReported = ({ file, line }: Listing): boolean =>
    reports.some((each) => each.rule?.startsWith("exhaustive-") && each.file === file && each.line === line);
  const entries = new Map<string, MemberEntry>();
  for (const listing of head.census.listings) {
    const old = partners.get(listing);
    const growth = old && growthAt(old, listing, declared);
    if (!old || !growth || !isWhole(old, growth.old) || !(listing.file in head.files)) continue;
    if (leftBy(listing, growth.current).length <= leftBy(old, growth.old).length) continue;
    const missing = leftBy(listing, gainedBetween(growth.old, growth.current)).filter(
      ({ id, value }) => !listing.excused.includes(value) && !listing.excused.includes(id),
    );
    if (missing.length === 0 || isReported(listing)) continue;
    const { file, line, name, form, subject, position, isDisabled } = listing;
    cached(entries, `${file} ${position}`, (): MemberEntry => ({
      change: "member",
      file,
      line,
      name,
      fails: !isDisabled,
      status: isDisabled ? "disabled" : "forbidden",
      form,
      subject,
      type: growth.name,
      members: missing.map(({ text }) => text),
      sharedWith: leftBy(old, growth.old).map(({ text }) => text),
      hasLastBranch: listing.hasRest,
    }));
  }
  return [...entries.values()];
}
