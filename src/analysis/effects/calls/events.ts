// An emitter calls its listeners. Those of a module's emitter can be found, and those of any other cannot.
import { ANY } from "../../../catalog/flows.ts";
import { isRef, Ref } from "../../model/values.ts";
import { eventNamedBy, LISTENERS } from "../../resolve/stores.ts";
import { UNKNOWN_ARGUMENTS } from "../operands.ts";
import { leadToRegistered } from "../reach/leads.ts";
import { Run, type Call } from "../run.ts";
import { replacementsOf } from "../statics.ts";
import { onBehalfOf } from "./callbacks.ts";
import { eachOf, invoke } from "./dispatch.ts";
import type { CallContext } from "./flows.ts";

function emit(run: Run, emitter: Ref, call: Call): void {
  const [event, ...args] = call.args;
  const place = [LISTENERS, event?.path?.length ? ANY : eventNamedBy(event?.node)];
  const listeners = replacementsOf(run, emitter, place);
  leadToRegistered(run, call, emitter, place);
  if (listeners.length === 0) run.recordGap(call);
  const given = { args: [...args, ...UNKNOWN_ARGUMENTS], receiver: call.receiver, mode: { optional: true } };
  eachOf(run, listeners, (each) => invoke(run, [each], onBehalfOf(call, { value: [each] }, given)));
}

/** The listeners of an emitter that the run has made were charged where they were added. */
export function applyEvent({ run, call, behaviour }: CallContext): void {
  for (const emitter of call.receiver.value.filter(isRef)) {
    if (behaviour.event === "emits") emit(run, emitter, call);
    else if (!behaviour.mutates) run.recordGap(call);
  }
}
