import { CALLS_CALLBACKS, PURE } from "../behaviours.ts";
import type { Library } from "../types.ts";
import { acting, CURRIED_DATA, KEEPS_CALLBACKS } from "./common.ts";

export const TS_PATTERN: Library = {
  packages: ["ts-pattern"],
  // Patterns: `P.when(predicate)`, `P.instanceOf(Date)`.
  otherFunctions: KEEPS_CALLBACKS,
  functions: { match: PURE, isMatching: CURRIED_DATA },
  // A handler runs as soon as its pattern matches, and `exhaustive` throws if none did.
  types: { Match: { otherFunctions: acting(CALLS_CALLBACKS) } },
  otherTypes: { otherFunctions: PURE, construct: PURE },
};
