import { it } from "vitest";
import { expectReports, type Setup } from "../../support/lint.ts";

const check = (code: string, setup?: Setup) => {
  expectReports("no-impure-callbacks", code, setup);
};

const files = {
  "wrappers.ts": `
    type Fn = (n: number) => number;
    export function byJson<A extends unknown[], R>(fn: (...all: A) => R) {
      const cache: Record<string, R> = {};
      return (...all: A): R => {
        const key = JSON.stringify(all);
        if (key in cache) return cache[key]!;
        const result = fn(...all);
        cache[key] = result;
        return result;
      };
    }
    export const terse = (fn: Fn, cache: number[] = []): Fn => (n) => (cache[n] ??= fn(n));
    export function weak<K extends object, V>(fn: (key: K) => V) {
      const cache = new WeakMap<K, V>();
      return (key: K) => cache.get(key) ?? cache.set(key, fn(key)).get(key)!;
    }
    export function last(fn: Fn): Fn {
      let lastInput: number | undefined, lastResult = 0;
      return (n) => {
        if (n !== lastInput) { lastInput = n; lastResult = fn(n); }
        return lastResult;
      };
    }
    export function lastEntry(fn: Fn): Fn {
      let entry: { input: number; result: number } | undefined;
      return (n) => {
        if (entry?.input !== n) entry = { input: n, result: fn(n) };
        return entry.result;
      };
    }
    export function lru(fn: Fn, size = 9): Fn {
      const cache = new Map<number, number>();
      return function (this: unknown, ...all) {
        const hit = cache.get(all[0]);
        if (hit !== undefined) return hit;
        const result = fn.apply(this, all);
        if (cache.size >= size) cache.delete(cache.keys().next().value!);
        cache.set(all[0], result);
        return result;
      };
    }
    export function boxed(fn: Fn): Fn {
      const cache = new Map<number, { value: number }>();
      return (n) => {
        let box = cache.get(n);
        if (!box) cache.set(n, (box = { value: fn(n) }));
        return box.value;
      };
    }
    export const viaOther = (fn: Fn) => byJson(fn);
    export class Memo {
      readonly #cache = new Map<number, number>();
      constructor(private readonly fn: Fn) {}
      get(n: number) { if (!this.#cache.has(n)) this.#cache.set(n, this.fn(n)); return this.#cache.get(n); }
    }

    export function once(fn: Fn): Fn {
      let done = false, result = 0;
      return (n) => { if (!done) { done = true; result = fn(n); } return result; };
    }
    export const lazy = <T>(make: () => T) => { let value: T | undefined; return () => (value ??= make()); };
    export function recorded(fn: Fn) {
      const results = new Map<number, number>();
      return (n: number) => { results.set(n, fn(n)); return results.get(n); };
    }
    export function throttle(fn: Fn): Fn {
      let at = 0, result = 0;
      return (n) => { if (Date.now() - at > 99) { at = Date.now(); result = fn(n); } return result; };
    }
    export function inFlight<T>(fn: (key: string) => Promise<T>) {
      const pending = new Map<string, Promise<T>>();
      return (key: string) => {
        if (!pending.has(key)) pending.set(key, fn(key).finally(() => pending.delete(key)));
        return pending.get(key)!;
      };
    }
    export function expiring(fn: Fn, ttl: number): Fn {
      const cache = new Map<number, { value: number; until: number }>();
      return (n) => {
        const hit = cache.get(n);
        if (hit && hit.until > Date.now()) return hit.value;
        const value = fn(n);
        cache.set(n, { value, until: Date.now() + ttl });
        return value;
      };
    }
    export function oncePerKey(fn: (n: number) => void) {
      const seen = new Set<number>();
      return (n: number) => { if (!seen.has(n)) { seen.add(n); fn(n); } };
    }
    export function table(keys: number[], fn: Fn) {
      const results = new Map<number, number>();
      for (const key of keys) if (!results.has(key)) results.set(key, fn(key));
      return results;
    }
    export const memoize = (fn: Fn): Fn => (n) => fn(n);`,
};

it("recognises a hand-written memoizer by what it does", () => {
  check(
    `
    import * as w from "./wrappers";
    const roll = (n: number) => n * Math.random();
    export const a = w.byJson(roll); // report: (random)
    export const b = w.terse(roll); // report: (random)
    export const c = w.weak((key: object) => [key, Date.now()]); // report: (time)
    export const d = w.last(roll); // report: (random)
    export const e = w.lastEntry(roll); // report: (random)
    export const f = w.lru(roll); // report: (random)
    export const g = w.boxed(roll); // report: (random)
    export const h = w.viaOther(roll); // report: (random)
    export const j = new w.Memo(roll); // report: (random)
    export const k = [w.byJson(Math.abs), w.last(Math.abs), w.byJson((url: string) => fetch(url))];
    `,
    { files },
  );
});

it("does not take other wrappers for memoizers", () => {
  check(
    `
    import * as w from "./wrappers";
    const roll = (n: number) => n * Math.random();
    export const a = w.once(roll);
    export const b = w.lazy(Date.now);
    export const c = w.recorded(roll);
    export const d = w.throttle(roll);
    export const e = w.inFlight(async (key) => localStorage.getItem(key));
    export const f = w.expiring(roll, 500);
    export const g = w.oncePerKey(console.log);
    export const h = w.table([1], roll);
    export const i = w.memoize(roll);
    export const j = w.byJson(roll); // report
    `,
    { files },
  );
});

it("reports a method under a memoizing decorator", () => {
  check(`
    import { memoize } from "lodash";
    type Method = (this: any, n: number) => number;
    const cached = () => (method: Method, _: ClassMethodDecoratorContext): Method => {
      const cache = new Map<number, number>();
      return function (n) { if (!cache.has(n)) cache.set(n, method.call(this, n)); return cache.get(n)!; };
    };
    const viaLodash = (method: Method, _: ClassMethodDecoratorContext): Method => memoize(method);
    function perInstance(method: Method, _: ClassMethodDecoratorContext): Method {
      const caches = new WeakMap<object, Map<number, number>>();
      return function (n) {
        let cache = caches.get(this);
        if (!cache) caches.set(this, (cache = new Map()));
        if (!cache.has(n)) cache.set(n, method.call(this, n));
        return cache.get(n)!;
      };
    }
    const traced = (method: Method, _: ClassMethodDecoratorContext): Method => function (n) { return method.call(this, n); };
    export class Prices {
      readonly rate = 2;
      @cached() a(n: number) { return n * Math.random(); } // report: (random)
      @cached() b(n: number) { return n * this.rate; }
      @viaLodash c(n: number) { return n * Date.now(); } // report: (time)
      @perInstance d(n: number) { return n * Date.now(); } // report: (time)
      @traced e(n: number) { return n * Date.now(); }
      @traced
      @cached()
      f(n: number) { return this.e(n); } // report: (time)
    }
  `);
});

it("reports a method under a legacy memoizing decorator", () => {
  check(
    `
    function memo(_: object, __: string, descriptor: PropertyDescriptor) {
      const original = descriptor.value;
      const cache = new Map<string, unknown>();
      descriptor.value = function (...all: unknown[]) {
        const key = JSON.stringify(all);
        if (!cache.has(key)) cache.set(key, original.apply(this, all));
        return cache.get(key);
      };
      return descriptor;
    }
    const Memoize = () => memo;
    function logged(_: object, key: string, descriptor: PropertyDescriptor) {
      const original = descriptor.value;
      descriptor.value = function (...all: unknown[]) { console.log(key); return original.apply(this, all); };
    }
    export class Prices {
      @memo a(n: number) { return n * Math.random(); } // report: (random)
      @Memoize() b(n: number) { return n * Date.now(); } // report: (time)
      @memo c(n: number) { return n * 2; }
      @logged d(n: number) { return n * Math.random(); }
    }
    `,
    { compilerOptions: { experimentalDecorators: true } },
  );
});

it("recognises a memoizer in the same file, whatever its guard", () => {
  check(`
    type Fn = (key: string) => number;
    function withFlag(fn: Fn): Fn {
      const cache = Object.create(null);
      return function (key) { return cache[key] || (cache[key] = fn(key)); };
    }
    const withOwn = (fn: Fn) => {
      const cache: Record<string, number> = {};
      return (key: string) => { if (!Object.hasOwn(cache, key)) cache[key] = fn(key); return cache[key]; };
    };
    function withResolver<A extends unknown[]>(fn: (...all: A) => number, keyOf = (...all: A) => all.join()) {
      const memoized = (...all: A) => {
        const key = keyOf(...all);
        if (memoized.cache.has(key)) return memoized.cache.get(key);
        const value = fn(...all);
        memoized.cache.set(key, value);
        return value;
      };
      memoized.cache = new Map<string, number>();
      return memoized;
    }
    function withArguments<A extends unknown[]>(fn: (...all: A) => number) {
      let before: A | undefined;
      let result: number;
      return (...all: A) => {
        if (before && all.every((each, index) => each === before?.[index])) return result;
        before = all;
        return (result = fn(...all));
      };
    }
    function withAwait(fn: (key: string) => Promise<number>) {
      const cache = new Map<string, number>();
      return async (key: string) => {
        if (cache.has(key)) return cache.get(key);
        const value = await fn(key);
        cache.set(key, value);
        return value;
      };
    }
    function withClear(fn: Fn) {
      const cache = new Map<string, number>();
      const get = (key: string) => (cache.has(key) ? cache : cache.set(key, fn(key))).get(key);
      return Object.assign(get, { clear: () => cache.clear() });
    }
    function withSelf(fn: (self: Fn, key: string) => number): Fn {
      const cache = new Map<string, number>();
      const self: Fn = (key) => { if (!cache.has(key)) cache.set(key, fn(self, key)); return cache.get(key)!; };
      return self;
    }
    const age = (key: string) => Date.now() - Date.parse(key);
    export const a = withFlag(age); // report: (time)
    export const b = withOwn(age); // report: (time)
    export const c = withResolver(age); // report: (time)
    export const d = withArguments(age); // report: (time)
    export const e = withAwait(async (key) => age(key)); // report: (time)
    export const f = withClear(age); // report: (time)
    export const g = withSelf((_, key) => age(key)); // report: (time)
    export const h = [withFlag(Date.parse), withResolver(Date.parse), withSelf((self, key) => self(key))];
  `);
});

it("takes a lazy getter for `once`, not for a memoizer", () => {
  check(`
    function lazy<This extends object, V>(get: (this: This) => V, _: ClassGetterDecoratorContext) {
      let value: V | undefined;
      return function (this: This) { return (value ??= get.call(this)); };
    }
    export class Session { @lazy get id() { return crypto.randomUUID(); } }
  `);
});

it("does not blame the caller of a method that caches what its object's collaborator gives", () => {
  expectReports(
    "no-impure-callbacks",
    `const perKey = (make: (key: string) => number) => { const known = new Map<string, number>(); return (key: string) => { if (!known.has(key)) known.set(key, make(key)); return known.get(key); }; };
     class Store { constructor(readonly make: (key: string) => number) {} reader() { return perKey(this.make); } }
     export const a = () => new Store(() => Math.random()).reader();
     export const b = () => perKey(() => Math.random()); // report`,
  );
});
