import { describe, it } from "vitest";
import { casesFor } from "../../support/bodies.ts";

const files = {
  "config.ts": `
    export const config = { depth: 1, paths: ["a"] };
    export const current = () => config;
    export const fresh = () => ({ ...config });
    const names: string[] = [];
    export function register(name: string) { names.push(name); }
    const cubes = new Map<number, number>();
    export function cube(n: number) { if (!cubes.has(n)) cubes.set(n, n ** 3); return cubes.get(n)!; }
    export function counter() { let n = 0; return { next: () => ++n }; }`,
};
const { expectBodies, expectModule } = casesFor("no-shared-mutation", `import * as c from "./config";`, { files });

describe("module and global state", () => {
  it("is reported directly, through an alias and through a callee", () => {
    expectBodies(
      "options: { depth?: number }",
      `c.config.depth = 2; // report: (state)
       const { paths } = c.config; paths.pop(); // report
       c.current().depth++; // report
       c.fresh().depth++;
       c.fresh().paths.pop(); // report
       return Object.assign(c.config, options); // report
       return Object.assign({}, c.config, options);
       c.register("a"); // report: register
       return c.cube(2);
       const ids = c.counter(); return [ids.next(), ids.next()];
       (globalThis as any).flag = true; // report
       (Array.prototype as any).last = undefined; // report
       Math.max = () => 0; // report
       Error.stackTraceLimit = 50; // report
       const Math = { max: 1 }; Math.max = 2;`,
    );
  });

  it("leaves the DOM and the environment to no-impure-calls", () => {
    expectBodies(
      "element: HTMLElement",
      `element.textContent = ""; element.classList.add("on"); element.style.color = "red";
       document.title = ""; window.location.href = "/";
       process.env.MODE = "a"; delete process.env.MODE;
       localStorage.setItem("a", "b");`,
    );
  });

  it("finds a shared default, a static field and a stateful factory's product", () => {
    expectModule(`
      const NONE: string[] = [];
      export function a(flag: boolean) { const list = flag ? [] : NONE; list.push(""); } // report: NONE
      const INITIAL = { lines: [] as string[], total: 0 };
      export function b() { const state = { ...INITIAL }; state.total++; return state; }
      export function d() { const state = { ...INITIAL }; state.lines.push(""); return state; } // report
      export class Ids { static last = 0; next() { return Ids.last++; } } // report
      const ids = c.counter();
      export const nextId = () => ids.next(); // report
      let latest = "";
      export const remember = (text: string) => { latest = text; }; // report
      export const shadow = (latest: string) => { latest = ""; return latest; };`);
  });
});

describe("a module's set-up", () => {
  it("may build its own values", () => {
    expectModule(`
      export const table: Record<string, number> = {};
      ["a", "b"].forEach((key, index) => { table[key] = index; });
      for (const [key, value] of Object.entries(table)) table[key.toUpperCase()] = value;
      let mode = "a";
      if (table.a) mode = "b";
      export const order = Object.keys(table);
      order.sort();
      export const crc = (() => { const all = new Uint32Array(9); for (let i = 0; i < 9; i++) all[i] = i; return all; })();
      const units = new Map<string, number>();
      function define(name: string, size: number) { units.set(name, size); }
      define("m", 1);
      define("km", 1000);
      export const sizeOf = (name: string) => units.get(name);
      export function Button() { return mode; }
      Button.displayName = "Button";
      export const Menu = Object.assign(Button, { Item: Button });
      export class Shape { static all: string[] = []; static { Shape.all.push("a"); this.all.push("b"); } }
      Object.defineProperty(Shape.prototype, "kind", { value: "shape" });
      Object.freeze(table);
      export namespace Sizes { export const all = [1]; all.push(2); }
      const own = c.fresh();
      own.depth = 3;`);
  });

  it("may not change another module's, nor go on through an export", () => {
    expectModule(`
      c.config.paths.push("b"); // report
      c.register("b"); // report
      const alias = c.current();
      alias.depth = 3; // report
      const units = new Map<string, number>();
      export function define(name: string, size: number) { units.set(name, size); } // report
      define("m", 1);
      export const sizeOf = (name: string) => units.get(name);`);
  });
});

describe("a memo cache", () => {
  it("is no effect, in any of its usual forms", () => {
    expectModule(`
      const a: Record<string, string> = {};
      export const upper = (text: string) => (a[text] ??= text.toUpperCase());
      const b: Record<number, number> = {};
      export function fib(n: number): number { if (n in b) return b[n]; return (b[n] = n < 2 ? n : fib(n - 1) + fib(n - 2)); }
      const d = new WeakMap<object, string[]>();
      export function keysOf(value: object) { let keys = d.get(value); if (!keys) { keys = Object.keys(value); d.set(value, keys); } return keys; }
      const e = new Map<string, number>();
      export function area(w: number, h: number) { const key = \`\${w}x\${h}\`; if (e.has(key)) return e.get(key); const size = w * h; e.set(key, size); return size; }
      const f = new Map<string, Intl.NumberFormat>();
      export function format(locale: string) { const found = f.get(locale) ?? new Intl.NumberFormat(locale); f.set(locale, found); return found; }
      let g: RegExp | undefined;
      export const pattern = () => (g ??= new RegExp("a+"));
      let h: number[] | null = null;
      export function digits() { if (h === null) h = Array.from({ length: 10 }, (_, i) => i); return h; }
      let i: Map<string, number> | undefined;
      export function index() { if (!i) { const built = new Map<string, number>(); built.set("a", 1); i = built; } return i; }
      export function memoize<A, R>(fn: (key: A) => R) { const cache = new Map<A, R>(); return (key: A) => { if (!cache.has(key)) cache.set(key, fn(key)); return cache.get(key)!; }; }
      export function lazy<T>(make: () => T) { let value: T | undefined; return () => (value ??= make()); }`);
  });

  it("is no effect on a receiver", () => {
    expectModule(`
      export class Text {
        #words: string[] | undefined;
        private counts = new Map<string, number>();
        constructor(readonly source: string) {}
        get words() { return (this.#words ??= this.source.split(" ")); }
        count(word: string) { if (!this.counts.has(word)) this.counts.set(word, this.source.split(word).length - 1); return this.counts.get(word); }
      }
      export const size = (text: Text) => text.words.length;
      export const uses = (text: Text) => text.count("a");
      export const spoil = (text: Text) => text.words.pop(); // report`);
  });

  it("is state where it is exported, impure, or holds more than its key decides", () => {
    expectModule(`
      export const a = new Map<string, number>();
      export function size(text: string) { if (!a.has(text)) a.set(text, text.length); return a.get(text); } // report
      const b: Record<string, number> = {};
      export const idOf = (text: string) => (b[text] ??= Math.random()); // report
      const d = new Map<string, number>();
      export function first(key: string, value: number) { if (!d.has(key)) d.set(key, value); return d.get(key); } // report
      const e = new Map<string, number>();
      export function hits(key: string) { e.set(key, (e.get(key) ?? 0) + 1); return e.get(key); } // report
      const f = new Map<string, number>();
      export function ordinal(key: string) { if (!f.has(key)) f.set(key, f.size); return f.get(key); } // report
      let g: number | undefined;
      export const startedAt = () => (g ??= Date.now()); // report
      let h: string | undefined;
      export const firstName = (name: string) => (h ??= name); // report
      const i = new Set<string>();
      export function isNew(key: string) { if (i.has(key)) return false; i.add(key); return true; } // report`);
  });
});

describe("boundaries", () => {
  const CHANGES = `let n = 0; export function f(list: string[]) { list.pop(); n++; }`;

  it.each([
    ["a listed file", { name: "shell/a.ts", settings: { boundaries: ["shell/**"] } }],
    ["a test file", { name: "a.test.ts" }],
    ["any file, for kinds in `allow`", { settings: { allow: ["mutation", "state"] } }],
  ])("allow changes in %s", (_, setup) => {
    casesFor("no-shared-mutation").expectModule(CHANGES, setup);
  });

  it("allow the kinds that a tag lists, and do not hide them from callers", () => {
    expectModule(`
      let n = 0;
      /** @impure */
      export function a(list: string[]) { list.forEach(() => n++); list.pop(); }
      /** @impure mutation */
      export function b(list: string[]) {
        list.pop();
        n++; // report: (state)
      }
      /** @impure state */
      export function d(list: string[]) {
        list.pop(); // report: (mutation)
        n++;
      }
      /** @impure io */
      export function e(list: string[]) { list.pop(); } // report
      /** @impure mutation */
      export function drop(list: string[]) { list.pop(); }
      export const shares = (list: string[]) => drop(list); // report: drop
      export const owns = (list: string[]) => drop([...list]);
      /** @assumePure */
      export function trusted(list: string[]) { list.pop(); }
      export const trusts = (list: string[]) => trusted(list);
      function onlyFromBoundary() { n++; }
      /** @impure */
      export function main() { onlyFromBoundary(); }`);
  });
});
