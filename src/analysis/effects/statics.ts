import ts from "typescript";
import { dependOn, mark, takeSince } from "../../tracking.ts";
import { isRef, OPAQUE, union, unionOf, type Atom, type Ref, type Value } from "../model/values.ts";
import { mayOverlap, type Store } from "../resolve/stores.ts";
import { dottedName, unwrap } from "../syntax/expressions.ts";
import { codeOf, enclosingFunction, isFunctionLiteral } from "../syntax/functions.ts";
import type { Variable } from "../syntax/variables.ts";
import { readAtom } from "./heap.ts";
import { Run } from "./run.ts";

export const isModuleRef = (atom: Atom): boolean => isRef(atom) && atom.root.kind === "module";

function initialValueOf(run: Run, variable: Variable): Value {
  const { references } = run.resolver;
  const { roots, solver } = run.engine;
  const code = codeOf(variable);
  const initial = code ? [roots.function(code)] : solver.summaryOf(variable).result;
  return references.isChanging(variable) ? union(initial, OPAQUE) : initial;
}

/** One step towards what a reference was initialised with. The result may hold other references to module state. */
export function unfold(run: Run, ref: Ref): Value {
  if (!ref.parent) return ref.root.kind === "module" ? initialValueOf(run, ref.root.variable) : [ref];
  return unionOf(unfold(run, ref.parent), (holder) => readAtom(run, holder, ref.key));
}

/** A value that a function is given, or computes from data, is not looked into. */
function valueStored(run: Run, { value }: Store): Value {
  const node = unwrap(value);
  if (isFunctionLiteral(node)) return [run.engine.roots.function(node)];
  const isInSight =
    ts.isNewExpression(node) ||
    ts.isObjectLiteralExpression(node) ||
    dottedName(node) !== undefined ||
    !enclosingFunction(node);
  return isInSight ? run.engine.solver.summaryOf(value).result : OPAQUE;
}

/** Where the program later puts something in the place of a reference, at a path below it. */
export function storesAt({ resolver }: Run, ref: Ref, below: readonly string[] = []): readonly Store[] {
  const stores = ref.root.kind === "module" ? resolver.stores.into(ref.root.variable) : [];
  const wanted = stores.length > 0 ? [...ref.path, ...below] : [];
  return stores.filter(({ path }) => path.length === wanted.length && mayOverlap(path, wanted));
}

export const replacementsOf = (run: Run, ref: Ref, below?: readonly string[]): Value =>
  unionOf(storesAt(run, ref, below), (store) => valueStored(run, store));

/** As `unfold`, with what takes the place of the first value. */
function unfoldAll(run: Run, ref: Ref): Value {
  const first = ref.parent
    ? unionOf(unfoldAll(run, ref.parent), (holder) => readAtom(run, holder, ref.key))
    : unfold(run, ref);
  return union(first, replacementsOf(run, ref));
}

function resolve(run: Run, ref: Ref): Value {
  const { statics, solver } = run.engine;
  const known = statics.get(ref);
  dependOn(known?.dependency);
  if (known) return known.value;
  const start = mark();
  // A run of its own, so that the answer owes nothing to who asks first.
  const blank = new Run(run.engine, run.unit);
  const seen = new Set<Atom>([ref]);
  for (const atom of seen)
    if (isRef(atom) && isModuleRef(atom)) for (const next of unfoldAll(blank, atom)) seen.add(next);
  const resolved = [...seen].filter((atom) => !isModuleRef(atom));
  if (solver.isInCycle) return resolved;
  // An empty registry is filled later, by code that is not followed from here.
  statics.set(ref, { value: resolved.length > 0 ? resolved : OPAQUE, dependency: takeSince(start) });
  return resolve(run, ref);
}

/**
 * What the module-level variables in a value were initialised with, or are given later. That is analysed only for this:
 * to find the function behind a call.
 */
export function resolveStatics(run: Run, value: Value): Value {
  if (!value.some(isModuleRef)) return value;
  return unionOf(value, (atom) => (isRef(atom) && isModuleRef(atom) ? resolve(run, atom) : [atom]));
}
