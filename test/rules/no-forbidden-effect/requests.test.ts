import { it } from "vitest";
import { expectReports, type Setup } from "../../support/lint.ts";

/** The few declarations that the rule goes by. The outside tests have the real packages. */
const PACKAGES = {
  "node_modules/express/index.d.ts": `
    export interface Request { header(name: string): string; user: { id: string }; app: App;
      body: Record<string, string>; query: Record<string, string>; params: Record<string, string> }
    export interface Response { send(body: unknown): void; locals: Record<string, unknown> }
    export type Handler = (request: Request, response: Response, next: () => void) => unknown;
    export interface App { get(path: string, handler: Handler): void; post: App["get"]; use(handler: Handler): void;
      param(name: string, loader: (request: Request, response: Response, next: () => void, value: string) => void): void; locals: { user?: unknown; pool: object } }
    export default function express(): App;`,
  "node_modules/@nestjs/common/index.d.ts": `
    export function Injectable(options?: { scope: Scope }): ClassDecorator;
    export function Controller(): ClassDecorator;
    export function Post(): MethodDecorator;
    export function Body(): ParameterDecorator;
    export function Inject(token: unknown): ParameterDecorator;
    export enum Scope { DEFAULT, REQUEST }`,
  "node_modules/next/headers.d.ts": `export function cookies(): Promise<{ get(name: string): string }>;`,
};

const expectLeaks = (code: string, setup: Setup = {}) => {
  expectReports("no-forbidden-effect", code, {
    compilerOptions: { experimentalDecorators: true },
    ...setup,
    files: { ...PACKAGES, ...setup.files },
  });
};

const APP = `import express, { type Request } from "express"; const app = express(); declare function load(key?: unknown): Promise<string>;`;

it("reports a request's data in a variable that it reads after waiting", () => {
  expectLeaks(`${APP}
    let user = "";
    app.get("/", async (request, response) => {
      user = request.header("user").trim(); // report: This changes \`user\` to a request's data, though all requests share it. Another request can read that as its own.
      await load();
      response.send(user);
    });
    let atOnce = "";
    const shown = () => atOnce;
    app.get("/", (request, response) => {
      atOnce = request.header("user");
      response.send(shown());
    });
    let stale = "";
    app.get("/", (request, response) => {
      if (request.query.name) stale = request.query.name; // report
      response.send(stale);
    });
    let unread = "";
    app.get("/", async (request) => { unread = request.header("user"); await load(); });
    app.get("/", async (request, response) => {
      let own = "";
      await load().then(() => { own = request.header("user"); });
      response.send(own);
    });`);
});

it("leaves counters, logs, tables, caches and settings alone", () => {
  expectLeaks(`${APP}
    let total = 0; let longest = 0; let notes: string[] = []; const log: string[] = [];
    const byId: Record<string, string> = {}; const byKey = new Map<string, string>();
    let lastKey = ""; let last = ""; let motto = ""; let pool: object | undefined; let seenAt = 0;
    app.post("/", async (request, response) => {
      total += Number(request.body.sum);
      longest = Math.max(longest, request.header("user").length);
      notes = [...notes, request.header("user")];
      log.push(request.header("user"));
      byId[request.user.id] = request.header("user");
      byKey.set(request.user.id, request.header("user"));
      if (lastKey !== request.query.key) { lastKey = request.query.key; last = await load(lastKey); }
      motto = request.body.motto;
      pool ??= request.app.locals.pool;
      seenAt = request.query.ping ? Date.now() : 0;
      response.locals.user = request.user;
      await load();
      response.send([total, longest, notes, log, byId, byKey, last, motto, pool, seenAt]);
    });
    app.get("/motto", (_, response) => { response.send(motto); });`);
});

it("reports what middleware leaves for later handlers, wherever it is kept", () => {
  expectLeaks(
    `${APP}
    import { client } from "client";
    const state = { tenant: "", started: 0 }; const fixed = new Map<string, string>(); const merged = {};
    class Session { static user: unknown; }
    app.use((request, _, next) => {
      state.tenant = request.query.tenant; // report: \`state.tenant\`
      const alias = state;
      alias.tenant = request.query.tenant; // report
      state.started = Date.now();
      fixed.set("user", request.header("user")); // report
      Object.assign(merged, request.user); // report
      Session.user = request.user; // report
      app.locals.user = request.user; // report
      client.defaults.token = request.header("token"); // report
      process.env.TENANT = request.query.tenant; // report
      next();
    });
    export const all = () => [state.tenant, state.started, fixed.get("user"), merged, Session.user];
    export function mount() {
      let user: unknown;
      app.use((request) => { user = request.user; }); // report
      app.get("/", (_, response) => { response.send(user); });
    }`,
    { files: { "node_modules/client/index.d.ts": "export const client: { defaults: { token: string } };" } },
  );
});

it("follows helpers and singletons in other files, and what is loaded for a request", () => {
  const files = {
    "state.ts": `
      let language = "en";
      const store = (code: string) => { language = code; };
      export function configure({ code }: { code: string; id?: string }) { store(code); }
      export const greeting = () => language;
      export class Cart { items = ""; async fill(items: string) { this.items = items; await 0; return this.items; } }
      class Till { items = ""; async fill(items: string) { this.items = items; await 0; return this.items; } }
      export const till = new Till();`,
  };
  expectLeaks(
    `${APP}
    import { Cart, configure, greeting, till } from "./state";
    export async function hello(request: Request) {
      configure({ code: await load(request.query.id) }); // report: configure (state.ts:4) → store (state.ts:3) → language (state.ts:3)
      await load();
      return greeting();
    }
    export async function fixed(request: Request) {
      configure({ code: "de", id: request.query.id });
      await load();
      return greeting();
    }
    app.post("/", (request) => till.fill(request.body.items)); // report
    app.post("/", (request) => new Cart().fill(request.body.items));`,
    { files },
  );
});

it("follows second names, patterns and setters", () => {
  expectLeaks(`${APP}
    import { Injectable, Scope } from "@nestjs/common";
    const defaults = { page: "" }; const base = { page: "" }; const kept = { page: "" }; let page = ""; let peak = 0;
    app.get("/", async (request, response) => {
      const options = defaults;
      options.page = request.query.page; // report
      const merged = Object.assign(base, request.query); // report
      const copy = { ...kept };
      copy.page = request.query.page;
      ({ page } = request.query); // report
      if (request.header("a").length > peak) peak = request.header("a").length;
      await load();
      response.send([options, merged, copy, page, peak]);
    });
    @Injectable() class Session {
      user: unknown; #token = "";
      set token(token: string) { this.#token = token; } // report
      shown() { return [this.user, this.#token]; }
    }
    @Injectable({ scope: Scope.REQUEST }) class Own { user: unknown; shown() { return this.user; } }
    @Injectable() export class Login {
      constructor(private session: Session) {}
      use(request: Request) {
        this.session.user = request.user; // report
        this.session.token = request.header("token");
      }
    }
    @Injectable() export class Scoped {
      constructor(private own: Own) {}
      use(request: Request) { this.own.user = request.user; }
    }`);
});

it("knows which of NestJS's providers are made for each request", () => {
  const provider = (name: string, head: string, marker = "", parameters = "") => `
    ${head} class ${name} { constructor(${parameters}) {} order?: string;
      async place(order: string) { this.order = order; await 0; return this.order; } } ${marker}`;
  expectLeaks(`
    import { Body, Controller, Inject, Injectable, Post, Scope } from "@nestjs/common";
    declare const REQUEST: string;
    ${provider("Shared", "@Injectable()", "// report: `this.order`")}
    ${provider("Scoped", "@Injectable({ scope: Scope.REQUEST })")}
    ${provider("Injecting", "@Injectable()", "", "@Inject(REQUEST) request: unknown")}
    ${provider("Above", "@Injectable()", "", "scoped: Scoped")}
    ${provider("Base", "abstract", "// report")}
    @Injectable() class Derived extends Base {}
    @Controller() export class Orders {
      constructor(private a: Shared, private b: Scoped, private c: Injecting, private d: Above, private e: Derived) {}
      @Post() place(@Body() order: string) {
        return [this.a.place(order), this.b.place(order), this.c.place(order), this.d.place(order), this.e.place(order)];
      }
    }`);
});

it("catches the shipped bug of a user and a tenant that were set on one client for all", () => {
  const client = `export class Client { get user(): string; set user(id: string); tenant: string; list(): Promise<string[]> }`;
  expectLeaks(
    `import { Client } from "client"; ${APP}
    const shared = new Client();
    app.use((request, _, next) => { shared.user = request.header("user"); next(); }); // report
    app.param("tenant", (_, __, next, tenant) => { shared.tenant = tenant; next(); }); // report
    app.get("/:tenant", async (_, response) => { response.send(await shared.list()); });
    app.get("/own/:tenant", async (request, response) => {
      const own = new Client();
      own.user = request.header("user");
      own.tenant = request.params.tenant;
      response.send(await own.list());
    });`,
    { files: { "node_modules/client/index.d.ts": client } },
  );
});

it("knows Next's handlers and getters", () => {
  expectLeaks(
    `
    import { cookies } from "next/headers";
    let client: { token: string } | undefined;
    export const clientOf = async () => (client ??= { token: (await cookies()).get("token") }); // report
    let token = "";
    export async function GET(request: Request) {
      token = request.headers.get("token") ?? ""; // report
      await fetch("/audit");
      return new Response(token);
    }`,
    { name: "app/route.ts" },
  );
});

it("needs evidence of a server, and leaves tests alone", () => {
  const code = (marker: string) => `
    let user = "";
    app.use((request: any) => { user = request.user; }); ${marker}
    export const current = () => user;`;
  expectLeaks(`declare const app: any;${code("")}`);
  expectLeaks(`import koa from "koa"; const app = new koa();${code("// report")}`);
  expectLeaks(`import koa from "koa"; const app = new koa();${code("")}`, { name: "main.test.ts" });
  expectLeaks(`import koa from "koa"; const app = new koa();${code("")}`, { options: { requests: "allow" } });
});

it("reports a library's setter on a shared client, and a shared store's update", () => {
  expectLeaks(
    `${APP} import { Client, i18n } from "sdk"; import * as Sentry from "@sentry/node"; import { createStore } from "zustand";
    const client = new Client();
    const store = createStore();
    export const shown = () => store.getState();
    app.get("/", async (request) => {
      client.setAccessToken(request.header("token")); // report: This changes \`client\`
      client.setHeader("cookie", request.header("cookie")); // report
      await i18n.changeLanguage(request.header("language")); // report: \`i18n\`
      store.setState({ user: request.user }); // report: \`store\`
      new Client().setAccessToken(request.header("token"));
      client.setHeader(request.user.id, request.header("cookie"));
      client.setTimeout(request.header("wait"));
      Sentry.setUser(request.user);
    });`,
    {
      files: {
        "node_modules/sdk/index.d.ts": `export const i18n: { changeLanguage(name: string): Promise<void> };
          export class Client { setAccessToken(token: string): void; setHeader(name: string, value: string): void; setTimeout(wait: string): void }`,
        "node_modules/@sentry/node/index.d.ts": `export function setUser(user: object): void;`,
        "node_modules/zustand/index.d.ts": `export function createStore(): { getState(): object; setState(part: object): void };`,
      },
    },
  );
});

it("knows the handlers of Node, Workers and Remix", () => {
  const state = `let kept: unknown; export const shown = () => kept;`;
  expectLeaks(`import http from "node:http"; ${state}
    http.createServer((request) => { kept = request.headers.cookie; }); // report
    export const ask = () => http.get("/", (response) => { kept = response.headers.etag; });`);
  expectLeaks(`import "cloudflare:workers"; ${state}
    export const proxy = { fetch(request: Request) { kept = request.headers; } };
    export default { fetch(request: Request, env: object) {
      kept = env;
      kept = request.headers.get("cookie"); // report
    } };`);
  expectLeaks(
    `import "@remix-run/react"; ${state}
    export const loader = ({ request }: { request: Request }) => { kept = request.headers; }; // report
    export const clientLoader = ({ request }: { request: Request }) => { kept = request.headers; };`,
    { name: "app/routes/home.ts" },
  );
});

it("reports a kept client whose callbacks hold a request's data", () => {
  expectLeaks(`${APP} import { cookies } from "next/headers"; import axios from "axios";
    declare function connect(options: object): object;
    let early: object | undefined, late: object | undefined;
    export async function first() {
      const jar = await cookies();
      return (early ??= connect({ get(name: string) { return jar.get(name); } })); // report
    }
    export const second = () => (late ??= connect({ get: async (name: string) => (await cookies()).get(name) }));
    export function serve() {
      const sockets = new Set<string>();
      (globalThis as any).sockets = sockets;
      app.use((request) => sockets.forEach((each) => request.header(each) || sockets.delete(each)));
    }
    app.use((request) => {
      axios.interceptors.request.use(() => request.header("cookie")); // report
      axios.create().interceptors.request.use(() => request.header("cookie"));
    });`);
});

it("finds shared objects behind a getter of a singleton, the request's application and a middleware's options", () => {
  expectLeaks(`${APP}
    class Session { user = ""; keep(user: string) { this.user = user; } } // report
    class Scope { static one?: Scope; user = ""; static get() { return (Scope.one ??= new Scope()); } }
    let session: Session | undefined;
    const sessionOf = () => (session ??= new Session());
    const fresh = () => ({ user: "" });
    export const shown = () => sessionOf().user + Scope.get().user + fresh().user;
    app.use((request) => {
      sessionOf().keep(request.header("user"));
      Scope.get().user = request.header("user"); // report
      fresh().user = request.header("user");
      request.app.locals.user = request.user; // report
    });
    export const localise = (options: { language?: string }) => (request: Request) => {
      options.language = options.language || request.header("language"); // report
      return options.language;
    };`);
});

it("takes what a server's set-up makes for one object, as in a shipped client that kept each caller's token", () => {
  expectLeaks(`${APP}
    class Graph { token = ""; remember(token: string) { this.token = token; } ask() { return load(this.token); } } // report
    class Draft { token = ""; remember(token: string) { this.token = token; } ask() { return load(this.token); } }
    export class Server {
      graph?: Graph;
      prepare() { this.graph = new Graph(); }
      start() {
        app.get("/", (request) => {
          this.graph?.remember(request.header("token"));
          const draft = new Draft();
          draft.remember(request.header("token"));
        });
      }
    }`);
});
