import { it } from "vitest";
import { check } from "./check.ts";

const files = {
  "world.ts": `
    import { execFile } from "node:child_process";
    import { readFile } from "node:fs";
    import { promisify } from "node:util";
    export const makeLogger = (prefix: string) => ({ info: (line: string) => console.info(prefix, line), prefix: () => prefix });
    export const logger = makeLogger("app");
    export const ids = (() => { const next = () => crypto.randomUUID(); return { next, blank: () => "" }; })();
    export const read = promisify(readFile);
    export const run = promisify(execFile);
    export const debug = process.env.DEBUG ? console.debug : () => {};
    export const stamp = Object.assign(() => Date.now(), { zero: () => 0 });
    export function format(n: number) { return String(n); }
    format.now = () => String(Date.now());
    export const open = async () => ({ save: () => localStorage.clear(), size: () => 0 });
    export const pair = () => [() => 0, () => Math.random()] as const;
    export class Registry {
      static #one?: Registry;
      static get one() { return (this.#one ??= new Registry()); }
      log() { console.log("x"); }
      name() { return "x"; }
    }
    export const Stamped = <T extends new (...all: any[]) => object>(Base: T) => class extends Base { at = Date.now(); };
    export default { roll: () => Math.random(), sides: () => 6 };`,
};

it("follows functions out of factories, and keeps their members apart", () => {
  check(
    `
    import dice, { debug, format, ids, logger, makeLogger, open, pair, read, Registry, run, stamp, Stamped } from "./world";
    export const a = () => logger.info("x"); // report: (console)
    export const b = () => makeLogger("b").prefix() + logger.prefix() + ids.blank() + stamp.zero() + format(1) + dice.sides();
    export const c = () => ids.next(); // report: (random)
    export const d = () => read("x"); // report: (fs)
    export const e = () => run("x"); // report: (process)
    export const f = () => debug("x"); // report: (console)
    export const g = () => stamp(); // report: (time)
    export const h = () => format.now(); // report: (time)
    export const i = async () => (await open()).save(); // report: (storage)
    export const j = async () => (await open()).size() + pair()[0]();
    export const k = () => open().then((db) => db.save()); // report: (storage)
    export const l = () => { const [, second] = pair(); return second(); }; // report: (random)
    export const m = () => Registry.one.log(); // report: (console)
    export const n = () => Registry.one.name();
    export const Note = Stamped(class {});
    export const o = () => new Note(); // report: (time)
    export const p = () => dice.roll(); // report: (random)
    export const q = (given: typeof logger) => given.info("x");
    export const r = (given: ReturnType<typeof makeLogger>) => given.info("x");
    `,
    { files },
  );
});

it("reports the body of a function that is made here, once", () => {
  check(`
    const twice = (run: () => void) => { run(); run(); };
    export const a = (prefix: string) => (line?: string) => console.log(prefix, line); // report: (console)
    export const b = () => a("x")("y");
    export const c = () => twice(() => console.log("x")); // report: (console)
    export const d = () => twice(a("x"));
    export const e = () =>
      twice(() => {
        console.log("x"); // report: (console)
      });
    export function f(done: () => void) {
      setTimeout(() => { // report: (timer)
        done();
      });
    }
    export const g = { handlers: [() => Date.now()] }; // report: (time)
    export const h = () => g.handlers.map((each) => each());
  `);
});

it("takes a class's own fallback for its effect, and an injected field for none", () => {
  check(
    `
    import { Fallback, Owner, Wired } from "./services";
    export const a = () => new Fallback().stamp(); // report: (time)
    export const b = () => new Fallback(() => 0).stamp();
    export const c = (given: Fallback) => given.stamp();
    export const d = (given: Owner) => given.stamp(); // report: (time)
    export const e = () => new Wired({ now: () => 0 }).stamp();
    export const f = () => new Wired({ now: Date.now }).stamp(); // report: (time)
    export const g = () => [new Fallback(), new Owner()];
    `,
    {
      files: {
        "services.ts": `
          export class Fallback { constructor(private readonly now = Date.now) {} stamp() { return this.now(); } }
          export class Owner { private readonly now = Date.now; stamp() { return this.now(); } }
          export class Wired {
            readonly #now: () => number;
            constructor({ now }: { now: () => number }) { this.#now = now; }
            stamp() { return this.#now(); }
          }`,
      },
    },
  );
});

it("lets an option replace a default capability", () => {
  check(
    `
    import { merged, spread } from "./options";
    export const a = () => spread({}); // report: (random)
    export const b = () => spread({ random: () => 0.5 });
    export const c = () => merged({}); // report: (time)
    `,
    {
      files: {
        "options.ts": `
          export const spread = ({ random = Math.random }: { random?: () => number }) => random();
          const DEFAULTS = { now: Date.now };
          export const merged = (options: Partial<typeof DEFAULTS>) => ({ ...DEFAULTS, ...options }).now();`,
      },
    },
  );
});

it("has nothing to call unknown in the platform or the catalog", () => {
  check(
    `
    import path from "node:path";
    import { createSlice } from "@reduxjs/toolkit";
    import { addDays } from "date-fns";
    import { Effect, Option, Schema } from "effect";
    import * as A from "fp-ts/Array";
    import { Map as Dictionary } from "immutable";
    import _ from "lodash";
    import { err } from "neverthrow";
    import { useState } from "react";
    import type { Node } from "sealed";
    import { BehaviorSubject, map } from "rxjs";
    import { z } from "zod";
    export const a = () => [path.parse("x"), addDays(0, 1), A.head([]), Dictionary().set(1, 2), _.chain([1]).uniq().value()];
    export const b = () => [err(1).mapErr(String), z.string().optional().parse(""), new BehaviorSubject(1).pipe(map(String))];
    export const c = () => [Effect.void.pipe(Effect.asVoid), Option.none(), Schema.Array(Schema.String)];
    export const d = createSlice({ name: "d", initialState: 0, reducers: { up: (n) => n + 1 } });
    export const e = () => d.reducer(0, d.actions.up());
    export const useF = () => useState(0)[1](1);
    export const g = (node: Node) => node.attrs;
    export const h = (node: Node) => node.child(0); // report: nothing describes
    `,
    {
      options: { unknown: "report" },
      files: { "node_modules/sealed/index.d.ts": "export class Node { attrs: object; child(at: number): Node }" },
    },
  );
});

it("survives code that does not compile", () => {
  check(`
    import { nothing } from "nowhere";
    const loop = knot, knot = loop;
    class Own extends Own { run() { return super.run(); } }
    export const a = () => loop() + nothing().more() + undeclared() + new Own().run() + (5)() + Date.never();
    export const b = () => Date.now(undeclared); // report: (time)
  `);
});
