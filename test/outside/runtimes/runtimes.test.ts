// Each runtime's own declarations, in a project that has no others.
import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { RUNTIME_LIBRARIES } from "../../../src/catalog/runtimes/index.ts";
import { declaredBy } from "../../catalog/packages/declarations.ts";
import { missingFrom } from "../../catalog/packages/listings.ts";
import { expectVerdicts } from "../../catalog/verdicts.ts";
import type { Files } from "../../support/project.ts";

const NODE_MODULES = path.join(import.meta.dirname, "node_modules").replaceAll("\\", "/");
const installed = (file: string) => fs.readFileSync(`${NODE_MODULES}/${file}`, "utf8");

/** A file in this folder, which finds the packages. It exists in memory only. */
const beside = (name: string) => `../outside/runtimes/${name.replace(/\W/g, "-")}.ts`;

function expectOn(
  types: string[],
  code: string,
  { files, ...options }: { files?: Files; [option: string]: unknown } = {},
) {
  const references = types.map((name): [string, string] => [beside(name), `/// <reference types="${name}" />`]);
  expectVerdicts(code, {
    files: { ...files, ...Object.fromEntries(references) },
    compilerOptions: { lib: ["esnext"], types: [], typeRoots: [`${NODE_MODULES}/@types`], jsx: "preserve", ...options },
  });
}

const WEB = `
  export const log = (text: string) => console.log(text); // no-impure-calls
  export const load = (url: string) => fetch(url); // no-impure-calls
  export const wait = (then: () => void) => setTimeout(then, 1); // no-impure-calls
  export const open = (url: string) => new WebSocket(url); // no-impure-calls
  export const host = (url: string) => new URL(url).searchParams.get("host");
  export const reply = (text: string) => new Response(text, { headers: new Headers({ a: "b" }) });
  export const body = (response: Response) => response.json();
  export const note = (text: string) => new Blob([text]).slice(1);
  export const stamp = (headers: Headers) => headers.set("a", "b"); // no-shared-mutation
  export const read = (headers: Headers) => headers.get("a");`;

const CRYPTO = `
  export const id = () => crypto.randomUUID(); // no-impure-calls
  export const now = () => performance.now(); // no-impure-calls
  export const digest = (bytes: ArrayBuffer) => crypto.subtle.digest("SHA-256", bytes);`;

it("React Native", () => {
  expectOn(
    ["react-native"],
    `${WEB}
    export const frame = (draw: () => void) => requestAnimationFrame(draw); // no-impure-calls
    export const request = () => new XMLHttpRequest(); // no-impure-calls
    export const copy = (value: object) => structuredClone(value);`,
  );
});

describe("Cloudflare Workers", () => {
  const BINDINGS = `
    interface Env { KV: KVNamespace; DB: D1Database; FILES: R2Bucket; JOBS: Queue; API: Fetcher; ROOMS: DurableObjectNamespace }
    export const a1 = (env: Env) => env.KV.get("key"); // no-impure-calls
    export const a2 = (env: Env) => env.DB.prepare("select ?").bind(1);
    export const a3 = (env: Env) => env.DB.prepare("select ?").bind(1).first(); // no-impure-calls
    export const a4 = (env: Env) => env.FILES.put("key", "text"); // no-impure-calls
    export const a5 = (file: R2ObjectBody) => file.text();
    export const a6 = (env: Env) => env.JOBS.send({}); // no-impure-calls
    export const a7 = (env: Env) => env.API.fetch("/"); // no-impure-calls
    export const a8 = (env: Env) => env.ROOMS.get(env.ROOMS.idFromName("hall"));
    export const a9 = (env: Env) => env.ROOMS.getByName("hall").fetch("/"); // no-impure-calls
    export const b1 = (state: DurableObjectState) => state.storage.put("key", 1); // no-impure-calls
    export const b2 = (request: Request) => caches.default.match(request); // no-impure-calls
    export const b3 = (page: Response) => new HTMLRewriter().on("a", { element: (link) => void link.remove() }).transform(page);
    export const b4 = () => self.fetch("/"); // no-impure-calls`;

  it("with the package", () => {
    expectOn(["@cloudflare/workers-types"], WEB + CRYPTO + BINDINGS);
  });

  it("with a generated file", () => {
    const files = { "worker-configuration.d.ts": installed("@cloudflare/workers-types/index.d.ts") };
    expectOn([], WEB + CRYPTO + BINDINGS, { files });
  });
});

it("Bun", () => {
  expectOn(
    ["bun-types"],
    `import { $, Glob, sql } from "bun";
    import { Database } from "bun:sqlite";
    ${WEB}${CRYPTO}
    export const a1 = (path: string) => Bun.file(path);
    export const a2 = (path: string) => Bun.file(path).text(); // no-impure-calls
    export const a3 = (path: string) => Bun.file(path).json(); // no-impure-calls
    export const a4 = (blob: Blob, file: File) => [blob.text(), file.text()];
    export const a5 = (path: string) => Bun.write(path, "text"); // no-impure-calls
    export const a6 = () => Bun.env.HOME; // no-impure-calls
    export const a7 = () => Bun.sleep(1); // no-impure-calls
    export const a8 = () => $\`ls\`; // no-impure-calls
    export const a9 = () => sql\`select 1\`; // no-impure-calls
    export const b1 = (text: string) => [Bun.hash(text), Bun.hash.crc32(text), Bun.escapeHTML(text), Bun.gzipSync(text), Bun.YAML.parse(text)];
    export const b2 = (text: string) => new Bun.CryptoHasher("sha256").update(text).digest("hex");
    export const b3 = (text: string) => Bun.password.hash(text); // no-impure-calls
    export const b4 = (text: string, hash: string) => Bun.password.verify(text, hash);
    export const b5 = (path: string) => new Glob("*").match(path);
    export const b6 = () => new Glob("*").scanSync(); // no-impure-calls
    export const b7 = (db: Database) => db.query("select 1").all(); // no-impure-calls
    export const b8 = () => Bun.spawn(["ls"]); // no-impure-calls
    export const b9 = () => process.env.HOME; // no-impure-calls`,
  );
});

describe("Deno", () => {
  const CALLS = `
    export const a1 = (path: string) => Deno.readTextFile(path); // no-impure-calls
    export const a2 = () => Deno.env.get("HOME"); // no-impure-calls
    export const a3 = () => Deno.args[0]; // no-impure-calls
    export const a4 = () => new Deno.Command("ls");
    export const a5 = () => new Deno.Command("ls").output(); // no-impure-calls
    export const a6 = (value: object) => [Deno.inspect(value), new Deno.errors.NotFound()];
    export const a7 = (kv: Deno.Kv) => kv.get(["key"]); // no-impure-calls
    export const a8 = (kv: Deno.Kv) => kv.atomic().set(["key"], 1);
    export const a9 = (bytes: Uint8Array) => Deno.stdout.write(bytes); // no-impure-calls`;
  const lib = ["esnext", "dom"];

  it("with the package", () => {
    expectOn(["deno"], CALLS, { lib });
  });

  it("with a generated file", () => {
    expectOn([], CALLS, { lib, files: { "deno.d.ts": installed("@types/deno/index.d.ts") } });
  });
});

it("libs that are replaced", () => {
  const files = ["es5", "es2015", "dom"].map((name) => `${NODE_MODULES}/@typescript/lib-${name}/index.d.ts`);
  expectOn(
    [],
    `${files.map((file) => `/// <reference path="${file}" />`).join("\n")}
    export const now = () => Date.now(); // no-impure-calls
    export const title = () => document.title; // no-impure-calls
    export const grow = (list: number[]) => list.push(1); // no-shared-mutation
    export const grown = (list: number[]) => list.concat(1).push(2);`,
    { lib: undefined, noLib: true },
  );
});

it("the types of Node 24, installed under an alias", () => {
  expectOn(
    ["node-types-alias"],
    `import { argon2Sync, decapsulate, encapsulate, type KeyObject } from "node:crypto";
    import { readFileSync } from "node:fs";
    import { stripTypeScriptTypes } from "node:module";
    import { BlockList, SocketAddress } from "node:net";
    import { Serializer } from "node:v8";
    export const a1 = (path: string) => readFileSync(path); // no-impure-calls
    export const a2 = () => process.env.HOME; // no-impure-calls
    export const a3 = (key: KeyObject) => encapsulate(key); // no-impure-calls
    export const a4 = (key: KeyObject, capsule: Buffer) => decapsulate(key, capsule);
    export const a5 = (message: string) => argon2Sync("argon2id", { message, nonce: message, parallelism: 1, tagLength: 32, memory: 64, passes: 3 });
    export const a6 = (text: string) => [stripTypeScriptTypes(text), SocketAddress.parse(text), BlockList.isBlockList(text)];
    export const a7 = (value: unknown) => new Serializer().writeValue(value);
    export const a8 = (writer: Serializer) => writer.writeValue(1); // no-shared-mutation`,
  );
});

it("stand-ins for Date and Temporal", () => {
  const dates = `
    export { TZDate, TZDateMini } from "@date-fns/tz";
    export { UTCDate } from "@date-fns/utc";
    export { Temporal as Full } from "@js-temporal/polyfill";
    export { Temporal as Light } from "temporal-polyfill";`;
  expectOn(
    [],
    `import { Full, Light, TZDate, TZDateMini, UTCDate } from "../outside/runtimes/dates";
    export const a1 = () => Full.Now.instant(); // no-impure-calls
    export const a2 = () => Light.Now.plainDateISO(); // no-impure-calls
    export const a3 = (text: string) => [Full.PlainDate.from(text).add({ days: 1 }), Light.Instant.from(text)];
    export const b1 = () => new TZDateMini(); // no-impure-calls
    export const b2 = (zone: string) => TZDate.tz(zone); // no-impure-calls
    export const b3 = () => new UTCDate(); // no-impure-calls
    export const b4 = (zone: string, time: number) => [TZDate.tz(zone, time), new UTCDate(time).setHours(0)];
    export function lost(day: Full.PlainDate) {
      day.add({ days: 1 }); // no-discarded-result
    }`,
    { files: { [beside("dates")]: dates } },
  );
});

it.each(RUNTIME_LIBRARIES.filter(({ packages }) => /^(bun|deno|@date)/.test(packages[0]!)))(
  "$packages.0 declares every name that the catalog lists",
  (library) => {
    const folders = {
      deno: ["@types/deno/index.d.ts"],
      "bun-types": ["bun", "deprecated", "redis", "s3", "serve", "shell", "sql", "sqlite"].map(
        (name) => `bun-types/${name}.d.ts`,
      ),
    };
    expect(missingFrom(library, declaredBy(library, NODE_MODULES, folders))).toEqual([]);
  },
);
