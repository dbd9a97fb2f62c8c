// What the packages hand to their callbacks, hand back, and keep for later.
import { expect, it } from "vitest";
import { lint } from "../../support/lint.ts";
import { expectVerdicts } from "../verdicts.ts";

const CRATE = `interface Crate { weight: number; tags: string[] }
  const copy = (crate: Crate) => ({ ...crate });`;

it("gives callbacks the elements, in lodash, Remeda, Ramda and es-toolkit", () => {
  expectVerdicts(`
    import _ from "lodash";
    import fp from "lodash/fp";
    import * as R from "ramda";
    import * as Re from "remeda";
    import { flatMap, uniqWith } from "es-toolkit";
    ${CRATE}
    export const a1 = (all: Crate[]) => _.flatMap(all, (crate) => [crate.weight++]); // no-shared-mutation
    export const a2 = (all: Crate[]) => _.flatMap(_.cloneDeep(all), (crate) => [crate.weight++]);
    export const a3 = (all: Crate[]) => _.zipWith(all.map(copy), all, (own, other) => (own.weight += other.weight));
    export const a4 = (all: Crate[]) => _.zipWith(all.map(copy), all, (own, other) => (other.weight += own.weight)); // no-shared-mutation
    export const a5 = (all: Crate[]) => _.chain(all).filter("weight").each((crate) => void crate.weight++).value(); // no-shared-mutation
    export const a6 = (all: Crate[]) => _.chain(all).map(copy).each((crate) => void crate.weight++).value();
    export const a7 = (all: Crate[]) => fp.map((crate: Crate) => crate.weight++)(all); // no-shared-mutation
    export const a8 = (all: Crate[]) => flatMap(all, (crate) => crate.tags.splice(0)); // no-shared-mutation
    export const a9 = (all: Crate[]) => uniqWith(all, (a, b) => a.weight === b.weight).sort();
    export const b1 = (all: Crate[]) => Re.forEach(all, (each: Crate) => each.weight++); // no-shared-mutation
    export const b2 = (all: Crate[]) => Re.pipe(all, Re.filter((crate) => crate.weight > 0), Re.map((each: Crate) => each.weight++)); // no-shared-mutation
    export const b3 = (all: Crate[]) => Re.pipe(all, Re.map(copy), Re.map((each: Crate) => each.weight++));
    export const b4 = (all: Crate[]) => Re.reduce(all, (tags, crate) => (tags.push(...crate.tags), tags), [] as string[]);
    export const b5 = (all: Crate[], seen: string[]) => Re.reduce(all, (tags, crate) => (tags.push(...crate.tags), tags), seen); // no-shared-mutation
    export const b6 = (all: Crate[]) => Re.pipe(all, Re.groupBy((crate) => crate.weight), Re.mapValues((group) => group.pop()));
    export const b7 = (all: Crate[]) => Re.tap(all, String).reverse(); // no-shared-mutation
    export const c1 = (crate: Crate) => R.tap((each: Crate) => each.weight++, crate); // no-shared-mutation
    export const c2 = (crate: Crate) => R.tap((each: Crate) => each.weight++, copy(crate));
    export const c3 = (all: Crate[]) => R.pipe(R.filter((crate: Crate) => crate.weight > 0), R.map((each: Crate) => each.weight++))(all); // no-shared-mutation
    export const c4 = (all: Crate[]) => R.reduceRight((crate: Crate, tags: string[]) => (tags.push(...crate.tags), tags), [], all);
    export const c5 = (all: Crate[]) => R.reduce((tags: string[], crate: Crate) => (tags.push(...crate.tags), tags), [])(all);
    export const c6 = (all: Crate[]) => R.defaultTo([] as Crate[], all).reverse(); // no-shared-mutation
    export const d1 = (crate: Crate) => R.prop("tags", crate).sort(); // no-shared-mutation
    export const d2 = (crate: Crate) => Re.prop({ ...crate, tags: [...crate.tags] }, "tags").sort();
    export const c7 = (lists: Crate[][]) => lists.map(R.map(copy)).map(R.map((each: Crate) => each.weight++));`);
});

it("gives callbacks the elements and the contents, in Effect, fp-ts and the result types", () => {
  expectVerdicts(`
    import * as Arr from "effect/Array";
    import * as Either from "effect/Either";
    import * as Option from "effect/Option";
    import * as Rec from "effect/Record";
    import * as A from "fp-ts/Array";
    import * as E from "fp-ts/Either";
    import * as O from "fp-ts/Option";
    import { pipe } from "fp-ts/function";
    import { List, type Map } from "immutable";
    import { ok, type Result } from "neverthrow";
    import type { Maybe } from "purify-ts";
    import { match } from "ts-pattern";
    ${CRATE}
    export const a1 = (all: Crate[]) => Arr.map(all, (each: Crate) => each.weight++); // no-shared-mutation
    export const a2 = (all: Crate[]) => pipe(all, Arr.map(copy), Arr.map((each: Crate) => each.weight++));
    export const a3 = (all: Crate[]) => pipe(all, Arr.findFirst((crate) => crate.weight > 0), Option.map((each: Crate) => each.weight++)); // no-shared-mutation
    export const a4 = (all: Crate[]) => Arr.reduce(all, [] as string[], (tags, crate) => (tags.push(...crate.tags), tags));
    export const a5 = (all: Record<string, Crate>) => Rec.map(all, (each: Crate) => each.weight++); // no-shared-mutation
    export const a6 = (found: Either.Either<Crate>) => Either.match(found, { onLeft: () => 0, onRight: (each: Crate) => each.weight++ }); // no-shared-mutation
    export const a7 = (crate: Crate) => Option.some(copy(crate)).pipe(Option.map((each: Crate) => each.weight++));
    export const a8 = (tags: Option.Option<string[]>) => Option.getOrElse(tags, (): string[] => []).push("new"); // no-shared-mutation
    export const b1 = (all: Crate[]) => pipe(all, A.mapWithIndex((index, crate) => (crate.weight = index))); // no-shared-mutation
    export const b2 = (all: Crate[]) => pipe(all, A.reduce([] as string[], (tags, crate) => (tags.push(...crate.tags), tags)));
    export const b3 = (all: Crate[]) => A.flatMap(all, (crate) => crate.tags.splice(0)); // no-shared-mutation
    export const b4 = (crate?: Crate) => pipe(O.fromNullable(crate), O.map((each: Crate) => each.weight++)); // no-shared-mutation
    export const b5 = (crate?: Crate) => pipe(O.fromNullable(crate), O.map(copy), O.map((each: Crate) => each.weight++));
    export const b6 = (found: E.Either<string, Crate>) => pipe(found, E.match(() => 0, (each: Crate) => each.weight++)); // no-shared-mutation
    export const c1 = (found: Result<Crate, string>) => found.mapErr(String).map((each: Crate) => each.weight++); // no-shared-mutation
    export const c2 = (found: Result<Crate, string>) => found.map(copy).map((each: Crate) => each.weight++);
    export const c3 = (crate: Crate) => ok(copy(crate)).match((each: Crate) => each.weight++, () => 0);
    export const c4 = (found: Maybe<Crate>) => found.map((each: Crate) => each.weight++); // no-shared-mutation
    export const c5 = (all: List<Crate>) => all.forEach((each: Crate) => each.weight++); // no-shared-mutation
    export const d1 = (all: Map<string, Crate>) => all.map((each) => each.weight++); // no-shared-mutation
    export const c6 = (all: List<Crate>) => all.map(copy).forEach((each: Crate) => each.weight++);
    export const c7 = (crate: Crate) => match(crate).with({ weight: 0 }, (each: Crate) => each.weight++).otherwise(() => 0); // no-shared-mutation
    export const c8 = (crate: Crate) => match(copy(crate)).with({ weight: 0 }, (each: Crate) => each.weight++).otherwise(() => 0);`);
});

it("knows which calls hand back their argument, and which freeze their result", () => {
  expectVerdicts(`
    import * as Arr from "effect/Array";
    import { castDraft, produce, produceWithPatches } from "immer";
    import _ from "lodash";
    export const a1 = (tags: readonly string[]) => _.castArray(tags).sort(); // no-readonly-mutation
    export const a2 = (tag: Readonly<{ id: string }>) => _.castArray(tag).push({ id: "new" });
    export const a3 = (tags: readonly string[]) => _.chain(tags).sort().value(); // no-readonly-mutation
    export const a4 = (tags: readonly string[]) => _(tags).reverse().value(); // no-readonly-mutation
    export const a5 = (tags: readonly string[]) => _(tags).uniq().reverse().value();
    export const a6 = (tags: readonly string[]) => _(tags).pull("old").value(); // no-readonly-mutation
    export const a7 = (tags: readonly string[]) => _(tags).clone().slice().sort();
    export const b1 = (tags: readonly string[]) => Arr.fromIterable(tags).sort(); // no-readonly-mutation
    export const b2 = (tags: ReadonlySet<string>) => Arr.fromIterable(tags).sort();
    export const b3 = (tags: string | readonly string[]) => Arr.ensure(tags).reverse(); // no-readonly-mutation
    export const b4 = (tags: readonly string[]) => castDraft(tags).push("new"); // no-readonly-mutation
    const stock = (draft: { jars: string[] }) => void draft.jars.push("fig");
    export const c1 = () => produce({ jars: ["plum"] }, stock).jars.push("pear"); // no-readonly-mutation
    export const c2 = () => [...produce({ jars: ["plum"] }, stock).jars].push("pear");
    export const c3 = () => produceWithPatches({ jars: ["plum"] }, stock)[0].jars.sort(); // no-readonly-mutation
    export const c4 = () => produce(produce({ jars: ["plum"] }, stock), stock);
    export const c5 = () => ({ ...produce({ jars: ["plum"] }, stock) }).jars = [];`);
});

it("runs the functions that a schema or a table of cases has kept", () => {
  const files = {
    "world.ts": `export const draw = () => Math.random();
      export const isPast = (time: number) => time < Date.now();
      export const tools = { draw };`,
  };
  expectVerdicts(
    `import * as Match from "effect/Match";
    import _ from "lodash";
    import * as R from "ramda";
    import { match, P } from "ts-pattern";
    import { z } from "zod";
    import { draw, isPast, tools } from "./world.ts";
    const Seat = z.number().default(draw);
    const Ticket = z.object({ seats: z.array(Seat).min(1) }).optional();
    const Visit = z.number().refine(isPast);
    const Plain = z.object({ at: z.instanceof(Date), kit: z.any().default(tools), name: z.string().transform((name) => name.trim()) });
    export const a1 = (input: unknown) => Ticket.parse(input); // no-impure-calls
    export const a2 = (input: unknown) => Visit.safeParse(input); // no-impure-calls
    export const a3 = (input: unknown) => z.parse(Seat, input); // no-impure-calls
    export const a4 = (input: unknown) => Plain.parse(input);
    export const a6 = (input: unknown) => z.string().transform(() => tools).parse(input);
    export const a5 = () => z.union([Ticket, Visit]);
    const describe = Match.type<number>().pipe(Match.when(isPast, () => "past"), Match.orElse(() => "soon"));
    export const c1 = (time: number) => describe(time); // no-impure-calls
    export const c2 = (time: number) => Match.value(time).pipe(Match.when(isPast, () => 1), Match.option); // no-impure-calls
    export const c3 = () => Match.type<number>().pipe(Match.when(isPast, () => 1), Match.option);
    const choose = _.cond([[isPast, () => 1]]);
    const pick = R.cond([[isPast, () => 1]]);
    export const b1 = (time: number) => choose(time); // no-impure-calls
    export const b2 = (time: number) => pick(time); // no-impure-calls
    export const b3 = (time: number) => _.conforms({ time: isPast })({ time }); // no-impure-calls
    export const b4 = (time: number) => _.cond([[(at: number) => at > 0, () => 1]])(time);
    export const b5 = (at: { time: number }) => match(at).with({ time: P.when(isPast) }, () => 1).otherwise(() => 0); // no-impure-calls`,
    { files, compilerOptions: { allowImportingTsExtensions: true } },
  );
});

it("goes by the arguments and options that a call spells out", () => {
  expectVerdicts(`
    import type { MutationObserver, QueryClient } from "@tanstack/query-core";
    import axios, { AxiosHeaders, toFormData } from "axios";
    import * as Cron from "effect/Cron";
    import memoize from "lodash/memoize";
    import { v1, v4, v7 } from "uuid";
    export const a1 = (random: Uint8Array) => v4({ random });
    export const a2 = (random?: Uint8Array) => v4({ random }); // no-impure-calls
    export const a3 = (rng: () => Uint8Array, msecs: number) => v1({ rng, msecs });
    export const a4 = (random: Uint8Array) => v7({ random }); // no-impure-calls
    export const a5 = (options: { random: Uint8Array; msecs: number }) => v7(options);
    export const a6 = (cron: Cron.Cron) => Cron.sequence(cron); // no-impure-calls
    export const a7 = (cron: Cron.Cron, at: Date) => Cron.next(cron, at);
    export const b1 = (client: QueryClient) => client.invalidateQueries(); // no-impure-calls
    export const b2 = (client: QueryClient) => client.invalidateQueries({ refetchType: "none" });
    export const b3 = (observer: MutationObserver) => observer.mutate(); // no-impure-calls
    export const c1 = (headers: AxiosHeaders) => AxiosHeaders.from(headers).setUserAgent("kiosk"); // no-shared-mutation
    export const c2 = (headers: Record<string, string>) => AxiosHeaders.from(headers).setUserAgent("kiosk");
    export const c3 = (form: FormData) => toFormData({ till: 4 }, form); // no-shared-mutation
    export const c4 = (till: { id: number }) => toFormData(till);
    /** @impure network */
    export const d1 = memoize((url: string) => axios(url, { method: "post" })); // no-impure-callbacks
    /** @impure network */
    export const d2 = memoize((url: string) => axios.query(url, {}));`);
});

it("lets a batch of an immutable collection change in place, wherever it has gone", () => {
  expectVerdicts(`
    import { List, Map } from "immutable";
    function addGuest(list: List<string>) {
      list.push("guest");
    }
    const addHost = (list: List<string>) => {
      list.push("host").push("cook");
    };
    function addNobody(list: List<string>) {
      list.push("nobody"); // no-discarded-result
    }
    export const all = (list: List<string>) => (addNobody(list), list.withMutations(addGuest).withMutations((batch) => addHost(batch)));
    export class Index {
      readonly #pages = Map<string, number>().asMutable();
      readonly #words: List<string>;
      readonly #done = List<string>();
      constructor() {
        this.#words = List<string>().asMutable();
      }
      add(word: string) {
        this.#pages.set(word, 1);
        this.#words.push(word);
        this.#done.push(word); // no-discarded-result
      }
    }`);
});

it("reports an impure comparator once, where it is passed", () => {
  const code = `import * as R from "ramda"; import * as Re from "remeda"; import { List } from "immutable";
    export const a = (cards: number[]) => R.sortWith([() => Math.random() - 0.5], cards);
    export const b = (cards: number[]) => Re.pipe(cards, Re.sort(() => Math.random() - 0.5));
    export const c = (cards: List<number>) => cards.sortBy(Math.abs, () => Math.random() - 0.5);`;
  expect(lint("no-impure-callbacks", code).map(({ line }) => line)).toEqual([2, 3, 4]);
});
