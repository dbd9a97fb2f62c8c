import ts from "typescript";
import { ANY } from "../../catalog/flows.ts";
import { cached } from "../cached.ts";
import type { Change, Owner, Target } from "../model/findings.ts";
import { LIMITS } from "../model/limits.ts";
import { type Mutation, type Operand, type Witness } from "../model/summary.ts";
import {
  DEEP,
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
import { contains, dottedName, isAccess, unwrap } from "../syntax/expressions.ts";
import { indexOf } from "../syntax/file-index.ts";
import { isModuleLevel, type Variable } from "../syntax/variables.ts";
import { ensureCell, isComputed, isFrozen, write, type FieldKey } from "./heap.ts";
import { changeContents, clear, isClearing } from "./lists.ts";
import { isPrimitiveRef } from "./pruning.ts";
import type { Run } from "./run.ts";
import { isModuleRef, resolveStatics, unfold } from "./statics.ts";

/** A change to the top level of `target`: to one property, or without a key to its contents as a whole. */
export interface Write {
  readonly target: Operand;
  readonly key: FieldKey | undefined;
  readonly stored: Value;
  readonly witness: Witness;
  readonly keysFrom?: ts.Node;
  readonly inCallee?: Ref;
}

/** A variable of a function that is part of the run, or of a closure's copy of one. */
export interface LiveVariable {
  readonly variable: Variable;
  readonly cell: Cell;
}

function moduleOwner(run: Run, variable: Variable): Owner {
  return run.isSettingUp && variable.getSourceFile() === run.unit ? "set-up" : "module";
}

function ownerOf(run: Run, atom: Atom): Owner {
  if (atom instanceof Obj) {
    if (atom.born >= run.horizon) return "local";
    return run.instance && isPartOf(run.instance, atom) ? "receiver" : "captured";
  }
  const { root } = atom;
  switch (root.kind) {
    case "parameter":
      return "argument";
    case "receiver":
    case "captured":
      return root.kind;
    case "module":
      return moduleOwner(run, root.variable);
    case "external": {
      const declaration = root.symbol.valueDeclaration;
      const isOwn = declaration && (ts.isEnumDeclaration(declaration) || ts.isModuleDeclaration(declaration));
      return isOwn && moduleOwner(run, declaration) === "set-up" ? "set-up" : "global";
    }
    case "untyped":
      return "global";
    case "owned":
      return "local";
    default:
      return "unknown";
  }
}

function isPartOf(whole: Obj, part: Obj): boolean {
  const seen = new Set([whole]);
  for (const each of seen)
    for (const { value } of each.fields.values()) for (const atom of value.filter(isObj)) seen.add(atom);
  return seen.has(part);
}

/** An object that a module-level variable holds is that variable's state. */
function sharedFormOf(run: Run, atom: Atom): Atom {
  if (!(atom instanceof Obj) || !atom.owner) return atom;
  const { bindings } = run.project;
  if (!isModuleLevel(atom.owner)) return bindings.refTo(atom.owner, "captured");
  const variable = bindings.refTo(atom.owner, "module");
  return atom.isCallable && atom.fields.size === 0 ? variable : variable.child(DEEP);
}

function gather(run: Run, mutation: Mutation): void {
  const { mutations } = run.facts;
  const { target, key, rebinds } = mutation;
  const index = mutations.findIndex((each) => each.target === target && each.key === key && each.rebinds === rebinds);
  const known = index < 0 ? undefined : mutations[index];
  if (known) {
    const witness = mutation.witness.length < known.witness.length ? mutation.witness : known.witness;
    mutations[index] = { target, key, rebinds, stored: union(known.stored, mutation.stored), witness };
    return;
  }
  if (!rebinds && isPrimitiveRef(run.project, target)) return;
  const isState = !target.isSymbolic;
  const alike = mutations.filter((each) => (isState ? !each.target.isSymbolic : each.target.root === target.root));
  // The first lap of a recursive structure stands for the rest.
  if (target.repeats && alike.length > 0) return;
  // What an injected function returns is followed one level down.
  if (target.root.kind === "result" && target.depth > 1) return;
  const limit = isState || target.root.kind === "result" ? LIMITS.summaryStateChanges : LIMITS.summaryMutations;
  const deepest = alike.length < limit ? undefined : alike.reduce((a, b) => (b.target.depth > a.target.depth ? b : a));
  if (!deepest) mutations.push(mutation);
  else if (!isState && deepest.target.depth > target.depth) mutations[mutations.indexOf(deepest)] = mutation;
}

function note(run: Run, change: Change, stored: Value): void {
  const witnesses = run.outwards(change.witness);
  const outermost = witnesses.at(-1) ?? change.witness;
  for (const { atom, owner } of change.targets) {
    if (atom instanceof Ref && atom.root.kind !== "opaque" && atom.root.kind !== "owned") {
      // An audit has no caller to tell.
      if (!run.findings)
        gather(run, { target: atom, key: change.key, rebinds: change.rebinds, stored, witness: outermost });
      for (const { site } of witnesses) run.facts.effectSites.push(site);
      run.depart(stored, "outside");
    } else if (atom instanceof Ref) {
      run.act();
      run.depart(stored, "unknown");
    } else if (owner !== "local") {
      run.facts.effects.push({ kind: owner === "receiver" ? "mutation" : "state", writes: true, witness: outermost });
      run.depart(stored, "outside");
    }
  }
  if (!run.findings) return;
  const isHarmless = change.targets.every(({ owner, frozen }) => owner === "local" && !frozen);
  for (const witness of witnesses) {
    const known = cached(run.findings.changes, witness.site, () => []);
    const isOwn = witness === change.witness;
    // A change to a new value says only that the site changes something, unless the compiler has a word on it.
    if (isHarmless && known.length > 0 && (!isOwn || change.inCallee)) continue;
    const seen = isOwn ? change : { ...change, witness, subject: undefined, inCallee: undefined };
    if (known.length < LIMITS.siteChanges && !known.some((each) => isSameChange(each, seen))) known.push(seen);
  }
}

function isSameChange(a: Change, b: Change): boolean {
  const isAlike = (one: Target, other: Target): boolean =>
    one.owner === other.owner && one.frozen === other.frozen && (one.atom === other.atom || !(one.atom instanceof Ref));
  return (
    a.key === b.key &&
    a.subject === b.subject &&
    a.inCallee === b.inCallee &&
    a.witness.next?.site === b.witness.next?.site &&
    b.targets.every((target) => a.targets.some((each) => isAlike(target, each)))
  );
}

/** Whether this write only fills a memo cache, or evicts from one. */
function isCaching(run: Run, { site, next }: Witness): boolean {
  const filling = next?.next ? undefined : run.project.caches.fillAt(site);
  const isPure = (part: ts.Node): boolean => !run.facts.effectSites.some((each) => contains(part, each));
  if (!filling?.every(isPure)) return false;
  run.act();
  return true;
}

/** A module's own variable may hold another module's value, which is not its own to set up. */
function importBehind(run: Run, atom: Atom): Atom | undefined {
  if (!run.findings || !(atom instanceof Ref) || ownerOf(run, atom) !== "set-up") return undefined;
  const [held, other] = unfold(run, atom);
  return held && !other && isModuleRef(held) && ownerOf(run, held) === "module" ? held : undefined;
}

/** Whether a module-level value is frozen where it is made, or by a later statement of its module. */
function isFrozenForGood(run: Run, atom: Atom): boolean {
  const variable = atom instanceof Ref && !atom.parent && atom.root.kind === "module" ? atom.root.variable : undefined;
  const freezes = ({ parent }: ts.Node): boolean =>
    ts.isCallExpression(parent) &&
    dottedName(parent.expression) === "Object.freeze" &&
    ts.isSourceFile(parent.parent.parent);
  const isLoaded = variable !== undefined && moduleOwner(run, variable) === "module";
  const mayBeFrozen = isLoaded && indexOf(variable.getSourceFile()).accesses.has("freeze");
  if (mayBeFrozen && run.project.references.to(variable).some(freezes)) return true;
  return resolveStatics(run, [atom]).some((each) => isFrozen(run, each));
}

function targetOf(run: Run, atom: Atom, { target: { node }, inCallee, key }: Write): Target {
  const frozen = isFrozen(run, atom) || (run.findings !== undefined && isModuleRef(atom) && isFrozenForGood(run, atom));
  // Once stored in shared state, a new object is still its maker's to fill, but not by way of that state.
  const isThroughState = !inCallee && node !== undefined && isAccess(unwrap(node as ts.Expression));
  const isPublished = run.findings && atom instanceof Obj && (isThroughState || atom.born < run.horizon);
  const published = isPublished ? atom.publishedAs : undefined;
  const seen = published ?? importBehind(run, atom) ?? atom;
  return { atom: seen, owner: ownerOf(run, seen), frozen: frozen && !key?.startsWith("#") };
}

function store(run: Run, atom: Atom, { key, stored, witness }: Write): void {
  const isCollection = atom instanceof Obj && !atom.owner && atom.shape.type !== undefined;
  if (isCollection && isClearing(witness)) clear(run, atom);
  else if (key !== undefined) write(run, atom, key, stored);
  else if (atom instanceof Obj) changeContents(run, atom, stored, witness);
}

/** A promise stands for its value, but `Object.assign(promise, { cancel })` changes the promise alone. */
function withoutPromised({ project }: Run, { target: { value, node, path }, key, inCallee }: Write): Value {
  if (inCallee || key === undefined || !node || path?.length) return value;
  const isPromise = (type: ts.Type): boolean => type.getSymbol()?.name === "Promise";
  if (!project.expressionTypes.written(node).some(isPromise)) return value;
  return unionOf(value, (atom) => (isRef(atom) && project.declaredTypes.of(atom).some(isPromise) ? [atom] : OPAQUE));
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
    if (!isShared || !isCaching(run, witness)) {
      targets.push(each);
      const place = atom instanceof Ref && isShared ? atom.child(key ?? ANY) : undefined;
      if (place) for (const object of stored.filter(isObj)) if (!object.owner) object.publishedAs = place;
    }
    store(run, held, change);
  }
  const { node: subject, path = [] } = target;
  if (target.value.length === 0) targets.push({ atom: undefined, owner: "local", frozen: false });
  note(run, { witness, subject, path, key, keysFrom, rebinds: false, targets, inCallee }, stored);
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
  run.depart(stored, "outside");
}
