import { CALLS_CALLBACKS, COMPUTES, each, PURE, returns, table } from "../behaviours.ts";
import { batched, typed, where } from "../conditions.ts";
import { arg, either, elementOf, FRESH, member, OWNED, PRIMITIVE, RECEIVER } from "../flows.ts";
import type { Behaviour, Flow, Library } from "../types.ts";
import { acting, ACTS } from "./common.ts";
import { operationsOf } from "./operations.ts";

/** An update gives back the receiver itself when nothing changes. In a batch it always does, and works in place. */
const updates = (behaviour: Behaviour): Behaviour => ({
  ...behaviour,
  returns: either(RECEIVER, FRESH),
  cases: [where(batched(RECEIVER), { ...behaviour, returns: RECEIVER, acts: true })],
});

function traversalsOf(element: Flow): Record<string, Behaviour> {
  const { visits, transforms, sorts, folds } = operationsOf({ data: RECEIVER, callbacks: arg(0), element });
  return table<Behaviour>(
    { forEach: acting(visits(PRIMITIVE)) },
    each("every findIndex findKey some", transforms(PRIMITIVE)),
    each("filter filterNot flatMap groupBy map partition", transforms()),
    each("find findLast", transforms(element)),
    each("mapEntries mapKeys", transforms(undefined, [])),
    each("reduce reduceRight", folds(arg(1))),
    each("count countBy findLastIndex findLastKey skipUntil skipWhile takeUntil takeWhile", visits()),
    each("maxBy minBy sortBy", {
      calls: [
        { fn: arg(0), when: "now", with: [element] },
        { fn: arg(1), when: "now", demand: "comparator" },
      ],
    }),
    each("max min sort", sorts()),
  );
}

/** Iterating a keyed collection gives pairs, but its callbacks get the values. */
const KEYED = traversalsOf(member(elementOf(RECEIVER), "1"));
const TRAVERSALS = Object.fromEntries(
  Object.entries(traversalsOf(elementOf(RECEIVER))).map(([name, general]) => [
    name,
    { ...general, cases: [where(typed(RECEIVER, /^((Ordered)?Map|Keyed)$/), KEYED[name] ?? general)] },
  ]),
);

const METHODS = table<Behaviour>(
  {
    withMutations: { calls: [{ fn: arg(0), when: "now", with: [OWNED] }] },
    asMutable: returns(OWNED),
    asImmutable: ACTS,
    shuffle: { reads: ["random"], byArity: { 1: CALLS_CALLBACKS } },
  },
  each(
    `add clear concat delete deleteAll deleteIn insert intersect merge mergeDeep mergeDeepIn mergeIn pop push pushAll
     remove removeAll removeIn set setIn setSize shift subtract union unshift unshiftAll`,
    updates(PURE),
  ),
  each("mergeDeepWith mergeWith update updateIn", updates(CALLS_CALLBACKS)),
  TRAVERSALS,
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
