import { CALLS_CALLBACKS, each, PURE, returns, table } from "../behaviours.ts";
import { arg, either, member, objectOf, RECEIVER, resultOf } from "../flows.ts";
import type { Behaviour, Library, TypeTable } from "../types.ts";
import { acting, ADAPTS } from "./common.ts";
import { operationsOf, RESULT } from "./operations.ts";

/** Exported by name, and static members too. */
const ADAPTERS = each("fromAsyncThrowable fromThrowable", ADAPTS);

const VALUE = member(RECEIVER, "value");
const ERROR = member(RECEIVER, "error");
const MAPPED = objectOf({ value: RESULT, error: ERROR });
const MAPPED_ERROR = objectOf({ value: VALUE, error: RESULT });
const { visits, transforms } = operationsOf({ data: RECEIVER, callbacks: arg(0), element: VALUE });

const METHODS = table<Behaviour>(
  each("andThen andThrough asyncAndThen asyncAndThrough", visits()),
  each("asyncMap map", visits(MAPPED)),
  {
    mapErr: visits(MAPPED_ERROR, [ERROR]),
    orElse: visits(undefined, [ERROR]),
    andTee: acting(visits(RECEIVER)),
    orTee: acting(visits(RECEIVER, [ERROR])),
    unwrapOr: acting(returns(either(VALUE, arg(0)))),
    match: {
      calls: [
        { fn: arg(0), when: "now", with: [VALUE] },
        { fn: arg(1), when: "now", with: [ERROR] },
      ],
      returns: either(resultOf(0), resultOf(1)),
      acts: true,
    },
  },
);

const SYNCHRONOUS: TypeTable = {
  functions: {
    andThen: transforms(),
    map: transforms(MAPPED),
    mapErr: transforms(MAPPED_ERROR, [ERROR]),
    orElse: transforms(undefined, [ERROR]),
    _unsafeUnwrap: acting(returns(VALUE)),
    _unsafeUnwrapErr: acting(returns(ERROR)),
  },
};

/** A `ResultAsync` wraps a promise, so it is already running. */
export const NEVERTHROW: Library = {
  packages: ["neverthrow"],
  otherFunctions: CALLS_CALLBACKS,
  functions: table<Behaviour>(
    ADAPTERS,
    each("ok okAsync", returns(objectOf({ value: arg(0) }))),
    each("err errAsync", returns(objectOf({ error: arg(0) }))),
  ),
  types: { Ok: SYNCHRONOUS, Err: SYNCHRONOUS, ResultAsync: { functions: { then: acting(CALLS_CALLBACKS) } } },
  otherTypes: {
    functions: METHODS,
    otherFunctions: CALLS_CALLBACKS,
    statics: { functions: ADAPTERS, otherFunctions: CALLS_CALLBACKS },
    construct: PURE,
  },
  resultTypes: ["Err", "Ok", "Result", "ResultAsync"],
};
