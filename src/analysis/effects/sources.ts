import ts from "typescript";
import { cached } from "../../cached.ts";
import {
  BORROWER_NAMES,
  HANDED_FUNCTIONS,
  KEEPING_FUNCTIONS,
  SIGNAL_FUNCTIONS,
  type Keeper,
} from "../../catalog/keepers.ts";
import type { Operand } from "../model/summary.ts";
import { isObj, isProperty, Obj, OPAQUE, Ref, Slot, unionOf, type Atom, type Value } from "../model/values.ts";
import type { Resolver } from "../resolve/resolver.ts";
import { calledName, isComponent, isHookName } from "../syntax/react.ts";
import { accessedKey, declaredKey, isAccess, unwrap, withWrappers } from "../syntax/expressions.ts";
import { codeOf, holderOf, initializerOf } from "../syntax/functions.ts";
import { elementsOf } from "./heap.ts";
import type { Run } from "./run.ts";

const results = new WeakMap<ts.Node, Map<true | undefined, Ref>>();

function resultOf(source: ts.Node, isState?: true): Ref {
  const known = cached(results, source, () => new Map<true | undefined, Ref>());
  return cached(known, isState, () => new Ref({ kind: "opaque", source, isState }));
}

const keptResults = new WeakMap<ts.Node, Map<Keeper, Ref>>();

/** The result of a call whose entry says who keeps it. */
export function keptResultOf(source: ts.Node, keeper: Keeper): Ref {
  const known = cached(keptResults, source, () => new Map<Keeper, Ref>());
  return cached(known, keeper, () => new Ref({ kind: "opaque", source, keeper }));
}

/** `input()` for the call `this.items()`, where the class has `items = input()`. */
export function signalReadBy(
  { members }: Pick<Resolver, "members">,
  call: ts.CallExpression,
): ts.CallExpression | undefined {
  const callee = unwrap(call.expression);
  const isOwn = call.arguments.length === 0 && isAccess(callee) && callee.expression.kind === ts.SyntaxKind.ThisKeyword;
  const owner = isOwn ? ts.findAncestor(call, ts.isClassLike) : undefined;
  const [field] = owner && isAccess(callee) ? members.inClass(owner, accessedKey(callee) ?? "", false) : [];
  const initializer = field && initializerOf(field);
  const maker = initializer && unwrap(initializer);
  return maker && ts.isCallExpression(maker) && SIGNAL_FUNCTIONS.has(calledName(maker) ?? "") ? maker : undefined;
}

/** The name by which a call may be a framework's. */
function nameCalledBy(call: ts.CallExpression): string {
  const name = calledName(call) ?? "";
  return HANDED_FUNCTIONS.has(name) && isAccess(unwrap(call.expression)) ? "" : name;
}

function mayBeKept({ resolver }: Run, call: ts.CallExpression, name: string): boolean {
  if (!isHookName(name) && !KEEPING_FUNCTIONS.has(name)) return signalReadBy(resolver, call) !== undefined;
  // What a project's own hook gives has its source inside that hook.
  const callee = unwrap(call.expression);
  const variable = ts.isIdentifier(callee) ? resolver.bindings.variableOf(callee) : undefined;
  return !variable || !codeOf(variable);
}

/** Gives a source to the parts of a value that are of unknown origin, or were made since a time. */
function trace(value: Value, call: ts.CallExpression, path: readonly string[], since: number): Value {
  const at = (root: Ref): Ref => path.reduce((holder, key) => holder.child(key), root);
  return unionOf(value, (atom): Value => {
    if (atom instanceof Ref) {
      const { root } = atom;
      if (root.kind === "opaque") return root.source ? [atom] : [at(resultOf(call, root.isState))];
      const isUnseen = root.kind === "result" || (root.kind === "owned" && !isHookName(calledName(call) ?? ""));
      return isUnseen ? [atom, at(resultOf(call))] : [atom];
    }
    if (atom.owner || atom.isCallable || atom.born < since || atom.fields.has(Slot.source)) return [atom];
    atom.define(Slot.source, [at(resultOf(call))]);
    for (const [key, cell] of atom.fields) {
      if (isProperty(key)) cell.value = trace(cell.value, call, [...path, key], since);
    }
    return [atom];
  });
}

/**
 * Remembers the call that a value came from, where that may forbid a change to it: a framework may keep what a hook
 * gives, and `fill` puts one object in many places. This goes by names. Few of these values are ever changed, and only
 * then does a check ask what was really called.
 */
export function withSource(run: Run, call: ts.CallExpression, evaluate: () => Value): Value {
  const name = nameCalledBy(call);
  const isKept = mayBeKept(run, call, name);
  const since = isKept ? run.store.tick() : 0;
  const value = evaluate();
  if (name === "fill") trace(elementsOf(run, value).filter(isObj), call, [], since);
  return isKept ? trace(value, call, [], since) : value;
}

/** The call that a function is handed to, directly or as one of its options. */
export function borrowingOf(code: ts.Node): { call: ts.CallExpression; option: string | undefined } | undefined {
  const holder = holderOf(code);
  const isOption = ts.isObjectLiteralElement(holder);
  const { parent: call } = withWrappers(isOption ? holder.parent : code);
  return ts.isCallExpression(call) ? { call, option: isOption ? declaredKey(holder.name) : undefined } : undefined;
}

/** A first argument of unknown origin may be a framework's: a component's props, or the state that a selector reads. */
export function lentTo(code: ts.Node, first: Operand): Operand {
  if (first.value !== OPAQUE) return first;
  const borrowing = borrowingOf(code);
  const name = borrowing ? nameCalledBy(borrowing.call) : "";
  const mayBorrow = isHookName(name) || BORROWER_NAMES.has(borrowing?.option ?? name) || isComponent(code);
  return mayBorrow ? { value: resultOf(code).value } : first;
}

/** The result of a call, or the part of it, that something is known to be. */
export function sourceOfAtom(atom: Atom): Ref | undefined {
  const [source] = atom instanceof Obj ? atom.slot(Slot.source) : [atom];
  return source instanceof Ref && source.root.kind === "opaque" && source.root.source ? source : undefined;
}
