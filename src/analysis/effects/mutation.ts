import type ts from "typescript";
import { ANY } from "../../catalog/flows.ts";
import type { Target } from "../facts/findings.ts";
import type { Mutation, Operand, Witness } from "../facts/summary.ts";
import {
  isObj,
  isRef,
  NOTHING,
  Obj,
  OPAQUE,
  Ref,
  Slot,
  union,
  unionOf,
  type Atom,
  type Cell,
  type Value,
} from "../model/values.ts";
import { contains } from "../syntax/expressions.ts";
import type { Variable } from "../syntax/variables.ts";
import { note } from "./changes.ts";
import { ensureCell, isComputed, write, type FieldKey } from "./heap.ts";
import { changeContents, clear, isClearing } from "./lists.ts";
import { ownerOf, sharedFormOf, targetOf } from "./owners.ts";
import type { Run } from "./run.ts";

/** A change to the top level of `target`: to one property, or without a key to its contents as a whole. */
export interface Write {
  readonly target: Operand;
  readonly key: FieldKey | undefined;
  readonly stored: Value;
  readonly witness: Witness;
  readonly keysFrom?: ts.Node;
  readonly inCallee?: Ref;
  readonly onlyIf?: Ref;
}

/** A variable of a function that is part of the run, or of a closure's copy of one. */
export interface LiveVariable {
  readonly variable: Variable;
  readonly cell: Cell;
}

/** Whether this write only fills a memo cache, or evicts from one. */
function isCaching(run: Run, { site, next }: Witness): boolean {
  const filling = next?.next ? undefined : run.engine.caches.fillAt(site);
  const isPure = (part: ts.Node): boolean => !run.facts.effectSites.some((each) => contains(part, each));
  if (!filling?.every(isPure)) return false;
  run.act();
  run.assume();
  return true;
}

function store(run: Run, atom: Atom, { key, stored, witness }: Write): void {
  const isCollection = atom instanceof Obj && !atom.owner && atom.shape.type !== undefined;
  if (isCollection && isClearing(witness)) clear(run, atom);
  else if (key !== undefined) write(run, atom, key, stored);
  else if (atom instanceof Obj) changeContents(run, atom, stored, witness);
}

/** A promise stands for its value, but `Object.assign(promise, { cancel })` changes the promise alone. */
function withoutPromised({ resolver }: Run, { target: { value, node, path }, key, inCallee }: Write): Value {
  if (inCallee || key === undefined || !node || path?.length) return value;
  const isPromise = (type: ts.Type): boolean => type.getSymbol()?.name === "Promise";
  if (!resolver.expressionTypes.written(node).some(isPromise)) return value;
  return unionOf(value, (atom) => (isRef(atom) && resolver.declaredTypes.of(atom).some(isPromise) ? [atom] : OPAQUE));
}

/** A map holds its entries as pairs. */
function markStored(stored: Value): void {
  const pairs = stored.filter(isObj).filter(({ length }) => length === 2);
  for (const object of [...stored, ...pairs.flatMap((pair) => pair.slot("1"))].filter(isObj))
    if (!object.owner && !object.isCallable) object.define(Slot.stored, NOTHING);
}

export function mutate(run: Run, change: Write): void {
  const { target, stored, witness, keysFrom, inCallee } = change;
  const key = change.key !== undefined && isComputed(change.key) ? ANY : change.key;
  const targets: Target[] = [];
  if (target.value.length === 0) run.activity += 1;
  for (const held of withoutPromised(run, change)) {
    const atom = sharedFormOf(run, held);
    // A new typed array or library object may be a view of something older.
    const isPlain = atom instanceof Obj && (key !== undefined || atom.shape.type !== undefined || atom.shape.deep);
    if (isPlain && (key !== ANY || keysFrom)) run.oldestChanged = Math.min(run.oldestChanged, atom.born);
    else run.activity += 1;
    if (atom instanceof Ref && atom.root.kind === "world") {
      run.record({ kind: atom.root.effect, writes: true, witness });
      continue;
    }
    const each = targetOf(run, atom, change);
    const isShared = each.owner !== "local" && each.owner !== "unknown";
    if (isShared && each.owner !== "receiver" && each.owner !== "argument") markStored(stored);
    if (!isShared || !isCaching(run, witness)) {
      targets.push(each);
      const place = atom instanceof Ref && isShared ? atom.child(key ?? ANY) : undefined;
      if (place) for (const object of stored.filter(isObj)) if (!object.owner) object.publishedAs = place;
    }
    store(run, held, change);
  }
  const { node: subject, path = [] } = target;
  if (target.value.length === 0) targets.push({ atom: undefined, owner: "local", frozen: false });
  note(run, { witness, subject, path, key, keysFrom, rebinds: false, targets, inCallee }, stored, change.onlyIf);
}

/** Repeats at a call a change that its callee makes to state of its own choosing, which was judged in full there. */
export function changeState(run: Run, { target, key, rebinds }: Mutation, stored: Value, witness: Witness): void {
  run.activity += 1;
  const targets = [{ atom: target, owner: ownerOf(run, target), frozen: false }];
  note(
    run,
    { witness, subject: undefined, path: [], key, keysFrom: undefined, rebinds, targets, inCallee: target },
    stored,
  );
}

/** Gives a variable another value. */
export function rebind(run: Run, place: Ref | LiveVariable, stored: Value, witness: Witness, inCallee?: Ref): void {
  run.activity += 1;
  let target: Target;
  if (place instanceof Ref) {
    if (isCaching(run, witness)) {
      const cell = ensureCell(run, place, Slot.value, () => [place]);
      if (cell) run.store.set(cell, stored);
      return;
    }
    target = { atom: place, owner: ownerOf(run, place), frozen: false };
  } else {
    const { variable, cell } = place;
    run.store.set(cell, inCallee ? union(cell.value, stored) : stored);
    if (cell.born >= run.horizon || isCaching(run, witness)) return;
    target = { atom: undefined, variable, owner: "captured", frozen: false };
  }
  const change = {
    witness,
    subject: undefined,
    path: [],
    key: undefined,
    keysFrom: undefined,
    rebinds: true,
    targets: [target],
    inCallee,
  };
  note(run, change, place instanceof Ref && !place.isSymbolic ? NOTHING : stored);
  run.escape(stored, "outside");
}
