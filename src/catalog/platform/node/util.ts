import { CALLS_CALLBACKS, COMPUTES, each, reads, returns, table, WRAPPER, writes } from "../../behaviours.ts";
import { absent, where } from "../../conditions.ts";
import { arg, fn, member } from "../../flows.ts";
import type { Behaviour, Members, ModuleTable } from "../../types.ts";
import { ACTS, CALLS_LATER, CREATES, CREATES_DATA, MUTATES, mutatesArgument, PARSES, VALIDATES } from "../common.ts";
import { uniformModule } from "./modules.ts";

const WRAPS: Behaviour = { returns: WRAPPER };

export const UTIL: ModuleTable = {
  functions: table<Behaviour>(
    each(
      `format formatWithOptions getSystemErrorName inspect isDeepStrictEqual stripVTControlCharacters styleText
       toUSVString isArray isBoolean isBuffer isDate isError isFunction isNull isNullOrUndefined isNumber isObject
       isPrimitive isRegExp isString isSymbol isUndefined`,
      COMPUTES,
    ),
    each("diff getSystemErrorMap getSystemErrorMessage parseEnv transferableAbortController", CREATES_DATA),
    each("callbackify deprecate promisify", WRAPS),
    each("debug debuglog", returns(fn(writes("console")))),
    each("aborted transferableAbortSignal", ACTS),
    {
      log: writes("console"),
      inherits: mutatesArgument(0),
      parseArgs: {
        ...PARSES,
        cases: [where(absent(member(arg(0), "args")), { ...PARSES, ...reads("process") })],
        assumed: true,
      },
      getCallSites: ACTS,
      convertProcessSignalToExitCode: VALIDATES,
    },
  ),
  types: {
    DebugLogger: { call: writes("console") },
    InspectOptionsStylized: { functions: { stylize: COMPUTES } },
    MIMEType: { construct: PARSES, otherFunctions: COMPUTES },
    MIMEParams: { construct: CREATES, functions: each("delete set", MUTATES), otherFunctions: CREATES_DATA },
  },
};

export const UTIL_TYPES = uniformModule(COMPUTES);

/** `path.resolve` looks at the working directory for a relative path, yet is used as a function of its arguments. */
const TEXT: Members = {
  patterns: [[/^(relative|resolve)$/, CREATES_DATA]],
  otherFunctions: { ...CREATES_DATA, assumed: false },
};
export const TEXT_MODULE: ModuleTable = { ...TEXT, otherTypes: { ...TEXT, statics: TEXT } };

export const URL_MODULE: ModuleTable = { otherFunctions: PARSES };

export const STRING_DECODER: ModuleTable = {
  types: { StringDecoder: { construct: CREATES, otherFunctions: VALIDATES } },
};

export const ZLIB = uniformModule({ ...PARSES, calls: CALLS_LATER });

const RUNS_AND_CHECKS: Behaviour = { ...CALLS_CALLBACKS, acts: true };

export const ASSERT: ModuleTable = {
  ...uniformModule(ACTS),
  types: { assert: { statics: { functions: each("throws doesNotThrow rejects doesNotReject", RUNS_AND_CHECKS) } } },
};
