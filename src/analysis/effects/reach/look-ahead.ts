// Functions that are left for others to run are tried out where they are handed over, to see what they would reach.
import ts from "typescript";
import { cached } from "../../../cached.ts";
import { ANY } from "../../../catalog/flows.ts";
import { WAYS } from "../../../settings/layers.ts";
import { LIMITS } from "../../model/limits.ts";
import { isObj, isRef, NOTHING, Obj, type Atom, type Value } from "../../model/values.ts";
import { hasEffectType } from "../../resolve/deferred.ts";
import type { Resolver } from "../../resolve/resolver.ts";
import { withWrappers } from "../../syntax/expressions.ts";
import { initializerOf, isFunctionNode } from "../../syntax/functions.ts";
import { bindingPathOf, isConstant, rootDeclarationOf, type Variable } from "../../syntax/variables.ts";
import { onBehalfOf } from "../calls/callbacks.ts";
import { invoke } from "../calls/dispatch.ts";
import { evaluate } from "../expressions.ts";
import { read } from "../heap.ts";
import { UNKNOWN_ARGUMENTS, valueOf } from "../operands.ts";
import { FactBuffer, NO_OPERAND, Run, type Call } from "../run.ts";
import { isModuleRef, resolveStatics } from "../statics.ts";

function mayBeFunction(run: Run, atom: Atom): boolean {
  if (isObj(atom)) return atom.isCallable && !atom.shape.suspended;
  if (isModuleRef(atom)) return resolveStatics(run, [atom]).some((each) => isObj(each) && mayBeFunction(run, each));
  return run.resolver.declaredTypes.of(atom).some((type) => type.getCallSignatures().length > 0);
}

/** Tries out functions that are left for others to run. An audit reports those that it walks anyway at their own sites. */
export function lookAhead(run: Run, value: Value, call: Call, way: number): void {
  const { leads, findings, activity, laterWays, isLookingAhead, work, deadline, passing } = run;
  const isWanted = (atom: Atom): boolean =>
    isRef(atom) || (!(atom.shape.code && ts.isClassLike(atom.shape.code)) && !(findings && atom.scope));
  const functions = leads ? value.filter(isWanted) : NOTHING;
  if (!leads || functions.length === 0 || run.depth > LIMITS.lookAheadDepth) return;
  const facts = new FactBuffer();
  const closures = run.closures.length;
  Object.assign(run, { findings: undefined, passing: undefined, laterWays: laterWays | way, isLookingAhead: true });
  run.depth += LIMITS.lookAheadCost;
  run.isolated({ facts, scope: run.frame.scope, outlives: false }, () => {
    callAsFarAsItGoes(run, functions, { ...call, args: UNKNOWN_ARGUMENTS, mode: { optional: true } });
    lookIntoTasks(run, run.closures.splice(closures));
  });
  run.depth -= LIMITS.lookAheadCost;
  Object.assign(run, { findings, activity, laterWays, isLookingAhead, work, deadline, passing });
  for (const effect of facts.effects) leads.push({ to: "effect", effect, ways: run.ways | way });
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
