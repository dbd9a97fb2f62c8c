import { each, returns, table } from "../behaviours.ts";
import {
  arg,
  arrayOf,
  collectionOf,
  DEEP_FRESH,
  either,
  elementOf,
  flattened,
  fn,
  member,
  pairOf,
  place,
  PRIMITIVE,
  shallowCopyOf,
} from "../flows.ts";
import type { Behaviour, Library } from "../types.ts";
import {
  acting,
  CACHES,
  CALLS_HELD,
  COMPOSE,
  CONSTANT,
  curried,
  CURRIED_CALLS,
  CURRIED_DATA,
  FLOW,
  IDENTITY,
  recalling,
} from "./common.ts";
import { DATA_LAST, FLAT_RESULTS, operationsOf, RESULT, RESULTS } from "./operations.ts";

const { data, element, elements, gives, visits, transforms, compares, sorts, folds } = operationsOf({
  ...DATA_LAST,
  callbacks: arg(0),
});
const anywhere = operationsOf(DATA_LAST);
/** An element of the list that comes before the last. */
const OTHER = elementOf(arg(-2));
const TOTAL = either(arg(1), RESULT);

export const RAMDA: Library = {
  // `@types/ramda` re-exports `types-ramda` since 0.29.
  packages: ["ramda", "types-ramda"],
  otherFunctions: CURRIED_CALLS,
  functions: table<Behaviour>(
    {
      pipe: FLOW,
      always: CONSTANT,
      identity: IDENTITY,
      once: CACHES,
      clone: returns(DEEP_FRESH),
      compose: COMPOSE,
      memoizeWith: {
        calls: [{ fn: arg(1), when: "kept", demand: "memoizer" }],
        returns: fn(recalling(arg(1))),
      },

      concat: gives(arrayOf(either(OTHER, element))),

      prop: curried(returns(place(arg(1), 0))),
      toPairs: gives(arrayOf(pairOf(PRIMITIVE, element))),
      unnest: gives(arrayOf(flattened(element))),
      zip: gives(arrayOf(pairOf(OTHER, element))),

      adjust: anywhere.visits(arrayOf(either(element, RESULT))),
      applyTo: acting(anywhere.visits(RESULT, [arg(0)])),
      chain: transforms(FLAT_RESULTS),
      countBy: transforms(),
      groupBy: transforms(collectionOf(elements)),
      groupWith: compares(arrayOf(elements)),
      indexBy: transforms(collectionOf(element)),
      map: transforms(RESULTS),
      mapObjIndexed: transforms(collectionOf(RESULT)),
      partition: transforms(arrayOf(elements)),
      pickBy: visits(shallowCopyOf(data)),
      reduce: folds(arg(1)),
      reduceRight: folds(arg(1), (total) => [element, total]),
      reduceWhile: anywhere.visits(undefined, [either(arg(2), RESULT), element]),
      scan: visits(arrayOf(TOTAL), [TOTAL, element]),
      sort: sorts(elements),
      sortWith: operationsOf({ ...DATA_LAST, callbacks: elementOf(arg(0)) }).sorts(elements),
      tap: acting(visits(data, [data])),
      zipWith: visits(RESULTS, [OTHER, element]),
    },
    each("and defaultTo or", gives(either(arg(0), data))),
    each("head last nth", gives(element)),
    each("drop dropLast dropRepeats init move reverse slice tail take takeLast uniq values without", gives(elements)),
    each("aperture splitAt splitEvery", gives(arrayOf(elements))),
    each("dissoc omit pick", gives(shallowCopyOf(data))),
    each("filter reject sortBy uniqBy", transforms(elements)),
    each("dropLastWhile dropRepeatsBy dropWhile takeLastWhile takeWhile", visits(elements)),
    each("collectBy splitWhen splitWhenever", visits(arrayOf(elements))),
    each("dropRepeatsWith uniqWith", compares(elements)),
    each(
      "differenceWith innerJoin symmetricDifferenceWith unionWith",
      visits(undefined, [either(OTHER, element), either(OTHER, element)]),
    ),
    each("find findLast", transforms(element)),
    each("all any findIndex none", transforms(PRIMITIVE)),
    each("count findLastIndex", visits(PRIMITIVE)),
    each("mapAccum mapAccumRight", visits(undefined, [either(arg(1), member(RESULT, "0")), element])),
    each("forEach forEachObjIndexed", acting(visits(data))),
    each("ifElse unless when", acting(anywhere.visits(undefined, [data]))),
    each("andThen apply call invoker otherwise times tryCatch", acting(CURRIED_CALLS)),
    each(
      "allPass anyPass applySpec composeWith cond converge evolve flow juxt pipeWith useWith where whereAny",
      acting(curried(CALLS_HELD)),
    ),
    // `is(Date, x)` and `of(Array, x)` take a constructor.
    each(
      `append assoc assocPath construct constructN equals identical includes indexOf insert is isEmpty
       isNil isNotNil lastIndexOf objOf of pair pathEq pathOr prepend propEq propIs propOr repeat set toString type
       update`,
      CURRIED_DATA,
    ),
  ),
};
