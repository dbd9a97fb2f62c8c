import { LIMITS } from "../../model/limits.ts";
import type { Operand } from "../../model/summary.ts";
import { isCallable, isObj, type Atom, type Value } from "../../model/values.ts";
import { elementsOf } from "../heap.ts";
import type { Run } from "../run.ts";
import { isModuleRef, resolveStatics } from "../statics.ts";

/** What may be a function in a value, or in the literals, lists and library objects that it is seen to be made of. */
export function heldFunctions(run: Run, value: Value): Operand[] {
  const found: Operand[] = [];
  const seen = new Set<Atom>(value);
  for (const atom of seen) {
    if (found.length >= LIMITS.suspendedParts) break;
    // A module's function is called by way of its variable, which may have tags of its own.
    const forms = isModuleRef(atom) ? resolveStatics(run, [atom]) : [atom];
    if (forms.some((form) => isCallable(form) || !(isObj(form) || form.isVague))) found.push({ value: [atom] });
    const holders = forms.filter((form) => isObj(form) && !form.isCallable && !form.shape.deep);
    for (const holder of holders) for (const part of elementsOf(run, [holder])) seen.add(part);
  }
  return found;
}
