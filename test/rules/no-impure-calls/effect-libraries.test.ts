import { it } from "vitest";
import { check } from "./check.ts";

it.each([
  ["3", "effect"],
  ["4", "effect-4"],
])("tells building from running in Effect %s", (_, from) => {
  check(`
    import { Console, Effect, Layer, Option, pipe, Random, Ref, Schedule, Stream, Array as Arr } from "${from}";
    import * as Eff from "${from}/Effect";
    const read = () => localStorage.getItem("x");
    export const a = Eff.sync(read);
    export const b = Effect.promise(() => fetch("/x")).pipe(
      Effect.tap((response) => Effect.sync(() => console.log(response))),
      Effect.map(() => Date.now()),
      Effect.flatMap(() => Effect.succeed(Math.random())),
      Effect.retry(Schedule.recurs(2)),
    );
    export const c = pipe(a, Effect.andThen(() => Effect.succeed(Date.now())));
    export const d = Effect.suspend(() => Effect.succeed(Date.now()));
    export const e = Effect.try({ try: () => process.cwd(), catch: (error) => console.error(error) });
    export const f = Effect.fn("f")(function* (url: string) { return yield* Effect.promise(() => fetch(url + Date.now())); });
    export const g = () => f("/x");
    export const h = Effect.acquireRelease(Effect.sync(() => setInterval(() => {})), (id) => Effect.sync(() => clearInterval(id)));
    export const i = Effect.forEach([1], (n) => Effect.succeed(n + Math.random()));
    export const j = Effect.all([Console.log("x"), Random.next, Ref.make(0), Effect.sleep(5), Effect.log("x")]);
    export const k = Stream.make(1).pipe(Stream.map(() => Date.now()), Stream.runCollect);
    export const l = Layer.effectDiscard(Effect.sync(() => console.log("x")));
    export const m = Effect.succeed(Date.now()); // report: while it builds an effect
    export const n = () => Effect.fail(new Date()); // report: (time)
    export const o = () => Effect.runSync(a); // report
    export const p = () => a.pipe(Effect.runPromise); // report
    export const q = () => pipe(a, Effect.runFork); // report
    export const r = (given: Effect.Effect<number>) => Effect.runPromiseExit(given); // report: (io)
    export const s = () => Option.map(Option.some(1), Math.random); // report: (random)
    export const t = () => pipe([1], Arr.map(Math.random)); // report: (random)
    export const u = () => Option.some(1).pipe(Option.map(Math.abs), Option.getOrElse(() => 0));
    export const v = Arr.map(Math.random);
    export const w = Effect.gen(function* () { return yield* a; });
    export function x() {
      const at = Date.now(); // report: (time)
      return Effect.sync(() => at);
    }
  `);
});

it("tells building from running in fp-ts", () => {
  check(`
    import * as A from "fp-ts/Array";
    import { log } from "fp-ts/Console";
    import { now } from "fp-ts/Date";
    import * as E from "fp-ts/Either";
    import { flow, pipe } from "fp-ts/function";
    import * as IO from "fp-ts/IO";
    import * as IOE from "fp-ts/lib/IOEither";
    import * as O from "fp-ts/Option";
    import { randomInt } from "fp-ts/Random";
    import * as RTE from "fp-ts/ReaderTaskEither";
    import * as T from "fp-ts/Task";
    import * as TE from "fp-ts/TaskEither";
    export const a = pipe(now, IO.chain(log), IO.map(() => Math.random()));
    export const b = (ms: number): T.Task<void> => () => new Promise((done) => setTimeout(done, ms));
    export const c = IOE.tryCatch(() => localStorage.getItem("x"), E.toError);
    export const d = TE.tryCatchK((url: string) => fetch(url), E.toError);
    export const e = pipe(["/x"], TE.traverseArray(d), TE.tapIO(() => () => console.log("x")), TE.mapLeft(console.error));
    export const f: RTE.ReaderTaskEither<string, never, Response> = (url) => async () => E.right(await fetch(url));
    export const g = () => [f("/x"), d("/x"), log("x"), randomInt(1, 6), T.delay(5)(b(1)), T.fromIO(() => Date.now())];
    export const h = pipe(TE.Do, TE.bind("x", () => d("/x")), TE.match(() => 0, () => Date.now()));
    export const i = () => now(); // report
    export const j = () => log("x")(); // report
    export const k = () => f("/x")(); // report
    export const l = (task: T.Task<number>) => task(); // report: (io)
    export const m = () => pipe(e, (task) => task()); // report
    export const n = IO.of(Date.now()); // report: (time)
    export const o = flow(A.map(Math.random), A.head);
    export const p = () => o([1]); // report: (random)
    export const q = (given: O.Option<number>) => pipe(given, O.getOrElse(Date.now)); // report: (time)
    export const r = (given: O.Option<number>) => pipe(given, O.map(Math.abs), O.fold(() => "", String));
    export const s = (task: T.Task<number>): T.Task<number> => async () => (await task()) + 1;
    export const t = () => Promise.all([b(1), b(2)].map((task) => task())); // report
  `);
});

it("tells building from subscribing in RxJS", () => {
  check(`
    import { catchError, defer, EMPTY, finalize, firstValueFrom, from, interval, map, of, switchMap, tap, timer, type Observable } from "rxjs";
    import { ajax } from "rxjs/ajax";
    import { tap as peek } from "rxjs/operators";
    export const a = interval(5).pipe(tap({ next: console.log, error: (e) => console.error(e) }), peek(console.log));
    export const b = timer(5).pipe(switchMap(() => fetch("/x")), catchError(() => EMPTY), finalize(() => console.log("x")));
    export const c = defer(() => fetch("/x"));
    export const d = from(fetch("/x")); // report: (network)
    export const e = ajax.getJSON("/x");
    export const f = (source: Observable<number>) => source.pipe(map((n) => n + 1));
    export const g = () => firstValueFrom(c); // report
    export const h = () => a.subscribe(); // report
    export const i = () => of(1, 2);
    export const traced = <T>() => tap<T>((value) => console.log(value));
  `);
});

it("runs the callbacks of neverthrow and purify-ts, unless the type is lazy", () => {
  check(`
    import { fromThrowable, ok, ResultAsync } from "neverthrow";
    import { EitherAsync, Just, Maybe } from "purify-ts";
    export const a = () => ok(1).map(Math.abs).andThen(ok).match(String, String);
    export const b = () => ok(1).map(Math.random); // report: (random)
    export const c = () => ResultAsync.fromPromise(fetch("/x"), String); // report: (network)
    export const d = fromThrowable(Date.now);
    export const e = () => d(); // report: (time)
    export const f = () => fromThrowable(JSON.parse)("1");
    export const g = () => Just(1).map(Math.random); // report: (random)
    export const h = () => Maybe.fromNullable(1).map(Math.abs).orDefault(0);
    export const i = EitherAsync(() => fetch("/x")).map(() => Date.now());
    export const j = () => i.run(); // report
  `);
});
