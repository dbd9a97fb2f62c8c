// Each package as its manual uses it, beside the nearest real fault, with all the rules that read the catalog.
import { expect, it } from "vitest";
import { lint } from "../../support/lint.ts";

const RULES = [
  "no-discarded-result",
  "no-impure-callbacks",
  "no-impure-calls",
  "no-readonly-mutation",
  "no-shared-mutation",
];

/** A reported line ends in a comment that names its rules. */
function expectVerdicts(code: string): void {
  const lines = code.split("\n").map((line) => line.trim());
  const found = RULES.flatMap((rule) => lint(rule, code).map(({ line }) => `${rule}: ${lines[line - 1]!}`));
  const wanted = RULES.flatMap((rule) => lines.filter((line) => line.includes(rule)).map((line) => `${rule}: ${line}`));
  expect(found).toEqual(wanted);
}

it("lodash and es-toolkit", () => {
  expectVerdicts(`
    import _ from "lodash";
    import fp from "lodash/fp";
    import { merge, pull, toMerged } from "es-toolkit";
    interface Options { retry: { count: number }; tags: string[] }
    export const merged = (a: Options, b: Options) => _.merge({}, a, b);
    export const intoFirst = (a: Options, b: Options) => _.merge(a, b); // no-shared-mutation
    export const copied = (a: Options) => _.set(_.cloneDeep(a), "retry.count", 1);
    export const halfCopied = (a: Options) => _.set(_.clone(a), "retry.count", 1); // no-shared-mutation
    export const topLevel = (a: Options) => _.set({ ...a }, "tags", []);
    export const functional = (a: Options) => fp.set("retry.count", 1, a);
    export const filled = (a: Options) => _.defaults({}, a, { tags: [] });
    export const sorted = (tags: readonly string[]) => _.uniq(tags).sort();
    export const chained = (tags: readonly string[]) => _.chain(tags).map(_.trim).sort().value();
    export const indexed = (tags: string[]) => _.transform(tags, (all, tag) => { all[tag] = 1; }, {} as Record<string, number>);
    export const listed = (tags: string[]) => _.reduce(tags, (all, tag) => { all.push(tag); return all; }, [] as string[]);
    export const grouped = (tags: string[]) => _.mapValues(_.groupBy(tags, "length"), (group) => group.sort());
    export const total = (ns: number[]) => { let sum = 0; _.forEach(ns, (n) => { sum += n; }); return sum; };
    export const pulled = (tags: string[]) => pull([...tags], ["a"]);
    export const pulledFrom = (tags: readonly string[]) => pull(tags as string[], ["a"]); // no-readonly-mutation
    export const joined = (a: Options, b: Options) => merge(toMerged(a, b), b);
    export const mixed = (tags: string[]) => _.shuffle(tags); // no-impure-calls
    export function lost(tags: string[]) {
      _.uniq(tags); // no-discarded-result
      return tags;
    }`);
});

it("Ramda, Remeda and ts-pattern", () => {
  expectVerdicts(`
    import * as R from "ramda";
    import * as Remeda from "remeda";
    import { match, P } from "ts-pattern";
    export const doubled = R.pipe(R.map((n: number) => n * 2), R.sum);
    export const isDate = (value: unknown) => R.is(Date, value);
    export const stored = (clocks: (() => number)[]) => R.append(Date.now, clocks);
    export const stamped = () => R.times(Date.now, 2); // no-impure-calls
    export const sorted = (ns: readonly number[]) => R.sortBy((n: number) => n, ns).reverse();
    export const piped = (ns: readonly number[]) => Remeda.pipe(ns, Remeda.map((n) => n + 1), Remeda.unique()).sort();
    export const total = (ns: number[]) => { let sum = 0; Remeda.forEach(ns, (n) => { sum += n; }); return sum; };
    export const mixed = (ns: number[]) => Remeda.pipe(ns, Remeda.shuffle()); // no-impure-calls
    export function kindOf(value: unknown) {
      let kind = "";
      match(value).with(P.instanceOf(Date), () => { kind = "date"; }).otherwise(() => { kind = "other"; });
      return kind;
    }`);
});

it("fp-ts", () => {
  expectVerdicts(`
    import { apply, array as A, console as C, io as IO, option as O, task as T, taskEither as TE } from "fp-ts";
    import { flow, pipe } from "fp-ts/function";
    const load = (url: string) => TE.tryCatch(() => fetch(url), String);
    const now: IO.IO<number> = () => Date.now();
    export const both = apply.sequenceT(TE.ApplyPar)(load("a"), load("b"));
    export const times = apply.sequenceT(IO.Apply)(now, now);
    export const all = (urls: string[]) => pipe(urls, A.traverse(TE.ApplicativePar)(load));
    export const logged = flow(load, TE.tapIO(C.log), TE.getOrElseW(() => T.of(null)));
    export const maybe = (url: O.Option<string>) => pipe(url, O.match(() => TE.left("none"), load));
    export const held = pipe(now, O.of, O.getOrElse(() => now));
    export const run = () => both(); // no-impure-calls
    export function lost() {
      load("a"); // no-discarded-result
    }`);
});

it("Effect", () => {
  expectVerdicts(`
    import { Context, Data, Effect, Layer, Option, pipe, Ref, Schema } from "effect";
    class Clock extends Context.Tag("Clock")<Clock, { now: Effect.Effect<number> }>() {}
    class Missing extends Data.TaggedError("Missing")<{ id: string }> {}
    export const live = Layer.succeed(Clock, { now: Effect.sync(() => Date.now()) });
    export const load = Effect.fn("load")(function* (id: string) {
      const count = yield* Ref.make(0);
      yield* Ref.update(count, (n) => n + 1);
      yield* Effect.fork(Effect.log(id));
      Effect.log(id); // no-discarded-result
      if (id === "") return yield* new Missing({ id });
      return yield* Effect.tryPromise({ try: () => fetch(id), catch: String });
    });
    export const retried = pipe(load("a"), Effect.retry({ times: 2 }), Effect.provide(live));
    export const eager = () => Effect.succeed(Date.now()); // no-impure-calls
    export const run = () => Effect.runPromise(retried); // no-impure-calls
    export const orZero = (n: number | null) => Option.fromNullable(n).pipe(Option.getOrElse(() => 0));
    export function check(value: unknown) {
      Schema.decodeUnknownSync(Schema.String)(value);
    }`);
});

it("RxJS, neverthrow and purify-ts", () => {
  expectVerdicts(`
    import { err, ok, type Result } from "neverthrow";
    import { EitherAsync, Maybe } from "purify-ts";
    import { defer, interval, map, Observable, Subject, tap } from "rxjs";
    export const ticks = interval(1).pipe(map((n) => n + 1), tap((n) => console.log(n)));
    export const lazy = defer(() => fetch("a"));
    export const made = new Observable<number>((subscriber) => { subscriber.next(Date.now()); });
    export const listen = () => ticks.subscribe(); // no-impure-calls
    export class Store {
      readonly #changes = new Subject<number>();
      set(n: number) { this.#changes.next(n); }
    }
    const parse = (text: string): Result<number, string> => (text ? ok(Number(text)) : err("empty"));
    export function problemsIn(text: string) {
      const problems: string[] = [];
      parse(text).match(() => {}, (problem) => { problems.push(problem); });
      Maybe.fromFalsy(text).ifNothing(() => problems.push("none"));
      parse(text); // no-discarded-result
      return problems;
    }
    export const job = EitherAsync(() => fetch("a")).map((response) => response.status);
    export const run = () => job.run(); // no-impure-calls`);
});

it("Immer, Immutable.js and Redux Toolkit", () => {
  expectVerdicts(`
    import { createAsyncThunk, createEntityAdapter, createSelector, createSlice, nanoid } from "@reduxjs/toolkit";
    import { produce } from "immer";
    import { List } from "immutable";
    interface State { readonly tags: readonly string[] }
    export const added = (state: State) => produce(state, (draft) => { draft.tags.push("a"); });
    export const add = produce<State, [string]>((draft, tag) => { draft.tags.push(tag); });
    export function lost(list: List<number>) {
      list.push(1); // no-discarded-result
      return list;
    }
    const adapter = createEntityAdapter<{ id: string }>();
    const load = createAsyncThunk("load", async () => (await fetch("a")).text());
    export const slice = createSlice({
      name: "tags",
      initialState: adapter.getInitialState({ last: "" }),
      reducers: {
        named(state, action: { payload: string; type: string }) { state.last = action.payload; },
        created: {
          prepare: () => ({ payload: nanoid() }),
          reducer(state, action: { payload: string; type: string }) { adapter.addOne(state, { id: action.payload }); },
        },
        drawn(state) { state.last = nanoid(); }, // no-impure-callbacks, no-impure-calls
      },
      extraReducers: (builder) => {
        builder.addCase(load.fulfilled, (state, action) => { state.last = action.payload; });
      },
    });
    export const sorted = createSelector([(state: State) => state.tags], (tags) => [...tags].sort());`);
});

it("React, TanStack Query, axios, zod and date-fns", () => {
  expectVerdicts(`
    import { QueryClient } from "@tanstack/query-core";
    import axios from "axios";
    import { addDays, format, isToday } from "date-fns";
    import { cloneElement, useEffect, useRef, useState, type ReactElement } from "react";
    import { z } from "zod";
    export function useClock() {
      const [time, setTime] = useState(() => Date.now());
      const renders = useRef(0);
      renders.current++;
      useEffect(() => { const id = setInterval(() => setTime(Date.now())); return () => clearInterval(id); }, []);
      return time;
    }
    export const logged = (child: ReactElement<{ onClick(): void }>) => cloneElement(child, { onClick: () => console.log() });
    export const client = new QueryClient({ defaultOptions: { queries: { queryFn: () => fetch("a") } } });
    const api = axios.create();
    api.interceptors.request.use((config) => { config.headers.set("at", Date.now()); return config; });
    export const get = () => api.get("a"); // no-impure-calls
    export const json = z.codec(z.string(), z.unknown(), {
      decode: (input, context) => { context.issues.push({ code: "custom", input }); return z.NEVER; },
      encode: String,
    });
    export const name = z.string().superRefine((text, context) => { if (!text) context.addIssue("empty"); });
    export function check(value: unknown, pattern: string, date: Date) {
      name.parse(value);
      format(date, pattern);
      addDays(date, 1); // no-discarded-result
      return isToday(date); // no-impure-calls
    }`);
});
