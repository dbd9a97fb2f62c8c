import { it } from "vitest";
import { expectReports, type Setup } from "../../support/lint.ts";

const check = (code: string, setup?: Setup) => {
  expectReports("no-impure-calls", code, setup);
};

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
    import { gone } from "./missing";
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
      const loaded = await import("./clock");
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
