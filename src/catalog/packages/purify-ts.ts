import { CALLS_CALLBACKS, each, PURE, returns, SUSPENDS, table } from "../behaviours.ts";
import { ANY, arg, args, either, member, objectOf, RECEIVER } from "../flows.ts";
import type { Behaviour, Library, ModuleTable } from "../types.ts";
import { acting, ACTS, CALLS_OPTIONS, CONSTANT, curried, CURRIED_CALLS, IDENTITY, running, SORTS } from "./common.ts";
import { operationsOf } from "./operations.ts";
import { buildsSchema, PARSES_BY_SCHEMA } from "./parsers.ts";

/** Either side, which is kept in one private field. */
const VALUE = member(RECEIVER, "__value");
const { visits, transforms, folds } = operationsOf({ data: RECEIVER, callbacks: args(0), element: VALUE });

const DATA: ModuleTable = {
  functions: each("just left right", returns(objectOf({ __value: arg(0) }))),
  otherTypes: {
    otherFunctions: CURRIED_CALLS,
    functions: table<Behaviour>(
      {
        caseOf: { calls: [{ fn: member(arg(0), ANY), when: "now", with: [VALUE] }], acts: true },
        encase: acting(CALLS_CALLBACKS),
        orDefault: returns(either(VALUE, arg(0))),
        reduce: folds(arg(1)),
        unsafeCoerce: acting(returns(VALUE)),
      },
      each("extract extractNullable", returns(VALUE)),
      each("bimap chain chainLeft chainNullable filter map mapLeft", transforms()),
      each("ifJust ifLeft ifNothing ifRight", acting(visits(RECEIVER))),
      each("fromFalsy fromNullable leftOrDefault of toEither", PURE),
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
      otherFunctions: buildsSchema(),
      otherTypes: {
        functions: { unsafeDecode: acting(PARSES_BY_SCHEMA), ...each("decode encode", PARSES_BY_SCHEMA) },
        otherFunctions: PURE,
        statics: { functions: each("custom interface", buildsSchema()), otherFunctions: PURE },
      },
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
