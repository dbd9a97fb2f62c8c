import { describe, it } from "vitest";
import { casesFor } from "../../support/bodies.ts";

const RULE = "no-discarded-result";

describe("an effect that is built and never run", () => {
  it("is reported for Effect", () => {
    const { expectModule } = casesFor(RULE, `import { Effect, Fiber, pipe, Ref } from "effect";`);
    expectModule(`
      const save = (n: number) => Effect.sync(() => console.log(n));
      export const program = (ref: Ref.Ref<number>, repo: { put(): Effect.Effect<void> }, flag: boolean) =>
        Effect.gen(function* () {
          save(1); // report: Effect
          yield* save(1);
          Ref.set(ref, 1); // report
          repo.put(); // report
          if (flag) Effect.fail("no"); // report
          pipe(save(1), Effect.delay(1)); // report
          const fiber = yield* Effect.fork(save(1));
          Fiber.interrupt(fiber); // report
          yield* Fiber.interrupt(fiber);
          yield* Effect.either(save(1));
          void save(1);
        });
      export async function main() {
        await save(1); // report
        await Effect.runPromise(save(1));
        await Effect.runPromiseExit(save(1));
        save(1).pipe(Effect.runFork);
        pipe(save(1), Effect.runSync);
      }`);
  });

  it("is reported for fp-ts", () => {
    const { expectBodies } = casesFor(
      RULE,
      `import type { IO } from "fp-ts/IO"; import * as T from "fp-ts/Task"; import { pipe } from "fp-ts/function"; import { newIORef } from "fp-ts/IORef";
       const beep = (n: number): IO<void> => () => console.log(n);`,
    );
    expectBodies(
      "task: T.Task<number>, subscribe: () => () => void",
      `beep(1); // report: IO
       beep(1)();
       pipe(task, T.map(String)); // report
       await T.delay(1)(task); // report
       await T.delay(1)(task)();
       newIORef(1)().write(2); // report
       newIORef(1)().write(2)();
       subscribe();`,
    );
  });

  it("is reported for RxJS", () => {
    const { expectBodies } = casesFor(RULE, `import * as rx from "rxjs";`);
    expectBodies(
      "source: rx.Observable<number>, subject: rx.Subject<number>, http: { delete(url: string): rx.Observable<void> }",
      `source.pipe(rx.tap(console.log)); // report: Observable
       source.pipe(rx.tap(console.log)).subscribe();
       http.delete("/"); // report
       await http.delete("/"); // report
       await rx.firstValueFrom(http.delete("/"));
       rx.timer(1); // report
       subject.next(1); source.subscribe(subject).add(() => undefined);
       rx.connectable(source).connect();
       const all = new Map([["a", subject]]); all.delete("a"); [subject].concat(subject).length;
       const queue = [source]; queue.shift(); return queue;`,
    );
  });

  it("is reported for the types in `effectTypes`", () => {
    const code = (marker: string) => `
      type Job<T> = () => Promise<T>;
      export function f(jobs: { send(): Job<void> }) {
        jobs.send(); ${marker}
        void jobs.send()();
      }`;
    const { expectModule } = casesFor(RULE);
    expectModule(code("// report: Job"), { settings: { effectTypes: ["Job"] } });
    expectModule(code(""));
  });

  it("is reported for a hand-written IO whose construction is pure", () => {
    casesFor(RULE).expectModule(`
      class Action<T> {
        constructor(readonly run: () => T) {}
        map<U>(f: (value: T) => U) { return new Action(() => f(this.run())); }
      }
      const say = (text: string) => new Action(() => console.log(text));
      const shout = (text: string) => () => console.log(text);
      export function f() {
        say("a"); // report
        say("a").map(String); // report
        say("a").map(String).run();
        shout("a"); // report
        shout("a")();
      }`);
  });
});

describe("an ignored failure", () => {
  it("is reported for neverthrow", () => {
    const { expectBodies } = casesFor(
      RULE,
      `import { ok, type Result, type ResultAsync } from "neverthrow";
       interface Db { put(): Result<number, Error>; send(): ResultAsync<number, Error>; load(): Promise<Result<number, Error>> }`,
    );
    expectBodies(
      "db: Db, maybe: Db | undefined, results: Result<number, Error>[]",
      `db.put(); // report: failure
       maybe?.put(); // report
       db.send(); // report
       await db.send(); // report
       await db.load(); // report
       db.put().map((n) => n + 1); // report
       db.put().andThen((n) => ok(n)); // report
       db.put().map((n) => console.log(n));
       ok(1); // report
       db.put().mapErr(console.error);
       db.put()._unsafeUnwrap();
       await db.send().match(console.log, console.error);
       void db.put(); void (await db.load());
       results.push(db.put()); results.pop();`,
    );
  });

  it("is reported for the Either of fp-ts, Effect and purify-ts", () => {
    const { expectBodies } = casesFor(
      RULE,
      `import * as E from "fp-ts/Either"; import type { TaskEither } from "fp-ts/TaskEither"; import { pipe } from "fp-ts/function";
       import type { Either } from "effect"; import type * as P from "purify-ts";`,
    );
    expectBodies(
      "a: () => E.Either<Error, 1>, b: () => Either.Either<1, Error>, c: () => P.Either<Error, 1>, task: TaskEither<Error, 1>",
      `a(); // report: Either
       b(); // report
       c(); // report
       await task(); // report
       E.tryCatch(() => 1, String); // report
       pipe(a(), E.match(console.error, console.log));
       c().ifLeft(console.error);`,
    );
  });

  it("is reported for the types in `resultTypes`, and not for a name alone", () => {
    const code = (marker: string) => `
      type Result = { ok: true } | { ok: false; why: string };
      function write(): Result { console.log(); return { ok: true }; }
      const attempt = (work: () => void): Result => { try { work(); return { ok: true }; } catch { return { ok: false, why: "" }; } };
      export async function f(remote: () => Promise<Result>, log: string[]) {
        write(); ${marker}
        await remote(); ${marker}
        attempt(() => log.push(""));
        if (!write().ok) return;
      }`;
    const { expectModule } = casesFor(RULE);
    expectModule(code("// report: Result"), { settings: { resultTypes: [{ from: "file", name: "Result" }] } });
    expectModule(code(""));
  });
});

it("applies in boundaries and at the top level", () => {
  casesFor(RULE).expectModule(`export const name = " a ";\nname.trim(); // report`, {
    settings: { boundaries: ["**"] },
  });
});
