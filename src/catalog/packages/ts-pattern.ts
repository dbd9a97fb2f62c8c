import { PURE, returns } from "../behaviours.ts";
import { arg, args, elementOf, held, holderOf, RECEIVER } from "../flows.ts";
import type { Behaviour, Library } from "../types.ts";
import { buildsSchema } from "./parsers.ts";

/** A handler runs as soon as its pattern matches, and is given the value or a part of it. */
const TRIES: Behaviour = {
  calls: [
    { fn: args(0), when: "now", with: [elementOf(RECEIVER)] },
    { fn: held(elementOf(args(0))), when: "now" },
  ],
  // `exhaustive` throws if no pattern matched.
  acts: true,
};
const GOES_ON: Behaviour = { ...TRIES, returns: RECEIVER };

export const TS_PATTERN: Library = {
  packages: ["ts-pattern"],
  // Patterns: `P.when(predicate)`, `P.array(pattern)`.
  otherFunctions: buildsSchema(),
  functions: {
    match: returns(holderOf("Match", arg(0))),
    instanceOf: PURE,
    isMatching: { calls: [{ fn: held(arg(0)), when: "now" }], curried: "data-last" },
  },
  types: { Match: { patterns: [[/^(with|when|returnType|narrow)$/, GOES_ON]], otherFunctions: TRIES } },
  otherTypes: { otherFunctions: PURE, construct: PURE },
};
