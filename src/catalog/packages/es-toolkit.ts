import { CALLS_CALLBACKS, COMPUTES, each, reads, returns, table, writes } from "../behaviours.ts";
import { arg, args, arrayOf, either, elementOf, FRESH, member, PRIMITIVE } from "../flows.ts";
import type { Behaviour, Flow, Library, ModuleTable } from "../types.ts";
import {
  acting,
  ACTS,
  curried,
  CURRIED_CALLS,
  CURRIED_DATA,
  FLOW,
  handler,
  KEEPS_CALLBACKS,
  PIPE,
  WRAPS,
} from "./common.ts";
import { COMPAT_FUNCTIONS, CORE_FUNCTIONS, VISITS } from "./lodash.ts";
import { DATA_FIRST, FLAT_RESULTS, operationsOf, RESULTS } from "./operations.ts";

const LIST = operationsOf({ data: arg(0), callbacks: args(1) });
const OPERATOR = operationsOf(DATA_FIRST);

const STRICT: ModuleTable = {
  functions: table<Behaviour>(
    CORE_FUNCTIONS,
    {
      randomInt: reads("random"),
      deepFreeze: { freezes: arg(0), returns: arg(0), acts: true },
      withTimeout: { ...CALLS_CALLBACKS, writes: ["timer"] },
      limitAsync: WRAPS,
      toFilled: returns(arrayOf(either(LIST.element, arg(1)))),
      chunkBy: LIST.visits(arrayOf(LIST.elements)),
      filterAsync: LIST.visits(LIST.elements),
      flatMapAsync: LIST.visits(FLAT_RESULTS),
      forEachAsync: acting(LIST.visits()),
      mapAsync: LIST.visits(RESULTS),
      medianBy: LIST.visits(PRIMITIVE),
      forEachRight: { ...VISITS, returns: PRIMITIVE },
    },
    each("delay timeout", writes("timer")),
    each("defer deferAsync", { calls: [handler(arg(0))], acts: true }),
    each("asyncNoop invariant", ACTS),
    each("attemptAsync retry", acting(CALLS_CALLBACKS)),
    each("isNotNil isPrimitive isPromise", COMPUTES),
  ),
};

function collections(element: Flow, ownNames: string): ModuleTable {
  const { visits, transforms, folds } = operationsOf({ data: arg(0), callbacks: arg(1), element });
  return {
    functions: table<Behaviour>(
      { forEach: acting(visits()), hasValue: COMPUTES, reduce: folds(arg(2)) },
      each(`countBy every filter keyBy some ${ownNames}`, transforms()),
    ),
  };
}

const FP: ModuleTable = {
  otherFunctions: CURRIED_CALLS,
  functions: table<Behaviour>(
    {
      pipe: PIPE,
      forEach: acting(OPERATOR.visits()),
      filter: OPERATOR.transforms(OPERATOR.elements),
      map: OPERATOR.transforms(RESULTS),
      reduce: OPERATOR.folds(arg(2)),
    },
    each("flow flowAsync", FLOW),
    each("sample sampleSize shuffle", curried(reads("random"))),
    each("every find flatMap groupBy keyBy partition some sortBy", OPERATOR.transforms()),
    each("toFilled without", CURRIED_DATA),
  ),
};

export const ES_TOOLKIT: Library = {
  packages: ["es-toolkit"],
  modules: {
    ...each("dist/array dist/function dist/math dist/object dist/predicate dist/promise dist/util", STRICT),
    "dist/map": collections(member(elementOf(arg(0)), "1"), "mapKeys mapValues"),
    "dist/set": collections(elementOf(arg(0)), "find map"),
    "dist/compat": { functions: COMPAT_FUNCTIONS },
    "dist/string": { functions: { dedent: CURRIED_CALLS } },
    "dist/fp": FP,
    "dist/iterator": { functions: { iterate: KEEPS_CALLBACKS }, otherFunctions: acting(CALLS_CALLBACKS) },
    "dist/server": { functions: { exec: writes("process") } },
  },
  otherFunctions: CALLS_CALLBACKS,
  otherTypes: { otherFunctions: ACTS, construct: { returns: FRESH } },
};
