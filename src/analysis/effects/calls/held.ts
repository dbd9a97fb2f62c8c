import type { Operand } from "../../facts/summary.ts";
import { LIMITS } from "../../model/limits.ts";
import { isObj, type Atom } from "../../model/values.ts";
import { elementsOf } from "../heap.ts";
import { valueOf } from "../operands.ts";
import type { Run } from "../run.ts";
import { resolveStatics } from "../statics.ts";

/** The operands, and all that may be a function in the literals, lists and library objects that they are made of. */
export function heldFunctions(run: Run, operands: readonly Operand[]): Operand[] {
  const found = [...operands];
  const outermost = valueOf(operands);
  const seen = new Set<Atom>(outermost);
  for (const atom of seen) {
    const forms = resolveStatics(run, [atom]);
    const mayBeFunction = forms.some((form) => (isObj(form) ? form.isCallable : !form.isVague));
    // A module's function is called by way of its variable, which may have tags of its own.
    if (mayBeFunction && !outermost.includes(atom) && found.length < LIMITS.suspendedParts)
      found.push({ value: [atom] });
    const holders = forms.filter((form) => isObj(form) && !form.isCallable && !form.shape.deep);
    for (const holder of holders) for (const part of elementsOf(run, [holder])) seen.add(part);
  }
  return found;
}
