// What a summary leaves out: calls through ports, and functions that run later. A run that has `leads` notes where to
// look for those, and `graph.ts` goes there.
import ts from "typescript";
import { WAYS } from "../../../settings/layers.ts";
import type { Effect, Step, Trail } from "../../facts/summary.ts";
import { isRef, moduleVariableOf, type Ref, type Value } from "../../model/values.ts";
import type { Resolver } from "../../resolve/resolver.ts";
import { accessOn, calleeAt, callOf, isAccess, shortName, unwrap } from "../../syntax/expressions.ts";
import { isUse } from "../../syntax/file-index.ts";
import { initializerOf } from "../../syntax/functions.ts";
import { someNode } from "../../syntax/search.ts";
import { isModuleLevel, isParameter } from "../../syntax/variables.ts";
import { isGlobal } from "../properties.ts";
import type { Call, Run } from "../run.ts";
import type { Unit } from "../solver.ts";
import { isModuleRef, storesAt } from "../statics.ts";

export type Lead = { readonly ways: number } & (
  | { readonly to: "effect"; readonly effect: Effect }
  /** What a callee reaches, beyond its summary. */
  | { readonly to: "callee"; readonly step: Step; readonly unit: Unit }
  /** What is deferred in the making of a value. */
  | { readonly to: "value"; readonly step: Step; readonly declaration: ts.Node }
  /** What callers pass to a function that puts its parameter in a registry. */
  | { readonly to: "registered"; readonly step: Step; readonly declaration: ts.ParameterDeclaration }
  /** `isPending` says that a caller gets to settle this call, and may know better. */
  | {
      readonly to: "port";
      readonly trail: Trail;
      readonly isPending: boolean;
      readonly overrides: ts.Node | undefined;
      readonly isRead?: true;
    }
);

const stepOf = ({ site, name, via }: Step): Step => ({ site, name, via });

export const trailOf = (call: Call): Trail =>
  call.trail ?? { step: stepOf(call), node: call.callee ?? calleeAt(call.site), keys: [] };

/** Whether the function that a callee was handed is called through a port, there or further down. */
export function passesPort({ ports }: Resolver, start: Trail): boolean {
  for (let trail = start.next; trail; trail = trail.next)
    if (trail.node && ports.isInjected(trail.node, trail.keys)) return true;
  return !!start.node && ports.isInjected(start.node, start.keys);
}

/** `WAYS.ports` for running a task that is built on a port, or on a record of them, if some layer lets those off. */
export function wayOfTask({ engine, resolver }: Run, { site }: Call): number {
  const { bindings, expressionTypes, ports } = resolver;
  const seen = new Set<ts.Node>();
  const isCalledPort = (node: ts.Node, keys?: readonly string[]): boolean => {
    const type = ports.isInjected(node, keys) ? ports.at(node, keys)?.type : undefined;
    return !!type && (type.getCallSignatures().length > 0 || resolver.typeRoles.effectNameOf(type) !== undefined);
  };
  const hasPort = (node: ts.Node): boolean => {
    if (!ts.isExpression(node) || !(isAccess(node) || (ts.isIdentifier(node) && isUse(node)))) return false;
    if (isCalledPort(node)) return true;
    const variable = ts.isIdentifier(node) ? bindings.variableOf(node) : undefined;
    if (!variable || isModuleLevel(variable) || seen.has(variable)) return false;
    seen.add(variable);
    const value = initializerOf(variable);
    if (!isParameter(variable)) return value !== undefined && someNode(value, hasPort);
    const members = expressionTypes.likely(node).flatMap((type) => type.getProperties());
    return !accessOn(node) && members.some(({ name }) => isCalledPort(node, [name]));
  };
  return engine.marksPorts && someNode(site, hasPort) ? WAYS.ports : 0;
}

export function leadToCallee(run: Run, unit: Unit, call: Call): void {
  if (!call.mode.isTrusted)
    run.leads?.push({ to: "callee", step: stepOf(call), unit, ways: run.ways | run.wayInto(call) });
}

export function leadToValue(run: Run, declaration: ts.Node, step: Step): void {
  run.leads?.push({ to: "value", step: stepOf(step), declaration, ways: run.ways });
}

/** A function that a module's variable holds may have been handed in from anywhere: `subscribe(listener)`. */
export function leadToRegistered(run: Run, call: Call, ref: Ref, below?: readonly string[]): void {
  for (const { value } of run.leads ? storesAt(run, ref, below) : []) {
    const name = unwrap(value);
    const declaration = ts.isIdentifier(name) ? run.resolver.bindings.variableOf(name) : undefined;
    if (declaration && ts.isParameter(declaration))
      run.leads?.push({ to: "registered", step: stepOf(call), declaration, ways: run.ways | WAYS.ports });
  }
}

/** A property of a port may be a getter in some implementation. */
export function leadToGetter(run: Run, call: Call): void {
  run.leads?.push({
    to: "port",
    trail: trailOf(call),
    isPending: false,
    overrides: undefined,
    isRead: true,
    ways: run.ways,
  });
}

export function leadToPort(run: Run, call: Call, isPending = false): void {
  if (!run.leads) return;
  const { ways, isLookingAhead } = run;
  const { overrides } = call.mode;
  run.leads.push({ to: "port", trail: trailOf(call), isPending: isPending && !isLookingAhead, overrides, ways });
}

/** To name a task is to build on it: `pipe(ports.allEvents, map(count))` calls nothing, and reads the database. */
export function leadToTask(run: Run, node: ts.Expression, value: Value): Value {
  if (!run.leads || !value.some(isRef)) return value;
  const { declaredTypes, expressionTypes, typeRoles } = run.resolver;
  if (!typeRoles.isPossible("effectTypes") || callOf(node)) return value;
  const isEffect = (type: ts.Type): boolean => typeRoles.effectNameOf(type) !== undefined;
  const typesOf = (ref: Ref): readonly ts.Type[] => {
    if (isModuleRef(ref)) return declaredTypes.inferred(ref);
    return isAccess(node) && ref.root.kind === "opaque" ? expressionTypes.likely(node) : expressionTypes.written(node);
  };
  const refs = value
    .filter((atom) => !isGlobal(atom))
    .filter(isRef)
    .filter((ref) => typesOf(ref).some(isEffect));
  const step = { site: node, name: shortName(node) ?? "" };
  for (const ref of refs) {
    const declaration = ref.parent
      ? isAccess(node) && run.resolver.members.at(node)?.valueDeclaration
      : moduleVariableOf(ref);
    if (isModuleRef(ref) && declaration && initializerOf(declaration)) leadToValue(run, declaration, step);
    else {
      const trail = { step, node, keys: [] };
      run.leads.push({ to: "port", trail, isPending: false, overrides: undefined, ways: run.ways | WAYS.deferred });
    }
  }
  return value;
}
