import { COMPUTES, each, PURE, returns, table } from "../behaviours.ts";
import { callable, where } from "../conditions.ts";
import { arg, args, DEEP_FRESH, fn, FRESH, FROZEN, kept, outer, pairOf, UNKNOWN } from "../flows.ts";
import type { Behaviour, Callback, Flow, Library } from "../types.ts";
import { ACTS, IDENTITY } from "./common.ts";

const KEPT_RECIPE: Callback = { fn: arg(0), when: "kept", with: [DEEP_FRESH] };

function produces(result: Flow): Behaviour {
  const producer: Behaviour = {
    calls: [KEPT_RECIPE],
    returns: fn({ calls: [{ fn: outer(arg(0)), when: "now", with: [DEEP_FRESH, args(1)] }], returns: result }),
  };
  return {
    calls: [{ fn: arg(1), when: "now", with: [DEEP_FRESH] }, KEPT_RECIPE, { fn: arg(2), when: "now" }],
    returns: result,
    // The recipe comes first in `produce(recipe, initialState)`.
    cases: [where(callable(arg(0)), producer)],
    byArity: { 1: producer },
  };
}

/** Exported by name, and methods of the class `Immer` too. */
const producers = (result: Flow): Record<string, Behaviour> => ({
  produce: produces(result),
  produceWithPatches: produces(pairOf(result, UNKNOWN)),
  createDraft: returns(DEEP_FRESH),
  finishDraft: { calls: [{ fn: arg(1), when: "now" }], returns: result, acts: true },
});

export const DRAFT_TYPES: readonly string[] = ["Draft", "WritableDraft", "WritableNonArrayDraft"];

export const IMMER: Library = {
  packages: ["immer"],
  // Switches such as `enableMapSet`, and `applyPatches`, which changes a draft in place.
  otherFunctions: ACTS,
  functions: table<Behaviour>(
    producers(FROZEN),
    { freeze: { freezes: arg(0), returns: arg(0), acts: true } },
    each("castDraft castImmutable", IDENTITY),
    { current: PURE, original: returns(kept("original")) },
    each("isDraft isDraftable", COMPUTES),
  ),
  types: {
    // An instance may be told not to freeze.
    Immer: { functions: producers(UNKNOWN), otherFunctions: ACTS, construct: returns(FRESH) },
    IProduce: { call: produces(FROZEN) },
    IProduceWithPatches: { call: produces(pairOf(FROZEN, UNKNOWN)) },
  },
  draftTypes: DRAFT_TYPES,
};
