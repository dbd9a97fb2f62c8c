import { it } from "vitest";
import { expectReports, type Setup } from "../../support/lint.ts";

const check = (code: string, setup?: Setup) => {
  expectReports("no-impure-callbacks", code, setup);
};

it("lets `allow` replace what a memoizer may wrap", () => {
  check(
    `
    import { memoize } from "lodash";
    import { useMemo } from "react";
    export const a = memoize((name: string) => process.env[name]);
    export const b = memoize((url: string) => fetch(url)); // report: (network)
    export const c = memoize((n: number) => console.log(n));
    export const useD = () => useMemo(() => process.env.HOME, []); // report: (process)
    `,
    { options: { allow: ["process"] }, settings: { allow: ["console"] } },
  );
});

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
    export const viaClosure = (fn: Fn) => byJson((n: number) => fn(n));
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
