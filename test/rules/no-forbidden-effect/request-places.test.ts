// Which handlers, objects and clients count, where that takes manifests, JavaScript or a package's code.
import { describe, it } from "vitest";
import { installed, type Files } from "../../analysis/packages/support.ts";
import { projectsOnDisk } from "./on-disk.ts";

const project = projectsOnDisk({ experimentalDecorators: true });

const EXPRESS = installed(
  "express",
  "",
  `export interface Request { header(name: string): string; body: Record<string, string>; params: Record<string, string> }
   type Route = (path: string, handler: (request: Request) => unknown) => void;
   export default function express(): { get: Route; post: Route; use(handler: (request: Request) => unknown): void };`,
);
const APP = `import express, { type Request } from "express"; const app = express(); declare function load(key?: unknown): Promise<string>;`;

const server = (code: string, files: Files = {}) => {
  project({ ...EXPRESS, "main.ts": `${APP}\n${code}`, ...files }).check();
};

describe("a handler", () => {
  it("is known in CommonJS, by its route or its parameters' names", () => {
    const code = (marker: string) => `
      var data, last;
      exports.show = async function (req, res) {
        profile = await find(req.params.id); ${marker}
        await audit();
        res.json(profile);
      };
      router.get("/", (request) => { data = request.session.user; }); ${marker}
      db.get("select", (error, row) => { last = error; });
      exports.compare = (request, other) => { last = request.headers; };
      exports.all = () => [data, last];`;
    project({ "main.js": `const router = require("express").Router();${code("// report")}` }).check();
    project({ "main.js": `const router = require("./router");${code("")}` }).check();
  });

  it("is known by a request below its parameter, unless the project is its caller", () => {
    server(`
      let kept = ""; export const shown = () => kept;
      declare function serve(options: object): void;
      serve({ context: ({ req }: any) => { kept = req.headers.cookie; } }); // report
      serve({ setUp: (context: any) => { kept = context.ssr.req.headers.cookie; } }); // report
      serve({ setUp: (context: any) => { kept = context.config.name; } });
      const note = (entry: any) => { kept = entry.req.name; };
      note({ req: { name: "fixed" } });`);
  });

  it("hands its data on to the callbacks of what it calls", () => {
    server(`
      let profile = "", rates = ""; export const shown = () => profile + rates;
      app.get("/", (request) => load(request.header("user")).then((row) => { profile = row; })); // report
      app.get("/", () => load("rates").then((row) => { rates = row; }));`);
  });

  it("keeps what it is asked for as a setting, unless it only reads or that is who is served", () => {
    server(`
      let id = "", motto = "", currentUser = "", smtpUser = "";
      export const shown = () => [id, motto, currentUser, smtpUser];
      app.get("/:id", async (request) => { id = request.params.id; await load(); return id; }); // report
      app.post("/", async (request) => { motto = request.body.motto; await load(); return motto; });
      app.post("/", async (request) => { currentUser = await load(request.body.name); }); // report
      app.post("/", (request) => { smtpUser = request.body.name; });`);
  });

  it("may be a page of Next on the server, or ask a library who is signed in", () => {
    const page = (directive: string, marker: string) => `${directive}
      let locale = ""; export const shown = () => locale;
      export default async function Page({ params }: any) {
        locale = params.locale; ${marker}
        await fetch("/");
        return shown();
      }`;
    project({
      "package.json": JSON.stringify({ dependencies: { next: "1" } }),
      "app/a/page.ts": page("", "// report"),
      "app/b/page.ts": page(`"use client";`, ""),
      "app/c/part.ts": page("", ""),
      "session.ts": `import { getServerSession, getProviders } from "next-auth"; let session: unknown, providers: unknown;
        export const who = async () => (session ??= await getServerSession()); // report
        export const how = async () => (providers ??= await getProviders());`,
    }).check();
  });

  it("leaves what a server action gives to the browser", () => {
    const who = `import { cookies } from "next/headers"; export const who = async () => cookies().get("user");`;
    const keeps = (from: string) =>
      `import { who } from "./${from}"; let user: unknown; export const load = async () => (user ??= await who());`;
    project({
      "package.json": JSON.stringify({ dependencies: { next: "1" } }),
      "action.ts": `"use server"; ${who}`,
      "helper.ts": who,
      "browser.ts": keeps("action"),
      "server.ts": `${keeps("helper")} // report`,
    }).check();
  });

  it("shares nothing where only the browser runs it", () => {
    const load = (marker: string) => `import { browser } from "$app/environment";
      let user: unknown, posts: unknown; export const _shown = () => [user, posts];
      const isServer = typeof window === "undefined";
      export async function load({ data, fetch }: any) {
        user = data.user; ${marker}
        posts = await fetch("/posts");
        if (browser) user = data.user;
        if (isServer) return;
        user = data.user;
      }`;
    project({
      "package.json": JSON.stringify({ dependencies: { "@sveltejs/kit": "1" } }),
      "routes/shop/+page.ts": load("// report"),
      "routes/admin/+layout.ts": "export const ssr = false;",
      "routes/admin/users/+page.ts": load(""),
    }).check();
    const nuxt = (ssr: boolean, marker: string) => {
      const code = `let token: unknown; export const shown = () => token; export function keep() { token = useCookie("a"); }`;
      return project({
        "package.json": JSON.stringify({ dependencies: { nuxt: "1" } }),
        "nuxt.config.ts": `export default { ssr: ${ssr} };`,
        "plugins/a.ts": `${code} ${marker}`,
        "plugins/a.client.ts": code,
      });
    };
    nuxt(true, "// report").check();
    nuxt(false, "").check();
  });
});

describe("a store", () => {
  it("lands where a helper's caller says", () => {
    server(`
      const defaults = { headers: { token: "" } }; const entries = new Map<string, string>(); const ME = "me";
      export const shown = () => [defaults, entries];
      function sign(options: typeof defaults, token: string) { options.headers.token = token; }
      function keep(key: string, value: string) { entries.set(key, value); }
      app.get("/", (request) => {
        sign(defaults, request.header("token")); // report: This changes \`defaults.headers.token\`
        sign({ headers: { token: "" } }, request.header("token"));
        sign(defaults, "fixed");
        keep("user", request.header("user")); // report: This changes \`entries\`
        keep(request.header("id"), request.header("user"));
        entries.set(ME, request.header("user")); // report
      });`);
  });

  it("is reported itself where many handlers come to it", () => {
    const state = (name: string) =>
      `let ${name} = ""; export const shown = () => ${name}; export const keep = (value: string) => { ${name} = value; };`;
    const route = (from: string) => `app.use((request) => ${from}.keep(request.header("user")));`;
    server(
      `import * as few from "./few"; import * as many from "./many";
      ${route("few")} // report
      ${route("many").repeat(4)}`,
      { "few.ts": state("user"), "many.ts": `${state("tenant")} // report` },
    );
  });

  it("is in nothing shared where names lead in a circle", () => {
    server(`
      function last(depth: number): { user: string } { const inner = last(depth - 1); return inner; }
      app.use((request) => {
        last(1).user = request.header("user");
        var first: any = first ?? second, second: any = first;
        second.user = request.header("user");
      });`);
  });

  it("reaches what a shallow copy shares, and a client that is kept once it is made", () => {
    server(`
      const defaults = { token: "", headers: { token: "" } }; let client: object | undefined;
      export const shown = () => defaults;
      app.get("/", (request) => {
        const copy = { ...defaults }, deep = { ...defaults, headers: { ...defaults.headers } };
        copy.headers.token = request.header("token"); // report
        copy.token = deep.headers.token = request.header("token");
        const { headers } = defaults;
        headers.token = request.header("token"); // report
        let chosen = defaults;
        chosen.token = request.header("token"); // report
        const parted = { ...defaults };
        parted.headers = { ...parted.headers };
        parted.headers.token = request.header("token");
        window.name = request.header("token");
        const made = client ?? { token: request.header("token") };
        if (!client) client = made; // report
      });`);
  });

  const holder = (name: string, marker = "") =>
    `class ${name} { user = ""; async serve(request: Request) { this.user = request.header("user"); await 0; return this.user; } } ${marker}`;

  it("is shared in what the server's start makes, or a container makes once", () => {
    server(
      `import { injectable, singleton } from "tsyringe";
      ${holder("Part", "// report")}
      ${holder("Fresh")}
      ${holder("Attached").replace("{", "{ static attach(request: any) { request.own = new Attached(); }")}
      @singleton() ${holder("Single", "// report")}
      @injectable() ${holder("Transient")}
      class Service { part = new Part(); }
      const wire = () => new Service();
      const freshOne = () => new Fresh();
      function main() { wire(); app.use((request) => freshOne().serve(request)); }
      main();`,
      installed("tsyringe", "", "export const singleton: () => ClassDecorator, injectable: () => ClassDecorator;"),
    );
  });

  it("is shared in a library's class whose methods take the request, as in a shipped client for sign-ins", () => {
    const library = (isPrivate: boolean, marker: string) => {
      const manifest = { "package.json": JSON.stringify({ name: "auth", main: "main.ts", private: isPrivate }) };
      const own = holder("Own").replace("{", "{ constructor(request: Request) {}");
      server(`export ${holder("Client", marker)}\nexport ${own}`, manifest);
    };
    library(false, "// report");
    library(true, "");
  });
});

describe("a package's client", () => {
  it("keeps what its code stores under a name for who asks", () => {
    const code = `exports.Client = class {
      seen = new Map();
      load(cookie) { this.token = JSON.parse(cookie).token; }
      open(name, request) { this.storage = { getCookie: () => request.header(name) }; }
      check(token) { this.seen.set(token, true); return true; }
      async ask(key) { this.syncToken = (await fetch("/" + key)).headers.get("sync"); }
      parse(text) { this.input = text; }
      once(token) { this.token = token; this.token = undefined; }
    };`;
    const methods = ["load", "open", "check", "ask", "parse", "once"].map(
      (name) => `${name}(...args: unknown[]): void;`,
    );
    server(
      `import { Client } from "sdk"; const client = new Client();
      app.use((request) => {
        client.load(request.header("cookie")); // report: This changes \`client\`
        client.open("session", request); // report
        client.check(request.header("cookie"));
        client.ask(request.header("cookie"));
        client.parse(request.header("cookie"));
        client.once(request.header("cookie"));
        new Client().load(request.header("cookie"));
      });`,
      installed("sdk", code, `export class Client { ${methods.join(" ")} }`),
    );
  });

  it("may keep its entries for each request apart", () => {
    const table = (name: string) => installed(name, "", "export class Table { set(key: string, value: string): void }");
    server(
      `import { Table as Cache } from "lru-cache"; import { Table as Local } from "nestjs-cls";
      const cache = new Cache(), local = new Local(); export const shown = () => [cache, local];
      app.use((request) => cache.set("user", request.header("user"))); // report
      app.use((request) => local.set("user", request.header("user")));`,
      { ...table("lru-cache"), ...table("nestjs-cls") },
    );
  });

  it("acts as whoever signed in last, if it does more than check passwords", () => {
    server(
      `import { createClient } from "@supabase/supabase-js"; const data = createClient(), guard = createClient();
      export const notes = () => data.from("notes");
      app.post("/", async (request) => {
        await data.auth.signInWithPassword(request.body); // report: This changes \`data\`
        await guard.auth.signInWithPassword(request.body);
        await createClient().auth.signInWithPassword(request.body);
      });`,
      installed(
        "@supabase/supabase-js",
        "",
        `class Auth { signInWithPassword(as: object): Promise<void> }
         export class Client { auth: Auth; from(table: string): object }
         export function createClient(): Client;`,
      ),
    );
  });
});
