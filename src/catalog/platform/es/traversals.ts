import { arg, either, PRIMITIVE, resultOf } from "../../flows.ts";
import type { Behaviour, Callback, Flow } from "../../types.ts";
import { ELEMENT } from "../common.ts";

/** What the callback is given for each element. */
type Step = readonly Flow[];

const visit = (step: Step): Callback => ({ fn: arg(0), when: "now", with: step, receiver: arg(1) });

export const forEachWith = (step: Step): Behaviour => ({ calls: [visit(step)], returns: PRIMITIVE });

export const visitsWith = (step: Step, result: Flow): Behaviour => ({
  calls: [{ ...visit(step), demand: "collection" }],
  returns: result,
});

export function reducesWith(step: Step): Behaviour {
  const from = (seed: Flow): Behaviour => {
    const accumulator = either(seed, resultOf(0));
    return {
      calls: [{ fn: arg(0), when: "now", with: [accumulator, ...step], demand: "collection" }],
      returns: accumulator,
    };
  };
  return { ...from(arg(1)), byArity: { 1: from(ELEMENT) } };
}
