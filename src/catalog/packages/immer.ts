import { COMPUTES, each, PURE, returns, table } from "../behaviours.ts";
import { arg, args, DEEP_FRESH, fn, FRESH, outer } from "../flows.ts";
import type { Behaviour, Callback, Library } from "../types.ts";
import { ACTS } from "./common.ts";

const KEPT_RECIPE: Callback = { fn: arg(0), when: "kept", with: [DEEP_FRESH] };

const PRODUCE: Behaviour = {
  // The recipe comes first in `produce(recipe, initialState)`.
  calls: [{ fn: arg(1), when: "now", with: [DEEP_FRESH] }, KEPT_RECIPE, { fn: arg(2), when: "now" }],
  byArity: {
    1: {
      calls: [KEPT_RECIPE],
      returns: fn({ calls: [{ fn: outer(arg(0)), when: "now", with: [DEEP_FRESH, args(1)] }] }),
    },
  },
};

/** Exported by name, and methods of the class `Immer` too. */
const PRODUCERS = table<Behaviour>(each("produce produceWithPatches", PRODUCE), {
  createDraft: returns(DEEP_FRESH),
  finishDraft: { calls: [{ fn: arg(1), when: "now" }], acts: true },
});

export const DRAFT_TYPES: readonly string[] = ["Draft", "WritableDraft", "WritableNonArrayDraft"];

export const IMMER: Library = {
  packages: ["immer"],
  // Switches such as `enableMapSet`, and `applyPatches`, which changes a draft in place.
  otherFunctions: ACTS,
  functions: table<Behaviour>(
    PRODUCERS,
    { freeze: { freezes: arg(0), returns: arg(0), acts: true } },
    each("castDraft castImmutable current original", PURE),
    each("isDraft isDraftable", COMPUTES),
  ),
  types: {
    Immer: { functions: PRODUCERS, otherFunctions: ACTS, construct: returns(FRESH) },
    IProduce: { call: PRODUCE },
    IProduceWithPatches: { call: PRODUCE },
  },
  draftTypes: DRAFT_TYPES,
};
