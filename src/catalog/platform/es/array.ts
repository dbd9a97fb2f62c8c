import { COMPUTES, each, returns, table } from "../../behaviours.ts";
import {
  arg,
  args,
  arrayOf,
  either,
  elementOf,
  flattened,
  pairOf,
  place,
  PRIMITIVE,
  RECEIVER,
  resultOf,
} from "../../flows.ts";
import { untilFalse } from "../../traversals.ts";
import type { Behaviour, Callback, Flow, TypeTable } from "../../types.ts";
import { ELEMENT, iterating, iteratorOf, MUTATES_AND_CHAINS } from "../common.ts";
import { forEachWith, reducesWith, visitsWith } from "./traversals.ts";

const COMPARE: Callback = { fn: arg(0), when: "now", with: [ELEMENT, ELEMENT], demand: "comparator" };

export const sortsInto = (result: Flow): Behaviour => ({ calls: [COMPARE], returns: result });

const STEP = [ELEMENT, PRIMITIVE, RECEIVER];

export const visits = (result: Flow): Behaviour => visitsWith(STEP, result);

/** What arrays and typed arrays have in common. */
export const INDEXED_METHODS = table<Behaviour>(
  each("includes indexOf lastIndexOf toString toLocaleString", COMPUTES),
  { join: { ...COMPUTES, converts: { value: ELEMENT, by: "toString" } } },
  each("every", untilFalse(visits(PRIMITIVE))),
  each("some findIndex findLastIndex", visits(PRIMITIVE)),
  each("find findLast", visits(ELEMENT)),
  each("reduce reduceRight", reducesWith(STEP)),
  each("reverse copyWithin", MUTATES_AND_CHAINS),
  each("values [Symbol.iterator]", returns(iteratorOf(ELEMENT))),
  {
    at: returns(place(RECEIVER, 0)),
    forEach: forEachWith(STEP),
    keys: returns(iteratorOf(PRIMITIVE)),
    entries: returns(iteratorOf(pairOf(PRIMITIVE, ELEMENT))),
    fill: { mutates: [{ target: RECEIVER, stores: arg(0) }], returns: RECEIVER },
    sort: { ...sortsInto(RECEIVER), mutates: [{ target: RECEIVER }] },
  },
);

/** `Array.from` and its kin: `make` builds the result from its element. */
export const collectsInto = (make: (element: Flow) => Flow): Behaviour =>
  iterating({
    calls: [{ fn: arg(1), when: "now", with: [elementOf(arg(0)), PRIMITIVE], receiver: arg(2), demand: "collection" }],
    returns: make(resultOf(0)),
    byArity: { 1: iterating(returns(make(elementOf(arg(0))))) },
  });

const COPY = arrayOf(ELEMENT);
const OF_ARGUMENTS = returns(arrayOf(args(0)));

/** It waits for each element, and rejects if one does. */
const waiting = (behaviour: Behaviour): Behaviour => ({ ...behaviour, acts: true, awaits: elementOf(arg(0)) });
const COLLECTS_IN_TURN: Behaviour = {
  ...waiting(collectsInto(arrayOf)),
  byArity: { 1: waiting(returns(arrayOf(elementOf(arg(0))))) },
};

const ARRAY: TypeTable = {
  construct: OF_ARGUMENTS,
  call: OF_ARGUMENTS,
  statics: {
    functions: {
      isArray: COMPUTES,
      of: OF_ARGUMENTS,
      from: collectsInto(arrayOf),
      fromAsync: COLLECTS_IN_TURN,
    },
  },
  functions: table<Behaviour>(
    INDEXED_METHODS,
    each("pop shift", { mutates: [{ target: RECEIVER }], returns: ELEMENT }),
    each("slice toReversed", returns(COPY)),
    {
      push: { mutates: [{ target: RECEIVER, stores: args(0), places: "last" }], returns: PRIMITIVE },
      unshift: { mutates: [{ target: RECEIVER, stores: args(0), places: "first" }], returns: PRIMITIVE },
      splice: { mutates: [{ target: RECEIVER, stores: args(2), places: "at-index" }], returns: COPY },
      concat: returns(arrayOf(either(ELEMENT, flattened(args(0))))),
      filter: visits(COPY),
      map: visits(arrayOf(resultOf(0))),
      flat: returns(arrayOf(flattened(ELEMENT))),
      flatMap: visits(arrayOf(flattened(resultOf(0)))),
      toSorted: sortsInto(COPY),
      toSpliced: returns(arrayOf(either(ELEMENT, args(2)))),
      with: returns(arrayOf(either(ELEMENT, arg(1)))),
    },
  ),
};

export const ARRAY_TYPES = each("Array ReadonlyArray ConcatArray", ARRAY);
