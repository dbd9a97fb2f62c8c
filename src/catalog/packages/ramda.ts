import { each, returns, table } from "../behaviours.ts";
import { arg, args, arrayOf, DEEP_FRESH, elementOf, fn, outer, resultOf } from "../flows.ts";
import type { Behaviour, Callback, Flow, Library } from "../types.ts";
import {
  acting,
  CALLS_OPTIONS,
  COMPOSE,
  CONSTANT,
  curried,
  CURRIED_CALLS,
  CURRIED_DATA,
  FLOW,
  IDENTITY,
  SORTS,
  TRANSFORMS,
  WRAPS,
} from "./common.ts";

const ELEMENT = elementOf(arg(-1));
const ITERATEE: Callback = { fn: arg(0), when: "now", with: [ELEMENT] };

const iterates = (result: Flow): Behaviour =>
  curried({ calls: [{ ...ITERATEE, demand: "collection" }], returns: result });

export const RAMDA: Library = {
  // `@types/ramda` re-exports `types-ramda` since 0.29.
  packages: ["ramda", "types-ramda"],
  otherFunctions: CURRIED_CALLS,
  functions: table<Behaviour>(
    {
      pipe: FLOW,
      always: CONSTANT,
      identity: IDENTITY,
      once: WRAPS,
      clone: returns(DEEP_FRESH),
      map: iterates(arrayOf(resultOf(0))),
      sort: curried(SORTS),
      compose: COMPOSE,
      memoizeWith: {
        calls: [{ fn: arg(1), when: "kept", demand: "memoizer" }],
        returns: fn({ calls: [{ fn: outer(arg(1)), when: "now", with: [args(0)] }], returns: resultOf(0) }),
      },
    },
    each("filter reject sortBy uniqBy", iterates(arrayOf(ELEMENT))),
    each("find findLast", iterates(ELEMENT)),
    each("head last nth", curried(returns(ELEMENT))),
    each("forEach forEachObjIndexed", { calls: [ITERATEE], curried: true, acts: true }),
    each(
      "all any chain countBy findIndex groupBy indexBy mapObjIndexed none partition reduce reduceRight",
      curried(TRANSFORMS),
    ),
    each("andThen apply applyTo call ifElse invoker otherwise tap times tryCatch unless when", acting(CURRIED_CALLS)),
    each(
      "allPass anyPass applySpec composeWith cond converge evolve flow juxt pipeWith sortWith useWith where whereAny",
      acting(curried(CALLS_OPTIONS)),
    ),
    // `is(Date, x)` and `of(Array, x)` take a constructor.
    each(
      `and append assoc assocPath construct constructN defaultTo equals identical includes indexOf insert is isEmpty
       isNil isNotNil lastIndexOf objOf of or pair pathEq pathOr prepend propEq propIs propOr repeat set toString type
       update`,
      CURRIED_DATA,
    ),
  ),
};
