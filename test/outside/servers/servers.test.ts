// Each server's own declarations, and one that is run with two requests at once.
import { expect, it } from "vitest";
import { expectReports } from "../../support/lint.ts";
import { resultOf } from "../../support/running.ts";

const HOME = import.meta.dirname.replaceAll("\\", "/");

const expectLeaks = (code: string, name = "main.ts") => {
  const state = `let kept: unknown; export const shown = () => kept;`;
  const compilerOptions = { experimentalDecorators: true };
  expectReports("no-forbidden-effect", `${code}\n${state}`, { home: HOME, name, compilerOptions });
};

it("knows Express", () => {
  expectLeaks(`
    import { Router, type RequestHandler } from "express";
    export const router = Router().get("/", (request) => { kept = request.cookies; }); // report
    export const named: RequestHandler = ({ headers }, _, next) => { kept = headers.authorization; next(); }; // report
    export const setting: RequestHandler = (request) => { kept = request.body; };
    export const common: RequestHandler = (request, _, next) => { kept = request.app.get("pool"); next(); };`);
});

it("catches the shipped bug of a cookie that was loaded into one PocketBase client for all", () => {
  expectLeaks(`
    import type { Handle } from "@sveltejs/kit/hooks"; import PocketBase from "pocketbase";
    const shared = new PocketBase("/");
    export const first: Handle = async ({ event, resolve }) => {
      shared.authStore.loadFromCookie(event.request.headers.get("cookie") ?? ""); // report: \`shared.authStore\`
      await shared.collection("users").authWithPassword(event.params.name!, event.params.key!); // report: \`shared\`
      await shared.collection("notes").getOne(event.cookies.get("note")!);
      new PocketBase("/").authStore.loadFromCookie(event.request.headers.get("cookie") ?? "");
      return resolve(event);
    };`);
});

it("knows Koa", () => {
  expectLeaks(`
    import Koa from "koa";
    const app = new Koa();
    app.use(async (context, next) => { kept = context.state.user; await next(); }); // report
    app.use(async (context, next) => { app.context.user = context.get("user"); await next(); }); // report
    app.use(async (context, next) => { context.state.user = context.get("user"); await next(); });`);
});

it("knows Fastify", () => {
  expectLeaks(`
    import fastify from "fastify";
    const app = fastify();
    app.addHook("onRequest", async (request) => { kept = request.query; }); // report
    app.route({ method: "GET", url: "/", handler: async (request) => { kept = request.headers.cookie; } }); // report
    app.addHook("onRoute", (route) => { kept = route.url; });
    app.addHook("onRequest", async (request) => { kept = request.server; });`);
});

it("knows NestJS", () => {
  expectLeaks(`
    import { Controller, Get, Headers, Injectable, Put, Body, type ExecutionContext } from "@nestjs/common";
    @Injectable() export class Guard {
      canActivate(context: ExecutionContext) { kept = context.switchToHttp().getRequest().user; return true; } // report
      remember(context: ExecutionContext) { kept = context.getHandler(); }
    }
    @Controller() export class Pages {
      @Get() show(@Headers("cookie") cookie: string) { kept = cookie; } // report
      @Put() configure(@Body() settings: object) { kept = settings; }
    }`);
});

it("knows SvelteKit", () => {
  const load = (marker: string) => `
    import type { ServerLoad } from "@sveltejs/kit";
    import { get, writable } from "svelte/store";
    const user = writable("");
    export const load: ServerLoad = ({ cookies }) => { user.set(cookies.get("user") ?? ""); }; ${marker}
    export const current = () => get(user);`;
  expectLeaks(load("// report"), "routes/+layout.server.ts");
  expectLeaks(load("").replace('cookies.get("user")', "process.env.USER"), "routes/+layout.server.ts");
});

it("knows Nuxt's h3", () => {
  expectLeaks(`
    import { defineEventHandler, getCookie, readBody } from "h3";
    export const a = defineEventHandler((event) => { kept = getCookie(event, "user"); }); // report
    export const b = defineEventHandler(async (event) => { kept = await readBody(event); });
    export const c = defineEventHandler((event) => { event.context.user = getCookie(event, "user"); });`);
});

it("reports just the routes of Hono that give one user's name to another", async () => {
  const bodies = [
    `a = c.req.header("user"); await 0; return c.text(a); // report`,
    `b = c.req.header("user"); return c.text(b);`,
    `d ??= c.req.header("user"); return c.text(d); // report`,
    `c.set("user", c.req.header("user")); await 0; return c.text(c.get("user"));`,
    `const user = c.req.header("user"); byUser[user] = user; await 0; return c.text(byUser[user]);`,
  ];
  const code = `
    import { Hono } from "hono";
    const app = new Hono<any>(); let a: any, b: any, d: any; const byUser: any = {};
    ${bodies.map((body, index) => `app.get("/${index}", async (c) => { ${body}\n});`).join("\n")}
    export default app;`;
  expectReports("no-forbidden-effect", code, { home: HOME, compilerOptions: { strict: false } });

  const app = resultOf(code, HOME) as { request(path: string, init: object): Promise<Response> };
  for (const [index, body] of bodies.entries()) {
    const ask = async (user: string) => (await app.request(`/${index}`, { headers: { user } })).text();
    const answers = await Promise.all(["ann", "bob"].map(ask));
    expect(String(answers) !== "ann,bob", body).toBe(body.endsWith("// report"));
  }
});
