// Picks among the catalog's cases for a function of the platform: `open(path, "r")` only reads.
import type { Behaviour, Condition, Flow } from "../../../catalog/types.ts";
import { get } from "./properties.ts";
import { isCallable } from "./unknowns.ts";
import { atomsOf, isPrimitive, mapped, Unknown, UNKNOWN, type Atom, type Call, type JsValue } from "./values.ts";
import type { Walk } from "./walk.ts";

function valueAt(walk: Walk, flow: Flow, call: Call): JsValue {
  if (flow.from === "argument") return flow.index < call.args.length ? call.args.at(flow.index) : call.more;
  if (flow.from !== "member") return UNKNOWN;
  return mapped(valueAt(walk, flow.of, call), (holder) =>
    isPrimitive(holder) ? undefined : get(walk, holder, flow.key),
  );
}

function meets(atom: Atom, condition: Condition): boolean {
  switch (condition.is) {
    case "absent":
      return atom === undefined;
    case "callable":
      return isCallable(atom);
    case "spelt":
    case "absent-or-spelt":
      if (atom === undefined) return condition.is === "absent-or-spelt";
      return isPrimitive(atom) && condition.text.test(String(atom));
    default:
      return false;
  }
}

/** The behaviour for one call. A case counts only where it is sure to hold. */
export function overloadOf(walk: Walk, general: Behaviour, call: Call): Behaviour {
  const holds = (condition: Condition): boolean =>
    atomsOf(valueAt(walk, condition.of, call)).every((atom) => meets(atom, condition));
  const chosen = general.cases?.find(({ conditions }) => conditions.every(holds))?.behaviour;
  return chosen ?? (call.more === undefined ? general.byArity?.[call.args.length] : undefined) ?? general;
}

/** Whether a case that only reads cannot be ruled out, as with flags that are computed. */
export function mayOnlyRead(walk: Walk, { cases = [] }: Behaviour, call: Call): boolean {
  const mayHold = (condition: Condition): boolean =>
    atomsOf(valueAt(walk, condition.of, call)).some((atom) => atom instanceof Unknown || meets(atom, condition));
  return cases.some(({ conditions, behaviour }) => behaviour.reads && !behaviour.writes && conditions.every(mayHold));
}
