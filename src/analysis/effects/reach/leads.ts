// What a summary leaves out: calls through ports, and functions that run later. A run that has `leads` notes where to
// look for those, and `graph.ts` goes there.
import ts from "typescript";
import { cached } from "../../../cached.ts";
import { ANY } from "../../../catalog/flows.ts";
import { WAYS } from "../../../settings/layers.ts";
import type { Effect, Step, Trail } from "../../facts/summary.ts";
import { LIMITS } from "../../model/limits.ts";
import {
  isObj,
  isRef,
  moduleVariableOf,
  NOTHING,
  type Atom,
  type Obj,
  type Ref,
  type Value,
} from "../../model/values.ts";
import { hasEffectType } from "../../resolve/deferred.ts";
import type { Resolver } from "../../resolve/resolver.ts";
import { accessOn, calleeAt, callOf, isAccess, shortName, unwrap, withWrappers } from "../../syntax/expressions.ts";
import { isUse } from "../../syntax/file-index.ts";
import { initializerOf, isFunctionNode } from "../../syntax/functions.ts";
import { someNode } from "../../syntax/search.ts";
import {
  bindingPathOf,
  isConstant,
  isModuleLevel,
  isParameter,
  rootDeclarationOf,
  type Variable,
} from "../../syntax/variables.ts";
import { onBehalfOf } from "../calls/callbacks.ts";
import { invoke } from "../calls/dispatch.ts";
import { evaluate } from "../expressions.ts";
import { read } from "../heap.ts";
import { UNKNOWN_ARGUMENTS, valueOf } from "../operands.ts";
import { isGlobal } from "../properties.ts";
import { FactBuffer, NO_OPERAND, type Call, type Run } from "../run.ts";
import type { Unit } from "../solver.ts";
import { isModuleRef, resolveStatics, storesAt } from "../statics.ts";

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
  const { ways, isLookingAhead } = run;
  const { overrides } = call.mode;
  run.leads?.push({ to: "port", trail: trailOf(call), isPending: isPending && !isLookingAhead, overrides, ways });
}

function mayBeFunction(run: Run, atom: Atom): boolean {
  if (isObj(atom)) return atom.isCallable && !atom.shape.suspended;
  if (isModuleRef(atom)) return resolveStatics(run, [atom]).some((each) => isObj(each) && mayBeFunction(run, each));
  return run.resolver.declaredTypes.of(atom).some((type) => type.getCallSignatures().length > 0);
}

/** Tries out functions that are left for others to run. An audit reports those that it walks anyway at their own sites. */
export function lookAhead(run: Run, value: Value, call: Call, way: number): void {
  const { leads, findings, activity, ways, isLookingAhead, work, deadline, passing } = run;
  const isWanted = (atom: Atom): boolean =>
    isRef(atom) || (!(atom.shape.code && ts.isClassLike(atom.shape.code)) && !(findings && atom.scope));
  const functions = leads ? value.filter(isWanted) : NOTHING;
  if (!leads || functions.length === 0 || run.depth > LIMITS.lookAheadDepth) return;
  const facts = new FactBuffer();
  const closures = run.closures.length;
  Object.assign(run, { findings: undefined, passing: undefined, ways: ways | way, isLookingAhead: true });
  run.depth += LIMITS.lookAheadCost;
  run.isolated({ facts, scope: run.frame.scope, outlives: false }, () => {
    callAsFarAsItGoes(run, functions, { ...call, args: UNKNOWN_ARGUMENTS, mode: { optional: true } });
    lookIntoTasks(run, run.closures.splice(closures));
  });
  run.depth -= LIMITS.lookAheadCost;
  Object.assign(run, { findings, activity, ways, isLookingAhead, work, deadline, passing });
  for (const effect of facts.effects) leads.push({ to: "effect", effect, ways: ways | way });
}

/** Calls a function, and then the function that it gives, as a curried one does. */
export function callAsFarAsItGoes(run: Run, value: Value, call: Call): void {
  let functions = value;
  for (let level = 0; level < LIMITS.curriedLevels && functions.length > 0; level += 1) {
    const results = invoke(run, functions, call);
    functions = results.filter(
      (atom) => isObj(atom) && atom.shape.code !== undefined && !ts.isClassLike(atom.shape.code),
    );
    // A task is deferred, and was looked into where it was made.
    functions = functions.filter((atom) => !isTask(run.resolver, atom));
  }
}

const isTask = (resolver: Resolver, atom: Atom): boolean =>
  isObj(atom) && !!atom.shape.code && isFunctionNode(atom.shape.code) && hasEffectType(resolver, atom.shape.code);

/** The closures of a run that have an effect type run when that value is run. */
export function lookIntoTasks(run: Run, closures: readonly Obj[]): void {
  for (const closure of closures.filter((each) => isTask(run.resolver, each))) {
    const call = { site: closure.shape.code ?? run.unit, name: "", args: [], receiver: NO_OPERAND, mode: {} };
    lookAhead(run, [closure], call, WAYS.deferred);
  }
}

/** Gives the arguments of a call to code that cannot be followed. Any function among them may be run. */
export function handOver(run: Run, call: Call): void {
  run.escape(valueOf(call.args), "unknown");
  if (!run.leads || call.trail) return;
  // A call whose result nobody waits for registers them, as with a route.
  const way = ts.isExpressionStatement(withWrappers(call.site).parent) ? WAYS.handlers : 0;
  for (const operand of call.args) {
    const functions = operand.value.filter((atom) => mayBeFunction(run, atom));
    if (functions.length > 0)
      lookAhead(run, functions, onBehalfOf(call, operand, { args: [], receiver: NO_OPERAND, mode: {} }), way);
  }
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

const evaluating = new WeakMap<Run, Map<Variable, Value | undefined>>();

/** What a constant of an enclosing function holds, for a run that starts inside that function and has no caller. */
export function constantCaptured(run: Run, variable: Variable): Value | undefined {
  const initializer = isConstant(variable) ? initializerOf(rootDeclarationOf(variable)) : undefined;
  if (!initializer) return undefined;
  const known = cached(evaluating, run, () => new Map<Variable, Value | undefined>());
  return cached(known, variable, () => {
    known.set(variable, undefined);
    const made = run.silently(() => evaluate(run, initializer));
    const value = bindingPathOf(variable, ANY).reduce((holder, key) => read(run, holder, key), made);
    return value.length > 0 && value.every((atom) => isObj(atom) || isModuleRef(atom)) ? value : undefined;
  });
}
