import { it } from "vitest";
import { check } from "./check.ts";

const files = {
  "world.ts": `
    export const jitter = (n: number) => n + Math.random();
    export const double = (n: number) => n * 2;`,
  "fn.ts": `
    type Step = (n: number) => number;
    export function pipe<A, B>(a: A, ab: (a: A) => B): B;
    export function pipe<A, B, C>(a: A, ab: (a: A) => B, bc: (b: B) => C): C;
    export function pipe(value: unknown, ...steps: ((x: any) => unknown)[]) {
      for (const step of steps) value = step(value);
      return value;
    }
    export function indexed(value: number, ...steps: Step[]) {
      for (let i = 0; i < steps.length; i++) value = steps[i]!(value);
      return value;
    }
    export const recursive = (n: number, ...[first, ...rest]: Step[]): number => (first ? recursive(first(n), ...rest) : n);
    export const flow = (...steps: Step[]): Step => (n) => steps.reduce((acc, step) => step(acc), n);
    export const compose = (...steps: Step[]): Step => steps.reduce((f, g) => (n) => f(g(n)));
    export const composeRight = (...steps: Step[]): Step => steps.reduceRight((f, g) => (n) => g(f(n)), (n) => n);
    export const curry2 = <A, B, R>(f: (a: A, b: B) => R) => (a: A) => (b: B) => f(a, b);
    export function curry(f: (...all: any[]) => unknown) {
      return function next(...given: unknown[]): any {
        return given.length >= f.length ? f(...given) : (...more: unknown[]) => next(...given, ...more);
      };
    }
    export const partial = <A, R>(f: (a: A) => R, a: A) => f.bind(null, a);
    export const map = <A, B>(f: (a: A) => B) => (items: readonly A[]) => items.map((item) => f(item));
    export const identity = <T>(value: T) => value;
    export const constant = <T>(value: T) => () => value;
    export const second = (_skipped: Step, used: Step) => used(1);
    export const once = <R>(f: () => R) => { let result: R | undefined; return () => (result ??= f()); };
    export const logged = (f: Step): Step => (n) => { console.log(n); return f(n); };
    export const guarded = (f: Step) => function (this: unknown, ...all: [number]) { try { return f.apply(this, all); } catch { return 0; } };
    export const match = <R>(n: number, cases: { zero: () => R; other: (n: number) => R }) => (n ? cases.other(n) : cases.zero());
    export async function retry<T>(attempt: () => Promise<T>, left = 3): Promise<T> {
      try { return await attempt(); } catch (error) { if (left) return retry(attempt, left - 1); throw error; }
    }
    export class Box<T> {
      constructor(readonly value: T) {}
      static of<T>(value: T) { return new Box(value); }
      map<U>(f: (value: T) => U) { return Box.of(f(this.value)); }
    }
    export class Lazy<T> {
      constructor(private readonly thunk: () => T) {}
      map<U>(f: (value: T) => U) { return new Lazy(() => f(this.thunk())); }
      force() { return this.thunk(); }
    }
    export type Maybe<T> = { tag: "none" } | { tag: "some"; value: T };
    export const mapMaybe = <A, B>(f: (a: A) => B) => (m: Maybe<A>): Maybe<B> => m.tag === "none" ? m : { tag: "some", value: f(m.value) };`,
};

it("infers a pipe, however it is written", () => {
  check(
    `
    import { indexed, map, mapMaybe, pipe, recursive, type Maybe } from "./fn";
    import { double, jitter } from "./world";
    export const a = () => pipe(1, double, jitter); // report: (random)
    export const b = () => pipe(1, double, double) + indexed(1, double) + recursive(1, double, double);
    export const c = () => indexed(1, double, jitter); // report: (random)
    export const d = () => recursive(1, double, jitter); // report: (random)
    export const e = () => pipe([1], map(jitter)); // report: (random)
    export const f = () => pipe([1], map(double));
    export const g = (m: Maybe<number>) => pipe(m, mapMaybe(double), mapMaybe(jitter)); // report: (random)
    export const h = () => pipe(jitter, (step) => [step]);
    `,
    { files },
  );
});

it("reports a composed function where it is called, not where it is made", () => {
  check(
    `
    import { compose, composeRight, flow, guarded, logged, once, partial } from "./fn";
    import { double, jitter } from "./world";
    export const made = [flow(jitter), compose(double, jitter), logged(double), once(Date.now), partial(jitter, 1)];
    const shaky = flow(double, jitter);
    const steady = flow(double, double);
    export const a = () => shaky(1); // report: (random)
    export const b = () => steady(1) + compose(double, double)(1) + guarded(double)(1);
    export const c = () => compose(double, jitter)(1); // report: (random)
    export const d = () => composeRight(jitter, double)(1); // report: (random)
    export const e = () => flow(steady, flow(shaky))(1); // report: (random)
    export const f = () => logged(double)(1); // report: (console)
    export const g = () => guarded(jitter)(1); // report: (random)
    export const h = () => once(Date.now)(); // report: (time)
    export const i = () => partial(jitter, 1)(); // report: (random)
    export const j = () => [1].map(shaky); // report: (random)
    `,
    { files },
  );
});

it("runs a curried function with its last argument", () => {
  check(
    `
    import { constant, curry2, identity, second } from "./fn";
    import { double, jitter } from "./world";
    export const a = () => curry2(console.log)("x");
    export const b = () => curry2(console.log)("x")("y"); // report: (console)
    export const c = () => curry2(Math.max)(1)(2);
    export const d = () => [identity(jitter), constant(jitter)()];
    export const e = () => constant(jitter)()(1); // report: (random)
    export const f = () => second(jitter, double);
    export const g = () => second(double, jitter); // report: (random)
    `,
    { files },
  );
});

it("runs a function that is curried by its length", () => {
  check(
    `
    import { curry } from "./fn";
    import { spread } from "./spread";
    export const made = curry(spread);
    export const a = () => made(1)(2); // report: (random)
    export const b = () => curry(Math.pow)(1)(2);
    `,
    { files: { ...files, "spread.ts": "export const spread = (a: number, b: number) => a + b * Math.random();" } },
  );
});

it("follows a function that a returned closure reaches through a local helper", () => {
  const wrap = "export function wrap(f: () => number) { const helper = () => f(); return () => helper(); }";
  check(
    `
    import { wrap } from "./wrap";
    export const a = () => wrap(Math.random)(); // report: (random)
    export const b = () => wrap(() => 1)();
    `,
    { files: { "wrap.ts": wrap } },
  );
});

it("follows functions through objects, containers and classes", () => {
  check(
    `
    import { Box, Lazy, match, retry } from "./fn";
    import { double, jitter } from "./world";
    const table = { double, jitter };
    const byName = new Map([["jitter", jitter]]);
    export const a = () => match(1, { zero: () => 0, other: jitter }); // report: (random)
    export const b = () => match(1, { zero: () => 0, other: double });
    export const c = () => retry(() => fetch("/x")); // report: (network)
    export const d = () => Box.of(1).map(double).map(jitter); // report: (random)
    export const e = () => Box.of(jitter).map((step) => step.name);
    export const f = () => new Lazy(Date.now).map(double);
    export const g = () => new Lazy(Date.now).map(double).force(); // report: (time)
    export const h = () => new Lazy(() => 1).map(double).force();
    export const i = (name: keyof typeof table) => table[name](1); // report: (random)
    export const j = () => table.double(1) + Object.keys(table).length + byName.size;
    export const k = () => byName.get("jitter")?.(1); // report: (random)
    export const l = () => [double, jitter].map((step) => step(1)); // report: (random)
    export const m = () => Object.values(table).map((step) => step(1)); // report: (random)
    export const n = () => [double, jitter].filter(Boolean).concat(jitter);
    `,
    { files },
  );
});

it("knows which built-ins call their callbacks", () => {
  check(
    `
    import { double, jitter } from "./world";
    export const a = (xs: number[]) => xs.forEach(console.log); // report: (console)
    export const b = () => Array.from({ length: 3 }, Math.random); // report: (random)
    export const c = (text: string) => text.replace(/x/g, Date); // report: (time)
    export const d = (p: Promise<number>) => p.then(jitter); // report: (random)
    export const e = (p: Promise<number>) => p.catch(console.error); // report: (console)
    export const f = (xs: Set<number>) => xs.forEach(jitter); // report: (random)
    export const g = (xs: unknown[]) => xs.includes(jitter) && [...xs, jitter];
    export const h = () => [Promise.resolve(jitter), new Set([jitter]), Object.freeze({ jitter })];
    export const i = (p: Promise<number>) => p.then(double);
    `,
    { files },
  );
});
