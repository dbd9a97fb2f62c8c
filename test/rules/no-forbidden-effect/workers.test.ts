import fs from "node:fs";
import { describe, expect, it } from "vitest";
import { saveAnswers } from "../../../src/analysis/packages/cache.ts";
import { installed, type Files } from "../../analysis/packages/support.ts";
import { applyFix } from "../../support/lint.ts";
import { projectsOnDisk } from "./on-disk.ts";

const project = projectsOnDisk();
const worker = (code: string, files: Files = {}) =>
  project({ "wrangler.jsonc": `{ /* the entry */ "main": "./src/index.ts", }`, "src/index.ts": code, ...files });

const DRAWS = "export const id = crypto.randomUUID();";

describe("a Worker's top level", () => {
  it("is held to what workerd refuses, and not to all effects", () => {
    worker(`
      import nodeCrypto, { randomBytes as bytes, createHash } from "node:crypto";
      import { existsSync } from "node:fs";
      import { setTimeout as sleep } from "node:timers/promises";
      const id = crypto.randomUUID(); // report: draws a random value (random) while the Worker loads: crypto.randomUUID.
      const salt = bytes(8); // report: random
      const pin = nodeCrypto.randomInt(9); // report: random
      const key = await globalThis.crypto.subtle.generateKey("Ed25519", true, ["sign"]); // report: random
      const jitter = Math.random(), started = Date.now(), hash = createHash("md5"), has = existsSync("/tmp");
      setInterval(() => fetch("/"), 1000); // report: timer
      await sleep(1); // report: timer
      const signal = AbortSignal.timeout(5); // report: timer
      const controller = new AbortController();
      queueMicrotask(() => console.log("ready"));
      const config = await fetch("/config"); // report: network
      const missing = new Response("Not found"); // report: performs I/O
      const empty = new Response(null, { status: 204 }), streamed = new Response(new ReadableStream());
      const cache = await caches.open("pages");
      await cache.match("/"); // report: storage
      addEventListener("fetch", () => crypto.randomUUID());
      export default { fetch: () => new Response(crypto.randomUUID()) };`).check();
  });

  it("takes the branch for a runtime without idle callbacks, as a shipped package did", () => {
    const choosing = (first: string, second: string) =>
      `if (typeof requestIdleCallback === "function") ${first}; else ${second};`;
    const timer = "setTimeout(() => {}, 1)";
    worker(`import "late"; // report: timer\nimport "idle";`, {
      ...installed("late", choosing("0", timer), ""),
      ...installed("idle", choosing(timer, "0"), ""),
    }).check();
  });

  it("is found behind a config that names its build, but not a framework's", () => {
    const built = (main: string, marker: string) =>
      project({ "wrangler.toml": `main = "${main}"`, "src/worker.ts": `${DRAWS} ${marker}\nexport default {};` });
    built("dist/worker.js", "// report").check();
    built(".open-next/worker.js", "").check();
  });

  it("runs helpers, classes, defaults and callbacks", () => {
    worker(
      `
      import { both, json, reply, Session, stamp, later } from "./helpers";
      const mixed = both(); // report: token (helpers.ts:2) → crypto.randomUUID
      const missing = json({}); // report: json (helpers.ts:4) → new Response
      const nothing = reply(false);
      const session = new Session(); // report: crypto.randomUUID
      const drawn = stamp(); // report: random
      const given = stamp("a");
      const ids = [1, 2].map(() => crypto.randomUUID()); // report: random
      const getter = later(() => crypto.randomUUID());
      class Registry {
        static id = crypto.randomUUID(); // report: random
        own = crypto.randomUUID();
      }
      process.on("exit", () => new Response(crypto.randomUUID()));`,
      {
        "src/helpers.ts": `
          const token = () => crypto.randomUUID();
          export const both = () => Math.random() + token();
          export const json = (body: object) => new Response(JSON.stringify(body));
          export const reply = (isFull: boolean) => (isFull ? new Response("full") : undefined);
          export class Session { id = token(); }
          export const stamp = (id: string = token()) => id;
          export const later = <T>(make: () => T) => () => make();`,
      },
    ).check();
  });

  it("may catch the error, or keep the call for another runtime", () => {
    worker(`
      function safeId() { try { return crypto.randomUUID(); } catch { return String(Math.random()); } }
      function loudId() { try { return crypto.randomUUID(); } catch (cause) { throw new Error("no id", { cause }); } }
      function attempt(work: () => string) { try { return work(); } catch { return ""; } }
      const warm = async () => { await fetch("/"); };
      const isBrowser = typeof window !== "undefined";
      safeId();
      loudId(); // report: random
      attempt(() => crypto.randomUUID());
      try { setTimeout(warm, 1); } catch {}
      try { setTimeout(warm, 2); } finally {} // report: timer
      warm().then(safeId).catch(console.error);
      warm().then(safeId); // report: network
      if (isBrowser) setInterval(safeId, 1);
      if (!isBrowser) setInterval(safeId, 2); // report: timer
      if (typeof setInterval !== "undefined") setInterval(safeId, 3); // report: timer
      if (process.env.LOCAL) setInterval(safeId, 4);
      export {};`).check();
  });

  it("may make a client and build a query, and not send one", () => {
    const code = `exports.connect = () => ({ get: (path) => fetch(path) });`;
    const types = "export function connect(): { get(path: string): Promise<number> };";
    worker(
      `import { connect } from "client";
       import postgres from "postgres";
       const client = connect(), sql = postgres();
       const answer = client.get("/"); // report: network
       const fragment = sql\`select 1\`;
       const rows = await sql\`select 2\`; // report: network`,
      {
        ...installed("client", code, types),
        ...installed(
          "postgres",
          `module.exports = () => () => new Promise((done) => require("net").connect(1, done));`,
          "interface Query extends Promise<number> {} export default function postgres(): (text: TemplateStringsArray) => Query;",
        ),
      },
    ).check();
  });

  it("is offered a lazy random value, and no shared response", () => {
    const code = `const id = crypto.randomUUID();\nconst gone = new Response("Gone");\nexport default { fetch: () => (id ? gone : null) };`;
    const { lint, write, errorsIn } = worker(code);
    const [drawn, response] = lint();
    expect(response).toMatchObject({ line: 2 });
    expect(response?.suggestions).toBeUndefined();
    const repaired = applyFix(code, drawn!.suggestions![0]!.fix);
    expect(repaired).toContain("const getId = () => (cachedId ??= crypto.randomUUID());");
    write({ "src/index.ts": repaired });
    expect(errorsIn("src/index.ts")).toEqual([]);
    expect(lint().map(({ line }) => line)).toEqual([3]);
    expect(lint({ workers: "allow" })).toEqual([]);
  });
});

it("knows an entry by the `main` of any wrangler config above it", () => {
  project({
    "a/wrangler.toml": `name = "a"\nmain = 'src/a.ts' # entry\n[vars]\nmain = "src/var.ts"\n[env.staging]\nmain = "src/staging.ts"`,
    "a/src/a.ts": `${DRAWS} // report`,
    "a/src/staging.ts": `${DRAWS} // report`,
    "a/src/var.ts": DRAWS,
    "b/wrangler.json": `{ "env": { "live": { "main": "b.ts" }, "odd": null } }`,
    "b/b.ts": `${DRAWS} // report`,
    "b/other.ts": DRAWS,
    "c/wrangler.jsonc": `{ "main": 3, "env": `,
    "c/c.ts": DRAWS,
  }).check();
});

describe("an entry that no config names", () => {
  it("is known by its type, or as a function of Pages", () => {
    project({
      "package.json": `{ "devDependencies": { "wrangler": "4" } }`,
      "typed.ts": `${DRAWS} // report\nexport default {} satisfies ExportedHandler<Env>;`,
      "named.ts": `${DRAWS} // report\nconst handler: ExportedHandler = {};\nexport default handler;`,
      "other.ts": `${DRAWS}\nexport type Handler = ExportedHandler;\nexport default {};`,
      "functions/a.ts": `${DRAWS} // report\nexport const onRequestGet = () => id;`,
      "functions/b.ts": DRAWS,
    }).check();
  });

  it("is generated by a framework, as in one shipped config that drew its secret", () => {
    const files = (marker: string) => ({
      "src/routes/index.ts": `import { id } from "../app.config"; import "../draw.client"; export const Route = id;`,
      "src/app.config.ts": `${DRAWS}${marker}`,
      "src/draw.client.ts": DRAWS,
      "src/seed.ts": DRAWS,
    });
    project({ "wrangler.json": `{ "main": "@tanstack/react-start/server-entry" }`, ...files(" // report") }).check();
    project({ "wrangler.json": `{ "main": "dist/worker.js" }`, ...files("") }).check();
    worker(`export default { fetch: () => import("virtual:react-router/server-build") };`, {
      "app/root.ts": `import "usage"; // report: crypto.randomUUID`,
      ...installed("usage", "crypto.randomUUID();", "export {};"),
    }).check();
  });
});

describe("a Worker's imports", () => {
  it("include calls at the top level, and all of them where the bundle is split", () => {
    const code = (marker: string) => `const a = await import("./a"); // report: ./a
      const b = require("./b"); // report: ./b
      await import("./c").catch(() => {});
      export default { fetch: () => import("./d") };${marker}`;
    const files = Object.fromEntries(["a", "b", "c", "d"].map((name) => [`src/${name}.ts`, DRAWS]));
    worker(code(""), files).check();
    worker(code(" // report: ./d"), {
      ...files,
      "package.json": `{ "devDependencies": { "@cloudflare/vite-plugin": "1" } }`,
    }).check();
  });

  it.each([
    ["wrangler.toml", `main = "src/index.ts"\n[alias]\n"usage" = "./src/quiet"\nclock = "./src/loud.ts"`],
    ["wrangler.json", `{ "main": "src/index.ts", "alias": { "usage": "./src/quiet", "clock": "./src/loud.ts" } }`],
  ])("are those that the alias in %s names", (name, config) => {
    project({
      [name]: config,
      "src/index.ts": `import "usage";\nimport "chat";\nimport "clock"; // report: loud.ts\nimport "seed"; // report`,
      "src/quiet.ts": "export {};",
      "src/loud.ts": DRAWS,
      ...installed("usage", "crypto.randomUUID();", "export {};"),
      ...installed("seed", "crypto.randomUUID();", "export {};"),
      ...installed("chat", `require("usage");`, "export {};"),
    }).check();
  });

  it("answer for the modules that they load, once each", () => {
    worker(
      `
      import { routes } from "./routes"; // report: ./routes → ./ids (routes.ts:1) → crypto.randomUUID (ids.ts:1)
      import { id } from "./ids";
      import "./script"; // report: timer
      import type { A } from "./a";
      import { B, id as typeOnly } from "./b";
      export type { A as C } from "./c";
      export { id as d } from "./d"; // report: Have that module do it on first use
      class Impl implements B {}
      export default { fetch: async (a: A, b: typeof typeOnly) => [routes, id, await import("./e")] };`,
      {
        "src/routes.ts": `import { id } from "./ids"; import "./index"; export const routes = [id];`,
        "src/ids.ts": DRAWS,
        "src/script.ts": "setInterval(() => {}, 1);",
        ...Object.fromEntries(["a", "c", "d", "e"].map((name) => [`src/${name}.ts`, `${DRAWS} export interface A {}`])),
        "src/b.ts": `${DRAWS} export class B {}`,
      },
    ).check();
  });

  it("leave out the project's files that a bundler drops", () => {
    worker(
      `import { quiet } from "../kit";\nimport { id } from "../kit"; // report: loud.ts\nexport default [quiet, id];`,
      {
        "kit/package.json": `{ "sideEffects": false }`,
        "kit/index.ts": `export * from "./quiet"; export * from "./loud";`,
        "kit/quiet.ts": "export const quiet = 1;",
        "kit/loud.ts": DRAWS,
      },
    ).check();
  });

  /** Each package exports `value`. Those that are `refused` have the text of their report. */
  function expectPackages(cases: Record<string, [code: string | Files, refused?: string, manifest?: object]>) {
    const entries = Object.entries(cases);
    const lines = entries.map(
      ([name, [, refused]]) => `import { value as ${name} } from "${name}";${refused ? ` // report: ${refused}` : ""}`,
    );
    const files = entries.flatMap(([name, [code, , manifest]]) =>
      Object.entries(installed(name, code, "export const value: unknown;", manifest)),
    );
    worker([...lines, `export default [${Object.keys(cases).join()}];`].join("\n"), Object.fromEntries(files)).check();
  }

  const VALUE = "export const value = 1;";

  it("answer for what packages do as they load", () => {
    expectPackages({
      unused: [
        `${VALUE} const seed = crypto.getRandomValues(new Uint8Array(1));`,
        "unused/index.js → crypto.getRandomValues",
      ],
      lazy: [`export const value = () => crypto.randomUUID(); const seed = Math.random();`],
      required: [
        { "index.js": `exports.value = require("./a").a;`, "a.js": `exports.a = require("crypto").randomBytes(4);` },
        "required/a.js → crypto.randomBytes",
      ],
      deep: [
        { "index.js": `export * from "./a.js"; ${VALUE}`, "a.js": `class A { static t = setTimeout(f, 0); }` },
        "timer",
      ],
      byDefault: [`${VALUE} export default new (class Queue { reply = new Response("full"); })();`, "Response"],
      caught: [`${VALUE} try { crypto.randomUUID(); } catch {}`],
      handled: [`${VALUE} async function ping() { await fetch("/"); } ping().catch(() => {});`],
      inBrowsers: [`${VALUE} if (typeof window !== "undefined" || typeof document === "object") setInterval(f, 1);`],
      viaSelf: [`${VALUE} const root = typeof self === "object" ? self : {}; root.crypto?.randomUUID();`, "random"],
      marked: [`${VALUE} const id = /* @__PURE__ */ crypto.randomUUID();`],
      broken: ["export const = ((("],
    });
  });

  it("are of the files that wrangler's bundler takes", () => {
    const builds = { "index.js": `${VALUE} ${DRAWS}`, "edge.js": VALUE };
    const barrel = (a: string, b: string) => ({
      "index.js": `export * from "./a.js"; import { other } from "./b.js"; export { other };`,
      "a.js": `${VALUE} ${a}`,
      "b.js": `export const other = "value"; ${b}`,
    });
    expectPackages({
      forWorkerd: [
        builds,
        undefined,
        { exports: { types: "./index.d.ts", workerd: "./edge.js", default: "./index.js" } },
      ],
      forNode: [builds, "random", { exports: { types: "./index.d.ts", node: "./edge.js", default: "./index.js" } }],
      forBrowsers: [builds, undefined, { main: "index.js", browser: { "./index.js": "./edge.js" } }],
      shaken: [barrel("", DRAWS), undefined, { sideEffects: false }],
      unshaken: [barrel("", DRAWS), "unshaken/b.js"],
      needed: [barrel(DRAWS, ""), "needed/a.js", { sideEffects: false }],
    });
  });

  it("have their answers cached apart, until a package changes", () => {
    const { lint, write, cache } = worker(`import "ids";`, installed("ids", DRAWS, "export {};"));
    expect(lint()).toHaveLength(1);
    saveAnswers();
    expect(fs.readdirSync(cache)).toEqual([expect.stringMatching(/^ids@.*-workerd$/)]);
    expect(lint()[0]?.message).toContain("ids/index.js → crypto.randomUUID");
    write({ "node_modules/ids/index.js": VALUE });
    expect(lint()).toEqual([]);
  });
});

describe("shipped bugs", () => {
  it("cuid2 made its default generator on loading", () => {
    const code = (last: string) => `
      const pick = () => typeof globalThis !== "undefined" && typeof globalThis.crypto?.getRandomValues === "function"
        ? () => globalThis.crypto.getRandomValues(new Uint32Array(1))[0] / 2 ** 32
        : Math.random;
      const chance = pick();
      const counterFrom = (count) => () => count++;
      const setUp = ({ draw = chance, next = counterFrom(Math.floor(draw() * 1e6)) } = {}) => () => "c" + next();
      ${last}`;
    const types = "export function newId(): string;";
    worker(
      `import { newId } from "eager"; // report: setUp → draw → crypto.getRandomValues
       import { newId as fixed } from "mended";
       export default { fetch: () => newId() + fixed() };`,
      {
        ...installed("eager", code("module.exports.newId = setUp();"), types),
        ...installed("mended", code("let made; module.exports.newId = () => (made ??= setUp())();"), types),
      },
    ).check();
  });

  it("a telemetry client drew its id as its package loaded", () => {
    const code = (get: string) => `class Usage { id = crypto.randomUUID(); }\n${get}`;
    const types = "export function usageId(): string;";
    worker(
      `import { usageId } from "eager"; // report: crypto.randomUUID
       import { usageId as fixed } from "mended";
       export default { fetch: () => usageId() + fixed() };`,
      {
        ...installed("eager", code("const usage = new Usage(); export const usageId = () => usage.id;"), types),
        ...installed("mended", code("let usage; export const usageId = () => (usage ??= new Usage()).id;"), types),
      },
    ).check();
  });

  it("a bot awaited a secret at the top of a module", () => {
    worker(
      `import { eager } from "./eager"; // report: env.KEY.get
       import { mended } from "./mended";
       export default { fetch: async () => eager + (await mended()) };`,
      {
        "worker-configuration.d.ts": `interface ExecutionContext {} interface KVNamespace {}
          interface SecretsStoreSecret { get(): Promise<string> }
          declare module "cloudflare:workers" { export const env: { KEY: SecretsStoreSecret } }`,
        "src/eager.ts": `import { env } from "cloudflare:workers"; export const eager = await env.KEY.get();`,
        "src/mended.ts": `import { env } from "cloudflare:workers"; export const mended = () => env.KEY.get();`,
      },
    ).check();
  });

  it("Elysia drew an id as it compiled the schemas of a top level", () => {
    const code = (draw: string) => `
      const newId = typeof crypto === "undefined" ? () => String(Math.random()) : () => { ${draw} };
      const compile = (schema) => ({ id: newId(), schema });
      export class App { models = []; model(schema) { this.models.push(compile(schema)); return this; } }`;
    const types = "export class App { model(schema: object): this; }";
    worker(
      `import { App } from "eager";
       import { App as Mended } from "mended";
       const app = new App();
       app.model({}); // report: compile → newId → crypto.randomUUID
       export default new Mended().model({});`,
      {
        ...installed("eager", code("return crypto.randomUUID();"), types),
        ...installed(
          "mended",
          code("try { return crypto.randomUUID(); } catch { return String(Math.random()); }"),
          types,
        ),
      },
    ).check();
  });
});
