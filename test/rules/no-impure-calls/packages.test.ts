import { it } from "vitest";
import { check } from "./check.ts";

it("knows the utility libraries, in every style of import", () => {
  check(`
    import _, { debounce, flow, map, sortBy, times } from "lodash";
    import sample from "lodash/sample";
    import { now } from "lodash-es";
    import * as es from "es-toolkit";
    import * as R from "ramda";
    import * as Rm from "remeda";
    export const a = () => _.random(5); // report: (random)
    export const b = () => sample([1]); // report: (random)
    export const c = () => now(); // report: (time)
    export const d = () => times(3, Math.random); // report: (random)
    export const e = () => _([1]).shuffle().value(); // report: (random)
    export const f = () => _.chain([{ n: 1 }]).map("n").uniq().value().concat(sortBy(map([1], Math.abs)));
    export const g = flow(Math.random, Math.round);
    export const h = () => g(); // report: (random)
    export const i = debounce(() => 1, 5);
    export const j = () => i(); // report: (timer)
    export const k = () => es.shuffle([1]); // report: (random)
    export const l = () => es.delay(5); // report: (timer)
    export const m = () => es.groupBy(es.uniq([1]), String);
    export const n = R.pipe(R.map(Math.random), R.sum);
    export const o = () => n([1]); // report: (random)
    export const p = () => R.map(Math.random, [1]); // report: (random)
    export const q = () => R.pipe(R.map(Math.abs), R.sum)([1]) + R.always(Date.now)().length;
    export const r = () => Rm.pipe([1], Rm.map(Math.random)); // report: (random)
    export const s = () => Rm.pipe([1], Rm.shuffle()); // report: (random)
    export const t = () => Rm.pipe([1], Rm.map(Math.abs), Rm.unique());
    export const u = [Rm.map(Math.random), R.map(Math.random)];
  `);
});

it("knows dates, ids and HTTP clients", () => {
  check(`
    import axios from "axios";
    import { format, formatDistance, formatDistanceToNow, isPast, startOfToday } from "date-fns";
    import { isToday } from "date-fns/isToday";
    import { customAlphabet, nanoid } from "nanoid";
    import * as uuid from "uuid";
    export const a = (at: Date) => isPast(at); // report: (time)
    export const b = (at: Date) => formatDistanceToNow(at); // report: (time)
    export const c = (all: Date[]) => all.filter((at) => isToday(at)); // report: (time)
    export const d = () => startOfToday(); // report: (time)
    export const e = (at: Date) => format(at, "y") + formatDistance(at, at);
    export const f = () => nanoid(); // report: (random)
    export const g = customAlphabet("ab", 4);
    export const h = () => g(); // report: (random)
    export const i = () => uuid.v7(); // report
    export const j = () => uuid.v5("x", uuid.v5.URL);
    export const k = axios.create({ baseURL: "/" });
    export const l = () => k.post("/x"); // report: (network)
    export const m = () => axios("/x"); // report: (network)
  `);
});

it("knows which callbacks of data libraries run", () => {
  check(`
    import { produce } from "immer";
    import { List } from "immutable";
    import memoizeOne from "memoize-one";
    import { createSelector } from "reselect";
    import { match, P } from "ts-pattern";
    import { z } from "zod";
    export const a = z.object({ at: z.number().default(Date.now), name: z.string().transform((s) => s.trim()) });
    export const b = (input: unknown) => z.string().min(1).safeParse(input);
    export const c = z.date().max(new Date()); // report: (time)
    export const d = (state: { at: number }) => produce(state, (draft) => void (draft.at = Date.now())); // report: (time)
    export const e = (state: { at: number }) => produce(state, (draft) => void draft.at++);
    export const f = () => List([1]).map(Math.random); // report: (random)
    export const g = () => List([Date.now]).push(Math.random).size;
    export const h = (n: number) => match(n).with(P.number, Math.random).exhaustive(); // report: (random)
    export const i = (n: number) => match(n).with(0, () => "none").otherwise(String);
    export const j = memoizeOne(Date.now);
    export const k = () => j(); // report: (time)
    export const l = createSelector([(n: number) => n], Math.random);
    export const m = () => l(1); // report: (random)
    export const n = () => createSelector([(n: number) => n], Math.abs)(1);
  `);
});
