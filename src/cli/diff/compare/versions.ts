// Which unit of today's code is which of the base's.
import { cached } from "../../../cached.ts";
import { WAYS } from "../../../settings/layers.ts";
import { likenessOf } from "../snapshot/fingerprint.ts";
import type { Snapshot, Unit } from "../snapshot/model.ts";
import { Pairing } from "./pairs.ts";

/** How alike two functions must be to count as one that was edited. A name or a file in common makes up for some. */
const LIKENESS = { least: 0.65, name: 0.35, member: 0.15, file: 0.05 };

export const lastNameOf = (name: string): string => name.slice(name.lastIndexOf(".") + 1);

const placeOf = ({ key, name }: Unit): string => `${key.replace(/~\d+$/, "")} ${name}`;
export const isNamed = ({ name }: Unit): boolean => !name.endsWith(")");

/** What it does, in words that a rename leaves as they are. */
const signatureOf = ({ sites }: Unit): string =>
  sites
    .map(({ kind, wide, source }) => (wide === "state" || wide === "mutation" ? kind : `${kind} ${lastNameOf(source)}`))
    .sort()
    .join();

function sharedPlaces(units: readonly Unit[]): string[] {
  const seen = new Set<string>();
  return units.map(placeOf).filter((place) => seen.has(place) || !seen.add(place));
}

const memberNames = new WeakMap<Unit, string>();
const memberOf = (unit: Unit): string => cached(memberNames, unit, () => lastNameOf(unit.name));

const ownKinds = new WeakMap<Unit, readonly string[]>();
const ownKindsOf = (unit: Unit): readonly string[] =>
  cached(ownKinds, unit, () => unit.sites.filter(({ ways }) => (ways & WAYS.ports) === 0).map(({ kind }) => kind));

/** Short functions look alike. In another file and under another name, one has to do something that the other did. */
function areStrangers(a: Unit, b: Unit): boolean {
  if (a.file === b.file || (isNamed(a) && a.name === b.name)) return false;
  const [old, current] = [ownKindsOf(a), ownKindsOf(b)];
  return old.length + current.length > 0 && !old.some((kind) => current.includes(kind));
}

function scoreOf(a: Unit, b: Unit): number {
  if (!a.print || !b.print || areStrangers(a, b)) return 0;
  const byName = a.name === b.name ? LIKENESS.name : memberOf(a) === memberOf(b) ? LIKENESS.member : 0;
  return likenessOf(a.print, b.print) + (isNamed(a) ? byName : 0) + (a.file === b.file ? LIKENESS.file : 0);
}

/** In rounds: unchanged, edited in place, moved or renamed, moved and edited, alike, and last by what an old report has. */
function pairUnits(old: readonly Unit[], current: readonly Unit[]): Map<Unit, Unit> {
  const shared = new Set([...sharedPlaces(old), ...sharedPlaces(current)]);
  const isKnownByPlace = (unit: Unit): boolean =>
    !shared.has(placeOf(unit)) && (isNamed(unit) || !unit.isFunction || unit.name.endsWith('")') || !unit.print);
  const baseNameOf = ({ file }: Unit): string => file.slice(file.lastIndexOf("/") + 1);
  // Where a file was copied as well as moved, the closer one is its successor.
  const scoreOfMove = (a: Unit, b: Unit): number => {
    const isMoved = a.name === b.name && isNamed(a) && a.file !== b.file && baseNameOf(a) === baseNameOf(b);
    return isMoved && a.key.endsWith(b.key.slice(b.file.length))
      ? 1 + (a.print && b.print ? likenessOf(a.print, b.print) : 0)
      : 0;
  };
  const hasNoPrint = (a: Unit, b: Unit): boolean => !a.print || !b.print;
  return new Pairing(old, current)
    .by((unit) => unit.print && `${placeOf(unit)} ${unit.print.exact}`)
    .by((unit) => (isKnownByPlace(unit) ? placeOf(unit) : undefined))
    .by((unit) => unit.print && `${baseNameOf(unit)} ${unit.name} ${unit.print.exact}`)
    .by((unit) => (isNamed(unit) ? unit.print && `${unit.name} ${unit.print.exact}` : undefined))
    .by((unit) => unit.print && `${unit.file} ${unit.print.exact}`)
    .by((unit) => unit.print && `${unit.print.exact} ${signatureOf(unit)}`)
    .byScore(1, scoreOfMove)
    .by((unit) => unit.print && `${unit.name} ${unit.print.shape} ${signatureOf(unit)}`)
    .by((unit) => unit.print && `${unit.print.shape} ${signatureOf(unit)}`)
    .byScore(LIKENESS.least, scoreOf)
    .by(placeOf)
    .by((unit) => (isNamed(unit) && unit.sites.length > 0 ? `${unit.name} ${signatureOf(unit)}` : undefined))
    .by((unit) => unit.name, hasNoPrint)
    .by((unit) => `${unit.file} ${signatureOf(unit)}`, hasNoPrint)
    .by((unit) => signatureOf(unit) || undefined, hasNoPrint).partners;
}

/** One side, as the comparison asks about it. */
export class Version {
  readonly units: readonly Unit[];
  readonly #byKey: ReadonlyMap<string, Unit>;
  readonly #partners: ReadonlyMap<Unit, Unit>;
  readonly #isBase: boolean;

  constructor(units: readonly Unit[], partners: ReadonlyMap<Unit, Unit>, isBase: boolean) {
    this.units = units;
    this.#byKey = new Map(units.map((unit) => [unit.key, unit]));
    this.#partners = partners;
    this.#isBase = isBase;
  }

  /** Nothing, for code outside the compared files. */
  unitAt(key: string | undefined): Unit | undefined {
    return key === undefined ? undefined : this.#byKey.get(key);
  }

  /** The same unit on the other side. */
  partnerOf(unit: Unit): Unit | undefined {
    return this.#partners.get(unit);
  }

  /** The same on both sides, for a unit that both have. */
  identityOf(key: string): string {
    const unit = this.#isBase ? this.unitAt(key) : undefined;
    return (unit && this.partnerOf(unit)?.key) ?? key;
  }
}

export interface Versions {
  readonly base: Version;
  readonly head: Version;
  /** Whether the base's unit was judged by the settings and rules that its file has today. */
  readonly isJudgedAlike: (unit: Unit) => boolean;
}

export function versionsOf(base: Snapshot, head: Snapshot, isSaved: boolean): Versions {
  // Nothing has come to a file, or gone from it, because one side cannot read it.
  const unchecked = new Set(
    [base, head].flatMap((side) => [...side.unchecked, ...side.excused]).map(({ file }) => file),
  );
  const [old = [], current = []] = [base, head].map(({ units }) => units.filter(({ file }) => !unchecked.has(file)));
  const partners = pairUnits(old, current);
  const policies = new Set(Object.values(head.files));
  return {
    base: new Version(old, partners, true),
    head: new Version(current, partners, false),
    isJudgedAlike: ({ file }) =>
      !isSaved || (file in head.files ? base.files[file] === head.files[file] : policies.has(base.files[file] ?? "")),
  };
}
