import { each } from "../behaviours.ts";
import { SUSPENDS_OPTIONS } from "../packages/common.ts";
import type { Library } from "../types.ts";

export const REDUX_SAGA: Library = {
  packages: ["@redux-saga/core", "@redux-saga/types"],
  functions: each(
    "all apply call cancel debounce delay fork join put putResolve race select spawn take takeEvery takeLatest takeLeading throttle",
    SUSPENDS_OPTIONS,
  ),
  effectTypes: ["CombinatorEffect", "SimpleEffect"],
};
