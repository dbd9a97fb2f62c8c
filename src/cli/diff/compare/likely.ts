// The places that were not whole, and yet are likely to want a new member: they named most of the old ones.
import type { Share } from "../model.ts";
import { LEAST_UNTYPED, type Listing, type MemberName } from "../snapshot/model.ts";
import { gainedBetween, leftBy, type Growth, type Members } from "./grown-types.ts";

export interface Lack {
  readonly growth: Growth;
  readonly missing: Members;
  /** Only where the place was not whole. */
  readonly share?: Share;
}

/** A number says nothing of which type it is from, so an enum's member goes by its name too. */
const wordsOf = ({ id, value }: Pick<MemberName, "id" | "value">): string[] =>
  [id, value].filter((each) => Number.isNaN(Number(each)));

function among(members: readonly Pick<MemberName, "id" | "value">[]): (member: MemberName) => boolean {
  const words = new Set(members.flatMap(wordsOf));
  return (member) => wordsOf(member).some((word) => words.has(word));
}

/** Whether a place has a member's name, under whatever type. */
function namedBy({ named, members }: Listing): (member: MemberName) => boolean {
  const ids = new Map(members?.map(({ id, value }) => [value, id]));
  return among(named.map((value) => ({ id: ids.get(value) ?? value, value })));
}

function lackOfOwn(old: Listing, current: Listing, growth: Growth): Required<Lack> {
  const of = growth.old.length;
  const missing = leftBy(current, gainedBetween(growth.old, growth.current));
  return { growth, missing, share: { named: of - leftBy(old, growth.old).length, of } };
}

/** By names alone: the place may go by a copy of the type, by a wider or a narrower one, or by none. */
function lackOfOther(old: Listing, current: Listing, growth: Growth): Required<Lack> | [] {
  const named = growth.old.filter(namedBy(old)).length;
  // Related types share many names, so it takes nearly all of them.
  if (named < growth.old.length - 1) return [];
  const isNamed = namedBy(current);
  // What its own type had all along was left out on purpose, and so is what a test keeps away.
  const wasKnown = among(old.declared ?? old.members ?? []);
  const [isDeclared, canCome] = [among(current.declared ?? []), among(current.members ?? [])];
  const missing = gainedBetween(growth.old, growth.current).filter(
    (each) => !isNamed(each) && !wasKnown(each) && (canCome(each) || !isDeclared(each)),
  );
  return { growth, missing, share: { named, of: growth.old.length } };
}

const isMost = ({ named, of }: Share): boolean => named >= LEAST_UNTYPED && named * 2 > of;

/** `own` is the growth of the place's own type, which counts before any other. */
export function likelyLack(
  old: Listing,
  current: Listing,
  own: Growth | undefined,
  grown: readonly Growth[],
): Lack | undefined {
  // A chain that is not whole is mostly a run of special cases.
  if (old.form === "chain" || old.named.length < LEAST_UNTYPED) return undefined;
  const others = grown
    .flatMap((growth) => lackOfOther(old, current, growth))
    .sort((a, b) => b.share.named / b.share.of - a.share.named / a.share.of);
  return [...(own ? [lackOfOwn(old, current, own)] : []), ...others].find(
    ({ missing, share }) => missing.length > 0 && isMost(share),
  );
}
