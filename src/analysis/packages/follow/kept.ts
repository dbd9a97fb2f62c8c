import ts from "typescript";
import { nodesIn } from "../../syntax/search.ts";
import { PACKAGE_LIMITS } from "../limits.ts";
import type { Kept } from "../queries.ts";
import type { Scope } from "./scopes.ts";
import {
  atomsOf,
  OTHER,
  readingsOf,
  Thing,
  Unknown,
  type Atom,
  type Cell,
  type JsValue,
  type TrackedContact,
} from "./values.ts";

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

/** An argument is followed as a reading is, into all that is computed from it. No trace lists this one. */
export const markOfArgument = (): TrackedContact => ({ kind: "io", api: "", path: [], chance: 1, use: "noted" });

/** The values that a function which the call made takes from the scopes around it. */
function capturedBy(atom: Atom): JsValue[] {
  const { node, scope } = (atom instanceof Thing && atom.birth.era === "call" && atom.closure) || {};
  const valueOf = (name: string, inner: Scope | undefined): JsValue =>
    inner && (inner.cells.get(name)?.value ?? valueOf(name, inner.parent));
  return node ? nodesIn(node, ts.isIdentifier).map(({ text }) => valueOf(text, scope)) : [];
}

/** Of the cells that a call has assigned, those that are older than it and end up with one of its marked arguments. */
export function argumentsKept(assigned: ReadonlyMap<Cell, string>, marks: readonly TrackedContact[]): Kept[] {
  // What a server answers to an argument is not that argument.
  const holds = (value: JsValue, mark: TrackedContact): boolean =>
    atomsOf(value)
      .map(readingsOf)
      .some((readings) => readings.includes(mark) && !readings.some(({ kind }) => kind === "network"));
  const argumentsIn = (value: JsValue): number[] => {
    const held = [value, ...atomsOf(value).flatMap(capturedBy)];
    return marks.flatMap((mark, argument) => (held.some((each) => holds(each, mark)) ? argument : []));
  };
  const within = (value: JsValue, keys: readonly string[]): Kept[] => [
    ...argumentsIn(value).map((argument) => ({ argument, keys })),
    ...atomsOf(value).flatMap((atom) =>
      atom instanceof Thing && atom.type === "Object" && keys.length < PACKAGE_LIMITS.keptDepth
        ? [...atom.cells].flatMap(([key, cell]) => within(cell.value, [...keys, key]))
        : [],
    ),
  ];
  return [...assigned]
    .filter(([{ birth }, key]) => key !== OTHER && (birth.era === "load" || birth.era === "setup"))
    .flatMap(([{ value }, key]) => within(value, [key]));
}
