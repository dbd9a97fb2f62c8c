// Works out what a layer allows from what its files do today.
import { DATABASE, isWorldKind, KINDS, WORLD_KINDS } from "../../../catalog/kinds.ts";
import { Kinds, narrowestOf, type Sort } from "../../../settings/kinds.ts";
import { WAYS, type Way } from "../../../settings/layers.ts";
import { countsOf } from "../groups.ts";
import type { Measure } from "../measure.ts";
import { isIo, isOwn, type Use } from "../uses.ts";

export interface Policy {
  readonly allow: readonly string[];
  readonly deny: readonly string[];
  readonly through: readonly Way[];
  /** The effects that stand out, and are left as reports. */
  readonly left: readonly Use[];
}

const kinds = new Kinds();

/** The safest first: `deferred` lets a layer do any I/O by itself. */
const WAYS_BY_SAFETY: readonly Way[] = ["ports", "handlers", "deferred"];

/** Worth denying even where the project has none of them yet. */
const WEIGHTY: readonly Sort[] = [DATABASE, "fs", "network"].map((name) => kinds.sortOf(name));

const isAllowed = ({ allow, deny }: Pick<Policy, "allow" | "deny">, sort: Sort): boolean =>
  kinds.covers(allow, sort) && !kinds.covers(deny, sort);

/** An effect stands out in at most a fifth of a layer, and in at most three places, or one in fifty if that is more. */
function isRare(uses: readonly Use[], size: number): boolean {
  const holders = new Set(uses.map(({ holder }) => holder)).size;
  return holders * 5 <= size && holders <= Math.max(3, size / 50);
}

/** The kinds that a layer has directly, less those that stand out. */
function kindsHad(uses: readonly Use[], size: number): string[] {
  const own = uses.filter(isOwn);
  // Reading the environment does not make a layer one for I/O.
  const isShell = !isRare(
    own.filter((use) => isIo(use) && use.kind !== "process"),
    size,
  );
  return [DATABASE, ...KINDS].filter((name) => {
    const named = own.filter((use) => narrowestOf(use) === name);
    // In a layer for I/O one more kind is no surprise, unless it is a database.
    const isExpected = isShell && name !== DATABASE && isWorldKind(kinds.sortOf(name).kind);
    return named.some(({ ways }) => ways === 0) && (isExpected || !isRare(named, size));
  });
}

/** `network` covers `database`, and `io` covers every kind of contact, so what they would let in is denied. */
function listsFor(had: readonly string[], known: readonly Sort[]): Pick<Policy, "allow" | "deny"> {
  const allow = had.filter((name) => name === "io" || !had.includes("io") || !kinds.covers(["io"], kinds.sortOf(name)));
  const sorts = [...WEIGHTY, ...known];
  const deny = [DATABASE, ...WORLD_KINDS].filter(
    (name) =>
      sorts.some((sort) => narrowestOf(sort) === name && kinds.covers(allow, sort)) &&
      !sorts.some((sort) => had.includes(narrowestOf(sort)) && kinds.covers([name], sort)),
  );
  return { allow, deny };
}

/** `granted` are kinds that it may keep, however rare. `known` are the sorts of effect that the project has. */
export function policyOf(members: readonly Measure[], granted: readonly string[], known: readonly Sort[]): Policy {
  const size = Math.max(countsOf(members).functions, members.length);
  const uses = members.flatMap((each) => each.uses);
  const kept = granted.filter((name) => uses.some(({ kind }) => kind === name));
  const lists = listsFor([...new Set([...kindsHad(uses, size), ...kept])], known);

  let left = uses.filter((use) => !isAllowed(lists, use));
  const through: Way[] = [];
  for (const way of WAYS_BY_SAFETY) {
    if (
      isRare(
        left.filter(({ ways }) => ways & WAYS[way]),
        size,
      )
    )
      continue;
    through.push(way);
    left = left.filter(({ ways }) => !(ways & WAYS[way]));
  }
  return { ...lists, through, left };
}
