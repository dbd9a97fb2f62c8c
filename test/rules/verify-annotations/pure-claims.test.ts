import { it } from "vitest";
import { expectReports, type Setup } from "../../support/lint.ts";

const check = (code: string, setup?: Setup) => {
  expectReports("verify-annotations", code, setup);
};

it("reports a @pure function of any form, on its name", () => {
  check(
    `
    import { flow } from "lodash";
    import { far, plain } from "./far";
    /** @pure */
    export async function a() { // report: \`a\` is marked \`@pure\`, but reads the clock (time): a → far (far.ts:2) → near (far.ts:1) → Date.now (far.ts:1).
      return far();
    }
    /** @pure */ export const b = function* () { yield Math.random(); }; // report: (random)
    /** @pure */ export const c = far; // report: (time)
    /** @pure */ export const d = flow(plain, far); // report: (time)
    /** @pure */ export const e = flow(plain, plain);
    /** @pure */ export const f = (now = Date.now()) => now; // report: (time)
    /** @pure */ export const g = () => f(1);
    /** @pure */ export default () => process.env.HOME; // report: (process)
    /** @pure false */ export const h = () => Date.now();
    /** @assumePure */ export const i = () => Date.now();
    /** @pure */ export const j = () => i();
    /** Not \`@pure\`, nor @purely so. */ export const k = () => Date.now();
    export const l = { /** @pure */ read: () => document.title }; // report: (dom)
    export class M {
      /** @pure */ constructor() { console.log("x"); } // report: (console)
      /** @pure */ get now() { return Date.now(); } // report: (time)
      /** @pure */ static roll = () => Math.random(); // report: (random)
    }
    `,
    { files: { "far.ts": "const near = () => Date.now();\nexport const far = () => near(), plain = () => 1;" } },
  );
});

it("holds in boundaries, and against allowed kinds", () => {
  check(`/** @pure */ export const a = () => console.log("x"); // report: (console)`, {
    name: "a.test.ts",
    settings: { allow: ["console"] },
  });
});

it("counts state that changes, and not state that is settled", () => {
  check(
    `
    import { level, LIMIT } from "./config";
    let counter = 0;
    let fixed = 1;
    let assignedOnLoad: number;
    assignedOnLoad = 2;
    const table = new Map<string, number>();
    for (const key of ["a", "b"]) table.set(key, 1);
    const log: string[] = [];
    const WORD = /\\w+/g;
    class Ids { static next = 0; }
    /** @pure */ export const a = () => ++counter; // report: (state)
    /** @pure */ export const b = () => counter; // report: (state)
    /** @pure */ export const c = () => level; // report: (state)
    /** @pure */ export const d = () => fixed + assignedOnLoad + LIMIT + (table.get("a") ?? 0);
    /** @pure */ export const e = (line: string) => log.push(line); // report: (state)
    /** @pure */ export const f = () => Ids.next++; // report: (state)
    /** @pure */ export const g = () => void ((globalThis as any).flag = 1); // report: (state)
    /** @pure */ export const h = (text: string) => { WORD.lastIndex = 0; return WORD.exec(text); };
    /** @pure */ export const i = () => process.env.NODE_ENV === "test" || typeof window;
    /** @pure */ export function j() {
      let n = 0;
      /** @pure */ const next = () => ++n; // report: (state)
      return next;
    }
    `,
    { files: { "config.ts": "export let level = 0, LIMIT = 5; export const raise = () => level++;" } },
  );
});

it("counts a change to an argument or the receiver, and not to its own values", () => {
  check(`
    import { produce } from "immer";
    import { cloneDeep, merge } from "lodash";
    interface Cart { items: string[]; total: number }
    const add = (items: string[], item: string) => void items.push(item);
    /** @pure */ export const a = (cart: Cart) => add(cart.items, "x"); // report: (mutation)
    /** @pure */ export const b = (cart: Cart) => { const items = [...cart.items]; add(items, "x"); return items; };
    /** @pure */ export const c = (cart: Cart) => { const copy = { ...cart }; copy.items.pop(); return copy; }; // report: (mutation)
    /** @pure */ export const d = (cart: Cart) => { const copy = { ...cart }; copy.total = 0; return copy; };
    /** @pure */ export const e = (cart: Cart) => { cart = cloneDeep(cart); cart.items.pop(); return cart; };
    /** @pure */ export const f = (cart: Cart) => merge(cart, { total: 0 }); // report: (mutation)
    /** @pure */ export const g = (cart: Cart) => produce(merge({}, cart), (draft) => void draft.items.pop());
    /** @pure */ export const h = (at: Date) => at.setHours(0); // report: (mutation)
    /** @pure */ export const i = (at: Date) => new Date(at).setHours(0);
    /** @pure */ export const j = (...all: number[]) => all.sort();
    /** @pure */ export const k = (items: Iterator<number>) => items.next();
    /** @pure */ export const l = (carts: Cart[]) => carts.forEach((cart) => (cart.total = 0)); // report: (mutation)
    /** @pure */ export const m = (words: string[]) => words.reduce<Record<string, string[]>>((by, w) => ((by[w] ??= []).push(w), by), {});
    /** @pure */ export function n(text: string) {
      let at = 0;
      const seen = new Set<string>();
      const peek = () => text[at];
      function walk(): void { if (peek()) { seen.add(text.charAt(at++)); walk(); } }
      walk();
      return seen;
    }
    export class Stack {
      private items: number[] = [];
      #sum?: number;
      /** @pure */ constructor(first: number) { this.items.push(first); }
      /** @pure */ push(n: number) { this.items.push(n); } // report: (mutation)
      /** @pure */ top() { return this.items.at(-1); }
      /** @pure */ with(n: number) { const next = new Stack(0); next.push(n); return next; }
      /** @pure */ get sum() { return (this.#sum ??= this.items.reduce((x, y) => x + y, 0)); }
    }
  `);
});

it("allows a memo cache, and not a cache of something impure", () => {
  check(`
    import { memoize } from "lodash";
    const lengths = new WeakMap<object, number>();
    const patterns: Record<string, RegExp> = {};
    const stamps = new Map<string, number>();
    const ids = new Map<string, number>();
    let collator: Intl.Collator | undefined;
    let squares: number[] | null = null;
    const upper = memoize((text: string) => text.toUpperCase());
    /** @pure */ export function a(key: object) {
      let length = lengths.get(key);
      if (length === undefined) lengths.set(key, (length = Object.keys(key).length));
      return length;
    }
    /** @pure */ export const b = (source: string) => (patterns[source] ??= new RegExp(source));
    /** @pure */ export const c = (x: string, y: string) => (collator ??= new Intl.Collator()).compare(x, y);
    /** @pure */ export function d(n: number) {
      if (!squares) squares = Array.from({ length: 9 }, (_, i) => i * i);
      return squares[n];
    }
    /** @pure */ export const e = (text: string) => upper(text);
    /** @pure */ export function f(key: string) { // report: (time)
      if (!stamps.has(key)) stamps.set(key, Date.now());
      return stamps.get(key);
    }
    /** @pure */ export function g(key: string) { // report: (state)
      if (!ids.has(key)) ids.set(key, ids.size);
      return ids.get(key);
    }
  `);
});

it("allows calling what it is given, making functions, and calls that cannot be followed", () => {
  check(`
    import { Fragment } from "prosemirror-model";
    import { defer, tap } from "rxjs";
    declare function native(): void;
    const twice = (run: () => void) => { run(); run(); };
    /** @pure */ export const a = (ports: { save(): void }, done: () => void) => { ports.save(); twice(done); };
    /** @pure */ export const b = () => twice(console.log); // report: (console)
    /** @pure */ export const c = () => ({ now: () => Date.now(), log: console.log });
    /** @pure */ export const d = () => defer(() => fetch("/x")).pipe(tap(console.log));
    /** @pure */ export const e = () => [native(), Fragment.fromArray([])];
    /** @pure */ export const f = (p: Promise<number>) => p.then(() => Date.now()); // report: (time)
    /** @pure */ export const g = (store: Storage) => store.length; // report: (storage)
    /** @pure */ export const h = (n: number) => new Promise((resolve) => resolve(n));
  `);
});
