import { describe, it } from "vitest";
import { bodiesWith } from "./bodies.ts";

describe("unwrapping a library's container", () => {
  it.each([
    ["effect", "Either", "Either<number, string>", "isRight", "isLeft"],
    ["effect-4", "Result", "Result<number, string>", "isSuccess", "isFailure"],
  ])("knows %s", (from, module, type, isGood, isBad) => {
    bodiesWith(`o: Option.Option<number>, p: typeof o, all: (typeof o)[], r: R.${type}`)(
      `
      return Option.getOrThrow(o); // report: \`getOrThrow\` throws if \`o\` holds no value
      return force(o); // report
      return Option.getOrThrowWith(o, () => new Error()); // report
      return Option.getOrUndefined(o)!; // report
      return Option.getOrUndefined(o);
      return (o as Option.Some<number>).value; // report
      if (Option.isNone(o)) return; return Option.getOrThrow(o);
      if (Option.isNone(o)) return Option.getOrThrow(o); // report
      if (Option.isSome(p)) return Option.getOrThrow(o); // report
      if (o._tag === "Some") return Option.getOrThrow(Option.map(o, String));
      if (Option.isSome(o)) { o = p; return Option.getOrThrow(o); } // report
      return Option.getOrThrow(Option.some(1));
      const one = Option.some(1); return Option.getOrThrow(one);
      return pipe(o, Option.map(String), Option.getOrThrow); // report
      return o.pipe(Option.getOrThrowWith(() => new Error())); // report
      if (Option.isSome(o)) return pipe(o, Option.map(String), Option.getOrThrow) + o.pipe(Option.getOrThrow);
      if (Option.isSome(o)) return pipe(o, Option.filter((x) => x > 1), Option.getOrThrow); // report
      return all.map(Option.getOrThrow); // report
      return all.filter(Option.isSome).map(Option.getOrThrow);
      if (all.some(Option.isNone)) return; return all.map((each) => Option.getOrThrow(each));
      try { return Option.getOrThrow(o); } catch { return 0; }
      return R.getOrThrow(r); // report
      return R.${isGood}(r) ? R.getOrThrow(r) : 0;
      return R.${isBad}(r) ? R.getOrThrow(r) : 0; // report`,
      `import { Option, pipe, ${module} as R } from "${from}";
      import { getOrThrow as force } from "${from}/Option";`,
    );
  });

  it("knows fp-ts", () => {
    bodiesWith("o: O.Option<number>, e: E.Either<string, number>, sure: E.Either<never, number>, what: unknown")(
      `
      return (o as O.Some<number>).value; // report: takes for granted
      return (<E.Right<number>>e).right; // report
      return (e as unknown as E.Right<number>).right; // report
      return (e as Extract<typeof e, { _tag: "Right" }>).right; // report
      return O.toNullable(o)!; // report
      if (O.isSome(o)) return (o as O.Some<number>).value + O.toUndefined(o)!;
      if (e._tag !== "Left") return () => (e as E.Right<number>).right;
      return (sure as E.Right<number>).right;
      return what as E.Right<number>;
      return e as E.Either<unknown, number>;
      return (E.right(1) as E.Right<number>).right;`,
      `import * as E from "fp-ts/Either";
      import * as O from "fp-ts/Option";`,
    );
  });

  it("knows neverthrow", () => {
    bodiesWith("r: Result<number, string>, all: (typeof r)[], parse: () => typeof r")(
      `
      return parse()._unsafeUnwrap(); // report
      return r._unsafeUnwrapErr(); // report: holds no error
      return (r as Ok<number, string>).value; // report
      return r.isOk() ? r._unsafeUnwrap() : r._unsafeUnwrapErr();
      if (r.isErr()) return r._unsafeUnwrap(); // report
      if (r.isOk()) return r.map(String)._unsafeUnwrap();
      if (r.isOk()) return r.andThen(parse)._unsafeUnwrap(); // report
      return ok(1)._unsafeUnwrap() + r.unwrapOr(0);
      return all.filter((each) => each.isOk()).map((each) => each._unsafeUnwrap());
      return all.filter((each) => each.isErr()).map((each) => each._unsafeUnwrap()); // report
      for (const each of all) if (each.isErr()) return; return all.map((each) => each._unsafeUnwrap());`,
      `import { ok, type Ok, type Result } from "neverthrow";`,
    );
  });

  it("knows purify-ts", () => {
    bodiesWith("m: Maybe<number>, e: Either<Error, number>")(
      `
      return e.unsafeCoerce(); // report
      return m.extract()!; // report
      if (m.isNothing()) return; return m.unsafeCoerce() + m.extract()!;
      if (m.isNothing()) return m.unsafeCoerce(); // report
      if (!e.isLeft()) return e.unsafeCoerce();
      const fine = e.isRight(); return fine && e.unsafeCoerce();
      return Just(1).unsafeCoerce() + m.orDefault(0);`,
      `import { Just, type Either, type Maybe } from "purify-ts";`,
    );
  });
});

describe("unwrapping a team's own container", () => {
  it("recognises a function by what it does", () => {
    bodiesWith("m: Maybe<number>, r: Parsed<number>, shape: Shape, cell: Cell<number>, text?: string")(
      `
      return fromJust(m); // report: \`fromJust\` throws
      return take(r); // report
      return lib.demand(r, "a number"); // report
      return open(cell); // report
      return (m as Just<number>).value; // report
      return (r as { ok: true; data: number }).data; // report
      return isJust(m) ? fromJust(m) : orElse(m, 0);
      return isJust(m) ? 0 : fromJust(m); // report
      switch (m.kind) { case "just": return fromJust(m); }
      if (!r.ok) return; return take(r);
      if (!r.ok) return take(r); // report
      if (cell.state === "full") return open(cell);
      return radius(shape) + (shape as Circle).radius + defined(text) + lib.head(lib.list);`,
      `import * as lib from "./lib";
      import { defined, fromJust, isJust, open, orElse, radius, unwrap as take } from "./lib";
      import type { Cell, Circle, Just, Maybe, Parsed, Shape } from "./lib";`,
      {
        files: {
          "lib.ts": `
            export interface Just<T> { kind: "just"; value: T }
            export type Maybe<T> = Just<T> | { kind: "nothing" };
            export type Parsed<T> = { ok: true; data: T } | { ok: false; error: string };
            export type Cell<T> = { state: "full"; held: T } | { state: "vacant" };
            export interface Circle { kind: "circle"; radius: number }
            export type Shape = Circle | { kind: "dot" };
            function panic(why: string): never { throw new Error(why); }
            export const isJust = <T>(m: Maybe<T>): boolean => m.kind === "just";
            export function fromJust<T>(m: Maybe<T>): T { if (m.kind === "nothing") throw new Error(); return m.value; }
            export function orElse<T>(m: Maybe<T>, other: T): T { return m.kind === "just" ? m.value : other; }
            export const unwrap = <T>(r: Parsed<T>) => { if (r.ok) return r.data; throw new Error(r.error); };
            export const demand = <T>(r: Parsed<T>, what: string) => (r.ok ? r.data : panic(what));
            export function open<T>(c: Cell<T>): T { switch (c.state) { case "full": return c.held; default: throw new Error(); } }
            export function radius(s: Shape) { if (s.kind !== "circle") throw new Error(); return s.radius; }
            type List<T> = { end: true } | { end: false; first: T; rest: List<T> };
            export declare const list: List<number>;
            export function head<T>(l: List<T>): T { if (l.end) throw new Error(); return l.first; }
            export function defined<T>(x: T | undefined): T { if (x === undefined) throw new Error(); return x; }`,
        },
      },
    );
  });

  it("recognises a method, in one class or in one for each side", () => {
    bodiesWith("o: Option<number>, m: Maybe<number>, r: Result<number>, lazy: Lazy<number>, reply: Reply<number>")(
      `
      return o.unwrap(); // report
      return o.isSome() ? o.unwrap() : 0;
      return o instanceof None ? 0 : o.unwrap();
      return new Some(1).unwrap();
      return m.get(); // report
      return m.isEmpty() ? 0 : m.get();
      return m.isEmpty() ? m.get() : 0; // report
      return r.getValue(); // report
      if (r.isFailure) return; return r.getValue();
      return lazy.get();
      return reply.body(); // report`,
      `class Some<T> { constructor(readonly value: T) {} isSome(): boolean { return true; } unwrap() { return this.value; } }
      class None { isSome(): boolean { return false; } unwrap(): never { throw new Error(); } }
      type Option<T> = Some<T> | None;
      abstract class Maybe<T> { abstract isEmpty(): boolean; abstract get(): T; }
      class Full<T> extends Maybe<T> { constructor(private held: T) { super(); } isEmpty() { return false; } get() { return this.held; } }
      class Hollow extends Maybe<never> { isEmpty() { return true; } get(): never { throw new Error(); } }
      class Result<T> { isFailure = false; value?: T; getValue() { if (this.isFailure) throw new Error(); return this.value as T; } }
      class Lazy<T> { value?: T; get() { if (!this.value) throw new Error(); return this.value; } }
      class Reply<T> { value?: T; body() { if (!this.value) throw new Error(); return this.value; } }`,
      { settings: { resultTypes: ["Reply"] } },
    );
  });
});
