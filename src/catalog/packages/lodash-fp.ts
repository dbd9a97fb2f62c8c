import { each, reads, returns, table } from "../behaviours.ts";
import { arg, args, arrayOf, collectionOf, DEEP_FRESH, PRIMITIVE, shallowCopyOf } from "../flows.ts";
import type { Behaviour, TypeTable } from "../types.ts";
import {
  acting,
  ACTS,
  CACHES,
  CALLS_HELD,
  COMPOSE,
  CONSTANT,
  curried,
  CURRIED_CALLS,
  CURRIED_DATA,
  FLOW,
  IDENTITY,
  MEMOIZES,
} from "./common.ts";
import { DATA_LAST, FLAT_RESULTS, keepsArrays, operationsOf, RESULT, RESULTS } from "./operations.ts";

const { data, element, elements, gives, visits, transforms, folds } = operationsOf({ ...DATA_LAST, callbacks: arg(0) });

/** `lodash/fp` takes its data last, and copies where lodash changes its argument. */
export const FP: TypeTable = {
  otherFunctions: CURRIED_CALLS,
  functions: table<Behaviour>(
    {
      now: reads("time"),
      uniqueId: { reads: ["io"], drawsId: true },
      clone: returns(shallowCopyOf(arg(0))),
      cloneDeep: returns(DEEP_FRESH),
      identity: IDENTITY,
      memoize: MEMOIZES,
      once: CACHES,
      noop: ACTS,
      castArray: keepsArrays(arg(0)),
      find: transforms(element),
      flatMap: transforms(FLAT_RESULTS),
      groupBy: transforms(collectionOf(elements)),
      keyBy: transforms(collectionOf(element)),
      map: transforms(RESULTS),
      mapValues: transforms(collectionOf(RESULT)),
      partition: transforms(arrayOf(elements)),
      reduce: folds(arg(1)),
      reduceRight: folds(arg(1), (total) => [element, total]),
      tap: acting(visits(data, [data])),
    },
    each("random sample sampleSize shuffle", curried(reads("random"))),
    each("debounce defer delay throttle", curried({ writes: ["timer"], calls: [{ fn: args(0), when: "later" }] })),
    each("flow pipe", FLOW),
    each("compose flowRight", COMPOSE),
    each("always constant", CONSTANT),
    each("first head last", gives(element)),
    each("compact drop dropRight initial reverse tail take takeRight uniq values", gives(elements)),
    each("every some", transforms(PRIMITIVE)),
    each("all any findLastKey", visits(PRIMITIVE)),
    each("findIndex findKey findLastIndex meanBy sumBy", visits(PRIMITIVE)),
    each("filter reject sortBy", transforms(elements)),
    each(
      "dropLastWhile dropRightWhile dropWhile orderBy remove sortedUniqBy takeLastWhile takeRightWhile takeWhile uniqBy",
      visits(elements),
    ),
    each("findLast maxBy minBy", visits(element)),
    each("countBy flatMapDeep indexBy invertBy omitBy pickBy", visits()),
    each("each eachRight forEach forEachRight forIn forInRight forOwn forOwnRight", acting(visits(data))),
    each("attempt invoke invokeArgs invokeArgsMap invokeMap result times", acting(CURRIED_CALLS)),
    each("allPass anyPass cond conforms juxt over overEvery overSome where", curried(CALLS_HELD)),
    each(
      `assoc assocPath concat contains defaultTo eq equals fill get getOr includes indexOf isEmpty isEqual
       isFunction isNil isObject isString isUndefined pathOr propEq propOr pull set`,
      CURRIED_DATA,
    ),
  ),
};
