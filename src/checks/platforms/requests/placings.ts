// Where a store lands. A helper may be told by its callers: with the object to write into, or the key to write under.
import ts from "typescript";
import { witnessAt, type Step, type Witness } from "../../../analysis/facts/summary.ts";
import type { Resolver } from "../../../analysis/resolve/resolver.ts";
import { accessedKey, baseOf, isAccess, shortName, unwrap } from "../../../analysis/syntax/expressions.ts";
import { isFunctionNode } from "../../../analysis/syntax/functions.ts";
import { suppliersOf, type Supplier } from "./routes.ts";
import { slotAt, type Slot } from "./slots.ts";
import type { Store } from "./stores.ts";

export interface Placing {
  readonly slot: Slot;
  readonly name: string;
  /** The one call of the helper for which it lands there. */
  readonly call?: { readonly step: Step; readonly helper: ts.Node };
}

function pathOf(written: ts.Expression): string[] {
  const node = unwrap(written);
  return isAccess(node) ? [...pathOf(node.expression), accessedKey(node) ?? ""] : [];
}

function callsGiving(resolver: Resolver, name: ts.Expression): (Supplier & { readonly helper: ts.Node })[] {
  const parameter = resolver.bindings.variableOf(unwrap(name));
  if (!parameter || !ts.isParameter(parameter) || !isFunctionNode(parameter.parent)) return [];
  return suppliersOf(resolver, parameter).map((each) => ({ ...each, helper: parameter.parent }));
}

export function placingsOf(resolver: Resolver, { target, key, owner }: Store): Placing[] {
  const slot = slotAt(resolver, target);
  const name = shortName(owner ?? target) ?? "";
  const isFixed = (node: ts.Expression): boolean => resolver.checker.getTypeAtLocation(node).isStringLiteral();
  if (slot && (!key || isFixed(key))) return [{ slot, name }];
  if (key) {
    const calls = slot ? callsGiving(resolver, key).filter(({ given }) => isFixed(given)) : [];
    return calls.flatMap((call) => (slot ? { slot, name, call } : []));
  }
  const path = pathOf(target);
  return (path.length > 0 && !path.includes("") ? callsGiving(resolver, baseOf(target)) : []).flatMap((call) => {
    const given = slotAt(resolver, call.given, path);
    const keys = owner ? path.slice(0, -1) : path;
    return given ? { slot: given, name: [shortName(call.given), ...keys].join("."), call } : [];
  });
}

/** A way to a store as it goes through the call of a placing. Nothing, if it goes through another. */
export function throughCall(witness: Witness, { call }: Placing): Witness | undefined {
  if (!call) return witness;
  for (let step: Witness | undefined = witness; step; step = step.next)
    if (step.callee === call.helper) return step.site === call.step.site ? witness : undefined;
  return witnessAt(call.step, call.helper, witness);
}
