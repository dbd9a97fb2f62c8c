import { COMPUTES, each, returns, table } from "../../behaviours.ts";
import {
  arg,
  arrayOf,
  collectionOf,
  either,
  elementOf,
  lookup,
  pairOf,
  PRIMITIVE,
  RECEIVER,
  resultOf,
} from "../../flows.ts";
import type { Behaviour, Callback, Flow, TypeTable } from "../../types.ts";
import { ACTS, CALLS_LATER, ELEMENT, fresh, iterating, iteratorOf, keyOf, MUTATES, valueOf } from "../common.ts";
import { forEachWith } from "./traversals.ts";

const CLEARS: Behaviour = { mutates: [{ target: RECEIVER, places: "clears" }], returns: PRIMITIVE };

/** A map neither keeps the pairs that it is given nor hands out its own. */
const copyOfPair = (pair: Flow): Flow => pairOf(keyOf(pair), valueOf(pair));
const GIVEN_ELEMENT = elementOf(arg(0));

export const GROUPING: Callback = { fn: arg(1), when: "now", with: [GIVEN_ELEMENT, PRIMITIVE], demand: "collection" };

const WEAK_MAP_METHODS: Record<string, Behaviour> = {
  has: COMPUTES,
  get: returns(lookup(RECEIVER, 0)),
  set: { mutates: [{ target: RECEIVER, stores: arg(1), keyArgument: 0 }], returns: RECEIVER },
  delete: MUTATES,
  getOrInsert: {
    mutates: [{ target: RECEIVER, stores: arg(1), keyArgument: 0 }],
    returns: either(lookup(RECEIVER, 0), arg(1)),
  },
  getOrInsertComputed: {
    calls: [{ fn: arg(1), when: "now", with: [arg(0)] }],
    mutates: [{ target: RECEIVER, stores: resultOf(0), keyArgument: 0 }],
    returns: either(lookup(RECEIVER, 0), resultOf(0)),
  },
};

const MAP: TypeTable = {
  construct: iterating({ returns: fresh("Map", copyOfPair(GIVEN_ELEMENT)), byArity: { 0: returns(fresh("Map")) } }),
  statics: {
    functions: { groupBy: { calls: [GROUPING], returns: fresh("Map", pairOf(resultOf(0), arrayOf(GIVEN_ELEMENT))) } },
  },
  functions: table(WEAK_MAP_METHODS, each("entries [Symbol.iterator]", returns(iteratorOf(copyOfPair(ELEMENT)))), {
    clear: CLEARS,
    forEach: forEachWith([valueOf(ELEMENT), keyOf(ELEMENT), RECEIVER]),
    keys: returns(iteratorOf(keyOf(ELEMENT))),
    values: returns(iteratorOf(valueOf(ELEMENT))),
  }),
};

const WEAK_SET_METHODS: Record<string, Behaviour> = {
  has: COMPUTES,
  add: { mutates: [{ target: RECEIVER, stores: arg(0) }], returns: RECEIVER },
  delete: MUTATES,
};

const SET: TypeTable = {
  construct: iterating(returns(fresh("Set", GIVEN_ELEMENT))),
  functions: table(
    WEAK_SET_METHODS,
    each("keys values [Symbol.iterator]", returns(iteratorOf(ELEMENT))),
    each("union symmetricDifference", returns(fresh("Set", either(ELEMENT, GIVEN_ELEMENT)))),
    each("intersection difference", returns(fresh("Set", ELEMENT))),
    each("isSubsetOf isSupersetOf isDisjointFrom", COMPUTES),
    {
      clear: CLEARS,
      forEach: forEachWith([ELEMENT, ELEMENT, RECEIVER]),
      entries: returns(iteratorOf(pairOf(ELEMENT, ELEMENT))),
    },
  ),
};

export const COLLECTION_TYPES = table<TypeTable>(
  each("Map ReadonlyMap", MAP),
  each("Set ReadonlySet ReadonlySetLike", SET),
  {
    WeakMap: {
      construct: { returns: fresh("WeakMap", copyOfPair(GIVEN_ELEMENT)), byArity: { 0: returns(fresh("WeakMap")) } },
      functions: WEAK_MAP_METHODS,
    },
    WeakSet: { construct: returns(fresh("WeakSet", GIVEN_ELEMENT)), functions: WEAK_SET_METHODS },
    WeakRef: { construct: returns(collectionOf(arg(0))), functions: { deref: returns(ELEMENT) } },
    FinalizationRegistry: {
      construct: { calls: CALLS_LATER, returns: fresh("FinalizationRegistry") },
      // No code can read what is registered.
      functions: each("register unregister", ACTS),
    },
  },
);
