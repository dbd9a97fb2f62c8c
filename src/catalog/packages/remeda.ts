import { each, reads, returns, table } from "../behaviours.ts";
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
  held,
  objectOf,
  pairOf,
  place,
  PRIMITIVE,
  shallowCopyOf,
} from "../flows.ts";
import type { Behaviour, Library } from "../types.ts";
import {
  acting,
  ACTS,
  ADAPTS,
  CACHES,
  CALLS_HELD,
  CONSTANT,
  curried,
  CURRIED_CALLS,
  CURRIED_DATA,
  FLOW,
  PIPE,
  RATE_LIMITED,
} from "./common.ts";
import { afterKey, DATA_FIRST, FLAT_RESULTS, operationsOf, RESULT, RESULTS } from "./operations.ts";

const { data, element, elements, gives, visits, transforms, compares, sorts, folds } = operationsOf(DATA_FIRST);
const OTHER = elementOf(arg(1));

export const REMEDA: Library = {
  packages: ["remeda"],
  otherFunctions: CURRIED_CALLS,
  functions: table<Behaviour>(
    {
      pipe: PIPE,
      piped: FLOW,
      clone: gives(DEEP_FRESH),
      constant: CONSTANT,
      identity: returns(fn(returns(arg(0)))),
      doNothing: returns(fn(ACTS)),
      once: CACHES,

      chunk: gives(arrayOf(elements)),
      concat: gives(arrayOf(either(element, OTHER))),
      defaultTo: gives(either(data, arg(1))),
      entries: gives(arrayOf(pairOf(PRIMITIVE, element))),
      flat: gives(arrayOf(flattened(element))),
      prop: { returns: place(data, 1), curried: true },
      splitAt: gives(arrayOf(elements)),
      zip: gives(arrayOf(pairOf(element, OTHER))),

      flatMap: transforms(FLAT_RESULTS),
      fromKeys: visits(collectionOf(RESULT)),
      groupBy: transforms(collectionOf(elements)),
      indexBy: transforms(collectionOf(element)),
      map: transforms(RESULTS),
      mapKeys: transforms(collectionOf(element), afterKey(element)),
      mapValues: transforms(collectionOf(RESULT)),
      mapWithFeedback: visits(RESULTS, [either(arg(2), RESULT), element]),
      partition: transforms(arrayOf(elements)),
      pullObject: visits(),
      reduce: folds(arg(2)),
      sort: sorts(elements),
      splitWhen: visits(arrayOf(elements)),
      tap: acting(visits(data, [data])),
      uniqueWith: compares(elements),
      zipWith: visits(RESULTS, [element, OTHER]),
    },
    each("first last only", gives(element)),
    each("difference drop dropLast intersection reverse swapIndices take takeLast unique values", gives(elements)),
    each("omit pick", gives(shallowCopyOf(data))),
    each("forEach forEachObj", acting(visits(data))),
    each("dropWhile filter sortBy takeWhile uniqueBy", transforms(elements)),
    each("dropFirstBy dropLastWhile takeFirstBy takeLastWhile", visits(elements)),
    each("differenceWith intersectionWith", visits(elements, [element, OTHER])),
    each("find findLast", transforms(element)),
    each("firstBy nthBy", visits(element)),
    each("findIndex findLastIndex meanBy sumBy", transforms(PRIMITIVE)),
    each("rankBy sortedIndexBy sortedIndexWith sortedLastIndexBy", visits(PRIMITIVE, [either(element, arg(1))])),
    each("countBy mapToObj", transforms()),
    each("omitBy pickBy", transforms(shallowCopyOf(data))),
    each("randomBigInt randomInteger randomString sample shuffle", curried(reads("random"))),
    each("debounce funnel", returns(objectOf({ call: RATE_LIMITED }))),
    each("isNot partialBind partialLastBind", ADAPTS),
    each("purry times", acting(CURRIED_CALLS)),
    each(
      "allPass anyPass conditional when",
      acting({ calls: [{ fn: held(args(1)), when: "now", with: [data] }], curried: "data-first" }),
    ),
    { evolve: acting(curried(CALLS_HELD)) },
    each(
      `addProp isArray isBigInt isBoolean isDate isDeepEqual isDefined isError isFunction isIncludedIn
       isNonNull isNonNullish isNullish isNumber isObjectType isPlainObject isPromise isShallowEqual isStrictEqual
       isString isSymbol isTruthy objOf pathOr set setPath`,
      CURRIED_DATA,
    ),
  ),
  otherTypes: { otherFunctions: ACTS },
};
