// The places that went through a type, and do not name what it has gained.
import type { MemberEntry, ReportEntry } from "../model.ts";
import { LEAST_UNTYPED, type Census, type Listing, type MemberName, type Snapshot } from "../snapshot/model.ts";
import {
  gainedBetween,
  grownTypes,
  LEAST_OVERLAP,
  leftBy,
  overlapOf,
  setOf,
  valuesOf,
  type Declared,
  type Growth,
  type Members,
} from "./grown-types.ts";
import { likelyLack, type Lack } from "./likely.ts";
import { Pairing } from "./pairs.ts";
import type { Version, Versions } from "./versions.ts";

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

/** What a place lacks of the type that it had whole. */
function sureLack(old: Listing, current: Listing, growth: Growth): Lack | undefined {
  if (leftBy(current, growth.current).length <= leftBy(old, growth.old).length) return undefined;
  return { growth, missing: leftBy(current, gainedBetween(growth.old, growth.current)) };
}

function lackAt(old: Listing, current: Listing, declared: Declared): Lack | undefined {
  const growth = growthAt(old, current, declared);
  return growth && !old.isRecord && isWhole(old, growth.old)
    ? sureLack(old, current, growth)
    : likelyLack(old, current, growth, declared.grown);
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
    const lack = old && listing.file in head.files ? lackAt(old, listing, declared) : undefined;
    if (!old || !lack) continue;
    const { growth, share } = lack;
    const { file, line, name, form, subject, position, excused, isDisabled } = listing;
    const missing = lack.missing.filter(({ id, value }) => !excused.includes(value) && !excused.includes(id));
    if (missing.length === 0 || isReported(listing) || (share && isDisabled)) continue;
    // Of the listings of one place, one that was whole counts.
    const key = `${file} ${position}`;
    const earlier = entries.get(key);
    if (earlier && (share || !earlier.share)) continue;
    entries.set(key, {
      change: "member",
      file,
      line,
      name,
      fails: !share && !isDisabled,
      status: share ? "allowed" : isDisabled ? "disabled" : "forbidden",
      form,
      subject,
      type: growth.name,
      members: missing.map(({ text }) => text),
      sharedWith: share ? [] : leftBy(old, growth.old).map(({ text }) => text),
      hasLastBranch: listing.hasRest,
      ...(share && { share }),
    });
  }
  return [...entries.values()];
}
