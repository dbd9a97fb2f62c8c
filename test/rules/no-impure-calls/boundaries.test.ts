import { it } from "vitest";
import { check } from "./check.ts";

const NOISY = "export const a = () => console.log(Date.now());";

it.each(["a.test.ts", "a.spec.tsx", "src/__tests__/deep/a.ts", "vite.config.mts"])(
  "takes a file for a boundary by default: %s",
  (name) => {
    check(NOISY, { name });
  },
);

it("does not take look-alikes for boundaries, nor tests when told not to", () => {
  const code = "export const a = Date.now(); // report";
  check(code, { name: "latest/config.ts" });
  check(code, { name: "a.test.ts", settings: { defaultBoundaries: false } });
});

it("allows effects in a boundary file, but does not hide them", () => {
  const settings = { boundaries: ["shell/**"] };
  check(NOISY, { name: "shell/a.ts", settings });
  check(
    `
    import { format, log, port } from "./shell/log";
    import { roll, sides } from "./dice";
    export const a = () => log("x"); // report: (console)
    export const b = () => format("x") + port + sides();
    export const c = () => roll(); // report: (random)
    `,
    {
      settings,
      files: {
        "shell/log.ts": `export const port = process.env.PORT, format = (s: string) => s, log = (s: string) => console.log(s);`,
        "dice.ts": `/** @impureModule */ export const roll = () => Math.random(), sides = () => 6;`,
      },
    },
  );
});

it("reads @impureModule in the leading comment alone", () => {
  check(`#!/usr/bin/env node\n// Licence\n/**\n * Entry point.\n * @impureModule\n */\n${NOISY}`);
  check(`// @impureModule\n${NOISY}`);
  check(`export const a = 1;\n/** @impureModule */\nexport const b = Date.now(); // report`);
});

it("finds @impure on every form of function", () => {
  check(`
    declare function wrap<T>(f: T): T;
    /** @impure */ export const a = () => () => Date.now();
    /** @impure */ export const b = wrap(async function () { return Date.now(); });
    /** @impure */ export const c = (() => Date.now()) satisfies () => number;
    /** @impure */ export default function () { return Date.now(); }
    /** @impure */
    export function d(): number;
    export function d(by: number): number;
    export function d(by = 1) { return Date.now() / by; }
    export const e = {
      /** @impure */ method() { return Date.now(); },
      /** @impure */ arrow: () => Date.now(),
      untagged: () => Date.now(), // report
    };
    export class F {
      /** @impure */ constructor() { console.log("x"); }
      /** @impure */ get now() { return Date.now(); }
      /** @impure */ static field = () => Date.now();
      untagged() { return Date.now(); } // report
    }
    export const g = wrap(/** @impure */ () => Date.now());
    /** Once \`@impure\`. */
    export const h = () => Date.now(); // report
  `);
});

it("allows the listed kinds alone, and passes them on to callers", () => {
  check(`
    declare function native(): void;
    /** @impure time, random - not console */
    export function a() {
      const inner = () => Date.now() + Math.random();
      console.log(inner()); // report: (console)
    }
    /** @impure io */
    export const b = () => fetch(document.title + localStorage.key(0));
    /**
     * Sends it.
     * @impure network
     * @returns nothing
     */
    export const c = () => native();
    /** @impure */
    export const d = () => native();
    /** @impure time */
    export const clock = () => Date.now();
    export const e = () => c(); // report: (network)
    export const f = () => d(); // report: (io)
    export const g = () => clock(); // report: (time)
    /** @impure time */
    export const h = () => clock();
    /** @impure random */
    export const i = () => clock(); // report: (time)
    export const j = () => [clock, d];
  `);
});

it("charges the callers of an interface member tagged @impure", () => {
  check(`
    interface Db {
      /** @impure network */
      query(sql: string): unknown;
      escape(text: string): string;
    }
    /** @impure fs */
    declare function nativeRead(): string;
    export const a = (db: Db) => db.query("x"); // report: (network)
    export const b = (db: Db) => db.escape("x");
    export const c = () => nativeRead(); // report: (fs)
  `);
});

it("trusts @assumePure, and does not trust @pure", () => {
  check(
    `
    import { claimed, trusted, wrapped, apply } from "./claims";
    /** @assumePure */
    export const own = () => [1].map(() => Math.random());
    export const a = () => trusted() + own().length + wrapped() + [1].map(trusted).length;
    export const b = () => claimed(); // report: (time)
    export const c = () => apply(() => 1);
    `,
    {
      files: {
        "claims.ts": `
          import { once } from "lodash";
          /** @assumePure */ export const trusted = () => Date.now();
          /** @assumePure */ export const wrapped = once(() => Date.now());
          /** @assumePure */ export const apply = (f: () => number) => f();
          /** @pure */ export const claimed = () => Date.now();`,
      },
    },
  );
});

it("allows a private helper that only boundaries use", () => {
  check(`
    function deep() { console.log("x"); }
    const middle = (n: number): void => (n ? middle(n - 1) : deep());
    function byName(line: string) { console.log(line); }
    const sinks = { write: () => console.log("x") };
    class Printer { print() { console.log("x"); } }
    function shared() { console.log("x"); } // report
    function listed() { console.log("x"); } // report
    function stored() { console.log("x"); } // report
    function wrongKind() { return Math.random(); } // report
    function unused() { console.log("x"); } // report
    /** @impure console */
    export function shell() {
      middle(1);
      ["a"].forEach(byName);
      sinks.write();
      new Printer().print();
      shared(); listed(); stored(); wrongKind();
    }
    export const core = () => shared();
    export const table = { stored };
    export { listed };
    export class Job {
      /** @impure */
      run() { this.log(); this.#trace(); this.open(); }
      private log() { console.log("x"); }
      #trace() { console.log("x"); }
      open() { console.log("x"); } // report
    }
  `);
});
