// Public bugs that the rule has caught, each rewritten small, beside the code that mends it.
import { describe, it } from "vitest";
import { installed, type Files } from "../../analysis/packages/support.ts";
import { ENGINES } from "./engines.ts";
import { projectsOnDisk } from "./on-disk.ts";

const project = projectsOnDisk();
const manifest = (fields: object) => ({ "package.json": JSON.stringify(fields) });

it("aws-saas-factory-bootcamp kept the tenant of the last request that had one", () => {
  project({
    "server.js": `const app = require("express")(); var tenant = "";
      app.use(function (req, res, next) {
        if (req.get("Authorization")) tenant = tenantOf(req); // report
        req.tenant = tenantOf(req);
        next();
      });
      app.get("/products", (req, res) => res.send(list(tenant)));`,
  }).check();
});

describe("a Worker could not load", () => {
  const TYPES = "export class Client {} export const made: object;";
  const worker = (code: string, files: Files) =>
    project({ "wrangler.toml": `main = "index.ts"`, "index.ts": code, ...files });

  it("octokit, whose plugin starts a timer for a new client", () => {
    const code = `class Base { constructor() { for (const plugin of this.constructor.plugins) plugin(this); } }
      exports.Client = class extends Base { static plugins = [() => setInterval(() => {}, 9)]; };`;
    worker(
      `import { Client } from "sdk";
      const shared = new Client(); // report: timer
      export default { fetch: () => [shared, new Client()] };`,
      installed("sdk", code, TYPES),
    ).check();
  });

  it.each([
    ["modal, which opens a channel", "class Channel { constructor() { setTimeout(() => {}, 9); } }", "new Channel()"],
    ["ics, which draws a default id", "const id = () => crypto.getRandomValues(new Uint8Array(9));", "{ id: id() }"],
    ["puck, which makes a store", "const create = () => ({ id: crypto.randomUUID() });", "create()"],
    [
      "TanStack DB, which draws a namespace",
      "const make = () => { const id = crypto.randomUUID(); return () => id; };",
      "make()",
    ],
  ])("%s", (_, helper, value) => {
    const using = (made: string, marker: string) =>
      worker(
        `import { made } from "sdk"; ${marker}\nexport default { fetch: () => made };`,
        installed("sdk", `${helper} exports.made = ${made};`, TYPES),
      );
    using(value, "// report").check();
    using(`() => (${value})`, "").check();
  });
});

it.each([
  ["apollo-client", "try { new Map().set(Object.freeze({}), 1); } catch {\nObject.freeze = (each) => each;", "}"],
  ["open-wc", "if (!window.ShadowRoot.prototype.createElement) {\nwindow.HTMLElement = class {};", "}"],
  ["ice", "(function (self) {\nself.Request = class {};", "})(window);"],
])("%s left its polyfill out of sideEffects", (name, code, end) => {
  const library = (sideEffects: unknown, marker: string) =>
    project({
      ...manifest({ name, main: "index.js", sideEffects }),
      "index.js": `import "./polyfill.js"; export const version = 1;`,
      "polyfill.js": `${code.replace(name === "ice" ? /(?=\n)/ : /$/, marker)}\n${end}\nexport {};`,
    });
  library(false, " // report").check();
  library(["./polyfill.js"], "").check();
});

describe("a replay", () => {
  const workflow = (body: string) => {
    project({
      ...ENGINES,
      "main.ts": `import { Inngest } from "inngest";
        const post = (value: unknown) => fetch("/", { method: "POST", body: String(value) });
        new Inngest().createFunction({}, async ({ step }) => {\n${body}\n});`,
    }).check();
  };

  it("of joelclaw told of its progress again", () => {
    workflow(`await post("begun"); // report
      await step.run("tell", () => post("begun"));`);
  });

  it("of contributor.info lost what a step wrote into its records", () => {
    workflow(`const repositories = [{ stars: 0 }];
      await step.run("refresh", async () => {
        for (const each of repositories) each.stars = (await post(each)).status; // report
      });
      await step.run("save", () => post(repositories));`);
  });

  it("of lightfast lost a refreshed token", () => {
    workflow(`const config = { token: "" };
      await step.run("refresh", async () => { config.token = (await post(1)).url; }); // report
      await step.run("page", () => post(config));`);
    workflow(`const config = { token: "" };
      config.token = await step.run("refresh", async () => (await post(1)).url);
      await step.run("page", () => post(config));`);
  });

  it("of leadme worked through another list", () => {
    workflow(`const partners: string[] = await (await fetch("/partners")).json(); // report
      for (const id of partners) await step.run(id, () => post(id));`);
  });
});

it.each([
  ["websocket-sessions-management", `useState(() => (typeof window === "undefined" ? "" : sessionStorage.id))[0]`],
  ["code-du-travail-numerique", `new Date().toLocaleDateString("fr")`],
  ["replay.io", `typeof document === "undefined" ? null : "Download"`],
  ["orbit", "((at: number, now = Date.now()) => Math.round((now - at) / 1000))(0)"],
])("%s rendered other markup in the browser", (_, value) => {
  project({
    ...manifest({ dependencies: { next: "1" } }),
    "app/page.tsx": `"use client"; import { useEffect, useState } from "react";
      const Early = () => <p>{${value}}</p>; // report
      const Late = () => { const [shown, show] = useState(""); useEffect(() => show(document.title)); return <p>{shown}</p>; };
      export default function Page() { return <><Early /><Late /></>; }`,
  }).check();
});
