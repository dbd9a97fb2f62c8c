import { it } from "vitest";
import { check } from "./check.ts";

it("sees through aliases of a global", () => {
  check(`
    const { now } = Date;
    const out = console;
    const say = console.log.bind(console);
    const Clock = Date;
    const tools = { dice: { roll: Math.random }, round: Math.round } as const;
    const [first, second] = [Math.abs, Math.random];
    const METHOD = "random";
    export const a = () => now(); // report: (time)
    export const b = () => out.warn("x"); // report: (console)
    export const c = () => say("x"); // report: (console)
    export const d = () => new Clock(); // report: (time)
    export const e = () => new Clock(0);
    export const f = () => tools.dice.roll(); // report: (random)
    export const g = () => tools.round(1.5);
    export const h = () => first(-1);
    export const i = () => second(); // report: (random)
    export const j = () => Math[METHOD](); // report: (random)
    export const k = () => Math.random.call(undefined); // report: (random)
    export const l = (all: unknown[]) => console.log.apply(console, all); // report: (console)
    export const m = () => Reflect.apply(Date.now, Date, []); // report: (time)
    export const n = (level: "warn" | "error") => console[level]("x"); // report: (console)
    export const o = (name: "min" | "max") => Math[name](1, 2);
    export const p = (loud: boolean) => (loud ? console.error : String)("x"); // report: (console)
    export const q = () => globalThis.crypto?.randomUUID?.(); // report: (random)
    export const r = () => (globalThis as any).fetch("/x"); // report: (network)
    export const s = () => (Date as any).now(); // report: (time)
    export const t = () => self.setTimeout(() => {}); // report: (timer)
    export const u = () => window.Math.max(1, window.parseInt("2"));
  `);
});

it("does not take a mention for a call", () => {
  check(`
    export const now = Date.now;
    export const ports = { log: console.log, fetch, later: setTimeout };
    export const pick = (loud: boolean) => (loud ? console.error : console.debug);
    export const isDefault = (random: () => number) => random === Math.random;
    export const logger = console;
    export const bound = globalThis.fetch.bind(globalThis);
  `);
});

it("goes by symbol, not by spelling", () => {
  check(
    `
    import { Date, readFileSync } from "./fakes";
    enum location { href }
    namespace performance { export const now = () => 0; }
    class WebSocket { send() {} }
    export const a = () => Date.now() + readFileSync() + location.href + performance.now();
    export const b = () => new WebSocket().send();
    export const c = (process: { env: Record<string, string> }) => process.env.HOME;
    export const d = ({ fetch }: { fetch(): number }) => fetch();
    export function e() {
      return setTimeout();
      function setTimeout() { return 1; }
    }
    export function f() {
      { const Math = { random: () => 4 }; Math.random(); }
      return Math.random(); // report: (random)
    }
    `,
    { files: { "fakes.ts": "export const Date = { now: () => 0 }; export const readFileSync = () => 0;" } },
  );
});

it("follows a local name through reassignment", () => {
  check(`
    export function a(live: boolean) {
      let read = () => 0;
      if (live) read = Date.now;
      return read(); // report: (time)
    }
    export function b() {
      let read = Date.now;
      read = () => 0;
      return read();
    }
    export function c(read?: () => number) {
      read ??= Math.random;
      return read(); // report: (random)
    }
    export function d(options: { read?: () => number }) {
      return (options.read ?? Date.now)(); // report: (time)
    }
  `);
});

it("follows every form of import and re-export", () => {
  const files = {
    "clock.ts": `
      export const tick = () => Date.now();
      export const zero = () => 0;
      export default () => Math.random();
      export const startedAt = Date.now();
      export const api = { tick, zero };
      export namespace Time { export function read() { return tick(); } }
      export const { now } = Date;`,
    "barrel.ts": `
      export * from "./cycle";
      export * as clock from "./clock";
      export { default as roll, tick as time } from "./clock";
      export { readFileSync as read } from "node:fs";`,
    "cycle.ts": `export * from "./barrel"; export * from "./clock";`,
  };
  check(
    `
    import { api, clock, now, read, roll, startedAt, tick, time, Time, zero } from "./barrel";
    import * as all from "./barrel";
    import { gone } from "./missing"; // report: does not resolve
    export const a = () => tick(); // report: (time)
    export const b = () => time(); // report: (time)
    export const c = () => roll(); // report: (random)
    export const d = () => all.clock.default(); // report: (random)
    export const e = () => clock.zero() + zero() + api.zero() + startedAt + gone();
    export const f = () => api.tick(); // report: (time)
    export const g = () => Time.read(); // report: (time)
    export const h = () => now(); // report: (time)
    export const i = () => read("x"); // report: (fs)
    export async function j() {
      const loaded = await import("./clock"); // report: import clock.ts → Date.now
      loaded.zero();
      return loaded.tick(); // report: (time)
    }
    `,
    { files },
  );
});

it("follows require", () => {
  check(
    `
    import os = require("node:os");
    const fs = require("node:fs") as typeof import("node:fs");
    export const a = () => os.cpus(); // report: (process)
    export const b = () => fs.readFileSync("x"); // report: (fs)
    `,
    { compilerOptions: { module: "preserve" } },
  );
});

it("keeps methods apart that a loop copies to another object", () => {
  check(
    `import { table } from "./table";
     export const a = () => table().where();
     export const b = () => table().trace(); // report: console`,
    {
      files: {
        "table.ts": `const query = () => ({ where: () => 1, trace() { console.log(1); } });
          export function table() {
            const [from, to] = [query() as any, {} as any];
            for (const key of Object.keys(from)) to[key] = from[key];
            return to as ReturnType<typeof query>;
          }`,
      },
    },
  );
});
