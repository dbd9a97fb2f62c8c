import { COMPUTES, each, reads, returns, table, writes } from "../../behaviours.ts";
import { DEEP_FRESH, fn } from "../../flows.ts";
import type { Behaviour, ModuleTable, Property } from "../../types.ts";
import { ACTS, live, PARSES, READS_CLOCK, VALIDATES, withFunctions } from "../common.ts";
import { schedules } from "../web/world.ts";
import { uniformModule, worldModule } from "./modules.ts";

const INSPECTS: Behaviour = { reads: ["process"], returns: DEEP_FRESH };
const READS_TIME: Behaviour = { reads: ["time"], returns: DEEP_FRESH };

const PROCESS_METHODS = table<Behaviour>(
  each(
    `availableMemory constrainedMemory cpuUsage cwd getActiveResourcesInfo getegid geteuid getgid getgroups getuid
     hasUncaughtExceptionCaptureCallback listeners memoryUsage resourceUsage`,
    INSPECTS,
  ),
  {
    hrtime: READS_TIME,
    uptime: READS_CLOCK,
    nextTick: schedules(1),
    emitWarning: writes("console"),
    getBuiltinModule: ACTS,
  },
);

export const PROCESS: ModuleTable = {
  ...worldModule("process"),
  types: {
    Process: {
      ...withFunctions(live("process"), PROCESS_METHODS),
      properties: table<Property>(each("stdin stdout stderr", { kind: "console" }), {
        env: { kind: "process", buildTime: ["NODE_ENV"] },
      }),
    },
    ...each("ReadStream WriteStream", live("console")),
    HRTime: { call: READS_TIME, functions: { bigint: READS_CLOCK } },
    MemoryUsageFn: { call: INSPECTS, functions: { rss: INSPECTS } },
    ProcessPermission: { functions: { has: INSPECTS } },
  },
};

export const OS: ModuleTable = { ...uniformModule(INSPECTS), functions: { setPriority: writes("process") } };

export const TTY: ModuleTable = {
  ...worldModule("console"),
  functions: { isatty: reads("console") },
  types: { WriteStream: live("console", "getColorDepth getWindowSize hasColors"), ReadStream: live("console") },
};

export const CLUSTER: ModuleTable = { ...worldModule("process"), types: { Cluster: live("process") } };

export const WORKER_THREADS: ModuleTable = {
  ...worldModule("io"),
  functions: { getEnvironmentData: reads("process"), isMarkedAsUntransferable: COMPUTES },
  properties: each<Property>("isMainThread parentPort resourceLimits threadId workerData", { kind: "process" }),
};

/** Compiling code runs none of it, and is how its syntax is checked. */
export const VM: ModuleTable = {
  functions: { isContext: COMPUTES, compileFunction: { returns: fn(writes("io")), acts: true } },
  types: { Script: { construct: PARSES, functions: { createCachedData: PARSES } } },
};

/** Loading a module is no more of an effect through `require` than through `import`. */
export const MODULE: ModuleTable = {
  ...worldModule("process"),
  functions: { require: ACTS },
  types: {
    Module: {
      functions: { require: ACTS },
      statics: {
        functions: {
          createRequire: returns(fn(ACTS)),
          ...each("isBuiltin wrap", COMPUTES),
          stripTypeScriptTypes: VALIDATES,
        },
      },
    },
    Require: { call: ACTS, functions: { resolve: ACTS } },
    RequireResolve: { call: ACTS, functions: { paths: ACTS } },
    SourceMap: { construct: ACTS, otherFunctions: ACTS },
    ImportMeta: { functions: { resolve: ACTS } },
  },
};
