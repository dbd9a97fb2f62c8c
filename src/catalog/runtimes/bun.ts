import { COMPUTES, each, QUESTIONS, reads, returns, table, writes } from "../behaviours.ts";
import { given, where } from "../conditions.ts";
import { asDatabase } from "../databases.ts";
import { arg, DEEP_FRESH, RECEIVER, UNKNOWN } from "../flows.ts";
import type { WorldKind } from "../kinds.ts";
import {
  ACTS,
  affects,
  CREATES,
  CREATES_DATA,
  handle,
  MUTATES,
  observes,
  PARSES,
  READS_CLOCK,
} from "../platform/common.ts";
import { FETCH } from "../platform/web/world.ts";
import type { Behaviour, Library, ModuleTable, Property, TypeTable } from "../types.ts";

/** Names a file or a client, and touches nothing until it is used. */
const NAMES = returns(UNKNOWN);
const statics = (otherFunctions: Behaviour): TypeTable => ({ statics: { otherFunctions } });
const client = (kind: WorldKind): TypeTable => ({ ...handle(kind), construct: NAMES, call: affects(kind) });

const file = (kind: WorldKind): TypeTable => ({
  functions: { slice: NAMES, ...each("delete unlink write writer", writes(kind)) },
  otherFunctions: { reads: [kind], returns: DEEP_FRESH },
});

/** `Bun.*`, which is the module `bun` too. */
const BUN_MODULE: ModuleTable = {
  functions: table<Behaviour>(
    each("deepEquals deepMatch escapeHTML hash indexOfLine inspect sliceAnsi stringWidth stripANSI wrapAnsi", COMPUTES),
    each("allocUnsafe color concatArrayBuffers fileURLToPath pathToFileURL peek randomUUIDv5 sha", CREATES_DATA),
    each("$ spawn spawnSync openInEditor gc", affects("process")),
    each("connect listen serve udpSocket", affects("network")),
    each("mmap resolve resolveSync which", reads("fs")),
    each("build write", writes("fs")),
    each("sleep sleepSync", writes("timer")),
    each("postgres sql", asDatabase(affects("network"))),
    {
      fetch: FETCH,
      file: NAMES,
      nanoseconds: READS_CLOCK,
      randomUUIDv7: { ...reads("random", "time"), cases: [where(given(arg(1)), reads("random"))] },
    },
  ),
  patterns: [[/^(readableStreamTo|(de|in)flate|g(un)?zip|zstd)/, PARSES]],
  otherFunctions: affects("io"),
  properties: table<Property>(each("argv isMainThread main", { kind: "process" }), {
    env: { kind: "process", buildTime: ["NODE_ENV"] },
  }),
  types: table<TypeTable>(
    each("JSON5 JSONC JSONL TOML XML YAML markdown", statics(PARSES)),
    each("inspect peek semver", statics(CREATES_DATA)),
    each("CryptoHasher CryptoHashInterface", {
      construct: PARSES,
      functions: { update: { returns: RECEIVER, acts: true } },
      otherFunctions: CREATES_DATA,
      statics: { otherFunctions: CREATES_DATA },
    }),
    each("RedisClient SQL", asDatabase(client("network"))),
    each("Server ServerWebSocket Socket SocketListener", handle("network")),
    each("ArrayBufferSink Cookie Transpiler", {
      construct: PARSES,
      otherFunctions: ACTS,
      statics: { otherFunctions: PARSES },
    }),
    {
      BunFile: file("fs"),
      CookieMap: { construct: CREATES, functions: each("delete set", MUTATES), otherFunctions: CREATES_DATA },
      CSRF: { statics: { functions: { generate: reads("random", "time"), verify: READS_CLOCK } } },
      FileSink: handle("fs"),
      Glob: { construct: CREATES, functions: { match: COMPUTES }, otherFunctions: observes("fs") },
      Hash: { otherFunctions: COMPUTES },
      S3Client: { ...client("network"), functions: { file: NAMES } },
      S3File: file("network"),
      Subprocess: handle("process"),
      dns: statics(observes("network")),
      password: { statics: { functions: each("hash hashSync", reads("random")), otherFunctions: PARSES } },
    },
  ),
  otherTypes: { ...handle("io"), construct: { ...NAMES, acts: true } },
};

export const BUN: Library = {
  packages: ["bun-types"],
  modules: {
    bun: BUN_MODULE,
    "bun:sqlite": asDatabase({
      types: {
        Database: { construct: writes("storage") },
        Statement: { functions: each("all iterate values", observes("storage")) },
      },
      otherTypes: { patterns: [[QUESTIONS, observes("storage")]], otherFunctions: affects("storage") },
    }),
  },
};
