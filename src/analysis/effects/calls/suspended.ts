import { ANY } from "../../../catalog/flows.ts";
import { isWorldKind } from "../../../catalog/kinds.ts";
import { LIMITS } from "../../model/limits.ts";
import { isKnown, witnessAt } from "../../model/summary.ts";
import { isCallable, OPAQUE, Slot, union, type Obj, type Value } from "../../model/values.ts";
import { nameOf } from "../../syntax/functions.ts";
import { UNKNOWN_ARGUMENTS, valueOf } from "../operands.ts";
import { NO_OPERAND, type Call, type Run } from "../run.ts";
import { isModuleRef, resolveStatics } from "../statics.ts";
import { invoke } from "./dispatch.ts";

/** An effect value made of callbacks, and of whichever of `others` may be effect values too. */
export function suspend(run: Run, callbacks: Value, others: Value): Value {
  const made = run.make({ suspended: true });
  const parts = others.filter((atom) => isModuleRef(atom) || (isCallable(atom) && atom.shape.suspended));
  made.define(Slot.parts, union(callbacks, parts));
  return [made];
}

/** Running an effect value has the effects of its parts, as far as they can be seen, or else `io`. */
export function runSuspended(run: Run, value: Value, call: Call): void {
  const start = run.facts.log.length;
  const parts = new Set<Obj>();
  const add = (found: Value, isWanted: (part: Obj) => boolean): void => {
    for (const part of resolveStatics(run, found).filter(isCallable).filter(isWanted)) {
      if (parts.size < LIMITS.suspendedParts) parts.add(part);
    }
  };
  add(value, () => true);
  for (const part of parts) {
    const { suspended, code, described } = part.shape;
    if (suspended) add(part.slot(Slot.parts), (each) => !each.shape.code || "body" in each.shape.code);
    else {
      const name = described?.name ?? (code && nameOf(code)) ?? "";
      const inner = {
        site: call.site,
        name,
        via: call.name,
        args: UNKNOWN_ARGUMENTS,
        receiver: NO_OPERAND,
        manner: {},
      };
      const result = invoke(run, [part], inner);
      const yielded = result.flatMap((atom) => ("fields" in atom ? atom.slot(ANY) : []));
      add([...result, ...yielded], (each) => each.shape.suspended === true);
    }
  }
  const isSeen = run.facts.log.slice(start).some((effect) => isKnown(effect) && isWorldKind(effect.kind));
  if (!isSeen) run.record({ kind: "io", writes: true, witness: witnessAt(call) });
  run.recordGap(call);
}

/** With arguments it is an operator, or takes its environment. Without, it is an `IO` or a `Task` that is run. */
export function callSuspended(run: Run, effect: Obj, call: Call): Value {
  if (call.args.length > 0) return suspend(run, [effect], valueOf(call.args));
  runSuspended(run, [effect], call);
  return OPAQUE;
}
