import { CALLS_CALLBACKS, COMPUTES, each, PURE, returns, table } from "../behaviours.ts";
import {
  arg,
  args,
  arrayOf,
  collectionOf,
  DEEP_FRESH,
  either,
  elementOf,
  flattened,
  fn,
  FRESH,
  outer,
  pairOf,
  PRIMITIVE,
  resultOf,
  shallowCopyOf,
  UNKNOWN,
} from "../flows.ts";
import { untilFalse } from "../traversals.ts";
import type { Behaviour, Callback, Flow, Library, Mutation } from "../types.ts";
import {
  acting,
  ACTS,
  ADAPTS,
  CACHES,
  CALLS_HELD,
  COMPOSE,
  CONSTANT,
  curried,
  CURRIED_CALLS,
  FLOW,
  IDENTITY,
  RATE_LIMITED,
  WRAPS,
} from "./common.ts";
import { chainTypes, wrapperOf } from "./lodash-chains.ts";
import { FP } from "./lodash-fp.ts";
import { memoizingBy } from "./memoizers.ts";
import { FLAT_RESULTS, keepsArrays, operationsOf, RESULTS } from "./operations.ts";

const ELEMENT = elementOf(arg(0));
const ELEMENTS = arrayOf(ELEMENT);
const ITERATEE: Callback = { fn: args(1), when: "now", with: [ELEMENT, PRIMITIVE, arg(0)] };
const ACCUMULATOR = either(arg(2), resultOf(0));

const OTHER = elementOf(arg(1));
const BOTH = arrayOf(either(ELEMENT, OTHER));
const { visits, transforms, compares } = operationsOf({ data: arg(0), callbacks: args(1) });

const iterates = (result: Flow): Behaviour => ({ calls: [{ ...ITERATEE, demand: "collection" }], returns: result });
const changes = (how: Omit<Mutation, "target"> = {}): Behaviour => ({
  mutates: [{ target: arg(0), ...how }],
  returns: arg(0),
});
const customised = (behaviour: Behaviour, from: number): Behaviour => ({
  ...behaviour,
  calls: [{ fn: args(from), when: "now" }],
});

export const VISITS: Behaviour = { calls: [ITERATEE], returns: arg(0), acts: true };
const ASSIGNS = changes({ keys: { copiedFrom: 1 } });
const MERGES = changes({ keys: { copiedFrom: 1 }, deep: true });
const SETS = changes({ keys: { pathIn: 1 }, deep: true });
/** A customiser makes the objects on the way, and is mostly `clone`. Then only the top level changes. */
const setsWith = (from: number): Behaviour => ({
  ...customised(SETS, from),
  byArity: { 4: customised(changes({ keys: { pathIn: 1 } }), from) },
});

/** The functions that es-toolkit has too, with the same arguments. */
export const CORE_FUNCTIONS = table<Behaviour>(
  {
    pull: changes(),
    pullAt: { ...changes(), returns: ELEMENTS },
    remove: { ...changes(), ...visits(ELEMENTS) },
    fill: changes({ stores: arg(1) }),
    merge: MERGES,
    mergeWith: customised(MERGES, 2),

    random: { reads: ["random"], returns: PRIMITIVE },
    sample: { reads: ["random"], returns: ELEMENT },

    clone: returns(shallowCopyOf(arg(0))),
    cloneDeep: returns(DEEP_FRESH),
    chunk: returns(arrayOf(ELEMENTS)),
    groupBy: transforms(collectionOf(ELEMENTS)),
    keyBy: transforms(collectionOf(ELEMENT)),
    partition: transforms(arrayOf(ELEMENTS)),
    mapValues: iterates(collectionOf(resultOf(0))),
    mapKeys: iterates(collectionOf(ELEMENT)),
    countBy: transforms(FRESH),
    flatMap: iterates(FLAT_RESULTS),
    flatMapDeep: visits(),
    flatten: returns(arrayOf(flattened(ELEMENT))),
    uniqWith: compares(ELEMENTS),
    zip: returns(arrayOf(pairOf(ELEMENT, OTHER))),
    zipWith: visits(RESULTS, [ELEMENT, OTHER]),

    identity: IDENTITY,
    memoize: memoizingBy("first"),
    flow: FLOW,
    flowRight: COMPOSE,
    attempt: { calls: [{ fn: arg(0), when: "now", with: [args(1)] }], acts: true },
    noop: ACTS,
  },
  each("shuffle sampleSize", { reads: ["random"], returns: ELEMENTS }),
  each("head last", returns(ELEMENT)),
  each("compact difference drop dropRight initial intersection tail take takeRight uniq without", returns(ELEMENTS)),
  each("dropRightWhile dropWhile takeRightWhile takeWhile", iterates(ELEMENTS)),
  // The criteria may come in a list.
  each(
    "orderBy sortBy",
    operationsOf({ data: arg(0), callbacks: either(args(1), elementOf(arg(1))) }).transforms(ELEMENTS),
  ),
  { uniqBy: transforms(ELEMENTS), findKey: iterates(PRIMITIVE) },
  each("union xor", returns(BOTH)),
  each("differenceBy intersectionBy", visits(ELEMENTS, [either(ELEMENT, OTHER)])),
  each("unionBy xorBy", visits(BOTH, [either(ELEMENT, OTHER)])),
  each("differenceWith intersectionWith", visits(ELEMENTS, [ELEMENT])),
  each("unionWith xorWith", visits(BOTH, [either(ELEMENT, OTHER)])),
  each("maxBy minBy", transforms(ELEMENT)),
  each("meanBy sumBy", transforms(PRIMITIVE)),
  each("omit pick", returns(shallowCopyOf(arg(0)))),
  each("omitBy pickBy", transforms(shallowCopyOf(arg(0)))),
  each("debounce throttle", returns(RATE_LIMITED)),
  { once: CACHES, unary: WRAPS },
  each("negate partial partialRight rest spread ary", ADAPTS),
  each("after before", returns(fn({ calls: [{ fn: outer(arg(1)), when: "now", with: [args(0)] }], acts: true }))),
  each("curry curryRight", CURRIED_CALLS),
  each(
    `isArrayBuffer isBoolean isBuffer isDate isEqual isError isFunction isLength isMap isNil isNull isNumber
     isPlainObject isRegExp isSet isString isSymbol isTypedArray isUndefined isWeakMap isWeakSet`,
    COMPUTES,
  ),
);

/** The functions that `es-toolkit/compat` has too. */
export const COMPAT_FUNCTIONS = table<Behaviour>(
  CORE_FUNCTIONS,
  {
    defaultsDeep: MERGES,
    set: SETS,
    setWith: setsWith(3),
    unset: { ...SETS, returns: PRIMITIVE },
    bindAll: changes(),

    now: { reads: ["time"], returns: PRIMITIVE },
    // Steps a counter that the whole program shares.
    uniqueId: { reads: ["io"], drawsId: true, returns: PRIMITIVE, assumed: true },
    defer: { writes: ["timer"], calls: [{ fn: arg(0), when: "later", with: [args(1)] }] },
    delay: { writes: ["timer"], calls: [{ fn: arg(0), when: "later", with: [args(2)] }] },

    get: returns(either(ELEMENT, arg(2))),
    map: iterates(arrayOf(resultOf(0))),
    castArray: keepsArrays(arg(0)),
    concat: returns(arrayOf(flattened(args(0)))),
    // Compiling a template is how its syntax is checked.
    template: ACTS,
    defaultTo: returns(either(arg(0), arg(1))),
    transform: {
      calls: [{ fn: arg(1), when: "now", with: [either(arg(2), FRESH), ELEMENT] }],
      returns: either(arg(2), UNKNOWN),
      acts: true,
    },
    times: acting(CALLS_CALLBACKS),
    constant: CONSTANT,
  },
  each("pullAll reverse", changes()),
  each("pullAllBy pullAllWith", { ...changes(), ...visits(arg(0), [either(ELEMENT, OTHER)]) }),
  each("assign assignIn defaults", ASSIGNS),
  each("assignInWith assignWith", customised(ASSIGNS, 2)),
  each("update updateWith", setsWith(2)),
  each("max min nth", returns(ELEMENT)),
  each("slice toArray values valuesIn", returns(ELEMENTS)),
  each("toPairs toPairsIn", returns(arrayOf(pairOf(PRIMITIVE, ELEMENT)))),
  each("flatMapDepth invertBy", visits()),
  each("filter reject", iterates(ELEMENTS)),
  each("find findLast", iterates(ELEMENT)),
  each("every", untilFalse(iterates(PRIMITIVE))),
  each("findIndex findLastIndex findLastKey some", iterates(PRIMITIVE)),
  each("reduce reduceRight", {
    calls: [{ fn: arg(1), when: "now", with: [ACCUMULATOR, ELEMENT], demand: "collection" }],
    returns: ACCUMULATOR,
  }),
  each("forEach forEachRight forIn forInRight forOwn forOwnRight", VISITS),
  // These call a method by its name, which may do anything.
  each("invoke invokeMap result", ACTS),
  each("bind flip rearg", ADAPTS),
  each("cond conforms over overArgs overEvery overSome wrap", curried(CALLS_HELD)),
  each("create functions keys", PURE),
  each("bindKey iteratee matches matchesProperty method methodOf nthArg property propertyOf", PURE),
  each(
    `eq has hasIn includes indexOf isArray isArrayLike isElement isEmpty isFinite isInteger isMatch isNaN isNative
     isObject isObjectLike lastIndexOf size toNumber toString`,
    COMPUTES,
  ),
);

const WRAPS_VALUE = returns(wrapperOf(arg(0)));

const LODASH_FUNCTIONS = table<Behaviour>(COMPAT_FUNCTIONS, {
  each: VISITS,
  eachRight: VISITS,
  extend: ASSIGNS,
  extendWith: customised(ASSIGNS, 2),
  first: returns(ELEMENT),
  chain: WRAPS_VALUE,
  sortedUniq: returns(ELEMENTS),
  sortedUniqBy: visits(ELEMENTS),
  entries: returns(arrayOf(pairOf(PRIMITIVE, ELEMENT))),
  tap: { calls: [{ fn: arg(1), when: "now", with: [arg(0)] }], returns: arg(0), acts: true },
  thru: { calls: [{ fn: arg(1), when: "now", with: [arg(0)] }], returns: resultOf(0) },
  // With one argument it extends lodash itself.
  mixin: { ...changes(), byArity: { 1: ACTS } },
  noConflict: ACTS,
});

/** `lodash-es` and the per-method packages take their declarations from `@types/lodash`. */
export const LODASH: Library = {
  packages: ["lodash"],
  types: {
    LoDashStatic: { functions: LODASH_FUNCTIONS, otherFunctions: CALLS_CALLBACKS, call: WRAPS_VALUE },
    LoDashFp: FP,
    ...chainTypes(LODASH_FUNCTIONS),
  },
  functions: { _: WRAPS_VALUE },
  otherTypes: { otherFunctions: acting(CALLS_CALLBACKS) },
};
