import { findBuiltInMethod } from "../../../catalog/lookup.ts";
import { isIndex } from "../../syntax/expressions.ts";
import { ODDS } from "../limits.ts";
import { PROTOTYPE, spell } from "../platform.ts";
import { invoke } from "./calls.ts";
import { globalNamed, inheritedFrom, memberOfHost } from "./hosts.ts";
import {
  anyOf,
  atomsOf,
  derived,
  Either,
  Host,
  isGiven,
  isPrimitive,
  mapped,
  mix,
  optionsOf,
  OTHER,
  SYMBOL,
  Thing,
  Unknown,
  UNKNOWN,
  type Atom,
  type Cell,
  type JsValue,
} from "./values.ts";
import type { Walk } from "./walk.ts";

/** The property that a value names, where that is known. */
export function keyOf(value: JsValue): string | undefined {
  if (value instanceof Host && value.name.path[0] === "Symbol") return SYMBOL + spell(value.name);
  return isPrimitive(value) ? String(value) : undefined;
}

export function put(thing: Thing, key: string, value: JsValue): Cell {
  const cell = { value, birth: thing.birth };
  thing.cells.set(key, cell);
  return cell;
}

/** Gives a property whose value is found when it is first read. */
export function putLazily(thing: Thing, key: string, find: () => JsValue): void {
  put(thing, key, undefined).lazy = find;
}

function ownCell(thing: Thing, key: string): Cell | undefined {
  const cell = thing.cells.get(key);
  if (cell || key !== PROTOTYPE || !thing.closure) return cell;
  const prototype = new Thing("Object", thing.birth);
  put(prototype, "constructor", thing).isHidden = true;
  return Object.assign(put(thing, key, prototype), { isHidden: true });
}

/** An object, and those that it inherits from. */
export function lineageOf(thing: Thing): Atom[] {
  const lineage = new Set<Atom>([thing]);
  for (const each of lineage) {
    if (each instanceof Thing && each.prototype)
      for (const next of atomsOf(each.prototype)) if (next) lineage.add(next);
  }
  return [...lineage];
}

export function findCell(thing: Thing, key: string): Cell | undefined {
  const own = ownCell(thing, key);
  if (own ?? !thing.prototype) return own;
  for (const each of lineageOf(thing)) if (each instanceof Thing && each.cells.has(key)) return each.cells.get(key);
  return undefined;
}

/** Other calls may have come between the making of an object and this call, and changed its flags. */
function aged(walk: Walk, { birth }: Thing, value: JsValue): JsValue {
  if (birth.era !== "setup" || walk.era !== "call" || !isPrimitive(value)) return value;
  return mix([
    [value, ODDS.usual],
    [UNKNOWN, 1 - ODDS.usual],
  ]);
}

function missing(walk: Walk, thing: Thing, key: string): JsValue {
  const lineage = lineageOf(thing);
  for (const each of lineage) {
    const found = each instanceof Thing ? each.fallback?.(key) : undefined;
    if (found !== undefined) return found;
  }
  if (thing === walk.global) return globalNamed(walk, key, true);
  const base = lineage.find((each) => !(each instanceof Thing));
  const inherited = base instanceof Host ? inheritedFrom(walk, base, key) : base && derived([base]);
  const type = [thing.type, "Object"].find((each) => findBuiltInMethod(each, key));
  if (type !== undefined) return new Host({ path: [type, PROTOTYPE, key] });
  if (key === "constructor") return new Host({ path: [thing.type] });
  if (key === "size" || (thing.type === "Function" && (key === "length" || key === "name"))) return UNKNOWN;
  const other = thing.type === "Array" && !isIndex(key) ? undefined : findCell(thing, OTHER);
  if (other) return anyOf([walk.read(other), inherited]);
  return inherited ?? aged(walk, thing, undefined);
}

function fromThing(walk: Walk, thing: Thing, key: string, self: JsValue): JsValue {
  if (key === "__proto__") return thing.prototype;
  const cell = findCell(thing, key);
  if (!cell) return missing(walk, thing, key);
  if (cell.getter) return invoke(walk, cell.getter, { self, args: [] });
  return aged(walk, thing, walk.read(cell));
}

export function ownKeys(thing: Thing, withHidden = false): string[] {
  const keys: string[] = [];
  thing.cells.forEach(({ isHidden }, key) => {
    if (!key.startsWith("\0") && (withHidden || !isHidden)) keys.push(key);
  });
  return keys;
}

const SMALL_TABLE = 25;

/** Any one of a value's properties or elements. */
export function anyPartOf(walk: Walk, holder: JsValue): JsValue {
  return mapped(holder, (atom) => {
    if (!(atom instanceof Thing)) return derived([atom], typeof atom === "string" ? "string" : undefined);
    // A large table is not worth loading for one lookup.
    if (atom.cells.size > SMALL_TABLE || atom.fallback) return derived([atom]);
    const cells = [OTHER, ...ownKeys(atom)].flatMap((key) => atom.cells.get(key) ?? []);
    if (cells.some(({ getter }) => getter)) return derived([atom]);
    const parts = cells.map((cell) => walk.read(cell));
    return anyOf(atom.type === "Array" || atom.prototype === undefined ? parts : [...parts, derived([atom])]);
  });
}

function fromAtom(walk: Walk, holder: Atom, key: string | undefined, self: JsValue): JsValue {
  if (holder instanceof Host) return memberOfHost(walk, holder, key);
  if (holder === undefined || holder === null) return UNKNOWN;
  if (key === undefined) {
    const part = anyPartOf(walk, holder);
    return holder instanceof Thing && holder.type !== "Array"
      ? mix([
          [part, 3],
          [aged(walk, holder, undefined), 1],
        ])
      : part;
  }
  if (holder instanceof Thing) return fromThing(walk, holder, key, self);
  if (typeof holder === "string" && (key === "length" || isIndex(key))) return holder[key as "length"];
  if (key === "length") return derived([holder], "number", ODDS.usual);
  const type = holder instanceof Unknown ? holder.traits.type : typeof holder;
  const isPlain = type === "string" || type === "number" || type === "boolean";
  if (isPlain && !isIndex(key) && key !== "constructor" && !findBuiltInMethod("String", key)) return undefined;
  // Most of the options that a package looks for are not given.
  return derived([holder], undefined, isGiven(holder) && !isIndex(key) ? ODDS.equal : undefined);
}

/** Where a value is used as an object, it is not `undefined`. */
export function present(value: JsValue): JsValue {
  if (!(value instanceof Either)) return value;
  return mix(value.options.filter(([atom]) => atom !== undefined && atom !== null));
}

export function get(walk: Walk, holder: JsValue, name: JsValue, self: JsValue = holder): JsValue {
  const found = mapped(present(holder), (atom) => mapped(name, (key) => fromAtom(walk, atom, keyOf(key), self)));
  // What a reading chooses depends on it as much as what it computes.
  if (!isPrimitive(name)) walk.use([name]);
  return found;
}

/** Sets a property of the object itself, with some chance. */
export function store(walk: Walk, thing: Thing, key: string, value: JsValue, share = 1): void {
  const cell = ownCell(thing, key) ?? put(thing, key, key === OTHER ? value : findCell(thing, key)?.value);
  const kept = key === OTHER ? ODDS.even : 1 - share;
  cell.getter = undefined;
  if (thing.type === "Object" || thing.type === "Function") walk.notes.assigned?.set(cell, key);
  walk.write(
    cell,
    kept > 0
      ? mix([
          [value, 1 - kept],
          [walk.read(cell), kept],
        ])
      : value,
  );
}

function setOnThing(walk: Walk, thing: Thing, key: string | undefined, value: JsValue, share: number): void {
  const { getter, setter } = (key === undefined ? undefined : findCell(thing, key)) ?? {};
  if (key === "__proto__") thing.prototype = value;
  else if (setter) invoke(walk, setter, { self: thing, args: [value] });
  else if (!getter) store(walk, thing, key ?? OTHER, value, share);
  if (thing.type !== "Array" || (key !== undefined && !isIndex(key))) return;
  const length = thing.cells.get("length")?.value;
  const isKnown = typeof length === "number" && key !== undefined;
  store(walk, thing, "length", isKnown ? Math.max(length, Number(key) + 1) : derived([], "number", ODDS.usual));
}

export function set(walk: Walk, holder: JsValue, name: JsValue, value: JsValue): void {
  walk.use([name]);
  for (const [atom, share] of optionsOf(present(holder))) {
    if (atom instanceof Thing) setOnThing(walk, atom, keyOf(name), value, share);
    else {
      walk.use([value]);
      if (isGiven(atom)) walk.notes.changesInput = true;
      if (atom instanceof Host) walk.notes.changesPackage = true;
      if (atom instanceof Host && atom.world) walk.track(atom.world, true, spell(atom.name));
    }
  }
}

/** Copies the properties of one value to another, as a spread does. Those that have not been read yet stay unread. */
export function copyInto(walk: Walk, target: JsValue, source: JsValue): void {
  for (const [atom, share] of optionsOf(source)) {
    if (isPrimitive(atom)) continue;
    if (!(target instanceof Thing)) set(walk, target, UNKNOWN, atom);
    else if (atom instanceof Host) target.prototype ??= atom;
    else if (atom instanceof Unknown) store(walk, target, OTHER, derived([atom], undefined, ODDS.equal));
    else {
      target.fallback ??= atom.fallback;
      target.prototype ??= atomsOf(atom.prototype).find(
        (each) => each instanceof Host && !each.name.path.includes(PROTOTYPE),
      );
      for (const key of [...ownKeys(atom), ...(atom.cells.has(OTHER) ? [OTHER] : [])]) {
        const { lazy, getter } = atom.cells.get(key) ?? {};
        walk.steps += 1;
        if ((lazy ?? getter) && walk.era === "load") putLazily(target, key, () => get(walk, atom, key));
        else store(walk, target, key, get(walk, atom, key), share);
      }
    }
  }
}
