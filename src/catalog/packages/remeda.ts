import { each, reads, returns, table } from "../behaviours.ts";
import { arg, DEEP_FRESH, fn, objectOf } from "../flows.ts";
import type { Behaviour, Library } from "../types.ts";
import {
  acting,
  ACTS,
  ADAPTS,
  CALLS_OPTIONS,
  CONSTANT,
  curried,
  CURRIED_CALLS,
  CURRIED_DATA,
  FLOW,
  PIPE,
  RATE_LIMITED,
  SORTS,
  TRANSFORMS,
  WRAPS,
} from "./common.ts";

/** Nearly every function takes its data first or last, so a callback's arguments are not followed. */
export const REMEDA: Library = {
  packages: ["remeda"],
  otherFunctions: CURRIED_CALLS,
  functions: table<Behaviour>(
    {
      pipe: PIPE,
      piped: FLOW,
      clone: curried(returns(DEEP_FRESH)),
      constant: CONSTANT,
      identity: returns(fn(returns(arg(0)))),
      doNothing: returns(fn(ACTS)),
      once: WRAPS,
      sort: curried(SORTS),
    },
    each("randomBigInt randomInteger randomString sample shuffle", curried(reads("random"))),
    each("debounce funnel", returns(objectOf({ call: RATE_LIMITED }))),
    each("isNot partialBind partialLastBind", ADAPTS),
    each("forEach forEachObj purry tap times", acting(CURRIED_CALLS)),
    each("allPass anyPass conditional evolve when", acting(curried(CALLS_OPTIONS))),
    each(
      `countBy dropWhile filter find findIndex findLast findLastIndex flatMap groupBy indexBy map mapKeys mapToObj
       mapValues meanBy omitBy partition pickBy reduce sortBy sumBy takeWhile uniqueBy`,
      curried(TRANSFORMS),
    ),
    each(
      `addProp defaultTo isArray isBigInt isBoolean isDate isDeepEqual isDefined isError isFunction isIncludedIn
       isNonNull isNonNullish isNullish isNumber isObjectType isPlainObject isPromise isShallowEqual isStrictEqual
       isString isSymbol isTruthy objOf pathOr set setPath`,
      CURRIED_DATA,
    ),
  ),
  otherTypes: { otherFunctions: ACTS },
};
