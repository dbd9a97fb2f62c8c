import { describe, it } from "vitest";
import { casesFor } from "../../support/bodies.ts";
import { expectReports } from "../../support/lint.ts";

const RULE = "no-discarded-result";

describe("built-ins", () => {
  const { expectBodies } = casesFor(RULE);

  it("reports those that only compute, and not those that change something", () => {
    expectBodies(
      "text: string, xs: number[], by: Map<string, number>, day: Date, value: object",
      `text.padStart(2); // report: padStart
       text.replaceAll("a", "b"); // report
       text.split(",").reverse().join(); // report
       xs.toSorted(); // report
       xs.slice(0, 1); // report
       xs.filter((x) => x > 0); // report
       xs.includes(1); // report
       xs.reduce((a, b) => a + b, 0); // report
       [...xs].sort(); // report
       xs.slice().push(1); // report
       xs.splice(0, 1); xs.pop(); xs.reverse(); xs.fill(0);
       const own = [1]; own.push(2); own.sort(); return own;
       by.get(text); // report
       by.delete(text); by.set(text, 1);
       day.getTime(); // report
       day.setHours(0);
       Math.round(xs[0]); // report
       parseInt(text); // report
       Object.keys(value); // report
       Object.assign({}, value, { a: 1 }); // report
       Object.defineProperty(value, "a", {}); Object.seal(value); Reflect.set(value, "a", 1);
       text.trim.bind(text); // report`,
    );
  });

  it("leaves alone those that are called to see them throw, or to step", () => {
    expectBodies(
      "text: string, value: unknown, items: Iterator<number>, pattern: RegExp, promise: Promise<number>, element: HTMLElement",
      `new URL(text); new RegExp(text); BigInt(text); decodeURIComponent(text); atob(text);
       JSON.stringify(value); structuredClone(value);
       Intl.getCanonicalLocales(text); Intl.DateTimeFormat(text);
       try { new Date(text).toISOString(); return true; } catch { return false; }
       items.next();
       pattern.exec(text); return pattern.lastIndex;
       promise.catch(() => undefined);
       promise.then((n) => n + 1);
       await Promise.resolve();
       await Promise.all([promise]);
       await Promise.allSettled([promise]);
       await new Promise((resolve) => resolve(1));
       element.getBoundingClientRect(); getComputedStyle(element);`,
    );
  });

  it("leaves alone a callback that has an effect, may throw, or is not known", () => {
    expectBodies(
      "xs: number[], rows: { n: number }[], visit: (x: number) => number, steps: (() => number)[], walk: Generator<number>",
      `xs.map((x) => x * 2); // report
       xs.map(String); // report
       xs.map(visit);
       xs.map((x) => visit(x));
       steps.map((step) => step());
       rows.map((row) => row.n++);
       let sum = 0; xs.every((x) => (sum += x) < 9); return sum;
       const out: number[] = []; xs.reduce((all, x) => (all.push(x), all), out); return out;
       xs.some((x) => { if (x < 0) throw new RangeError(); return false; });
       xs.map(async (x) => fetch("/" + x));
       xs.forEach((x) => x * 2);
       Array.from(walk);
       xs.concat(xs.pop()!);
       xs.concat(visit(1));`,
    );
  });

  it("looks at the statement, however the call is wrapped", () => {
    expectBodies(
      "text: string, maybe: string | undefined, flag: boolean",
      `maybe?.trim(); // report
       (text.trim() as string); // report
       flag && text.trim(); // report
       if (flag) text.trim(); // report
       for (const c of text) c.toUpperCase(); // report
       void text.trim();
       text.trim() && console.log(text);
       text.trim().length > 0 ? console.log(1) : console.log(2);
       return () => text.trim();`,
    );
  });
});

describe("the project's functions", () => {
  const files = {
    "lib.ts": `
      export const add = (a: number, b: number) => a + b;
      export function sorted(xs: number[]) { const copy = [...xs]; copy.sort(); return copy; }
      export function depth(n: number): number { return n > 0 ? depth(n - 1) + 1 : 0; }
      export const later = async (n: number) => n + 1;
      export function* count() { yield 1; }
      export const apply = <T>(value: T, f: (value: T) => T) => f(value);
      export const first = <T>(xs: T[]) => xs[0];
      export function nothing(_n: number) {}
      export function fail(): never { throw new Error(); }
      export const checked = (n: number) => (n < 0 ? fail() : n);
      export const rejects = async (n: number) => (n < 0 ? Promise.reject(new Error()) : n);
      export const parsed = (text: string) => JSON.parse(text) as number;
      export function logged(n: number) { console.log(n); return n; }
      export function append(xs: number[]) { xs.push(1); return xs; }
      let calls = 0;
      export const tick = () => ++calls;
      const cache = new Map<number, number>();
      export function cached(n: number) { if (!cache.has(n)) cache.set(n, n * n); return cache.get(n)!; }
      export declare function external(n: number): number;
      export class Vector { constructor(readonly x = 0) {} plus(x: number) { return new Vector(this.x + x); } static zero() { return new Vector(); } }
      export class Builder { parts: number[] = []; add(n: number) { this.parts.push(n); return this; } }
      export class Hook { run() { return true; } }
      export class LoudHook extends Hook { override run() { console.log(); return true; } }
      export abstract class Shape { abstract area(): number; twice() { return this.area() * 2; } }`,
  };
  const { expectBodies, expectModule } = casesFor(RULE, `import * as lib from "./lib";`, { files });

  it("are reported where they are pure and cannot throw", () => {
    expectBodies(
      "xs: number[], vector: lib.Vector",
      `lib.add(1, 2); // report: add
       lib.sorted(xs); // report
       lib.depth(3); // report
       await lib.later(1); // report
       lib.count(); // report
       lib.apply(1, (n) => n + 1); // report
       lib.Vector.zero(); // report
       lib.Vector.zero().plus(1); // report
       vector.plus(1); // report
       lib.first<number>(xs); // report
       const twice = (n: number) => n * 2; twice(1); // report`,
    );
  });

  it("are left alone where the call may have another purpose", () => {
    expectBodies(
      "xs: number[], builder: lib.Builder, hook: lib.Hook, shape: lib.Shape, loose: any",
      `lib.nothing(1);
       lib.checked(1); lib.parsed(""); await lib.rejects(1);
       lib.logged(1); lib.tick(); lib.append(xs);
       lib.apply(1, lib.logged); lib.apply(1, lib.checked);
       lib.cached(9);
       lib.external(1); loose.trim();
       builder.add(1).add(2);
       const own = new lib.Builder(); own.add(1); return own;
       hook.run(); shape.area(); shape.twice();
       let at = 0; const next = () => xs[at++]; next(); return next();
       let f = lib.add; if (xs.length) f = (a) => lib.logged(a); f(1, 2);`,
    );
  });

  it("are left alone where a subclass is expected to replace them", () => {
    expectModule(`
      export class Widget {
        protected onOpen(): boolean { return true; }
        onClose = (): boolean => true;
        private size() { return 1; }
        open() { this.onOpen(); this.onClose(); }
        measure() { this.size(); } // report
      }
      export function withDefault(done = () => true) { done(); }
      export const hooks = { before: () => true };
      export function runHooks() { hooks.before(); }`);
  });
});

it("knows the pure functions of packages", () => {
  const { expectBodies } = casesFor(
    RULE,
    `import _ from "lodash"; import { addDays } from "date-fns/addDays"; import { produce } from "immer"; import * as R from "remeda";
     import * as I from "immutable"; import { z } from "zod"; import { match } from "ts-pattern"; import { Fragment } from "prosemirror-model";`,
  );
  expectBodies(
    "xs: number[], day: Date, table: I.Map<string, number>, schema: z.ZodString, fragment: Fragment",
    `_.uniq(xs); // report
     _.omit({ xs }, "xs"); // report
     _.pull(xs, 1); _.times(2, console.log); _.forEach(xs, (x) => console.log(x));
     R.sort(xs, (a, b) => a - b); // report
     addDays(day, 1); // report
     produce(xs, (draft) => { draft.push(1); }); // report
     table.set("a", 1); // report
     table.update("a", (n = 0) => n + 1); // report
     table.forEach((n) => console.log(n));
     const open = table.asMutable(); open.set("a", 1); return open.asImmutable();
     return table.withMutations((open) => { xs.forEach((x) => { open.set("a", x); }); });
     schema.min(1); // report
     schema.parse(xs); await schema.parseAsync(xs);
     match(xs.length).with(0, () => console.log()).otherwise(() => xs.pop());
     fragment.cut(1);`,
  );
});

it("leaves alone the calls of ordinary imperative code", () => {
  casesFor(RULE).expectModule(`
    import assert from "node:assert";
    import { createHash } from "node:crypto";
    import { EventEmitter } from "node:events";
    function invariant(ok: unknown): boolean { assert(ok); return true; }
    function required<T>(value: T | undefined): T { return value ?? (() => { throw new Error(); })(); }
    class Parser {
      private at = 0;
      constructor(private text: string) {}
      private eat(c: string) { return this.text[this.at] === c && ++this.at > 0; }
      private peek() { return this.text[this.at]; }
      sign() { this.eat("-"); }
      slip() { this.peek(); } // report
    }
    function mark(node: { next?: object }, seen: Set<object>) { return seen.add(node); }
    function lazily<T>(make: () => T) { let value: T | undefined; return () => (value ??= make()); }
    const table = lazily(() => [1]);
    class Watched { get value() { console.log(); return 1; } }
    const read = (watched: Watched) => watched.value;
    function drain(items: Iterable<unknown>) { let n = 0; for (const _item of items) n++; return n; }
    function* noisy() { console.log(); yield 1; }
    const settle = async (work: Promise<number>) => (await work) + 1;
    export async function f(text: string, emitter: EventEmitter, work: Promise<number>, bytes: Uint8Array, response: Response) {
      invariant(text);
      required(text);
      new Parser(text).sign();
      const seen = new Set<object>(); mark({}, seen);
      table();
      read(new Watched());
      drain(noisy());
      await settle(work);
      await response.text();
      emitter.emit("a"); emitter.on("a", () => 1);
      const hash = createHash("md5"); hash.update(text);
      new TextEncoder().encodeInto(text, bytes);
      Buffer.from(text).copy(bytes);
      new TextDecoder("utf-8", { fatal: true }).decode(bytes);
      const decoder = new TextDecoder(); decoder.decode(bytes, { stream: true });
      const query = new URLSearchParams(); query.append("a", text);
      const stack = [1]; (stack.length ? stack : []).pop();
      const groups = new Map<string, number[]>([["a", []]]); groups.get("a")?.push(1);
      const rows = [[2, 1]]; rows.map((row) => row.sort()); rows.at(-1)!.push(1); [...rows][0].pop();
      Object.assign(rows, { extra: 1 }).pop();
      return [seen, hash, query, stack, groups, rows, decoder];
    }`);
});

it("does not take a copy into a table for idle because its source seems empty", () => {
  casesFor(RULE).expectModule(`
    function gather(names: Record<string, string>, depth: number) { if (depth > 0) Object.assign(names, compile(depth - 1).names); }
    export function compile(depth: number) { const names: Record<string, string> = {}; gather(names, depth); return { names }; }
    export function lost(names: Record<string, string>) { Object.assign({}, names); } // report`);
});

it("takes a function that only gives back its argument for a hook", () => {
  casesFor(RULE).expectModule(`
    export const hooks = { freeze<T>(value: T) { return value; }, wrap<T>(value: T) { return [value]; } };
    export function a(value: object) { hooks.freeze(value); }
    export function b(value: object) { hooks.wrap(value); } // report`);
});

it("knows the replacement of a pattern in a value without a type, and no look-alike", () => {
  expectReports(
    "no-discarded-result",
    `const BRACKETS = /[()]/g;
     export function clean(text: any, row: any, router: any, editor: any, found: string[]) {
       text.replace(/"/g, " "); // report: only computes a result
       row.title.replace(BRACKETS, ""); // report
       text.replaceAll(new RegExp(found[0], "g"), found[1]); // report
       row.title?.trim().replace(/a/, "b").replace(/c/, "d"); // report
       text = text.replace(/"/g, " ");
       text.replace(/\\w+/g, (word: string) => found.push(word));
       text.replace(/\\w+/g, row.visit);
       router.replace("/home");
       router.replace("/home", "/start");
       editor.classList.replace("on", "off");
       return text;
     }`,
  );
});
