import { each, PURE, table } from "../behaviours.ts";
import { ANY, arg, args, member, OWNED, UNKNOWN } from "../flows.ts";
import type { Behaviour, Flow, Library, TypeTable } from "../types.ts";
import { ACTS, allMembers, KEEPS_CALLBACKS } from "./common.ts";

/** A callback reports issues by changing its context. */
const keepsWithContext = (at: Flow): Behaviour => ({ calls: [{ fn: at, when: "kept", with: [UNKNOWN, OWNED] }] });

/** Exported as functions, and methods of a schema too. */
const FUNCTIONS = table<Behaviour>(
  { check: { calls: [{ fn: args(0), when: "kept", with: [OWNED] }] } },
  each("superRefine transform", keepsWithContext(args(0))),
  each("decode decodeAsync encode encodeAsync parse parseAsync", ACTS),
);

const SCHEMA: TypeTable = {
  otherFunctions: KEEPS_CALLBACKS,
  // Metadata goes into a registry.
  functions: table<Behaviour>(FUNCTIONS, each("apply meta register", ACTS)),
};

export const ZOD: Library = {
  packages: ["zod"],
  otherFunctions: KEEPS_CALLBACKS,
  functions: table<Behaviour>(
    FUNCTIONS,
    { preprocess: keepsWithContext(arg(0)), codec: keepsWithContext(member(arg(2), ANY)) },
    each("assert assertNever compile config setErrorMap toJSONSchema", ACTS),
  ),
  types: each("ZodType ZodMiniType", SCHEMA),
  otherTypes: { ...allMembers(ACTS), construct: PURE },
};
