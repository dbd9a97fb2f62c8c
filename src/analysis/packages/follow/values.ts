import type ts from "typescript";
import type { WorldKind } from "../../../catalog/kinds.ts";
import { ODDS, PACKAGE_LIMITS } from "../limits.ts";
import type { Name } from "../platform.ts";
import type { Contact } from "../questions.ts";
import type { Scope } from "./scopes.ts";

export type Primitive = string | number | boolean | null | undefined;
export type Atom = Primitive | Unknown | Thing | Host;
export type Value = Atom | Either;

/** A contact while it is being followed. */
export type Sighting = { -readonly [Key in keyof Contact]: Contact[Key] };

export interface Traits {
  /** What `typeof` gives, or `list`. */
  readonly type?: string;
  /** How likely it is to be truthy. */
  readonly chance?: number;
  /** It is the caller's, or was taken out of something that is. */
  readonly isGiven?: boolean;
  /** It is the caller's callback of this number. Those of earlier steps are negative. */
  readonly callback?: number;
  /** The readings of the world that it was computed from. */
  readonly readings?: readonly Sighting[];
}

export class Unknown {
  readonly traits: Traits;

  constructor(traits: Traits = {}) {
    this.traits = traits;
  }
}

export const UNKNOWN = new Unknown();

/** Something of the platform, or of a catalogued package. */
export class Host {
  readonly name: Name;
  /** How likely it is to exist. */
  readonly chance: number;
  /** The part of the world that it stands for, as `document` and all below it do. */
  readonly world: WorldKind | undefined;
  readonly readings: readonly Sighting[] | undefined;

  constructor(name: Name, chance = 1, world?: WorldKind, readings?: readonly Sighting[]) {
    this.name = name;
    this.chance = chance;
    this.world = world;
    this.readings = readings;
  }
}

export type Option = readonly [atom: Atom, share: number];

/** One of several atoms. The shares add up to one. */
export class Either {
  readonly options: readonly Option[];

  constructor(options: readonly Option[]) {
    this.options = options;
  }
}

/** When something was made: while a module loaded, in a step before the call, by the caller, or in the call. */
export type Era = "load" | "setup" | "given" | "call";

export interface Birth {
  readonly time: number;
  readonly era: Era;
}

/** A variable or a property. */
export interface Cell {
  value: Value;
  readonly birth: Birth;
  /** Finds the first value, once it is needed. This is what keeps most of a package unread. */
  lazy?: () => Value;
  getter?: Value;
  setter?: Value;
  isHidden?: boolean;
  /** The scope of the function whose variable it is. */
  readonly home?: Scope;
}

export interface Call {
  readonly self: Value;
  readonly args: readonly Value[];
  /** What any further arguments are. */
  readonly more?: Value;
  /** With `new`, the class that is being built. */
  readonly target?: Value;
}

export interface Closure {
  readonly node: ts.FunctionLikeDeclaration | ts.ClassLikeDeclaration;
  readonly scope: Scope;
  /** What `super.name` looks into. */
  readonly parent?: Value;
}

/** An object or function whose making was seen. */
export class Thing {
  /** The built-in type whose methods it has. */
  readonly type: string;
  readonly birth: Birth;
  readonly cells = new Map<string, Cell>();
  prototype: Value;
  /** Given once it is the key of a map. */
  serial: number | undefined;
  closure: Closure | undefined;
  /** What calling it does, for a function that the platform made. */
  native: ((call: Call) => Value) | undefined;
  /** Answers for the properties that it lacks: a proxy, or a module that exports all of another. */
  fallback: ((key: string) => Value) | undefined;

  constructor(type: string, birth: Birth) {
    this.type = type;
    this.birth = birth;
  }
}

/** The property that holds whatever was stored under unknown keys, and what a promise or a collection holds. */
export const OTHER = "\0other";
/** Symbols are strings that start like this. */
export const SYMBOL = "\0@";

export const isPrimitive = (value: Value): value is Primitive => typeof value !== "object" || value === null;
export const isFunction = (value: Value): value is Thing => value instanceof Thing && value.type === "Function";
export const optionsOf = (value: Value): readonly Option[] => (value instanceof Either ? value.options : [[value, 1]]);
export const atomsOf = (value: Value): Atom[] =>
  value instanceof Either ? value.options.map(([atom]) => atom) : [value];

const NO_READINGS: readonly Sighting[] = [];

export function readingsOf(value: Value): readonly Sighting[] {
  if (value instanceof Either) return value.options.flatMap(([atom]) => readingsOf(atom));
  return (
    (value instanceof Unknown ? value.traits.readings : value instanceof Host ? value.readings : undefined) ??
    NO_READINGS
  );
}

/** The readings that a value is, or that a new object holds near its surface. */
export function readingsWithin(value: Value, depth = 2): readonly Sighting[] {
  const things =
    depth > 0 ? atomsOf(value).filter((atom): atom is Thing => atom instanceof Thing && atom.birth.era === "call") : [];
  const held = things.flatMap(({ cells, type }) =>
    [...cells.values()].flatMap((cell) => readingsWithin(cell.value, depth - (type === "Promise" ? 0.5 : 1))),
  );
  return [...readingsOf(value), ...held];
}

export function isGiven(value: Value): boolean {
  if (value instanceof Either) return value.options.some(([atom]) => isGiven(atom));
  return value instanceof Unknown
    ? value.traits.isGiven === true
    : value instanceof Thing && value.birth.era === "given";
}

/** An unknown value that was computed from others. */
export function derived(from: readonly Value[], type?: string, chance?: number): Unknown {
  const readings = from.some((each) => readingsOf(each).length > 0) ? from.flatMap(readingsOf) : NO_READINGS;
  return new Unknown({
    type,
    chance,
    isGiven: (type === undefined || type === "list") && from.some(isGiven),
    readings: readings.length > 0 ? [...new Set(readings)].slice(0, 8) : undefined,
  });
}

export function typeOf(atom: Atom): string | undefined {
  if (atom instanceof Thing) return atom.type === "Function" ? "function" : atom.type === "Array" ? "list" : "object";
  if (atom instanceof Unknown) return atom.traits.type;
  if (atom instanceof Host) return undefined;
  return typeof atom === "string" && atom.startsWith(SYMBOL) ? "symbol" : typeof atom;
}

/** The chance that something holds of a value. */
export function chanceThat(value: Value, of: (atom: Atom) => number): number {
  if (!(value instanceof Either)) return of(value);
  const chances = value.options.map(([atom]) => of(atom));
  if (chances.every((chance) => chance === 1)) return 1;
  return value.options.reduce((sum, [, share], index) => sum + share * (chances[index] ?? 0), 0);
}

export function truthOf(value: Value): number {
  return chanceThat(value, (atom) => {
    if (atom instanceof Host) return atom.chance;
    if (!(atom instanceof Unknown)) return atom ? 1 : 0;
    const { type, chance } = atom.traits;
    if (type === "object" || type === "list" || type === "function") return 1;
    return chance ?? (type === "string" ? ODDS.usual : ODDS.even);
  });
}

/** Forgets which of some atoms a value is, and keeps what they have in common. */
export function blurred(options: readonly Option[]): Unknown {
  const atoms = options.map(([atom]) => atom);
  const [type, ...others] = new Set(atoms.map(typeOf));
  const total = options.reduce((sum, [, share]) => sum + share, 0);
  const truth = options.reduce((sum, [atom, share]) => sum + share * truthOf(atom), 0) / total;
  const isTyped = others.length === 0 && type !== "undefined" && !atoms.includes(null) && !atoms.some(isGiven);
  return derived(atoms, isTyped ? type : undefined, Math.min(Math.max(truth, ODDS.rare), 1 - ODDS.rare));
}

/** How much is lost if an atom is blurred. */
const worth = (atom: Atom): number =>
  Number(atom instanceof Thing || atom instanceof Host || (atom instanceof Unknown && "callback" in atom.traits));

/** One of some values, each with its weight. */
export function mix(weighted: readonly (readonly [Value, number])[]): Value {
  const [first] = weighted;
  if (first && first[1] > 0 && weighted.every((each) => each[0] === first[0])) return first[0];
  const shares = new Map<Atom, number>();
  let total = 0;
  for (const [value, weight] of weighted) {
    if (weight <= 0) continue;
    total += weight;
    for (const [atom, share] of optionsOf(value)) shares.set(atom, (shares.get(atom) ?? 0) + share * weight);
  }
  const options = [...shares].map(([atom, share]): Option => [atom, share / total]);
  if (options.length <= 1) return options[0]?.[0];
  if (options.length <= PACKAGE_LIMITS.alternatives) return new Either(options);
  options.sort(([a, one], [b, other]) => worth(b) - worth(a) || other - one);
  const kept = options.slice(0, PACKAGE_LIMITS.alternatives - 1).filter(([atom]) => worth(atom) > 0);
  const rest = options.slice(kept.length);
  const restShare = rest.reduce((sum, [, share]) => sum + share, 0);
  return kept.length > 0 ? new Either([...kept, [blurred(rest), restShare]]) : blurred(rest);
}

export const anyOf = (values: readonly Value[]): Value => mix(values.map((value) => [value, 1]));

export function mapped(value: Value, map: (atom: Atom) => Value): Value {
  return value instanceof Either ? mix(value.options.map(([atom, share]) => [map(atom), share])) : map(value);
}

/** A value whose primitives may be any of their type. */
export const widened = (value: Value): Value =>
  mapped(value, (atom) => (isPrimitive(atom) && atom !== undefined && atom !== null ? blurred([[atom, 1]]) : atom));

/** The boolean that is true with some chance. */
export const maybe = (chance: number, from: readonly Value[] = []): Value =>
  chance <= 0 ? false : chance >= 1 ? true : derived(from, "boolean", chance);
