import { each, PURE, table } from "../behaviours.ts";
import { args, OWNED, UNKNOWN } from "../flows.ts";
import type { Behaviour, Library, TypeTable } from "../types.ts";
import { ACTS, allMembers, KEEPS_CALLBACKS } from "./common.ts";

/** Exported as functions, and methods of a schema too. A callback reports issues by changing its context. */
const FUNCTIONS = table<Behaviour>(
  { check: { calls: [{ fn: args(0), when: "kept", with: [OWNED] }] } },
  each("superRefine transform", { calls: [{ fn: args(0), when: "kept", with: [UNKNOWN, OWNED] }] }),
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
  functions: table<Behaviour>(FUNCTIONS, each("assert assertNever compile config setErrorMap toJSONSchema", ACTS)),
  types: each("ZodType ZodMiniType", SCHEMA),
  otherTypes: { ...allMembers(ACTS), construct: PURE },
};
