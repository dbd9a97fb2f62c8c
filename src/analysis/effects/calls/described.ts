import ts from "typescript";
import type { Behaviour } from "../../../catalog/types.ts";
import { witnessAt, type Operand } from "../../model/summary.ts";
import { isRef, NOTHING, OPAQUE, OWNED_REF, Slot, type Described, type Obj, type Value } from "../../model/values.ts";
import { declaredKey, unwrap } from "../../syntax/expressions.ts";
import { initializerOf } from "../../syntax/functions.ts";
import { freeze } from "../heap.ts";
import { restOf, spreadOut, valueOf } from "../operands.ts";
import type { Call, Run } from "../run.ts";
import { applyCallback } from "./callbacks.ts";
import { applyMutation } from "./described-mutations.ts";
import { flowValue, type Scene } from "./flows.ts";
import { runSuspended } from "./suspended.ts";

/** Whether a request's options spell out a method other than GET or HEAD. */
function sendsData(run: Run, options: Operand | undefined): boolean {
  let node = options?.node && unwrap(options.node as ts.Expression);
  const variable = node && ts.isIdentifier(node) ? run.resolver.bindings.variableOf(node) : undefined;
  const initializer = variable && initializerOf(variable);
  if (initializer) node = unwrap(initializer);
  const property =
    node && ts.isObjectLiteralExpression(node) && node.properties.find(({ name }) => declaredKey(name) === "method");
  const method = property ? initializerOf(property) : undefined;
  const literal = method && unwrap(method);
  return literal !== undefined && ts.isStringLiteralLike(literal) && !/^(GET|HEAD)$/i.test(literal.text);
}

function recordEffects(run: Run, { reads = [], writes = [], methodIn }: Behaviour, call: Call): void {
  const sends = methodIn !== undefined && sendsData(run, call.args[methodIn]);
  for (const kind of reads) run.record({ kind, writes: sends, witness: witnessAt(call) });
  for (const kind of writes) run.record({ kind, writes: true, witness: witnessAt(call) });
}

/** Whether a call of a curried function gives a function that waits for more. */
function isPartial(run: Run, { site, via }: Call): boolean {
  if (via !== undefined || !ts.isCallExpression(site)) return false;
  const { checker, typeRoles } = run.resolver;
  const type = checker.getTypeAtLocation(site);
  return type.getCallSignatures().length > 0 && typeRoles.effectNameOf(type) === undefined;
}

function stage(scene: Scene, behaviour: Behaviour): Value {
  const { run, call } = scene;
  behaviour.calls?.forEach((callback, index) => applyCallback(scene, callback, index, true));
  const made = run.make({ described: { behaviour, name: call.name, staged: true } });
  made.define(Slot.arguments, [restOf(run, call.args, 0)]);
  return [made];
}

function isBuffer({ resolver }: Run, { value, node, path }: Operand): boolean {
  const types = node && value.some(isRef) ? resolver.expressionTypes.written(node, path) : [];
  return types.length > 0 && types.every((type) => type.getSymbol()?.name.endsWith("ArrayBuffer"));
}

function overloadOf(run: Run, general: Behaviour, args: readonly Operand[]): Behaviour {
  const { onBuffer, byArity } = general;
  if (!(onBuffer ?? byArity) || args.some(({ spread }) => spread)) return general;
  return (onBuffer && args[0] && isBuffer(run, args[0]) ? onBuffer : byArity?.[args.length]) ?? general;
}

/** Does what the catalog says that a function does. */
export function applyBehaviour(run: Run, general: Behaviour, call: Call, maker?: Obj): Value {
  const { args } = call;
  const behaviour = overloadOf(run, general, args);
  if (general.assumed) run.assume();
  const scene: Scene = { run, call, maker, results: [], deferred: NOTHING };
  if (behaviour.curried && isPartial(run, call)) return stage(scene, behaviour);

  recordEffects(run, behaviour, call);
  // A persistent collection changes in place while it is being built (`withMutations`).
  if (behaviour.acts || call.receiver.value.includes(OWNED_REF)) run.act();
  if (behaviour.lazyForm && call.via === undefined) run.findings?.lazyForms.set(call.site, behaviour.lazyForm);
  behaviour.calls?.forEach((callback, index) => (scene.results[index] = applyCallback(scene, callback, index)));
  for (const mutation of behaviour.mutates ?? []) applyMutation(scene, mutation);
  if (behaviour.freezes) freeze(run, flowValue(scene, behaviour.freezes));
  if (behaviour.runs) runSuspended(run, flowValue(scene, behaviour.runs), call);
  if (behaviour.returns) return flowValue(scene, behaviour.returns);
  if (!behaviour.calls) run.depart(valueOf(args), "unknown");
  return OPAQUE;
}

/** Calls a function that a described function returned. */
export function callDescribed(run: Run, maker: Obj, { behaviour, staged }: Described, call: Call): Value {
  if (!staged) return applyBehaviour(run, behaviour, call, maker);
  // Libraries differ in where the later arguments go, so only the callbacks are followed.
  const earlier = spreadOut(run, { value: maker.slot(Slot.arguments) });
  const calls = behaviour.calls?.map(({ fn, when }) => ({
    fn: fn.from === "member" ? fn : ({ from: "arguments", start: 0 } as const),
    when,
  }));
  const { reads, writes, acts, runs, curried } = behaviour;
  return applyBehaviour(
    run,
    { reads, writes, acts, runs, curried, calls },
    { ...call, args: [...earlier, ...call.args] },
  );
}
