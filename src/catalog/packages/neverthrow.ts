import { CALLS_CALLBACKS, each, PURE, table } from "../behaviours.ts";
import type { Behaviour, Library, TypeTable } from "../types.ts";
import { acting, ACTS, ADAPTS, TRANSFORMS } from "./common.ts";

/** Exported by name, and static members too. */
const ADAPTERS = each("fromAsyncThrowable fromThrowable", ADAPTS);

const METHODS = table<Behaviour>({ unwrapOr: ACTS }, each("andTee match orTee", acting(CALLS_CALLBACKS)));

const SYNCHRONOUS: TypeTable = {
  functions: table<Behaviour>(
    each("andThen map mapErr orElse", TRANSFORMS),
    each("_unsafeUnwrap _unsafeUnwrapErr", ACTS),
  ),
};

/** A `ResultAsync` wraps a promise, so it is already running. */
export const NEVERTHROW: Library = {
  packages: ["neverthrow"],
  otherFunctions: CALLS_CALLBACKS,
  functions: table<Behaviour>(ADAPTERS, each("err errAsync ok okAsync", PURE)),
  types: { Ok: SYNCHRONOUS, Err: SYNCHRONOUS, ResultAsync: { functions: { then: acting(CALLS_CALLBACKS) } } },
  otherTypes: {
    functions: METHODS,
    otherFunctions: CALLS_CALLBACKS,
    statics: { functions: ADAPTERS, otherFunctions: CALLS_CALLBACKS },
    construct: PURE,
  },
  resultTypes: ["Err", "Ok", "Result", "ResultAsync"],
};
