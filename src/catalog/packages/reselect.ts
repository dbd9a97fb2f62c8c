import { COMPUTES, each, returns, table } from "../behaviours.ts";
import { ANY, arg, args, fn, member, outer } from "../flows.ts";
import type { Behaviour, Flow, Library } from "../types.ts";
import { ACTS, MEMOIZES } from "./common.ts";

/** Input selectors come one by one, in a list or in an object. The selector is memoized over all of them. */
const selects = (...functions: readonly Flow[]): Behaviour => ({
  calls: functions.map((at) => ({ fn: at, when: "kept", demand: "memoizer" })),
  returns: fn({ calls: functions.map((at) => ({ fn: outer(at), when: "now" })) }),
});

export const CREATES_SELECTOR: Behaviour = selects(args(0), member(arg(0), ANY));
const CREATES_STRUCTURED_SELECTOR = selects(member(arg(0), ANY));

export const RESELECT: Library = {
  packages: ["reselect"],
  functions: table<Behaviour>(
    {
      createSelector: CREATES_SELECTOR,
      createSelectorCreator: returns(fn(CREATES_SELECTOR)),
      createStructuredSelector: CREATES_STRUCTURED_SELECTOR,
      referenceEqualityCheck: COMPUTES,
    },
    each("lruMemoize weakMapMemoize", MEMOIZES),
  ),
  otherFunctions: ACTS,
  types: {
    CreateSelectorFunction: { call: CREATES_SELECTOR, functions: { withTypes: returns(fn(CREATES_SELECTOR)) } },
    StructuredSelectorCreator: { call: CREATES_STRUCTURED_SELECTOR },
  },
  otherTypes: { otherFunctions: ACTS },
};
