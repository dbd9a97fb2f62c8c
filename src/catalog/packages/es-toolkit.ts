import { CALLS_CALLBACKS, COMPUTES, each, PURE, reads, table, writes } from "../behaviours.ts";
import { arg, FRESH, PRIMITIVE } from "../flows.ts";
import type { Behaviour, Library, ModuleTable } from "../types.ts";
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
  TRANSFORMS,
  WRAPS,
} from "./common.ts";
import { COMPAT_FUNCTIONS, CORE_FUNCTIONS, VISITS } from "./lodash.ts";

const STRICT: ModuleTable = {
  functions: table<Behaviour>(
    CORE_FUNCTIONS,
    {
      randomInt: reads("random"),
      deepFreeze: { freezes: arg(0), returns: arg(0), acts: true },
      withTimeout: { ...CALLS_CALLBACKS, writes: ["timer"] },
      limitAsync: WRAPS,
      toFilled: PURE,
      forEachRight: { ...VISITS, returns: PRIMITIVE },
    },
    each("delay timeout", writes("timer")),
    each("defer deferAsync", { calls: [handler(arg(0))], acts: true }),
    each("asyncNoop invariant", ACTS),
    each("attemptAsync forEachAsync retry", acting(CALLS_CALLBACKS)),
    each("isNotNil isPrimitive isPromise", COMPUTES),
  ),
};

const COLLECTIONS: ModuleTable = {
  functions: table<Behaviour>(
    { forEach: acting(CALLS_CALLBACKS), hasValue: COMPUTES },
    each("countBy every filter find keyBy map mapKeys mapValues reduce some", TRANSFORMS),
  ),
};

const FP: ModuleTable = {
  otherFunctions: CURRIED_CALLS,
  functions: table<Behaviour>(
    { pipe: PIPE, forEach: acting(CURRIED_CALLS) },
    each("flow flowAsync", FLOW),
    each("sample sampleSize shuffle", curried(reads("random"))),
    each("every filter find flatMap groupBy keyBy map partition reduce some sortBy", curried(TRANSFORMS)),
    each("toFilled without", CURRIED_DATA),
  ),
};

export const ES_TOOLKIT: Library = {
  packages: ["es-toolkit"],
  modules: {
    ...each("dist/array dist/function dist/math dist/object dist/predicate dist/promise dist/util", STRICT),
    ...each("dist/map dist/set", COLLECTIONS),
    "dist/compat": { functions: COMPAT_FUNCTIONS },
    "dist/string": { functions: { dedent: CURRIED_CALLS } },
    "dist/fp": FP,
    "dist/iterator": { functions: { iterate: KEEPS_CALLBACKS }, otherFunctions: acting(CALLS_CALLBACKS) },
    "dist/server": { functions: { exec: writes("process") } },
  },
  otherFunctions: CALLS_CALLBACKS,
  otherTypes: { otherFunctions: ACTS, construct: { returns: FRESH } },
};
