import { isRef, OPAQUE, union, unionOf, type Atom, type Ref, type Value } from "../model/values.ts";
import { codeOf } from "../syntax/functions.ts";
import type { Variable } from "../syntax/variables.ts";
import { readAtom } from "./heap.ts";
import type { Run } from "./run.ts";

export const isModuleRef = (atom: Atom): boolean => isRef(atom) && atom.root.kind === "module";

function initialValueOf(run: Run, variable: Variable): Value {
  const { roots, solver, references } = run.project;
  const code = codeOf(variable);
  const initial = code ? [roots.function(code)] : solver.summaryOf(variable).result;
  return references.isChanging(variable) ? union(initial, OPAQUE) : initial;
}

/** One step towards what a reference was initialised with. The result may hold other references to module state. */
function unfold(run: Run, ref: Ref): Value {
  if (!ref.parent) return ref.root.kind === "module" ? initialValueOf(run, ref.root.variable) : [ref];
  return unionOf(unfold(run, ref.parent), (holder) => readAtom(run, holder, ref.key));
}

/**
 * What the module-level variables in a value were initialised with. Initialisers are analysed only for this: to find
 * the function behind a call.
 */
export function resolveStatics(run: Run, value: Value): Value {
  if (!value.some(isModuleRef)) return value;
  const seen = new Set(value);
  for (const atom of seen) if (isRef(atom) && isModuleRef(atom)) for (const next of unfold(run, atom)) seen.add(next);
  const resolved = [...seen].filter((atom) => !isModuleRef(atom));
  // An empty registry is filled later, by code that is not followed from here.
  return resolved.length > 0 || run.project.solver.isInCycle ? resolved : OPAQUE;
}
