import { it } from "vitest";
import { check } from "./check.ts";

const files = {
  "algebra.ts": `
    export type Reader<R, A> = (env: R) => A;
    export const asks = <R, A>(f: (env: R) => A): Reader<R, A> => f;
    export const bindReader = <R, A, B>(m: Reader<R, A>, f: (a: A) => Reader<R, B>): Reader<R, B> => (env) => f(m(env))(env);
    export type State<S, A> = (state: S) => readonly [A, S];
    export const unit = <S, A>(a: A): State<S, A> => (s) => [a, s];
    export const bindState = <S, A, B>(m: State<S, A>, f: (a: A) => State<S, B>): State<S, B> => (s) => { const [a, next] = m(s); return f(a)(next); };
    export type Cont<A> = (resume: (a: A) => void) => void;
    export const pure = <A>(a: A): Cont<A> => (resume) => resume(a);
    export const bindCont = <A, B>(m: Cont<A>, f: (a: A) => Cont<B>): Cont<B> => (resume) => m((a) => f(a)(resume));
    export type Bounce<A> = { done: true; value: A } | { done: false; next: () => Bounce<A> };
    export function trampoline<A>(step: Bounce<A>): A { while (!step.done) step = step.next(); return step.value; }
    export const lens = <S, A>(get: (s: S) => A, set: (a: A, s: S) => S) => ({ get, over: (f: (a: A) => A) => (s: S) => set(f(get(s)), s) });
    type Reducer<A> = (acc: number[], a: A) => number[];
    export const mapping = <A, B>(f: (a: A) => B) => (next: Reducer<B>): Reducer<A> => (acc, a) => next(acc, f(a));
    export function* lazyMap<A, B>(items: Iterable<A>, f: (a: A) => B) { for (const item of items) yield f(item); }
    export type Middleware = (n: number, next: (n: number) => number) => number;
    export const stack = (all: Middleware[]) => all.reduceRight<(n: number) => number>((next, each) => (n) => each(n, next), (n) => n);
    export class Parser<A> {
      constructor(readonly run: (input: string) => A | undefined) {}
      map<B>(f: (a: A) => B) { return new Parser((input) => { const a = this.run(input); return a === undefined ? undefined : f(a); }); }
      or(other: Parser<A>) { return new Parser((input) => this.run(input) ?? other.run(input)); }
    }
    export const digits = new Parser((input) => parseInt(input));
    export type Result<A> = Ok<A> | Err<A>;
    export class Ok<A> { constructor(readonly value: A) {} map<B>(f: (a: A) => B): Result<B> { return new Ok(f(this.value)); } }
    export class Err<A> { map<B>(_: (a: A) => B): Result<B> { return new Err(); } }
    export class Builder {
      private steps: ((n: number) => number)[] = [];
      add(step: (n: number) => number) { this.steps.push(step); return this; }
      run(n: number) { return this.steps.reduce((acc, step) => step(acc), n); }
    }
    export function emitter() {
      const listeners = new Set<() => void>();
      return { on: (listener: () => void) => void listeners.add(listener), emit: () => listeners.forEach((each) => each()) };
    }
    export const jitter = (n: number) => n + Math.random();`,
};

it("infers readers, state, continuations and trampolines", () => {
  check(
    `
    import { asks, bindCont, bindReader, bindState, jitter, pure, trampoline, unit } from "./algebra";
    const stamp = bindReader(asks((env: { now(): number }) => env.now()), (at) => asks(() => at + 1));
    export const a = () => stamp({ now: () => 0 });
    export const b = () => stamp({ now: Date.now }); // report: (time)
    export const c = () => bindState(unit<number, number>(1), (n) => unit(n + 1))(0);
    export const d = () => bindState(unit<number, number>(1), (n) => unit(jitter(n)))(0); // report: (random)
    export const e = (resume: (n: number) => void) => bindCont(pure(1), pure)(resume);
    export const f = () => bindCont(pure(1), pure)(console.log); // report: (console)
    export const g = () => trampoline({ done: false, next: () => ({ done: true, value: 1 }) });
    `,
    { files },
  );
});

it("infers lenses, transducers, middleware and lazy sequences", () => {
  check(
    `
    import { jitter, lazyMap, lens, mapping, stack } from "./algebra";
    const size = lens((s: { size: number }) => s.size, (size) => ({ size }));
    export const shake = size.over(jitter);
    export const a = () => shake({ size: 1 }); // report: (random)
    export const b = () => size.over(Math.abs)({ size: 1 });
    export const step = mapping(jitter)((acc, n) => [...acc, n]);
    export const c = () => [1].reduce(step, []); // report: (random)
    export const d = () => [...lazyMap([1], jitter)]; // report: (random)
    export const e = () => [...lazyMap([1], Math.abs)];
    export const app = stack([(n, next) => next(n), jitter]);
    export const f = () => app(1); // report: (random)
    export const g = () => stack([(n, next) => next(n)])(1);
    `,
    { files },
  );
});

it("infers combinators that are classes, and keeps their instances apart", () => {
  check(
    `
    import { Builder, digits, emitter, jitter, Ok, type Parser, type Result } from "./algebra";
    export const shaky = digits.map(jitter).or(digits);
    export const a = () => shaky.run("1"); // report: (random)
    export const b = () => digits.map(Math.abs).or(digits).run("1");
    export const c = (parser: Parser<number>) => parser.run("1");
    export const d = (result: Result<number>) => result.map(jitter); // report: (random)
    export const e = () => new Ok(1).map(Math.abs).map(jitter); // report: (random)
    export const f = () => new Builder().add(jitter);
    export const g = () => new Builder().add(jitter).run(1); // report: (random)
    export const h = () => new Builder().add(Math.abs).run(1);
    export const i = () => emitter().on(console.log);
    export const j = () => emitter().emit();
    `,
    { files },
  );
});

it("charges an interpreter's effects to the code that picks it", () => {
  check(
    `
    import { drive, fold, live, program, script, type Ops } from "./free";
    const silent: Ops = { say() {}, ask: () => "" };
    export const a = () => [program, script(), live];
    export const b = () => fold(program, silent) + drive(script(), silent);
    export const c = () => fold(program, live); // report: (console)
    export const d = () => drive(script(), live); // report: (console)
    export const e = (ops: Ops) => fold(program, ops);
    `,
    {
      files: {
        "free.ts": `
          export interface Ops { say(text: string): void; ask(text: string): string }
          type Free = { op: "end"; value: string } | { op: keyof Ops; text: string; next: (answer: any) => Free };
          export const program: Free = { op: "say", text: "hi", next: () => ({ op: "end", value: "" }) };
          export const fold = (free: Free, ops: Ops): string => free.op === "end" ? free.value : fold(free.next(ops[free.op](free.text)), ops);
          export function* script() { yield "hi"; }
          export function drive(steps: Iterable<string>, ops: Ops) { for (const text of steps) ops.say(text); return ""; }
          export const live: Ops = { say: (text) => console.log(text), ask: () => "" };`,
      },
    },
  );
});

it("defers functions in the services, layers and schedules of Effect", () => {
  check(`
    import { Config, Context, Data, DateTime, Duration, Effect, Either, Layer, ManagedRuntime, Match, Queue, Ref, Schema } from "effect";
    class Clock extends Context.Tag("Clock")<Clock, { now: Effect.Effect<number>; log(line: string): Effect.Effect<void> }>() {}
    class Missing extends Data.TaggedError("Missing")<{ id: string }> {}
    export const live = Layer.succeed(Clock, { now: Effect.sync(Date.now), log: (line) => Effect.sync(() => console.log(line)) });
    export class Store extends Effect.Service<Store>()("Store", {
      effect: Effect.gen(function* () {
        const url = yield* Config.string("URL");
        return { get: (id: string) => Effect.tryPromise(() => fetch(url + id)) };
      }),
    }) {}
    export const a = (id: string) => Effect.fail(new Missing({ id })).pipe(
      Effect.catchTags({ Missing: () => Effect.succeed(Date.now()) }),
      Effect.timeout(Duration.seconds(1)),
      Effect.provide(live),
    );
    export const b = Effect.async<number>((resume) => void setTimeout(() => resume(Effect.succeed(1))));
    export const c = (ref: Ref.Ref<number>, queue: Queue.Queue<number>) => Effect.zip(Ref.update(ref, (n) => n + 1), Queue.offer(queue, 1));
    export const d = (input: unknown) => Schema.decodeUnknownSync(Schema.Struct({ id: Schema.String }))(input);
    export const e = (n: number) => Match.value(n).pipe(Match.when(0, () => "none"), Match.orElse(String));
    export const f = () => Either.try(() => localStorage.getItem("x")); // report: (storage)
    export const g = () => DateTime.unsafeNow(); // report: (time)
    export const h = DateTime.now;
    export const runtime = ManagedRuntime.make(live);
    export const i = () => runtime.runPromise(b); // report
    export const j = (line: string) => { console.log(line); return Effect.void; }; // report: (console)
    const suspend = <A>(run: () => Promise<A>) => Effect.tryPromise({ try: run, catch: String });
    export const k = suspend(() => fetch("/x"));
    export const l = Effect.if(true, { onTrue: () => Effect.succeed(Date.now()), onFalse: () => Effect.succeed(0) });
    export const m = Effect.all([1, 2].map((n) => Effect.succeed(n * Math.random()))); // report: (random)
    export const n = Effect.all([1, 2].map((n) => Effect.sync(() => n * Math.random())));
    export const o = Effect.void.pipe(Effect.as(Date.now())); // report: (time)
  `);
});

it("follows a function through a project's own wrapper of a sanctioned place", () => {
  check(
    `
    import { attempt, useInterval, useMount, useStable } from "./wrappers";
    export const a = attempt(() => fetch("/x"));
    export function B() {
      useMount(() => console.log("x"));
      useInterval(() => console.log("x"));
      const save = useStable(() => localStorage.clear());
      return <a onClick={save} />;
    }
    `,
    {
      name: "main.tsx",
      files: {
        "wrappers.ts": `
          import * as TE from "fp-ts/TaskEither";
          import { useCallback, useEffect, useRef } from "react";
          export const attempt = <A>(run: () => Promise<A>) => TE.tryCatch(run, String);
          export const useMount = (run: () => void) => useEffect(() => { run(); }, []);
          export const useStable = (run: () => void) => useCallback(run, []);
          export function useInterval(run: () => void) {
            const latest = useRef(run);
            useEffect(() => { const id = setInterval(() => latest.current()); return () => clearInterval(id); }, []);
          }`,
      },
    },
  );
});

it("allows a handler that a project's own combinator wraps", () => {
  check(
    `
    import { useMemo, useState, type FormEvent } from "react";
    import { debounce } from "lodash";
    const prevented = (run: () => void) => (event: FormEvent) => { event.preventDefault(); run(); };
    export function A({ handleSubmit }: { handleSubmit: (run: () => void) => () => void }) {
      const [, setAt] = useState(0);
      const send = () => void fetch("/x");
      const search = useMemo(() => debounce(() => setAt(Date.now()), 5), []);
      const { close } = { close: () => window.close() };
      return <form onSubmit={handleSubmit(send)} onReset={prevented(() => localStorage.clear())} onInput={search} onBlur={close} />;
    }
    `,
    { name: "main.tsx" },
  );
});
