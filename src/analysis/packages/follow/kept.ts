import { PACKAGE_LIMITS } from "../limits.ts";
import { atomsOf, Thing, Unknown, type JsValue } from "./values.ts";

/** The numbers of the call's callbacks that an object has come to hold, as a server holds its handlers. */
export function callbacksHeldBy(holder: JsValue): number[] {
  const atoms = new Set(atomsOf(holder));
  const found = new Set<number>();
  for (const atom of atoms) {
    const callback = atom instanceof Unknown ? (atom.traits.callback ?? -1) : -1;
    if (callback >= 0) found.add(callback);
    if (!(atom instanceof Thing) || atom.birth.era === "load" || atoms.size > PACKAGE_LIMITS.heldValues) continue;
    for (const { value } of atom.cells.values()) for (const each of atomsOf(value)) atoms.add(each);
  }
  return [...found];
}
