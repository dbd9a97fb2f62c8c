import ts from "typescript";
import { ANY } from "../../catalog/flows.ts";
import type { Keeper } from "../../catalog/frameworks/types.ts";
import type { WorldKind } from "../../catalog/kinds.ts";
import type { Behaviour } from "../../catalog/types.ts";
import { holderOf, isStatic, type Code } from "../syntax/functions.ts";
import type { Variable } from "../syntax/variables.ts";
import { LIMITS } from "./limits.ts";

/** Everything that an expression may be. A primitive is nothing at all. */
export type Value = readonly Atom[];
export type Atom = Ref | Obj;

/** A symbol, apart from the checker that it came from. A summary may outlive that. */
export interface Declared extends Pick<ts.Symbol, "name" | "flags" | "valueDeclaration"> {
  readonly within: (checker: ts.TypeChecker) => ts.Symbol;
}

export type Root =
  | {
      readonly kind: "parameter";
      readonly code: ts.Node;
      readonly index: number;
      /** The list of all arguments from `index` on. */
      readonly rest?: boolean;
      readonly variable?: Variable;
    }
  | { readonly kind: "receiver"; readonly code: ts.Node }
  | { readonly kind: "captured" | "module"; readonly variable: Variable }
  | { readonly kind: "external"; readonly symbol: Declared }
  | { readonly kind: "untyped"; readonly specifier: string }
  | { readonly kind: "world"; readonly effect: WorldKind }
  | { readonly kind: "result" | "owned" }
  | {
      readonly kind: "opaque";
      /** A framework keeps it between calls, as the state of a component. */
      readonly isState?: true;
      /** The call that gave it, or the function that was given it first. Paths below it are told apart, though nothing is known of what they hold. */
      readonly source?: ts.Node;
      /** What it is to its library, where the entry of that call says. */
      readonly keeper?: Keeper;
    };

/** The step to anything further down than paths are followed. */
export const DEEP = "…";

/** The step from a promise to the value that it has once it is awaited. Only the search for exceptions takes it. */
export const SETTLED = "\0settled";

/** A value that existed before the function ran, named by a root and a path. Equal paths are one object. */
export class Ref {
  readonly root: Root;
  readonly parent: Ref | undefined;
  readonly key: string;
  readonly depth: number;
  /** Whether its path goes round a recursive structure, as `next.next` does, or is cut short. */
  readonly repeats: boolean;
  readonly path: readonly string[];
  /** Whether it stands for many values, and for all that is below them. */
  readonly isVague: boolean;
  /** Whether the caller decides what this is. */
  readonly isSymbolic: boolean;
  /** The value that is this and nothing else. */
  readonly value: Value = [this];
  #children: Map<string, Ref> | undefined;

  constructor(root: Root, parent?: Ref, key = "") {
    this.root = root;
    this.parent = parent;
    this.key = key;
    this.depth = parent ? parent.depth + 1 : 0;
    const before = parent?.path ?? [];
    this.path = parent ? before.concat(key) : before;
    const isAgain = key === ANY ? before.indexOf(key) !== before.lastIndexOf(key) : before.includes(key);
    this.repeats = parent?.repeats === true || key === DEEP || isAgain;
    const { kind } = root;
    this.isVague = kind === "opaque" || kind === "owned" || kind === "world" || key === DEEP;
    this.isSymbolic = kind === "parameter" || kind === "receiver" || kind === "captured" || kind === "result";
  }

  child(key: string): Ref {
    if (this.isVague && (this.key === DEEP || !("source" in this.root))) return this;
    const step = this.depth < LIMITS.pathDepth ? key : DEEP;
    let child = (this.#children ??= new Map<string, Ref>()).get(step);
    if (!child) this.#children.set(step, (child = new Ref(this.root, this, step)));
    return child;
  }
}

/** A place that holds a value: a variable, or a field of an object. */
export interface Cell {
  value: Value;
  /** When its variable or object came to be, by the run's clock. */
  born: number;
  readonly isField: boolean;
  readAt: number;
  /** The module-level variable whose closures capture it. Such a cell is shared by all, and never changes here. */
  readonly owner: Variable | undefined;
}

/** The variables of one run of a function. */
export interface Scope {
  readonly node: ts.Node;
  readonly parent: Scope | undefined;
  readonly born: number;
  readonly cells: Map<Variable, Cell>;
  /** Absent for an arrow function, which has its parent's. */
  readonly self: Value | undefined;
}

/** Fields that hold what the analysis knows about an object. No property can have such a name. */
export const Slot = {
  /** What the object is a shallow copy of: a field that it lacks is found there. */
  copies: "\0copies",
  frozen: "\0frozen",
  /** Set once it is an entry of a shared table. */
  stored: "\0stored",
  /** The `this` of an arrow function, or the receiver of the call that made a described function. */
  receiver: "\0receiver",
  arguments: "\0arguments",
  /** Set once a loop has put new objects under computed keys, which may have replaced every shared one. */
  replaced: "\0replaced",
  /** What a cache variable was last given. */
  value: "\0value",
  /** What a suspended effect is made of. */
  parts: "\0parts",
  /** The effect values in it that come from elsewhere, so that they may do anything. */
  supplied: "\0supplied",
  /** The result of a call that the object is, or is a part of, where that matters to whoever changes it. */
  source: "\0source",
  /** The state that a change to the object is a change to: that of a memoizer which gives it again. */
  sharedAs: "\0shared as",
  getter: (key: string): string => `\0get ${key}`,
  setter: (key: string): string => `\0set ${key}`,
} as const;

/** Marks the field that was last stored under a computed key. It means nothing outside the run that made it. */
export const RECENT = "\u0001";

export type Key = string | Variable;

export function isProperty(key: Key): key is string {
  return typeof key === "string" && !(key.charCodeAt(0) <= 1);
}

/** A function that the catalog describes. A staged one waits for the rest of its arguments. */
export interface Described {
  readonly behaviour: Behaviour;
  readonly name: string;
  readonly staged?: boolean;
}

/** How the arguments of one call have settled the tests in the closures that it makes. */
export interface Settled {
  readonly maker: Code;
  /** Equal for equal outcomes. */
  readonly key: string;
  readonly outcomes: ReadonlyMap<ts.Node, boolean>;
}

/** What an object is, apart from its fields. */
export interface Shape {
  /** A built-in type whose methods the catalog has. */
  readonly type?: string;
  readonly code?: Code;
  readonly settled?: Settled;
  readonly described?: Described;
  readonly instanceOf?: ts.ClassLikeDeclaration;
  readonly suspended?: boolean;
  /** New at every depth, so that whatever is read from it is another such object. It may all be `frozen`. */
  readonly deep?: boolean | "frozen";
  /** It stands for exceptions, which `facts/throws.ts` has. Equal for equal ones. */
  readonly failureKey?: string;
}

/** An object or function whose making the analysis has seen. */
export class Obj {
  readonly shape: Shape;
  readonly born: number;
  readonly fields = new Map<Key, Cell>();
  /** The module-level variable that holds it. Such an object is shared by all, and never changes here. */
  owner: Variable | undefined;
  /** The live variables of a function. A summary has copies of them in `fields` instead. */
  scope: Scope | undefined;
  /** Where it was stored in shared state. */
  publishedAs: Ref | undefined;
  /** For a list whose elements all have known places. */
  length: number | undefined;

  constructor(shape: Shape, born: number) {
    this.shape = shape;
    this.born = born;
  }

  get isCallable(): boolean {
    return this.shape.code !== undefined || this.shape.described !== undefined || this.shape.suspended === true;
  }

  /** Gives a field its first value. Later changes go through the store, which can undo them. */
  define(key: Key, value: Value): Cell {
    const cell = { value, born: this.born, isField: true, readAt: 0, owner: undefined };
    this.fields.set(key, cell);
    return cell;
  }

  slot(key: Key): Value {
    return this.fields.get(key)?.value ?? NOTHING;
  }
}

export const NOTHING: Value = [];
export const OPAQUE_REF = new Ref({ kind: "opaque" });
export const OWNED_REF = new Ref({ kind: "owned" });
/** A value of unknown origin. */
export const OPAQUE: Value = OPAQUE_REF.value;
export const OWNED: Value = OWNED_REF.value;
export const KEPT_STATE: Value = new Ref({ kind: "opaque", isState: true }).value;

export function union(a: Value, b: Value): Value {
  if (a === b || b.length === 0) return a;
  return a.length === 0 ? b : (extended(a, b) ?? a);
}

/** Adds `b` to a copy of `a`. If none is given, one is made only where something is new. */
function extended(a: Value, b: Value, copy?: Atom[]): Atom[] | undefined {
  let all = copy;
  for (let index = 0; index < b.length; index += 1) {
    const atom = b[index] as Atom;
    const { length } = all ?? a;
    // A table may have many functions. Anything else that has so many forms is better taken for unknown.
    const hasRoom = length < LIMITS.alternatives || (length < LIMITS.tableEntries && isShared(atom));
    const added = hasRoom || a.includes(atom) ? atom : OPAQUE_REF;
    if (!(all ?? a).includes(added)) (all ??= a.slice()).push(added);
  }
  return all;
}

const isShared = (atom: Atom): boolean =>
  atom instanceof Obj ? atom.owner !== undefined : atom.root.kind === "module";

export function unionOf<Item>(items: readonly Item[], valueOf: (item: Item) => Value): Value {
  if (items.length === 1) return valueOf(items[0] as Item);
  let all = NOTHING;
  let copy: Atom[] | undefined;
  for (let index = 0; index < items.length; index += 1) {
    const next = valueOf(items[index] as Item);
    if (next === all || next.length === 0) continue;
    all = all.length === 0 ? next : ((copy = extended(all, next, copy)) ?? all);
  }
  return all;
}

/** The only item of a list. Destructuring would do, but steps an iterator, which is slow in code that is not yet hot. */
export const sole = <Item>(items: readonly Item[]): Item | undefined => (items.length === 1 ? items[0] : undefined);

export const isRef = (atom: Atom): atom is Ref => atom instanceof Ref;
export const isObj = (atom: Atom): atom is Obj => atom instanceof Obj;
/** All that a value is or holds, at any depth, nearest first. */
export function atomsWithin(value: Value): Set<Atom> {
  const atoms = new Set(value);
  for (const atom of atoms)
    if (isObj(atom)) for (const cell of atom.fields.values()) for (const each of cell.value) atoms.add(each);
  return atoms;
}

export const isCallable = (atom: Atom): atom is Obj => atom instanceof Obj && atom.isCallable;

/** The result of a call, or the part of it, that something is known to be. */
export function sourceOfAtom(atom: Atom): Ref | undefined {
  const [source] = atom instanceof Obj ? atom.slot(Slot.source) : [atom];
  return source instanceof Ref && source.root.kind === "opaque" && source.root.source ? source : undefined;
}

/** The class whose instance a reference starts from. */
export function classOf({ root }: Ref): ts.ClassLikeDeclaration | undefined {
  const member = root.kind === "receiver" ? holderOf(root.code) : undefined;
  return member && ts.isClassLike(member.parent) && !isStatic(member) ? member.parent : undefined;
}

/** The module-level variable that an atom is, or is a part of. */
export const moduleVariableOf = (atom: Atom | undefined): Variable | undefined =>
  atom instanceof Ref && atom.root.kind === "module" ? atom.root.variable : undefined;
