import type { Behaviour } from "../../../catalog/types.ts";
import { witnessAt } from "../../model/summary.ts";
import { NOTHING, OPAQUE, OWNED_REF, type Described, type Obj, type Value } from "../../model/values.ts";
import { freeze } from "../heap.ts";
import { valueOf } from "../operands.ts";
import type { Call, Run } from "../run.ts";
import { applyCallback } from "./callbacks.ts";
import { caseFor } from "./cases.ts";
import { applyMutation } from "./described-mutations.ts";
import { flowValue, type Scene } from "./flows.ts";
import { applyObligations } from "./obligations.ts";
import { shareResult } from "./shared-results.ts";
import { isPartial, nextStage, stage } from "./staged.ts";
import { runSuspended } from "./suspended.ts";

function recordEffects(run: Run, { reads = [], writes = [] }: Behaviour, call: Call): void {
  for (const kind of reads) run.record({ kind, writes: false, witness: witnessAt(call) });
  for (const kind of writes) run.record({ kind, writes: true, witness: witnessAt(call) });
}

/** Does what the catalog says that a function does. */
export function applyBehaviour(run: Run, behaviour: Behaviour, call: Call, maker?: Obj): Value {
  const scene: Scene = { run, call, maker, results: [], deferred: NOTHING };
  if (behaviour.assumed) run.assume();
  if (behaviour.curried && isPartial(run, call)) return stage(scene, behaviour);
  const special = caseFor(scene, behaviour);
  if (special) return applyBehaviour(run, special, call, maker);

  const since = behaviour.sharesResult ? run.store.tick() : undefined;
  recordEffects(run, behaviour, call);
  // A persistent collection changes in place while it is being built (`withMutations`).
  if (behaviour.acts || call.receiver.value.includes(OWNED_REF)) run.act();
  if (behaviour.lazyForm && call.via === undefined) run.findings?.lazyForms.set(call.site, behaviour.lazyForm);
  behaviour.calls?.forEach((callback, index) => (scene.results[index] = applyCallback(scene, callback, index)));
  applyObligations(scene, behaviour);
  for (const mutation of behaviour.mutates ?? []) applyMutation(scene, mutation);
  if (behaviour.freezes) freeze(run, flowValue(scene, behaviour.freezes));
  if (behaviour.runs) runSuspended(run, flowValue(scene, behaviour.runs), call);
  if (!behaviour.returns && !behaviour.calls) run.depart(valueOf(call.args), "unknown");
  const result = behaviour.returns ? flowValue(scene, behaviour.returns) : OPAQUE;
  if (since !== undefined) shareResult(run, result, maker, since);
  return result;
}

/** Calls a function that a described function returned. */
export function callDescribed(run: Run, maker: Obj, { behaviour, staged }: Described, call: Call): Value {
  if (!staged) return applyBehaviour(run, behaviour, call, maker);
  return applyBehaviour(run, ...nextStage(run, maker, behaviour, call));
}
