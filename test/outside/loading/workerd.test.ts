// Holds the table of what a Worker may not do while it loads, and the rule's verdicts, to workerd on loopback.
import { spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import type { Readable } from "node:stream";
import { createRequire } from "node:module";
import { beforeAll, expect, it } from "vitest";
import { WORKERD } from "../../../src/catalog/platforms/workers.ts";
import { installed } from "../../analysis/packages/support.ts";
import { projectsOnDisk } from "../../rules/no-forbidden-effect/on-disk.ts";

const { default: binary } = createRequire(import.meta.url)("workerd") as { default: string };

/** A call of each name in the table. */
const REFUSED: Record<string, string> = {
  "crypto.getRandomValues": "nodeCrypto.getRandomValues(new Uint8Array(1))",
  "crypto.randomUUID": "nodeCrypto.randomUUID()",
  "Crypto.getRandomValues": "crypto.getRandomValues(new Uint8Array(1))",
  "Crypto.randomUUID": "crypto.randomUUID()",
  "crypto.webcrypto.getRandomValues": "nodeCrypto.webcrypto.getRandomValues(new Uint8Array(1))",
  "crypto.webcrypto.randomUUID": "nodeCrypto.webcrypto.randomUUID()",
  "crypto.randomBytes": "nodeCrypto.randomBytes(1)",
  "crypto.randomFillSync": "nodeCrypto.randomFillSync(new Uint8Array(1))",
  "crypto.randomInt": "nodeCrypto.randomInt(9)",
  "crypto.generateKeySync": `nodeCrypto.generateKeySync("aes", { length: 128 })`,
  "crypto.subtle.generateKey": `nodeCrypto.subtle.generateKey({ name: "AES-GCM", length: 128 }, true, ["encrypt"])`,
  "SubtleCrypto.generateKey": `crypto.subtle.generateKey({ name: "AES-GCM", length: 128 }, true, ["encrypt"])`,
  setTimeout: "setTimeout(() => {}, 0)",
  setInterval: "setInterval(() => {}, 1)",
  setImmediate: "setImmediate(() => {})",
  "timers.setTimeout": "timers.setTimeout(() => {}, 1)",
  "timers.setInterval": "timers.setInterval(() => {}, 1)",
  "timers.setImmediate": "timers.setImmediate(() => {})",
  "timers/promises.setTimeout": "waits.setTimeout(1)",
  "AbortSignal.timeout": "AbortSignal.timeout(1)",
  "scheduler.wait": "scheduler.wait(1)",
  "Scheduler.wait": "self.scheduler.wait(1)",
  fetch: `fetch("http://stub.invalid/")`,
  WebSocket: `new WebSocket("ws://stub.invalid/")`,
  WebSocketPair: "new WebSocketPair()",
  CompressionStream: `new CompressionStream("gzip")`,
  DecompressionStream: `new DecompressionStream("gzip")`,
  IdentityTransformStream: "new IdentityTransformStream()",
  FixedLengthStream: "new FixedLengthStream(1)",
  "Response.json": "Response.json({})",
  "Response.redirect": `Response.redirect("http://stub.invalid/")`,
  Response: `new Response("text")`,
};

/** Refused for their kind, as calls that give a promise. */
const REQUESTS = [
  `env.KV.get("a")`,
  `env.STUB.fetch("http://stub.invalid/")`,
  `caches.default.match("http://stub.invalid/")`,
];

const ALLOWED = [
  "Math.random()",
  "Date.now()",
  "performance.now()",
  "console.debug()",
  "queueMicrotask(() => {})",
  "new AbortController()",
  "new Response()",
  "new Response(null, { status: 204 })",
  "new Response(new ReadableStream())",
  `new Request("http://stub.invalid/")`,
  "new TransformStream()",
  `caches.open("a")`,
  `crypto.subtle.digest("SHA-256", new Uint8Array(1))`,
  `nodeCrypto.generateKeyPairSync("ed25519")`,
  `fs.writeFileSync("/tmp/virtual", "")`,
  "env.KV",
];

const CALLS = [...Object.values(REFUSED), ...REQUESTS, ...ALLOWED];
const IMPORTS = `import nodeCrypto from "node:crypto"; import fs from "node:fs"; import timers from "node:timers"; import waits from "node:timers/promises"; import { env } from "cloudflare:workers";`;
const GLOBALS = [...WORKERD.globals, ...WORKERD.lacks];

const SCRIPT = `${IMPORTS}
const attempt = async (work) => { try { await work(); return "allowed"; } catch ({ message }) { return message.split(".")[0]; } };
const outcomes = [${CALLS.map((call) => `attempt(() => ${call})`).join()}];
const globals = ${JSON.stringify(GLOBALS)}.filter((name) => name in globalThis);
const lazily = () => attempt(() => import("./lazy.mjs"));
export default { fetch: async () => Response.json({ outcomes: await Promise.all(outcomes), globals, lazy: await lazily() }) };`;

// Whatever the script sends goes to the stub, so nothing can leave the process.
const CONFIG = `using Workerd = import "/workerd/workerd.capnp";
const config :Workerd.Config = (
  sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")],
  services = [
    (name = "main", worker = (modules = [(name = "main.mjs", esModule = embed "main.mjs"),
      (name = "lazy.mjs", esModule = "crypto.randomUUID();")], compatibilityDate = "2026-10-01",
      globalOutbound = "stub", bindings = [(name = "KV", kvNamespace = "stub"), (name = "STUB", service = "stub")])),
    (name = "stub", worker = (modules = [(name = "stub.mjs", esModule = "export default { fetch: () => new Response() }")],
      compatibilityDate = "2026-10-01", globalOutbound = "stub")),
  ]);`;

const project = projectsOnDisk({ lib: ["lib.es2022.d.ts"] });
let seen: { outcomes: string[]; globals: string[]; lazy: string };

beforeAll(async () => {
  const { root } = project({ "main.mjs": SCRIPT, "config.capnp": CONFIG });
  const server = spawn(binary, ["serve", "config.capnp", "--control-fd=3"], {
    cwd: root,
    stdio: ["ignore", "ignore", "inherit", "pipe"],
  });
  try {
    const ended = once(server, "exit").then(() => []);
    const [listening] = (await Promise.race([once(server.stdio[3] as Readable, "data"), ended])) as Buffer[];
    if (!listening) throw new Error("workerd did not start.");
    const { port } = JSON.parse(listening.toString()) as { port: number };
    seen = (await (await fetch(`http://127.0.0.1:${port}/`)).json()) as typeof seen;
  } finally {
    server.kill();
  }
});

const refusedCalls = () => CALLS.filter((_, index) => seen.outcomes[index] !== "allowed");

it("refuses each name in the table, and allows their neighbours", () => {
  expect(Object.keys(REFUSED).toSorted()).toEqual(Object.keys(WORKERD.refusedAtLoad).toSorted());
  expect(refusedCalls()).toEqual([...Object.values(REFUSED), ...REQUESTS]);
  expect(new Set(seen.outcomes)).toEqual(new Set(["Disallowed operation called within global scope", "allowed"]));
});

it("loads a module outside the handler that imports it", () => {
  expect(seen.lazy).toBe("Disallowed operation called within global scope");
});

it("has the globals that packages are taken to find", () => {
  expect(seen.globals).toEqual([...WORKERD.globals]);
});

it("refuses just what is reported in an entry", () => {
  const types = path.join(import.meta.dirname, "node_modules/@cloudflare/workers-types/index.d.ts");
  const { lint } = project({
    "wrangler.toml": `main = "main.ts"`,
    "env.d.ts": `/// <reference path="${types}" />\ndeclare namespace Cloudflare { interface Env { KV: KVNamespace; STUB: Fetcher } }`,
    "main.ts": [IMPORTS, ...CALLS.map((call) => `void ${call};`)].join("\n"),
  });
  expect(lint().map(({ line }) => CALLS[line - 2])).toEqual(refusedCalls());
});

it("refuses just what is reported in packages, which have no bindings", () => {
  const calls = CALLS.filter((call) => !REQUESTS.includes(call));
  const packages = calls.map((call, index) => installed(`p${index}`, `${IMPORTS} ${call};`, "export {};"));
  const { lint } = project({
    ...Object.fromEntries(packages.flatMap((files) => Object.entries(files))),
    "wrangler.toml": `main = "main.ts"`,
    "main.ts": calls.map((_, index) => `import "p${index}";`).join("\n"),
  });
  expect(lint().map(({ line }) => calls[line - 1])).toEqual(refusedCalls().filter((call) => calls.includes(call)));
});
