import { ODDS } from "../limits.ts";
import { anyPartOf, get, ownKeys, put, store } from "./properties.ts";
import { anyOf, atomsOf, derived, OTHER, Thing, type JsValue } from "./values.ts";
import type { Walk } from "./walk.ts";

/** The elements whose places are known, and what any further ones are. */
export interface Items {
  readonly args: readonly JsValue[];
  readonly more?: JsValue;
}

export function listOf(walk: Walk, { args, more }: Items, type = "Array"): Thing {
  const list = walk.make(type);
  args.forEach((item, index) => put(list, String(index), item));
  if (more !== undefined) put(list, OTHER, more);
  put(list, "length", more === undefined ? args.length : derived([], "number", ODDS.usual)).isHidden = true;
  walk.steps += args.length;
  return list;
}

export function itemsOf(walk: Walk, list: JsValue): Items {
  if (list instanceof Thing && list.type === "Set") {
    return { args: ownKeys(list).map((key) => list.cells.get(key)?.value), more: list.cells.get(OTHER)?.value };
  }
  const length = list instanceof Thing && !list.cells.has(OTHER) ? list.cells.get("length")?.value : undefined;
  if (list === undefined || list === null) return { args: [] };
  if (typeof length !== "number" || length > 2000) return { args: [], more: anyPartOf(walk, list) ?? derived([list]) };
  return { args: Array.from({ length }, (_, index) => get(walk, list, index)) };
}

export function joined(first: Items, second: Items): Items {
  if (first.more === undefined) return { args: [...first.args, ...second.args], more: second.more };
  return { args: first.args, more: anyOf([first.more, ...second.args, second.more ?? first.more]) };
}

export function append(walk: Walk, list: Thing, added: Items): void {
  const length = list.cells.get("length")?.value;
  const isExact = typeof length === "number" && added.more === undefined && walk.loopDepth === 0;
  added.args.forEach((item, index) => {
    store(walk, list, isExact ? String(length + index) : OTHER, item);
  });
  if (added.more !== undefined) store(walk, list, OTHER, added.more);
  store(walk, list, "length", isExact ? length + added.args.length : derived([], "number", ODDS.usual));
}

/** The names of a value's own properties. Those of the platform's objects are reached by inheritance instead. */
export function keysOf(value: JsValue, withHidden = false): Items {
  const atoms = atomsOf(value).filter((atom) => typeof atom === "object" && atom !== null);
  const args = new Set(atoms.flatMap((atom) => (atom instanceof Thing ? ownKeys(atom, withHidden) : [])));
  const isOpen = atoms.some((atom) => (atom instanceof Thing ? atom.cells.has(OTHER) : "traits" in atom));
  return { args: [...args], more: isOpen ? derived([], "string") : undefined };
}
