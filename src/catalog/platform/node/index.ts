import { COMPUTES, each, returns, table, writes } from "../../behaviours.ts";
import { asDatabase } from "../../databases.ts";
import type { Library, ModuleTable } from "../../types.ts";
import { ACTS, affects, ELEMENT, handle, live, PARSES } from "../common.ts";
import { WEB_STREAM_TYPES, WEB_VALUE_TYPES } from "../web/values.ts";
import { schedules, WEB_FUNCTIONS, WEB_PROPERTIES, WEB_WORLD_TYPES } from "../web/world.ts";
import { ASYNC_HOOKS } from "./async-hooks.ts";
import { BUFFER } from "./buffer.ts";
import { CRYPTO } from "./crypto.ts";
import { EVENTS } from "./events.ts";
import { FS } from "./fs.ts";
import { PERF_HOOKS, V8 } from "./measures.ts";
import { uniformModule, worldModule } from "./modules.ts";
import { DNS, HTTP, HTTP2, NET, NETWORK, TLS } from "./network.ts";
import { CLUSTER, MODULE, OS, PROCESS, TTY, VM, WORKER_THREADS } from "./process.ts";
import { STREAM, STREAM_INTERFACES } from "./stream.ts";
import { ASSERT, STRING_DECODER, TEXT_MODULE, URL_MODULE, UTIL, UTIL_TYPES, ZLIB } from "./util.ts";

const MODULES = table<ModuleTable>(
  each("http https", HTTP),
  each("path querystring", TEXT_MODULE),
  each("console readline repl", worldModule("console")),
  each("child_process inspector sea trace_events", worldModule("process")),
  {
    assert: ASSERT,
    async_hooks: ASYNC_HOOKS,
    buffer: BUFFER,
    cluster: CLUSTER,
    crypto: CRYPTO,
    dgram: NETWORK,
    dns: DNS,
    events: EVENTS,
    fs: FS,
    globals: { types: STREAM_INTERFACES },
    http2: HTTP2,
    module: MODULE,
    net: NET,
    os: OS,
    perf_hooks: PERF_HOOKS,
    process: PROCESS,
    punycode: uniformModule(PARSES),
    sqlite: asDatabase(worldModule("storage")),
    stream: STREAM,
    "stream/web": { types: WEB_STREAM_TYPES },
    string_decoder: STRING_DECODER,
    timers: { ...worldModule("timer"), functions: { setImmediate: schedules(1) } },
    // These take a value to resolve with, where the others take a callback.
    "timers/promises": { functions: each("setImmediate setInterval setTimeout", writes("timer")) },
    tls: TLS,
    tty: TTY,
    url: URL_MODULE,
    util: UTIL,
    "util/types": UTIL_TYPES,
    v8: V8,
    vm: VM,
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
