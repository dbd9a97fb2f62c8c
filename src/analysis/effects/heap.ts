import ts from "typescript";
import { ANY } from "../../catalog/flows.ts";
import { findBuiltInMethod } from "../../catalog/lookup.ts";
import { cached } from "../../cached.ts";
import {
  DEEP,
  isObj,
  isProperty,
  NOTHING,
  Obj,
  OPAQUE,
  OPAQUE_REF,
  OWNED,
  RECENT,
  Ref,
  SETTLED,
  Slot,
  sole,
  union,
  unionOf,
  type Atom,
  type Cell,
  type Key,
  type Value,
} from "../model/values.ts";
import { termOf } from "../logic/places.ts";
import { baseOf, isIndex } from "../syntax/expressions.ts";
import { codeOf } from "../syntax/functions.ts";
import type { Run } from "./run.ts";
import { settledForm } from "./throws/flight.ts";
import { localCellOf } from "./variables.ts";

/** A property name, or for a computed one a mark for the term of its expression, which finds what was last stored under it. */
export type FieldKey = string;

export function computedKey(run: Run, node: ts.Node): FieldKey {
  if (!ts.isExpression(node)) return ANY;
  const base = baseOf(node);
  // A variable that has been declared again, as in the next round of a loop, is another key.
  const born = ts.isIdentifier(base) ? localCellOf(run, base)?.born : undefined;
  return `${RECENT}${termOf(node).id} ${String(born)}`;
}
/** Finds what was last pushed, for `list[list.length - 1]`. */
export const LAST: FieldKey = `${RECENT}last`;
export const isComputed = (key: FieldKey): boolean => key === ANY || key[0] === RECENT;

export function cellOf(run: Run, atom: Atom, key: Key): Cell | undefined {
  return (atom instanceof Ref ? run.overrides.get(atom) : atom.fields)?.get(key);
}

/** The cell for a field, made with the value that it has so far if need be. Shared and vague values have none. */
export function ensureCell(run: Run, atom: Atom, key: string, initial: () => Value): Cell | undefined {
  if (atom instanceof Obj) return atom.owner ? undefined : (atom.fields.get(key) ?? atom.define(key, initial()));
  if (atom.isVague) return undefined;
  const fields = cached(run.overrides, atom, () => new Map<Key, Cell>());
  return cached(fields, key, () => ({ value: initial(), born: 0, isField: true, readAt: 0, owner: undefined }));
}

function exportOf(run: Run, module: Ref, key: string): Ref | undefined {
  if (module.parent || module.root.kind !== "external" || !(module.root.symbol.flags & ts.SymbolFlags.ValueModule)) {
    return undefined;
  }
  const member = run.resolver.declaredTypes.member(module, key);
  const binding = member && run.resolver.bindings.ofExport(module, member, key);
  return binding instanceof Ref ? binding : undefined;
}

function methodOf(run: Run, holder: Obj, key: string): Value {
  const { instanceOf, code } = holder.shape;
  const owner = instanceOf ?? (code && ts.isClassLike(code) ? code : undefined);
  if (!owner) return NOTHING;
  return unionOf(run.resolver.members.inClass(owner, key, !instanceOf), (member) => {
    const method = ts.isAccessor(member) ? undefined : codeOf(member);
    if (!method) return NOTHING;
    if (!ts.isArrowFunction(method)) return [run.engine.roots.function(method)];
    const closure = run.make({ code: method });
    closure.define(Slot.receiver, [holder]);
    closure.owner = holder.owner;
    return [closure];
  });
}

function freshBelow(holder: Obj, key: string): Value {
  if (holder.owner) return [holder];
  const part = new Obj({ deep: holder.shape.deep }, holder.born);
  if (holder.fields.has(Slot.sharedAs)) part.define(Slot.sharedAs, holder.slot(Slot.sharedAs));
  return holder.define(key, [part]).value;
}

/** What an object holds under a key without a field of that name, or with `ANY` under any key. */
function ownElements(run: Run, holder: Obj, key: string): Value {
  if (key !== ANY) {
    const elements = holder.fields.get(ANY);
    return elements ? run.store.get(elements) : NOTHING;
  }
  let all = NOTHING;
  holder.fields.forEach((cell, name) => {
    if (isProperty(name)) all = union(all, run.store.get(cell));
  });
  return all;
}

/** Looks in an object and in all that it is a copy of. */
function unlisted(run: Run, holder: Obj, key: string): Value {
  if (!holder.fields.has(Slot.copies) && !holder.fields.has(Slot.replaced)) return ownElements(run, holder, key);
  const sources = new Set<Atom>([holder]);
  let all = NOTHING;
  for (const source of sources) {
    const isLeaf =
      source instanceof Ref || (source !== holder && (source.shape.deep ?? (key !== ANY && source.fields.has(key))));
    if (source instanceof Ref) run.findings?.copied.add(source);
    if (isLeaf) all = union(all, readAtom(run, source, key));
    else {
      all = union(all, ownElements(run, source, key));
      for (const copied of source.slot(Slot.copies)) sources.add(copied);
    }
  }
  run.work += sources.size + all.length;
  return holder.fields.has(Slot.replaced) ? union(all.filter(isObj), OPAQUE) : all;
}

function readAny(run: Run, holder: Obj): Value {
  if (holder.shape.deep && !holder.fields.has(ANY))
    return union(freshBelow(holder, ANY), ownElements(run, holder, ANY));
  // A loop has to know that this was read, in case it goes on to store something.
  if (run.loopDepth > 0 || run.frame.call) ensureCell(run, holder, ANY, () => NOTHING);
  return unlisted(run, holder, ANY);
}

/** A built-in collection has elements and methods, and nothing else. */
function memberOfBuiltIn(run: Run, type: string, key: string): Value {
  const behaviour = findBuiltInMethod(type, key);
  return behaviour ? [run.make({ described: { behaviour, name: key } })] : NOTHING;
}

export function readAtom(run: Run, atom: Atom, key: FieldKey): Value {
  if (key === SETTLED) return settledForm(run, [atom]);
  const cell = key === ANY ? undefined : cellOf(run, atom, key);
  if (cell) return run.store.get(cell);
  if (atom instanceof Ref)
    return (isComputed(key) ? atom.child(ANY) : (exportOf(run, atom, key) ?? atom.child(key))).value;
  if (key === DEEP) return OPAQUE;
  if (isComputed(key)) return readAny(run, atom);
  if (atom.shape.deep) return freshBelow(atom, key);
  if (atom.shape.type !== undefined && !isIndex(key)) return memberOfBuiltIn(run, atom.shape.type, key);
  const method = methodOf(run, atom, key);
  return method.length > 0 ? method : unlisted(run, atom, key);
}

export function read(run: Run, value: Value, key: FieldKey): Value {
  return unionOf(value, (atom) => readAtom(run, atom, key));
}

/** What iterating gives. An instance of a class has its own iterator, which is not followed. */
export function elementsOf(run: Run, value: Value): Value {
  return unionOf(value, (atom) =>
    atom instanceof Obj && atom.shape.instanceOf && !atom.shape.type ? OPAQUE : readAtom(run, atom, ANY),
  );
}

/** Adds to what a collection may hold. */
export function addElement(run: Run, holder: Obj, value: Value): void {
  if (holder.shape.deep) readAny(run, holder);
  const cell = ensureCell(run, holder, ANY, () => NOTHING);
  if (cell) run.store.add(cell, value);
}

/** A named field is replaced even where the target is one of several: the next read goes through the same name. */
export function write(run: Run, atom: Atom, key: FieldKey, value: Value): void {
  const cell = key === ANY ? undefined : ensureCell(run, atom, key, () => readAtom(run, atom, key));
  if (cell) run.store.set(cell, value);
  if (!(atom instanceof Obj) || atom.owner || !isComputed(key)) return;
  atom.length = undefined;
  addElement(run, atom, value);
  const repeats = run.loopDepth > 0 || run.frame.call?.via !== undefined;
  if (repeats && key !== ANY && value.length > 0 && value.every(isObj)) atom.define(Slot.replaced, NOTHING);
}

/** Copies the top level of a value into an object, as a spread does. */
export function copyInto(run: Run, target: Obj, source: Value, except: readonly string[] = []): void {
  const objects = source.filter(isObj).filter((each) => !each.shape.deep && each !== target);
  const lazySources = union(
    source.filter((atom) => atom !== target && !objects.includes(atom as Obj)),
    unionOf(objects, (each) => each.slot(Slot.copies)),
  );
  const keys = new Set([target, ...objects].flatMap((each) => [...each.fields.keys()].filter(isProperty)));
  for (const key of keys) {
    if (except.includes(key)) continue;
    const copied = key === ANY ? unionOf(objects, (each) => each.slot(ANY)) : read(run, source, key);
    const isCertain = key !== ANY && source.length > 0 && source.every((atom) => cellOf(run, atom, key));
    const cell = ensureCell(run, target, key, () => (key === ANY ? NOTHING : readAtom(run, target, key)));
    if (cell) run.store.set(cell, isCertain ? copied : union(cell.value, copied));
  }
  const copies = lazySources.length > 0 ? ensureCell(run, target, Slot.copies, () => NOTHING) : undefined;
  if (copies) run.store.add(copies, lazySources);
  if (objects.some((each) => each.fields.has(Slot.replaced))) target.define(Slot.replaced, NOTHING);
}

export function listOf(run: Run, elements: readonly Value[]): Obj {
  const list = run.make({ type: "Array" });
  list.define(ANY, NOTHING);
  elements.forEach((element, index) => list.define(String(index), element));
  list.length = elements.length;
  return list;
}

export function collectionOf(run: Run, elements: Value, type?: string): Obj {
  const collection = run.make({ type });
  collection.define(ANY, elements);
  return collection;
}

/** The mark of a value that may not be frozen. Where branches meet, one that is frozen for certain lacks it. */
const THAWED = OWNED;

export function freeze(run: Run, value: Value): void {
  // Freezing one element says nothing of the others.
  for (const atom of value.filter((each) => each instanceof Obj || !each.path.includes(ANY))) {
    const cell = ensureCell(run, atom, Slot.frozen, () => THAWED);
    if (cell) run.store.set(cell, OPAQUE);
  }
}

export function isFrozen(run: Run, atom: Atom): boolean {
  if (atom instanceof Obj && atom.shape.deep === "frozen") return true;
  return sole(cellOf(run, atom, Slot.frozen)?.value ?? NOTHING) === OPAQUE_REF;
}
