import ts from "typescript";
import { cached } from "../../cached.ts";
import { BORROWER_NAMES, KEEPING_FUNCTIONS } from "../../catalog/frameworks/index.ts";
import { isHookName } from "../../catalog/frameworks/react.ts";
import { HANDED_FUNCTIONS } from "../../catalog/frameworks/stores.ts";
import type { Keeper } from "../../catalog/frameworks/types.ts";
import type { Operand } from "../facts/summary.ts";
import { isObj, isProperty, OPAQUE, Ref, Slot, unionOf, type Value } from "../model/values.ts";
import { borrowingOf, signalReadBy } from "../resolve/kept-values.ts";
import type { Resolver } from "../resolve/resolver.ts";
import { calledName, isAccess, unwrap } from "../syntax/expressions.ts";
import { codeOf } from "../syntax/functions.ts";
import { isComponent } from "../syntax/react.ts";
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

/** The name by which a call may be a framework's. */
function nameCalledBy({ bindings }: Resolver, call: ts.CallExpression): string {
  const callee = unwrap(call.expression);
  const binding = ts.isIdentifier(callee) ? bindings.of(callee) : undefined;
  const imported = binding instanceof Ref && binding.root.kind === "external" ? binding.root.symbol.name : "";
  const name = isHookName(imported) || KEEPING_FUNCTIONS.has(imported) ? imported : (calledName(call) ?? "");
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
    if (atom.owner || atom.isCallable || atom.born < since) return [atom];
    // What is stored elsewhere was only found by the call.
    if (atom.fields.has(Slot.source) || atom.fields.has(Slot.stored)) return [atom];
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
  const name = nameCalledBy(run.resolver, call);
  const isKept = mayBeKept(run, call, name);
  const since = isKept ? run.store.tick() : 0;
  const value = evaluate();
  if (name === "fill") trace(elementsOf(run, value).filter(isObj), call, [], since);
  return isKept ? trace(value, call, [], since) : value;
}

/** A first argument of unknown origin may be a framework's: a component's props, or the state that a selector reads. */
export function lentTo(run: Run, code: ts.Node, first: Operand): Operand {
  if (first.value !== OPAQUE) return first;
  const borrowing = borrowingOf(code);
  const name = borrowing ? nameCalledBy(run.resolver, borrowing.call) : "";
  const mayBorrow = isHookName(name) || BORROWER_NAMES.has(borrowing?.option ?? name) || isComponent(code);
  return mayBorrow ? { value: resultOf(code).value } : first;
}
