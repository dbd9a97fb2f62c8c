// A memoizer gives the same objects to later calls, so they are its state and not the caller's own.
import { isObj, isProperty, OPAQUE, Slot, type Obj, type Value } from "../../model/values.ts";
import { sharedFormOf } from "../owners.ts";
import type { Run } from "../run.ts";

/** Marks the objects in a result that were made since a time. Where no variable holds the memoizer, its state has no name. */
export function shareResult(run: Run, result: Value, memoizer: Obj | undefined, since: number): void {
  const state = memoizer?.owner ? [sharedFormOf(run, memoizer)] : OPAQUE;
  const objects = new Set(result.filter(isObj));
  for (const object of objects) {
    if (object.owner || object.isCallable || object.born < since || object.fields.has(Slot.sharedAs)) continue;
    object.define(Slot.sharedAs, state);
    for (const [key, cell] of object.fields) {
      if (isProperty(key)) for (const part of cell.value.filter(isObj)) objects.add(part);
    }
  }
}
