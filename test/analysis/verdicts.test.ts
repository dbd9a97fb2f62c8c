// Code that was once called pure, and acts when it is run.
import { describe, expect, it } from "vitest";
import { programAnalysisOf } from "../../src/analysis/analysis.ts";
import { nameOf } from "../../src/analysis/syntax/functions.ts";
import { indexOf } from "../../src/analysis/syntax/file-index.ts";
import { resolveSettings } from "../../src/settings/resolve.ts";
import { expectReports, type Setup } from "../support/lint.ts";
import { compilerErrors, createProgram, PROJECT_ROOT } from "../support/project.ts";

/** Each function whose line ends in a comment has just those kinds, or is `pure` or `unknown`. */
function expectVerdicts(code: string, { files, compilerOptions }: Setup = {}): void {
  const all = { ...files, "main.ts": code };
  expect(compilerErrors(all, "main.ts", compilerOptions)).toEqual([]);
  const program = createProgram(all, compilerOptions);
  const analysis = programAnalysisOf({ program, settings: resolveSettings({}, "main.ts", PROJECT_ROOT) });
  const source = program.getSourceFiles().find(({ fileName }) => fileName === `${PROJECT_ROOT}/main.ts`);
  const verdictOf = (name: string) => {
    const found = source && indexOf(source).code.find((each) => nameOf(each)?.split(".").at(-1) === name);
    const kinds: string[] = found ? analysis.outcomeOf(found).effects.map(({ kind }) => kind) : ["missing"];
    const known = [...new Set(kinds.filter((kind) => !kind.startsWith("un")))].sort();
    return known.join(" ") || (kinds.length > 0 ? "unknown" : "pure");
  };
  const lines = [...code.matchAll(/^\s*(?:export (?:const|function) )?(\w+)(.*) \/\/ (.*)$/gm)];
  expect(lines.map(([, name = "", rest = ""]) => `${name}${rest} // ${verdictOf(name)}`)).toEqual(
    lines.map(([, name = "", rest = "", wanted = ""]) => `${name}${rest} // ${wanted}`),
  );
}

it("follows an override where the object's class is in sight", () => {
  expectVerdicts(`
    class Price { amount() { return 1; } twice() { return 2 * this.amount(); } }
    class Surge extends Price { override amount() { return Math.random(); } }
    class Peak extends Surge {}
    class Flat extends Price { override amount() { return 2; } }
    const read = (price: Price) => price.amount();
    const total = (prices: Price[]) => prices.map(read);
    const current: Price = new Surge();
    declare const unseen: () => Price;
    export const a = () => read(new Surge()); // random
    export const b = () => new Peak().twice(); // random
    export const c = () => total([new Surge()]); // random
    export const d = (price: Surge) => read(price); // random
    export const e = () => current.twice(); // random
    export const f = () => read(new Price()) + new Flat().twice(); // pure
    export const g = (price: Price) => price.twice(); // pure
    class Rate { get value() { return 1; } }
    class Live extends Rate { override get value() { return Date.now(); } }
    const valueOf = (rate: Rate) => rate.value;
    export const i = () => valueOf(new Live()); // time
    export const j = () => valueOf(new Rate()); // pure
    export const h = () => (JSON.parse("") as Price).amount(); // unknown`);
});

it("follows a field that its class fills itself, whatever its type", () => {
  expectVerdicts(`
    interface Clock { now(): number }
    class Live implements Clock { now() { return Date.now(); } }
    const makeClock = (): Clock => ({ now: () => Date.now() });
    class A { private clock: Clock; constructor() { this.clock = new Live(); } at() { return this.clock.now(); } }
    class B { #clock: Clock = makeClock(); at() { return this.#clock.now(); } }
    class C { private readonly now: () => number; constructor() { this.now = Date.now; } at() { return this.now(); } }
    class D { private clock: Clock; constructor(clock: Clock) { this.clock = clock; } at() { return this.clock.now(); } }
    class E { now() { return Date.now(); } all() { return [1].map(this.now.bind(this)); } }
    export const e = (it: E) => it.all(); // time
    export const a = (it: A) => it.at(); // time
    export const b = (it: B) => it.at(); // time
    export const c = (it: C) => it.at(); // time
    export const d = (it: D) => it.at(); // pure`);
});

it("follows a function that is replaced or added later", () => {
  expectVerdicts(
    `import { hooks } from "./hooks"; import "./plugin";
    let trace = (_: string) => {};
    if (process.env.LOUD) trace = console.log;
    const steps: (() => number)[] = [() => 1];
    steps.push(Date.now);
    const byName = new Map<string, () => number>();
    byName.set("dice", () => Math.random());
    const table = { first: () => 1, second: () => 2 };
    table.second = () => Date.now();
    const merged = { first: () => 1 };
    Object.assign(merged, { first: () => Math.random() });
    export const a = () => trace("a"); // console
    export const b = () => steps.map((step) => step()); // time
    export const c = (name: string) => byName.get(name)?.(); // random
    export const d = () => table.second(); // time
    export const e = () => table.first(); // pure
    export const f = () => merged.first(); // random
    export const g = () => hooks.warn(); // console
    class Form { private check = () => 1; watch() { this.check = () => Date.now(); } run() { return this.check(); } }
    export const i = (form: Form) => form.run(); // time
    export const h = () => hooks.spied(); // pure`,
    {
      files: {
        "hooks.ts": "export const hooks = { warn() {}, spied() {} };",
        "plugin.ts": `import { hooks } from "./hooks"; hooks.warn = () => console.warn();`,
        "hooks.test.ts": `import { hooks } from "./hooks"; hooks.spied = () => console.warn();`,
      },
    },
  );
});

describe("a decorator's wrapper runs at each call", () => {
  it("in the standard form", () => {
    expectVerdicts(`
      const timed = (_label: string) => <A extends unknown[], R>(method: (...args: A) => R, _: unknown) =>
        function (this: unknown, ...args: A) { Date.now(); return method.apply(this, args); };
      const noted = (_method: unknown, _: unknown) => { console.log("defined"); };
      declare const foreign: <T>(method: T, context: unknown) => T;
      class Tax { @timed("a") x() {} @noted y() {} @foreign z() {} }
      export const a = (tax: Tax) => tax.x(); // time
      export const b = (tax: Tax) => tax.y(); // pure
      const counted = <C extends new (...args: any[]) => object>(Base: C) =>
        class extends Base { constructor(...args: any[]) { super(...args); console.count(); } };
      @counted class Order {}
      export const d = () => new Order(); // console
      export const c = (tax: Tax) => tax.z(); // unknown`);
  });

  it("and in the experimental one, whose change to the descriptor is no fault", () => {
    const code = `
      export const logged = (): MethodDecorator => (_target, _key, descriptor: PropertyDescriptor) => {
        const method = descriptor.value;
        descriptor.value = function (...args: unknown[]) { console.log(args); return method.apply(this, args); };
      };
      const noted = (): MethodDecorator => () => {};
      class Tax { @logged() x() {} @noted() y() {} }
      export const a = (tax: Tax) => tax.x(); // console
      export const b = (tax: Tax) => tax.y(); // pure`;
    const compilerOptions = { experimentalDecorators: true };
    expectVerdicts(code, { compilerOptions });
    expectReports("no-shared-mutation", code, { compilerOptions });
  });
});

it("calls the listeners of a module's emitter, and knows nothing of another's", () => {
  expectVerdicts(`
    import { EventEmitter } from "node:events";
    const bus = new EventEmitter();
    bus.on("paid", () => console.log("paid"));
    bus.on("priced", (cents: number) => cents * 2);
    const target = new EventTarget();
    target.addEventListener("tick", () => Date.now());
    export const a = () => bus.emit("paid"); // console
    export const b = () => bus.emit("priced", 1); // pure
    export const c = (event: string) => bus.emit(event); // console
    export const d = (given: EventEmitter) => given.emit("paid"); // unknown
    export const e = () => new EventEmitter().emit("paid"); // pure
    export const f = (given: EventEmitter) => given.on("paid", String); // mutation
    export const g = () => target.dispatchEvent(new Event("tick")); // time`);
});

it("follows what the language calls by itself", () => {
  expectVerdicts(`
    class Stamp { toString() { return String(Date.now()); } toJSON() { return Math.random(); } }
    class Cents { valueOf() { return Date.now(); } toString() { return "1"; } }
    class Dice { [Symbol.iterator]() { return { next: () => ({ done: false, value: Math.random() }) }; } }
    const watch = <T extends object>(value: T) => new Proxy(value, { set: () => (console.log(), true) });
    const env = new Proxy({} as { home: string }, { get: (_, key) => process.env[String(key)] });
    export const a = (stamp: Stamp) => "at " + stamp; // time
    export const b = (stamp: Stamp) => String(stamp); // time
    export const c = () => [new Stamp()].join(); // time
    export const d = () => JSON.stringify({ all: [new Stamp()] }); // random
    export const e = (cents: Cents) => \`\${cents}\`; // pure
    export const f = () => [...new Dice()]; // random
    export const g = (dice: Dice) => { for (const each of dice) return each; }; // random
    export const h = () => { const { home } = env; return home; }; // process
    export const i = () => { watch({ n: 1 }).n = 2; }; // console
    export const j = () => watch({ n: 1 }).n; // pure
    export const l = (cents: Cents) => +cents + Number(cents); // time
    export const m = () => new Set(Array.from(new Dice())); // random
    class Later { then(settle: (at: number) => void) { settle(Date.now()); } }
    export const n = async () => await new Later(); // time
    const traced = new Proxy(() => 1, { apply: () => Date.now(), has: () => Math.random() > 0.5 });
    export const o = () => traced(); // time
    export const p = () => "a" in traced; // random
    export const k = () => [new Stamp()]; // pure`);
});

it("runs the top level of a module that it loads", () => {
  const files = { "loud.ts": "console.log(); export const n = 1;", "quiet.ts": "export const now = () => Date.now();" };
  expectVerdicts(
    `export const a = () => import("./loud"); // console
    export const b = () => import("./quiet"); // pure`,
    { files },
  );
});

describe("a read of a module's object", () => {
  it("is state where some function changes that part of it", () => {
    expectVerdicts(
      `import { config } from "./config"; import "./admin";
      const state = { user: "", limits: { lines: 1 }, version: 1, seen: [] as string[] };
      const current = () => state;
      const grow = (limits: { lines: number }) => limits.lines++;
      export function change() { state.user = "a"; grow(state.limits); }
      export function note() { current().seen.push("a"); }
      class Counter { n = 0; label = ""; add() { this.n++; } get() { return this.n; } name() { return this.label; } }
      const counter = new Counter();
      export const add = () => counter.add();
      const user = () => state.user;
      export const a = () => user(); // state
      export const b = () => state.limits.lines; // state
      export const c = () => state.seen.length; // state
      export const d = () => state.version; // pure
      export const e = () => { const { version } = state; return version; }; // pure
      export const f = () => counter.get(); // state
      export const g = () => counter.name(); // pure
      export const h = () => config.vat; // state
      export const i = () => config.tested; // pure
      export const j = (names: string[]) => names.filter((name) => state.seen.includes(name)); // state`,
      {
        files: {
          "config.ts": "export const config = { vat: 1, tested: 1 };",
          "admin.ts": `import { config as shared } from "./config"; export const set = () => { shared.vat = 2; };`,
          "config.test.ts": `import { config } from "./config"; export const set = () => { config.tested = 2; };`,
        },
      },
    );
  });

  it("is none where it is only filled as its module loads, or is a cache", () => {
    expectVerdicts(`
      const codes = new Map<string, number>();
      ["a"].forEach((name) => codes.set(name, 1));
      function register(name: string) { codes.set(name, 2); }
      register("b");
      const squares = new Map<number, number>();
      export const a = (name: string) => codes.get(name); // pure
      export function b(n: number) { if (!squares.has(n)) squares.set(n, n * n); return squares.get(n); } // pure`);
  });

  it("is state where the object moves on as it is read", () => {
    expectVerdicts(`
      import { AsyncLocalStorage } from "node:async_hooks";
      const serials = (function* () { yield 1; })();
      const WORD = /\\w+/g;
      export const a = () => serials.next(); // state
      export const b = (text: string) => WORD.exec(text); // state
      export const c = (text: string) => text.replace(WORD, ""); // pure
      export function d(text: string) { let n = 0; while (WORD.exec(text)) n++; return n; } // pure
      export const e = (context: AsyncLocalStorage<string>) => context.getStore(); // state`);
  });

  it("is reported where a changing `let` is, but not with the options of `incremental`", () => {
    const code = `import memoize from "lodash-es/memoize";
      const rates = { vat: 1 };
      export const set = () => { rates.vat = 2; };
      export const a = memoize((net: number) => net * rates.vat); // A
      /** @pure */ export const b = (net: number) => net * rates.vat; // B`;
    expectReports("no-impure-callbacks", code.replace("// A", "// report: (state)"));
    expectReports("verify-annotations", code.replace("// B", "// report: (state)"));
    expectReports("no-impure-callbacks", code, { options: { harmless: "allow" } });
    expectReports("verify-annotations", code, { options: { changedObjects: "allow" } });
  });
});

it("does not take a field without a type for something that callers supply", () => {
  expectVerdicts(`
    class Rows {
      constructor(private models: any, private store: { erase(): void }) {}
      untyped() { const { User } = this.models; return User.destroy(); } // unknown
      typed() { return this.store.erase(); } // pure
    }`);
});

it("does not call pure what it cannot follow", () => {
  expectVerdicts(`
    import { createContext, useContext } from "react";
    const Saving = createContext({ save: () => {} });
    const Later = createContext<() => void>(() => {});
    export const a = (find: () => { n: number }) => { find().n = 1; }; // unknown
    class Rows { constructor(private models: any) {} erase() { return this.models.User.destroy(); } }
    export const e = () => new Rows(JSON.parse("")).erase(); // unknown
    export const b = () => useContext(Saving).save(); // unknown
    export const c = () => { const { save } = useContext(Saving); save(); }; // unknown
    export const d = () => useContext(Later)(); // unknown`);
});
