import { CALLS_CALLBACKS, each, PURE, SUSPENDS, table } from "../behaviours.ts";
import { arg, RECEIVER } from "../flows.ts";
import type { Behaviour, Library, ModuleTable } from "../types.ts";
import {
  acting,
  ACTS,
  CALLS_OPTIONS,
  CONSTANT,
  curried,
  CURRIED_CALLS,
  IDENTITY,
  KEEPS_CALLBACKS,
  running,
  SORTS,
  TRANSFORMS,
} from "./common.ts";

const DATA: ModuleTable = {
  functions: each("just left right", PURE),
  otherTypes: {
    otherFunctions: CURRIED_CALLS,
    functions: table<Behaviour>(
      { caseOf: acting(CALLS_OPTIONS), unsafeCoerce: ACTS },
      each("bimap chain chainLeft chainNullable filter map mapLeft reduce", TRANSFORMS),
      each("encase ifJust ifLeft ifNothing ifRight", acting(CALLS_CALLBACKS)),
      each("fromFalsy fromNullable leftOrDefault of orDefault toEither", PURE),
    ),
  },
};

/** `EitherAsync` and `MaybeAsync` do nothing until they are run or awaited. */
const LAZY: ModuleTable = {
  otherFunctions: SUSPENDS,
  types: each("EitherAsyncHelpers MaybeAsyncHelpers", { otherFunctions: ACTS }),
  otherTypes: {
    otherFunctions: SUSPENDS,
    functions: table<Behaviour>(
      each("leftOrDefault orDefault run", running(RECEIVER)),
      each("caseOf then", { ...running(RECEIVER), ...CALLS_OPTIONS }),
      each("catMaybes lefts rights", running(arg(0))),
    ),
  },
};

export const PURIFY_TS: Library = {
  packages: ["purify-ts"],
  modules: {
    ...each("Either Maybe", DATA),
    ...each("EitherAsync MaybeAsync", LAZY),
    Codec: {
      otherFunctions: KEEPS_CALLBACKS,
      otherTypes: { functions: { unsafeDecode: ACTS }, otherFunctions: PURE, statics: { otherFunctions: PURE } },
    },
    Function: { functions: { always: CONSTANT, identity: IDENTITY } },
    List: { types: { List: { statics: { functions: { sort: curried(SORTS) } } } } },
    Tuple: { otherFunctions: PURE },
  },
  otherFunctions: CURRIED_CALLS,
  otherTypes: { otherFunctions: CURRIED_CALLS, statics: { otherFunctions: CURRIED_CALLS } },
  effectTypes: ["EitherAsync", "MaybeAsync"],
  resultTypes: ["Either"],
};
