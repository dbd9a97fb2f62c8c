// Where a logger's lines go is set up elsewhere. They count as the console, so that one setting allows all logging.
import { COMPUTES, each, PURE, QUESTIONS, table, writes } from "../behaviours.ts";
import type { Behaviour, Library, Members } from "../types.ts";
import { ACTS } from "./common.ts";

export const LOGS: Behaviour = writes("console");

/** `isDebugEnabled` and its like are questions. */
const logging = (levels: string, others: Readonly<Record<string, Behaviour>>): Members => ({
  functions: table<Behaviour>(each(levels, LOGS), others),
  patterns: [[QUESTIONS, COMPUTES]],
});

const PINO: Library = {
  packages: ["pino"],
  functions: { pino: ACTS },
  types: {
    BaseLogger: logging("debug error fatal info trace warn", { silent: ACTS }),
    LoggerExtras: logging("flush", { child: ACTS, bindings: PURE }),
  },
};

const WINSTON: Library = {
  packages: ["winston"],
  types: {
    winston: {
      statics: {
        functions: {
          ...each("debug error http info log silly verbose warn", LOGS),
          ...each("child createLogger", ACTS),
        },
      },
    },
    Logger: logging(
      "alert crit data debug emerg error help http info input log notice profile prompt silly verbose warn warning",
      { child: ACTS },
    ),
  },
};

const BUNYAN: Library = {
  packages: ["bunyan"],
  types: { Logger: logging("debug error fatal info trace warn", { child: ACTS }) },
};

const LOG4JS: Library = {
  packages: ["log4js"],
  functions: { getLogger: ACTS },
  types: { Logger: logging("debug error fatal info log mark trace warn", {}) },
};

const LOGLEVEL: Library = {
  packages: ["loglevel"],
  types: {
    Logger: logging("debug error info log trace warn", {}),
    RootLogger: { functions: { getLogger: ACTS } },
  },
};

const TSLOG: Library = {
  packages: ["tslog"],
  types: {
    Logger: { ...logging("debug error fatal info log silly trace warn", { getSubLogger: ACTS }), construct: ACTS },
  },
};

const CONSOLA: Library = {
  packages: ["consola"],
  functions: { createConsola: ACTS },
  types: { LogFn: { call: LOGS }, Consola: { functions: each("create withDefaults withTag", ACTS) } },
};

const DEBUG: Library = {
  packages: ["debug"],
  types: { Debug: { call: ACTS }, Debugger: { call: LOGS, functions: { extend: ACTS } } },
};

export const LOGGERS: readonly Library[] = [BUNYAN, CONSOLA, DEBUG, LOG4JS, LOGLEVEL, PINO, TSLOG, WINSTON];
