import { CALLS_CALLBACKS, COMPUTES, each, PURE, returns, table } from "../behaviours.ts";
import { arg, either, FRESH, OWNED, RECEIVER } from "../flows.ts";
import type { Behaviour, Library } from "../types.ts";
import { acting, ACTS, SORTS, TRANSFORMS } from "./common.ts";

/** An update gives back the receiver itself when nothing changes, and always inside `withMutations`. */
const UPDATED = either(RECEIVER, FRESH);

const METHODS = table<Behaviour>(
  {
    withMutations: { calls: [{ fn: arg(0), when: "now", with: [OWNED] }] },
    asMutable: returns(OWNED),
    asImmutable: ACTS,
    forEach: acting(CALLS_CALLBACKS),
    shuffle: { reads: ["random"], byArity: { 1: CALLS_CALLBACKS } },
  },
  each(
    `add clear concat delete deleteAll deleteIn insert intersect merge mergeDeep mergeDeepIn mergeIn pop push pushAll
     remove removeAll removeIn set setIn setSize shift subtract union unshift unshiftAll`,
    returns(UPDATED),
  ),
  each("mergeDeepWith mergeWith update updateIn", { ...CALLS_CALLBACKS, returns: UPDATED }),
  each(
    `every filter filterNot find findIndex findKey findLast flatMap groupBy map mapEntries mapKeys partition reduce
     reduceRight some`,
    TRANSFORMS,
  ),
  each("max min sort", SORTS),
  each("contains equals has hasIn includes indexOf lastIndexOf", COMPUTES),
  each("first get getIn interpose keyOf last splice", PURE),
  { cacheResult: ACTS },
);

export const IMMUTABLE: Library = {
  packages: ["immutable"],
  otherTypes: {
    functions: METHODS,
    otherFunctions: CALLS_CALLBACKS,
    // The package's functions are members of a namespace.
    statics: {
      functions: each("fromJS mergeDeepWith mergeWith update updateIn", CALLS_CALLBACKS),
      otherFunctions: PURE,
    },
    construct: PURE,
  },
  types: { Factory: { call: PURE } },
};
