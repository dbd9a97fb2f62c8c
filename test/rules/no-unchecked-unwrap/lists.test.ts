import { describe, it } from "vitest";
import { bodiesWith } from "./bodies.ts";

const expectBodies = bodiesWith(
  "xs: number[], ys: number[], s: string, i: number, n: number, use: (...all: unknown[]) => void",
);

describe("taking an element of a list", () => {
  it("knows each partial operation from its total twin", () => {
    expectBodies(`
      return xs[0]!; // report: Nothing here shows that \`xs\` has an element at \`0\`
      return xs[0];
      return xs.at(-1)!; // report
      return xs[xs.length - 1]!; // report
      return s[0]!; // report
      return xs.pop()!; // report: \`xs\` may be empty
      return xs.shift() as number; // report
      return xs.shift() as number | undefined;
      return xs.findLast((x) => x > n)!; // report: \`findLast\` may find nothing
      return xs.filter((x) => x > n)[0]!; // report
      return xs.reduceRight((a, b) => a + b); // report: no seed
      return xs.reduce((a, b) => a + b, 0);
      return new Uint8Array(xs).reduce((a, b) => a + b); // report
      const top = xs.pop(); return top! + 1; // report
      const top = xs.pop(); use(top); return top! + 1;
      const top = xs.pop()!; if (top === undefined) return 0; return top;
      xs.pop()!;
      return xs[0]! ?? 0;
      do use(n); while ((n = xs.shift()!));
      const loose: any = xs[0]; return loose!;
      return ({} as Record<number, string>)[i]!;
      return /(a)(b)/.exec(s)![2]!;
      return { pop: (): number | undefined => 1 }.pop()!;
      return { reduce: (f: () => void) => f }.reduce(() => {});`);
  });

  it("reads a length check in any spelling", () => {
    expectBodies(`
      if (xs.length) return xs[0]!;
      if (!xs.length) return xs[0]!; // report
      if (xs.length === 0) use(); return xs[0]!; // report
      if (0 < xs.length) return xs.at(-1)!;
      if (xs.length >= 0) return xs[0]!; // report
      if (xs.length !== 2) throw new Error(); return xs[1]!;
      if (xs.length !== 2) throw new Error(); return xs[2]!; // report
      if (xs.length > 1) return xs.at(-2)! + xs[xs.length - 2]!;
      if (xs.length > 1) return xs.at(-3)!; // report
      if (xs.length === 0) return; if (xs.length === 1) return xs[0]!; return xs[1]!;
      if (xs.length > 0 || n > 0) return xs[0]!; // report
      if (n < 0 || xs.length < 1) return; return xs[0]!;
      if (n < 0 && xs.length < 1) return; return xs[0]!; // report
      if (!xs.length && !ys.length) return; return xs.length ? xs[0]! : ys[0]!;
      return xs.length === 0 || xs[0]! > 1;
      switch (xs.length) { case 0: return; case 1: return xs[0]!; default: return xs[1]!; }
      switch (xs.length) { case 0: case 1: return xs[0]!; } // report
      switch (true) { case xs.length > 2: return xs[2]!; }
      const { length } = xs; if (length > 1) return xs[length - 1]!;
      const last = xs.length - 1; return xs[last]!; // report
      const last = xs.length - 1; if (last >= 0) return xs[last]!;
      const isEmpty = xs.length === 0; return isEmpty ? 0 : xs[0]!;
      const isEmpty = xs.length === 0; return isEmpty ? xs[0]! : 0; // report
      const same = xs; if (xs.length) return same[0]!;
      const box: { xs?: number[] } = { xs }; if ((box.xs?.length ?? 0) > 0) return box.xs![0]!;
      if (xs[2] !== undefined) return xs[1]!;
      if (xs.at(-1) === 3) return xs.pop()!;
      if (s) return s[0]!;
      if (s === "") return; return s[s.length - 1]!;
      if (xs) return xs[0]!; // report
      if (xs.length === 0) xs.push(1); return xs[0]!;
      if (xs.length === 0) xs = [1]; return xs[0]!;
      const some = xs.length ? xs : [1]; return some[0]!;
      return xs[0]! > 0 && xs.length > 0; // report`);
  });

  it("follows indices", () => {
    expectBodies(`
      return xs[i]!; // report
      if (i < xs.length) return xs[i]!;
      if (i < 0 || i >= xs.length) return; return xs[i]!;
      if (i <= xs.length) return xs[i]!; // report
      for (let k = 0; k <= xs.length; k++) use(xs[k]!); // report
      for (let k = 0; k < xs.length; k++) use(ys[k]!); // report
      if (xs.length !== ys.length) return; for (let k = 0; k < xs.length; k++) use(ys[k]!);
      for (let k = 0, m = Math.min(xs.length, ys.length); k < m; k++) use(xs[k]!, ys[k]!);
      for (let k = 0; k < Math.max(xs.length, ys.length); k++) use(xs[k]!); // report
      for (let k = 0; k < xs.length; k++) use(xs[k + 1]!); // report
      for (let k = 0; k < xs.length - 1; k++) use(xs[k + 1]!);
      for (let k = 0; k < xs.length; k++) use(xs[k - 1]!); // report
      for (let k = 1; k < xs.length; k++) use(xs[k - 1]!, xs[0]!);
      for (let k = xs.length - 1; k >= 0; k--) use(xs[k]!);
      for (let k = xs.length; k >= 0; k--) use(xs[k]!); // report
      for (let k = xs.length; k--; ) use(xs[k]!);
      for (let k = xs.length; k-- > 0; ) use(xs[k]!);
      let k = -1; while (++k < xs.length) use(xs[k]!);
      while (i < xs.length) use(xs[i++]!);
      while (i < xs.length) { i++; use(xs[i]!); } // report
      do use(xs[i]!); while (++i < xs.length); // report
      for (let k = 0; k < xs.length; k += n) use(xs[k]!);
      for (const k in xs) use(xs[Number(k)]!);
      for (const k of xs.keys()) use(xs[k]!);
      for (const [k] of xs.entries()) use(xs[k]!);
      for (const k of xs) use(xs[k]!); // report
      return xs.map((x, k) => (k > 0 ? x - xs[k - 1]! : xs[k]!));
      return xs.every((x, k, all) => k === 0 || all[k - 1]! < x);
      return xs.map((x, k) => x - xs[k - 1]!); // report
      return xs.slice(1).map((x, k) => x - xs[k]!);
      return xs.length === ys.length && xs.every((x, k) => x === ys[k]!);
      return Array.from({ length: xs.length }, (_, k) => xs[k]!);
      const at = xs.indexOf(n); return xs[at]!; // report
      const at = xs.findIndex((x) => x > n); if (at !== -1) return xs[at]!;
      const at = xs.indexOf(n); if (at < 0) return; return xs.splice(at, 1)[0]!;
      return xs[i % xs.length]!; // report
      if (xs.length) return xs[(i + 1) % xs.length]! + xs[Math.floor(Math.random() * xs.length)]!;
      if (xs.length) return xs[Math.max(0, Math.min(i, xs.length - 1))]!;
      if (xs.length % 2) return; for (let k = 0; k < xs.length; k += 2) use(xs[k + 1]!);`);
  });

  it("is silent on the classic algorithms", () => {
    expectBodies(`
      let lo = 0, hi = xs.length - 1; while (lo <= hi) { const mid = (lo + hi) >> 1; if (xs[mid]! < n) lo = mid + 1; else hi = mid - 1; }
      let lo = 0, hi = xs.length; while (lo < hi) { const mid = lo + Math.floor((hi - lo) / 2); if (xs[mid]! < n) lo = mid + 1; else hi = mid; }
      let lo = 0, hi = xs.length; while (lo <= hi) { const mid = (lo + hi) >> 1; if (xs[mid]! < n) lo = mid + 1; else hi = mid - 1; } // report
      for (let k = xs.length - 1; k > 0; k--) { const j = Math.floor(Math.random() * (k + 1)); [xs[k], xs[j]] = [xs[j]!, xs[k]!]; }
      for (let k = 1; k < xs.length; k++) { const x = xs[k]!; let j = k - 1; while (j >= 0 && xs[j]! > x) { xs[j + 1] = xs[j]!; j--; } xs[j + 1] = x; }
      let a = 0, b = 0; while (a < xs.length || b < ys.length) use(b >= ys.length || (a < xs.length && xs[a]! < ys[b]!) ? xs[a++]! : ys[b++]!);
      for (let a = 0, b = s.length - 1; a < b; a++, b--) if (s[a]! !== s[b]!) return false;
      if (!xs.length) return; const sorted = [...xs].sort(), mid = Math.floor(sorted.length / 2); return sorted.length % 2 ? sorted[mid]! : sorted[mid - 1]! + sorted[mid]!;
      const sums = [0]; for (let k = 0; k < xs.length; k++) sums.push(sums[k]! + xs[k]!); return sums.at(-1)!;
      const table = Array.from({ length: n + 1 }, () => new Array<number>(i + 1).fill(0)); for (let a = 1; a <= n; a++) for (let b = 1; b <= i; b++) table[a]![b] = table[a - 1]![b - 1]! + 1;
      const grid = [xs, ys]; for (let y = 0; y < grid.length; y++) for (let x = 0; x < grid[y]!.length; x++) use(grid[y]![x]!);
      let k = 0; while (k < xs.length && xs[k]! < 0) k += 1; return k === xs.length ? 0 : xs[k]!;
      for (let k = xs.length - 1; k >= 0; --k) { use(xs[k]!); if (n) { if (k + 1 < xs.length) xs[k + 1] = 0; else xs.push(0); k = k + 2; } }
      let at: object | undefined = ys; while (at !== undefined || xs.length > 0) { if (at) { xs.push(1); at = undefined; } else use(xs.pop()!); }
      let best = 0; for (let k = 1; k < xs.length; k++) if (xs[k]! > xs[best]!) best = k;
      const queue = [n]; while (queue.length > 0) { const next = queue.shift()!; if (next > 1) queue.push(next - 1, next - 2); }
      let k = xs.length - 1; while (k > 0) { const parent = (k - 1) >> 1; if (xs[parent]! <= xs[k]!) break; k = parent; }`);
  });

  it("drops a guard that no longer holds", () => {
    expectBodies(
      `
      if (xs.length) { xs = ys; return xs[0]!; } // report
      if (xs.length) { xs.length = 0; return xs[0]!; } // report
      if (xs.length) { xs.splice(i); return xs[0]!; } // report
      if (xs.length) { xs.sort(); xs.push(1); xs[0] = 2; return xs[1]!; }
      if (xs.length > 1) return xs.pop()! + xs.pop()!;
      if (xs.length) { if (n) xs.shift(); return xs[0]!; } // report
      if (xs.length) { if (n) return xs.shift(); return xs[0]!; }
      if (xs.length) { const same = xs; same.pop(); return xs[0]!; } // report
      if (xs.length) { const copy = [...xs]; copy.pop(); return xs[0]!; }
      if (xs.length) { const old = xs; xs = []; return old[0]!; }
      if (xs.length) for (const y of ys) use(xs.pop()!); // report
      if (xs.length) ys.forEach(() => use(xs.pop()!)); // report
      if (xs.length) { ys.forEach(() => xs.pop()); return xs[0]!; } // report
      if (xs.length) return ys.map((y) => y + xs[0]!);
      if (xs.length) return [ys].map((xs) => xs[0]!); // report
      if (xs.length) { { const xs = [1]; xs.pop(); } return xs[0]!; }
      if (xs.length) { drain(xs); return xs[0]!; } // report
      const reset = () => { xs.length = 0; }; if (xs.length) { reset(); return xs[0]!; } // report
      if (xs.length) { ((all: number[]) => all.push(1))(xs); return xs[0]!; }
      if (xs.length) { pull(xs, 1); return xs[0]!; } // report
      if (xs.length) { total(xs); use(xs); return xs[0]!; }
      if (xs.length) { const first = () => xs[0]!; xs = []; return first; } // report
      if (xs.length) return () => xs[0]!;
      if (xs.length) try { xs.pop(); use(); xs.push(1); } catch { return xs[0]!; } // report
      const size = xs.length; xs.pop(); if (size > 0) return xs[0]!; // report`,
      `import { pull } from "lodash";
      function drain(all: number[]) { while (all.length) all.pop(); }
      function total(all: number[]) { all = all.slice(); return all.length; }`,
    );
  });

  it("knows what cannot be empty", () => {
    expectBodies(
      `
      return s.split(",")[0]! + s.split("/").pop()! + s.split(".").at(-1)!;
      return s.split("")[0]!; // report
      return s.split("=")[1]!; // report
      if (s.includes("=")) return s.split("=")[1]!;
      const parts = s.split(",").map((part) => part.trim()); return parts[0]!;
      return s.split(",").filter(Boolean)[0]!; // report
      return [n, ...xs].reduce((a, b) => a + b);
      return [...ys, ...xs].reduce((a, b) => a + b); // report
      if (xs.length) return xs.map((x) => x * 2).reduce((a, b) => a + b) + xs.toSorted()[0]!;
      if (xs.length) return xs.slice(1)[0]!; // report
      if (Object.keys(table).length) return Object.values(table)[0]!;
      return [xs, ys].filter((row) => row.length > 0).map((row) => row[0]!);
      return [xs, ys].map((row) => row[0]!); // report
      return COLOURS[i % COLOURS.length]! + COLOURS[2]! + THEME.sizes[1]!;
      return COLOURS[3]!; // report
      return COLOURS[i]!; // report
      return COLOURS[level]!;
      if (xs.length < LIMIT) return; return xs[2]!;
      if (xs.length < LIMIT) return; return xs[3]!; // report
      return PLANS.find((plan) => plan.id === "free")!;
      return PLANS.find((plan) => plan.id === "team")!; // report
      return PLANS.find((plan) => plan.id === s)!; // report
      if (xs.includes(n)) return xs.find((x) => x === n)!;
      return s.split(" ").filter(Boolean).map((word) => word[0]!);
      return s.split(" ").map((word) => word[0]!); // report
      return pool[0]!; // report
      return pair[1]! + some[0]! + fp[0]! + some.map(String)[0]! + [...some].sort()[0]!;
      return some[1]!; // report
      const sorted = [...some].sort(); return sorted[0]!;
      return first(xs)!; // report
      if (typeof first(xs) === "number") return xs.pop()!;
      if (xs.length) return first(xs)!;`,
      `import { first } from "lodash";
      import type { NonEmptyArray } from "fp-ts/NonEmptyArray";
      import { COLOURS, Level, LIMIT, PLANS, pool, THEME } from "./data";
      declare const level: Level, table: Record<string, number>;
      declare const pair: [number, number], some: readonly [number, ...number[]], fp: NonEmptyArray<number>;`,
      {
        files: {
          "data.ts": `
            export const COLOURS = ["red", "green", "blue"], THEME = { sizes: [1, 2] }, pool = [1];
            export const LIMIT = 3, PLANS = [{ id: "free" }, { id: "pro" }];
            export enum Level { Low, Middle, High }
            export const take = () => pool.pop();`,
        },
      },
    );
  });

  it("sees a check through the function that makes it", () => {
    expectBodies(
      `
      assert(xs.length > 0); return xs[0]!;
      console.assert(xs.length > 0); return xs[0]!; // report
      if (!xs.length) fail(); return xs[0]!;
      if (!xs.length) process.exit(1); return xs[0]!;
      needSome(xs); return xs[0]!;
      needSome(ys); return xs[0]!; // report
      if (hasItems(xs)) return xs[0]!;
      if (!hasItems(xs)) return xs[0]!; // report
      if (fits(xs, i + 1)) return xs[i + 1]!;
      if (fits(xs, i)) return xs[i + 1]!; // report
      if (!isEmpty(xs)) return xs[0]!;
      if (isEmpty(xs)) return xs[0]!; // report
      if (xs.some((x) => x > n)) return xs.find((y) => y > n)!;
      if (xs.some((x) => x > n)) return xs.find((x) => x < n)!; // report
      if (xs.length) return xs.find((x) => x > n)!; // report`,
      `import assert from "node:assert";
      import { isEmpty } from "lodash";
      const fail = () => { throw new Error(); };
      function needSome(all: number[]) { if (all.length === 0) throw new Error(); }
      const hasItems = (all: number[]) => all.length > 0;
      function fits(all: number[], at: number) { return at >= 0 && at < all.length; }
      export class Stack {
        private items: number[] = [];
        get size() { return this.items.length; }
        isEmpty() { return this.size === 0; }
        clear() { this.items = []; }
        a() { if (this.isEmpty()) throw new Error(); return this.items.pop()!; }
        b() { return this.size > 1 ? this.items[1]! : 0; }
        c() { if (this.isEmpty()) return; this.clear(); return this.items[0]!; } // report
        d() { const { items } = this; while (this.items.length) items.pop()!.toFixed(); }
      }`,
    );
  });

  it("sees the checks of all a private helper's callers, and what a constructor sets", () => {
    expectBodies(
      `
      const take = () => xs.pop()!; while (xs.length) use(take());
      const take = () => xs.pop()!; if (xs.length) use(take()); use(take()); // report
      const take = () => xs.pop()!; if (xs.length) use(take(), take); // report
      for (let k = 1; k < xs.length; k++) { gap(xs, k); loose(xs, k); open(xs, k); }`,
      `function gap(all: number[], at: number) { return all[at]! - all[at - 1]!; }
      function loose(all: number[], at: number) { return all[at + 1]!; } // report
      export function open(all: number[], at: number) { return all[at]!; } // report
      export class Scanner {
        readonly length: number;
        readonly ring: number[];
        at = 0;
        constructor(readonly text: string, readonly capacity: number) { this.length = text.length; this.ring = new Array(capacity); }
        get done() { return this.at >= this.length; }
        a() { if (!this.done) return this.text[this.at]!; }
        b() { if (!this.done) return this.text[this.at + 1]!; } // report
        c() { for (let k = 0; k < this.capacity; k++) this.ring[k]!.toFixed(); }
      }
      export class Machine {
        private state: Int32Array;
        private jobs = [1];
        constructor() { this.state = new Int32Array(2); }
        a() { this.state[0] = this.state[1]!; }
        b() { return this.state[2]!; } // report
        c() { if (this.jobs.length) return this.#next(); }
        #next() { return this.jobs.shift()!; }
      }`,
    );
  });

  it("takes a cast of an index for a `!` only where the compiler asked for one", () => {
    expectBodies("return xs[0] as number;");
    expectBodies("return xs[0] as number; // report", "", { compilerOptions: { noUncheckedIndexedAccess: true } });
  });
});

it("follows a search that works out its middle last, and a list that is filled with random bytes", () => {
  const search = (start: string) =>
    `let lo = 0, hi = xs.length, mid = ${start}; while (lo < hi) { if (xs[mid]! < n) lo = mid + 1; else hi = mid; mid = (lo + hi) >> 1; }`;
  expectBodies(`
    ${search("hi >> 1")}
    ${search("hi")} // report
    return crypto.getRandomValues(new Uint8Array(16))[15]!;
    return crypto.getRandomValues(new Uint8Array(16))[16]!; // report`);
});

it("does not take the cast of an optional argument to its own type parameter for an unwrap", () => {
  expectBodies(`
    return <T,>(...given: [value?: T]) => use(given[0] as T);
    return (...given: [value?: string]) => use(given[0] as string); // report
    return <T,>(...given: [value?: T]) => use(given[0]!); // report`);
});
