import { describe, it } from "vitest";
import { casesFor } from "../support/bodies.ts";

const TOOLS = `
  export interface Options { now?: number; verbose?: boolean; clock?: () => number }
  export function stamp(now?: number) { return now ?? Date.now(); }
  export function stampOf(options: Options = {}) { return options.now ?? Date.now(); }
  export function stampBy({ clock }: Options) { return (clock ?? Date.now)(); }
  export function stampIn(options: Options) { const { now = Date.now() } = options; return now; }
  export function filled(now?: number) { now ??= Date.now(); return now; }
  export function checked(now?: number) { if (now === undefined) now = Date.now(); return now; }
  export function named(name?: string) { return name || String(Math.random()); }
  export function total(n: number, { verbose = false }: Options = {}) { if (verbose) console.log(n); return n; }
  export function quiet(n: number, options?: Options) { const loud = options?.verbose ?? true; if (!loud) return n; console.log(n); return n; }
  export function relay(n: number, options?: Options) { return total(n, options); }
  export function relayTime(now?: number) { return stamp(now); }
  export function forced(n: number, verbose: boolean) { verbose = true; if (verbose) console.log(n); return n; }
  export function merged(options: Options) { Object.assign(options, shared); if (options.verbose) console.log(1); return 1; }
  export function levelled(level: number) { if (level >= 0) console.log(level); return level; }
  export function later(ns: number[], verbose: boolean) { for (const n of ns) { if (verbose) console.log(n); verbose = true; } return ns; }
  export function id(mode: "fixed" | "random" | "both") { switch (mode) { case "both": case "random": return Math.random(); default: return 1; } }
  export function hash(value: unknown) { return typeof value === "string" ? value.length : Math.random(); }
  export function counted(...given: number[]) { return given.length > 0 ? given[0] : Date.now(); }
  export function down(n: number, verbose: boolean): number { if (verbose) console.log(n); return n > 0 ? down(n - 1, verbose) : 0; }
  export enum Mode { Dry, Live }
  export const DRY = "fixed";
  export function ship(mode: Mode) { if (mode === Mode.Live) console.log("gone"); return mode; }
  export const shared = { verbose: false };
  export function sorted(list: number[], inPlace = false) { return (inPlace ? list : [...list]).sort(); }
  export function sortedBy(list: number[], inPlace: boolean) { return sorted(list, inPlace); }
  export function taken(list: number[], copy: boolean) { return copy ? [...list] : list; }
  const settings: Options = {};
  export function configure(next?: Options) { if (next) Object.assign(settings, next); return settings; }`;

const setup = { files: { "tools.ts": TOOLS } };
const IMPORT = `import * as t from "./tools";`;

describe("a call whose arguments settle a test in its callee", () => {
  const { expectBodies } = casesFor("no-impure-calls", IMPORT, setup);
  const parameters = "at: number, maybe: number | undefined, flag: boolean, text: string, options: t.Options";

  it("is spared a fallback that it has no need of", () => {
    expectBodies(
      parameters,
      `
      return t.stamp(at) + t.stamp(0) + t.filled(at) + t.checked(at) + t.relayTime(at);
      return t.stamp(); // report: Date.now
      return t.stamp(maybe); // report
      return t.filled(undefined); // report
      return t.checked(); // report
      return t.relayTime(maybe); // report
      return t.stampOf({ now: at }) + t.stampOf({ ...options, now: at }) + t.stampBy({ clock: () => at });
      const given = { now: at }; return t.stampOf(given);
      return t.stampOf({ now: at, ...options }); // report
      return t.stampOf(options); // report
      return t.stampBy({}); // report: Date.now (tools.ts
      return t.stampIn({ now: at });
      return t.stampIn({ now: maybe }); // report
      return t.named("x") + t.named(text);
      return t.named(""); // report
      return t.counted(at);
      return t.counted(); // report
      return t.counted(...[at].slice(1)); // report`,
    );
  });

  it("is spared what a flag switches off", () => {
    expectBodies(
      parameters,
      `
      return t.total(1) + t.total(1, {}) + t.total(1, { verbose: false }) + t.quiet(1, { verbose: false });
      return t.relay(1) + t.relay(1, { now: at }) + t.down(3, false);
      return t.total(1, { verbose: true }); // report
      return t.total(1, { verbose: flag }); // report
      return t.relay(1, { verbose: true }); // report
      return t.down(3, true); // report
      return t.quiet(1); // report
      return t.id("fixed") + t.hash("a") + t.hash(text);
      return [t.id(t.DRY), t.ship(t.Mode.Dry)];
      return t.ship(t.Mode.Live); // report
      return t.levelled(-1);
      return t.levelled(0); // report
      return t.id("both"); // report
      return t.hash(options); // report`,
    );
  });

  it("is not spared where the value may have changed", () => {
    expectBodies(
      parameters,
      `
      return t.forced(1, false); // report
      return t.merged({}); // report
      return t.later([1, 2], false); // report
      return t.total(1, t.shared); // report
      const given = { verbose: false }; given.verbose = flag; return t.total(1, given); // report
      let loud = false; loud ||= flag; return t.down(1, loud); // report`,
    );
  });

  it("changes only what those arguments lead to", () => {
    casesFor("no-shared-mutation", IMPORT, setup).expectBodies(
      "list: number[], flag: boolean",
      `
      return [t.sorted(list), t.sorted(list, false), t.sortedBy(list, false)];
      return t.sorted(list, true); // report
      return t.sortedBy(list, flag); // report
      t.taken(list, true).push(1);
      t.taken(list, false).push(1); // report
      return t.configure();
      return t.configure({ verbose: true }); // report`,
    );
  });

  it("is no forgotten result for having its work switched off", () => {
    casesFor("no-discarded-result", IMPORT, setup).expectBodies(
      "list: number[]",
      `
      t.total(1, { verbose: false });
      t.taken(list, true); // report`,
    );
  });
});

it("settles tests in the closures that a call makes, and in a constructor that a class inherits", () => {
  const makers = `
    export const stamper = (at?: number) => () => at ?? Date.now();
    export function parser({ debug = false } = {}) {
      function trace(text: string) { if (debug) console.log(text); }
      return { parse(text: string) { trace(text); return text.length; } };
    }
    export function toggled(debug = false) { return { on() { debug = true; }, log() { if (debug) console.log(1); } }; }
    export class Base { at: number; constructor(at?: number) { this.at = at ?? Date.now(); } }
    class Middle extends Base {}
    export class Leaf extends Middle {}`;
  const prelude = `import { Leaf, parser, stamper, toggled } from "./makers";
    const quiet = parser(), loud = parser({ debug: true });`;
  casesFor("no-impure-calls", prelude, { files: { "makers.ts": makers } }).expectBodies(
    "on: boolean",
    `return stamper(1)();
     return stamper()(); // report: time
     return (on ? stamper(1) : stamper())(); // report
     return quiet.parse("a");
     return loud.parse("a"); // report: console
     return parser({ debug: on }).parse("a"); // report
     const logger = toggled(); logger.on(); logger.log(); // report
     return new Leaf(1);
     return new Leaf(); // report: time`,
  );
});
