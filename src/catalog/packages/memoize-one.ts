import { COMPUTES } from "../behaviours.ts";
import type { Library } from "../types.ts";
import { ACTS, MEMOIZES } from "./common.ts";

export const MEMOIZE_ONE: Library = {
  packages: ["memoize-one"],
  functions: { memoizeOne: MEMOIZES, areInputsEqual: COMPUTES },
  types: { MemoizedFn: { functions: { clear: ACTS } } },
};
