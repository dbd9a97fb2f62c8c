import { COMPUTES, each, returns, table, writes } from "../../behaviours.ts";
import type { Library, ModuleTable } from "../../types.ts";
import { ACTS, affects, CREATES_DATA, ELEMENT, handle, live } from "../common.ts";
import { WEB_STREAM_TYPES, WEB_VALUE_TYPES } from "../web/values.ts";
import { schedules, WEB_FUNCTIONS, WEB_PROPERTIES, WEB_WORLD_TYPES } from "../web/world.ts";
import { ASYNC_HOOKS } from "./async-hooks.ts";
import { BUFFER } from "./buffer.ts";
import { CRYPTO } from "./crypto.ts";
import { EVENTS } from "./events.ts";
import { FS } from "./fs.ts";
import { worldModule } from "./modules.ts";
import { DNS, HTTP, NET, NETWORK } from "./network.ts";
import { CLUSTER, MODULE, OS, PROCESS, TTY, WORKER_THREADS } from "./process.ts";
import { STREAM, STREAM_INTERFACES } from "./stream.ts";
import { ASSERT, STRING_DECODER, TEXT_MODULE, URL_MODULE, UTIL, UTIL_TYPES, ZLIB } from "./util.ts";

const MODULES = table<ModuleTable>(
  each("dgram http2 tls", NETWORK),
  each("http https", HTTP),
  each("path punycode querystring", TEXT_MODULE),
  each("console readline repl", worldModule("console")),
  each("child_process inspector sea trace_events", worldModule("process")),
  {
    assert: ASSERT,
    async_hooks: ASYNC_HOOKS,
    buffer: BUFFER,
    cluster: CLUSTER,
    crypto: CRYPTO,
    dns: DNS,
    events: EVENTS,
    fs: FS,
    globals: { types: STREAM_INTERFACES },
    module: MODULE,
    net: NET,
    os: OS,
    perf_hooks: worldModule("time"),
    process: PROCESS,
    sqlite: worldModule("storage"),
    stream: STREAM,
    "stream/web": { types: WEB_STREAM_TYPES },
    string_decoder: STRING_DECODER,
    timers: { ...worldModule("timer"), functions: { setImmediate: schedules(1) } },
    // These take a value to resolve with, where the others take a callback.
    "timers/promises": { functions: each("setImmediate setInterval setTimeout", writes("timer")) },
    tty: TTY,
    url: URL_MODULE,
    util: UTIL,
    "util/types": UTIL_TYPES,
    v8: { ...worldModule("process"), functions: each("deserialize serialize", CREATES_DATA) },
    worker_threads: WORKER_THREADS,
    zlib: ZLIB,
  },
);

export const NODE: Library = {
  packages: ["node"],
  modules: MODULES,
  functions: WEB_FUNCTIONS,
  otherFunctions: affects("io"),
  properties: { ...WEB_PROPERTIES, navigator: { kind: "process" } },
  types: table(WEB_VALUE_TYPES, WEB_WORLD_TYPES, each("Disposable AsyncDisposable", { otherFunctions: ACTS }), {
    Error: { statics: { functions: each("captureStackTrace prepareStackTrace", ACTS) } },
    CallSite: { otherFunctions: COMPUTES },
    Navigator: live("process"),
    // Node's declarations give `at` to arrays and strings where the project's `lib` is too old for it.
    RelativeIndexable: { functions: { at: returns(ELEMENT) } },
  }),
  otherTypes: handle("io"),
};
