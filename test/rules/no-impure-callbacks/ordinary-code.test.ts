import { it } from "vitest";
import { expectReports, type Setup } from "../../support/lint.ts";

const check = (code: string, setup?: Setup) => {
  expectReports("no-impure-callbacks", code, setup);
};

it("is silent on a comparator or memoizer that reads its function's own variables", () => {
  check(`
    import { memoize } from "lodash";
    export function a(points: number[]) {
      let from = 0;
      const route: number[] = [];
      const left = [...points];
      while (left.length) {
        left.sort((x, y) => Math.abs(x - from) - Math.abs(y - from));
        route.push((from = left.shift()!));
      }
      return route;
    }
    export function b(names: string[]) {
      const lengths = new Map<string, number>();
      const lengthOf = (name: string) => { if (!lengths.has(name)) lengths.set(name, [...name].length); return lengths.get(name)!; };
      return names.toSorted((x, y) => lengthOf(x) - lengthOf(y));
    }
    export function c(prefix?: string) {
      prefix ??= "x";
      return memoize((name: string) => prefix + name);
    }
    export class D {
      private readonly rate = 2;
      price = memoize((n: number) => n * this.rate);
      sort(all: number[]) { return all.sort((x, y) => this.price(x) - this.price(y)); }
    }
    export const e = memoize((name: string) => import(name));
    export const f = memoize((locale: string) => new Intl.DateTimeFormat(locale));
    export const g = memoize((n: number) => { if (process.env.NODE_ENV === "test") throw new Error("x"); return n; });
  `);
});

it("does not take a get-or-create helper or a registry for a memoizer", () => {
  check(`
    function getOrCreate<K, V>(map: Map<K, V>, key: K, create: () => V): V {
      if (!map.has(key)) map.set(key, create());
      return map.get(key)!;
    }
    class Container {
      private readonly instances = new Map<string, unknown>();
      singleton<T>(name: string, create: () => T): T {
        if (!this.instances.has(name)) this.instances.set(name, create());
        return this.instances.get(name) as T;
      }
    }
    const sessions = new Map<string, { startedAt: number }>();
    export const a = (user: string) => getOrCreate(sessions, user, () => ({ startedAt: Date.now() }));
    export const b = new Container().singleton("socket", () => new WebSocket("/x"));
  `);
});
