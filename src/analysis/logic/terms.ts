import ts from "typescript";
import { cached } from "../../cached.ts";
import { contains } from "../syntax/expressions.ts";
import { isModuleLevel, variableName, type Variable } from "../syntax/variables.ts";

export type Constant = string | number | boolean | null | undefined;

type Form =
  /** A file's top-level variables, its imports and the globals have no `declaration`: their names tell them apart. */
  | { readonly kind: "variable"; readonly name: string; readonly declaration: Variable | undefined }
  | { readonly kind: "receiver" }
  | { readonly kind: "constant"; readonly value: Constant }
  /** A `hole` is there to be replaced. A `ghost` is a value with no name, such as one that a variable used to have. */
  | { readonly kind: "hole" | "ghost" }
  | { readonly kind: "member"; readonly owner: Term; readonly key: Term }
  | { readonly kind: "call"; readonly callee: Term; readonly args: readonly Term[] }
  | { readonly kind: "operation"; readonly operator: ts.SyntaxKind };

/** What an expression means, whatever its spelling. Equal terms are one object, so `===` compares them. */
export type Term = Form & { readonly id: number; readonly parts: readonly Term[] };

/** One term, or all those of some form. */
export type Pattern = Term | ((term: Term) => boolean);

interface Trie {
  next?: WeakMap<Term, Trie>;
  term?: Term;
}

let count = 0;
const compounds = new Map<"member" | "call" | ts.SyntaxKind, Trie>();
const constants = new Map<Constant, Term>();
const sharedNames = new Map<string, Term>();
const variables = new WeakMap<Variable, Term>();

const make = (form: Form, parts: readonly Term[] = []): Term => ({ ...form, id: count++, parts });

function intern(form: Form, head: "member" | "call" | ts.SyntaxKind, parts: readonly Term[]): Term {
  let trie = cached(compounds, head, () => ({}));
  for (const part of parts) trie = cached((trie.next ??= new WeakMap<Term, Trie>()), part, () => ({}));
  return (trie.term ??= make(form, parts));
}

/** These tables last as long as the process. A name is copied, since a slice would keep its whole file alive. */
function internLeaf<Key>(table: Map<Key, Term>, key: Key, formOf: (key: Key) => Form): Term {
  let term = table.get(key);
  if (!term) {
    const copy = structuredClone(key);
    table.set(copy, (term = make(formOf(copy))));
  }
  return term;
}

export const RECEIVER = make({ kind: "receiver" });
export const hole = (): Term => make({ kind: "hole" });
export const ghost = (): Term => make({ kind: "ghost" });
export const constantTerm = (value: Constant): Term =>
  internLeaf(constants, value, (own) => ({ kind: "constant", value: own }));
export const nameTerm = (name: string): Term =>
  internLeaf(sharedNames, name, (own) => ({ kind: "variable", name: own, declaration: undefined }));

export function variableTerm(declaration: Variable): Term {
  return cached(variables, declaration, () => {
    const name = variableName(declaration);
    const isTopLevel = isModuleLevel(declaration) && !ts.findAncestor(declaration, ts.isModuleBlock);
    return isTopLevel ? nameTerm(name) : make({ kind: "variable", name, declaration });
  });
}

const LENGTH = constantTerm("length");

/** `list["0"]` is `list[0]`. The number of elements is one member, whether it is called `length` or `size`. */
export function memberTerm(owner: Term, written: Term | string): Term {
  const given = typeof written === "string" ? constantTerm(written) : written;
  const name = given.kind === "constant" ? given.value : undefined;
  const key = name === "size" ? LENGTH : String(Number(name)) === name ? constantTerm(Number(name)) : given;
  return intern({ kind: "member", owner, key }, "member", [owner, key]);
}

export const callTerm = (callee: Term, args: readonly Term[]): Term =>
  intern({ kind: "call", callee, args }, "call", [callee, ...args]);

const SYMMETRIC: ReadonlySet<ts.SyntaxKind> = new Set([
  ts.SyntaxKind.EqualsEqualsEqualsToken,
  ts.SyntaxKind.EqualsEqualsToken,
  ts.SyntaxKind.ExclamationEqualsEqualsToken,
  ts.SyntaxKind.ExclamationEqualsToken,
]);

const MIRRORED: ReadonlyMap<ts.SyntaxKind, ts.SyntaxKind> = new Map([
  [ts.SyntaxKind.GreaterThanToken, ts.SyntaxKind.LessThanToken],
  [ts.SyntaxKind.GreaterThanEqualsToken, ts.SyntaxKind.LessThanEqualsToken],
]);

export function operationTerm(operator: ts.SyntaxKind, operands: readonly Term[]): Term {
  const mirrored = MIRRORED.get(operator);
  if (mirrored) return operationTerm(mirrored, operands.toReversed());
  const parts = SYMMETRIC.has(operator) ? operands.toSorted((a, b) => a.id - b.id) : operands;
  return intern({ kind: "operation", operator }, operator, parts);
}

export const lengthTerm = (owner: Term): Term => memberTerm(owner, LENGTH);
export const isLength = (term: Term): boolean => term.kind === "member" && term.key === LENGTH;
export const isGhost = ({ kind }: Term): boolean => kind === "ghost";

export const isOperation = (term: Term, operator: ts.SyntaxKind): boolean =>
  term.kind === "operation" && term.operator === operator;

/** The operand of a binary operation that is not `one`. Nothing, if neither is. */
export function otherOperand({ parts: [a, b] }: Term, one: Term): Term | undefined {
  return a === one ? b : b === one ? a : undefined;
}

/** The name of a variable, or of a member that is not computed. */
export function lastNameOf(term: Term): string | undefined {
  if (term.kind === "variable") return term.name;
  const key = term.kind === "member" && term.key.kind === "constant" ? term.key.value : undefined;
  return typeof key === "string" ? key : undefined;
}

/** `a` in `a.b[c]()`. */
export function rootOf(term: Term): Term {
  let root = term;
  while (root.kind === "member" || root.kind === "call") root = root.kind === "member" ? root.owner : root.callee;
  return root;
}

/** Whether a term is `outer` or one of its members, at any depth. */
export function isWithin(term: Term, outer: Term): boolean {
  let inner = term;
  while (inner !== outer && inner.kind === "member") inner = inner.owner;
  return inner === outer;
}

/** Whether a term is a variable that is declared inside a node. */
export const isDeclaredIn = (term: Term, scope: ts.Node): boolean =>
  term.kind === "variable" && term.declaration !== undefined && contains(scope, term.declaration);

const subterms = new WeakMap<Term, ReadonlySet<Term>>();

/** A term and all that it is made of, outermost first. */
export function subtermsOf(term: Term): ReadonlySet<Term> {
  return cached(subterms, term, () => {
    const all = new Set([term]);
    for (const each of all) for (const part of each.parts) all.add(part);
    return all;
  });
}

export function mentions(term: Term, pattern: Pattern): boolean {
  if (typeof pattern === "function") return [...subtermsOf(term)].some(pattern);
  return term === pattern || (term.parts.length > 0 && subtermsOf(term).has(pattern));
}

/** Replaces each outermost part for which `replacement` gives something, all at once. */
export function replaced(term: Term, replacement: (part: Term) => Term | undefined): Term {
  const done = new Map<Term, Term>();
  const rebuild = (each: Term): Term => {
    if (each.kind === "member") return memberTerm(visit(each.owner), visit(each.key));
    if (each.kind === "call") return callTerm(visit(each.callee), each.args.map(visit));
    return each.kind === "operation" ? operationTerm(each.operator, each.parts.map(visit)) : each;
  };
  const visit = (each: Term): Term => cached(done, each, () => replacement(each) ?? rebuild(each));
  return visit(term);
}

export const rename = (term: Term, part: Term, replacement: Term): Term =>
  mentions(term, part) ? replaced(term, (each) => (each === part ? replacement : undefined)) : term;
