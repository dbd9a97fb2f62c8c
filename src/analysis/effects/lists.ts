import ts from "typescript";
import { placementOf } from "../../catalog/behaviours.ts";
import { ANY } from "../../catalog/flows.ts";
import { sourceOf, type Witness } from "../facts/summary.ts";
import { isConstantOf } from "../logic/places.ts";
import { isProperty, NOTHING, RECENT, Slot, union, type Obj, type Value } from "../model/values.ts";
import { accessedKey, isAccess, isAssignment, isIndex, unwrap, withWrappers } from "../syntax/expressions.ts";
import { addElement, computedKey, ensureCell, LAST, readAtom, type FieldKey } from "./heap.ts";
import type { Run } from "./run.ts";

/** The key of the element that `at(index)` or `splice(index, …)` names. */
export function placeAt(run: Run, written: ts.Node | undefined): FieldKey {
  const index = written && ts.isExpression(written) ? unwrap(written) : undefined;
  if (!index) return ANY;
  if (ts.isNumericLiteral(index)) return index.text;
  return isConstantOf(index, -1) ? LAST : computedKey(run, index);
}

/** Whether a change is `list.length = 0` or `clear()`. */
export function isClearing(witness: Witness): boolean {
  const { site, next } = witness;
  const { parent } = withWrappers(site);
  if (!isAccess(site) || accessedKey(site) !== "length") return !next && placementOf(witness.behaviour) === "clears";
  return isAssignment(parent) && isConstantOf(parent.right, 0);
}

export function clear(run: Run, collection: Obj): void {
  collection.length = undefined;
  collection.fields.forEach((cell, key) => {
    const holdsElement = key === Slot.copies || (typeof key === "string" && key.startsWith(RECENT)) || isProperty(key);
    if (holdsElement) run.store.set(cell, NOTHING);
  });
}

/** After a change to a list as a whole, any element may be in any place. */
function shuffle(run: Run, list: Obj, added: Value): void {
  const places = [...list.fields].filter(([key]) => isProperty(key) && isIndex(key));
  list.length = undefined;
  if (places.length === 0) return;
  const all = union(readAtom(run, list, ANY), added);
  addElement(run, list, all);
  for (const [, cell] of places) run.store.set(cell, all);
}

/** Where the new elements of a list go, if that can be told. */
function placeFilledBy(run: Run, witness: Witness): FieldKey | undefined {
  const { site, next } = witness;
  const placement = placementOf(sourceOf(witness).behaviour);
  if (placement === "last") return LAST;
  if (placement === "first") return "0";
  return placement === "at-index" && !next && ts.isCallExpression(site) ? placeAt(run, site.arguments[0]) : undefined;
}

/** Changes the contents of a collection as a whole, and adds `stored` to them. */
export function changeContents(run: Run, collection: Obj, stored: Value, witness: Witness): void {
  if (collection.owner) return;
  const isList = collection.shape.type === "Array";
  const cellAt = (key: FieldKey): ReturnType<typeof ensureCell> =>
    isList ? ensureCell(run, collection, key, () => readAtom(run, collection, ANY)) : undefined;
  const place = placeFilledBy(run, witness);
  const last = cellAt(LAST);
  shuffle(run, collection, place === LAST ? NOTHING : stored);
  addElement(run, collection, stored);
  if (last && place !== LAST) run.store.set(last, readAtom(run, collection, ANY));
  const filled =
    place === LAST || (place !== undefined && place !== ANY && stored.length > 0) ? cellAt(place) : undefined;
  if (filled) run.store.set(filled, stored);
}
