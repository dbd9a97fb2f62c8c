import { it } from "vitest";
import { expectReports, type Setup } from "../../support/lint.ts";

const check = (code: string, setup?: Setup) => {
  expectReports("no-impure-callbacks", code, setup);
};

it("reports an impure function in a library's memoizer", () => {
  check(`
    import { readFile, writeFile } from "node:fs/promises";
    import axios from "axios";
    import * as es from "es-toolkit";
    import _, { once, throttle } from "lodash";
    import memoize from "lodash/memoize";
    import memoizeOne from "memoize-one";
    import { memoizeWith } from "ramda";
    import { createSelector, lruMemoize, weakMapMemoize } from "reselect";
    let rate = 1;
    export const setRate = (next: number) => (rate = next);
    const roll = (sides: number) => sides * Math.random();
    export const a = memoize(roll); // report: \`memoize\` remembers its results
    export const b = _.memoize(Date.now); // report: (time)
    export const c = es.memoize((n: number) => n * rate); // report: (state)
    export const d = memoizeOne((all: number[]) => all.sort()); // report: (mutation)
    export const e = memoizeOne((all: number[]) => [...all].sort());
    export const f = memoizeWith(String, roll); // report: (random)
    export const g = lruMemoize(roll); // report: (random)
    export const h = weakMapMemoize(_.flow(roll, Math.ceil)); // report: (random)
    export const i = [once(Date.now), es.once(Math.random), throttle(roll, 5)];
    export const j = memoize(async (file: string) => JSON.parse(await readFile(file, "utf8")));
    export const k = memoize((file: string) => writeFile(file, "")); // report: (fs)
    export const l = memoize(async (url: string) => (await fetch(url)).json());
    export const m = memoize((url: string) => axios.get(url));
    export const n = memoize((url: string) => axios.post(url)); // report: (network)
    export const o = memoize((url: string) => fetch(url, { method: "DELETE" })); // report: (network)
    export const p = memoize((prefix: string) => () => console.log(prefix));
    export const q = (given: (n: number) => number) => memoize(given);
    export const fib: (n: number) => number = memoize((n: number) => (n < 2 ? n : fib(n - 1) + fib(n - 2)));
    export const r = createSelector((s: { all: number[] }) => s.all, (all) => all.reverse()); // report: (mutation)
    export const s = createSelector((s: { all: number[] }) => s.all, (all) => all.filter(Boolean).reverse());
    export const t = createSelector.withTypes<number>()([(n) => n], roll); // report: (random)
    export const u = memoize(/** @assumePure */ (n: number) => roll(n));
    export const v = memoize(/** @impure random */ (n: number) => roll(n)); // report: (random)
    export const w = memoize((n: number, at = Date.now()) => n + at); // report: (time)
  `);
});

it("lets `allow` replace what a memoizer may wrap", () => {
  check(
    `
    import { memoize } from "lodash";
    import { useMemo } from "react";
    export const a = memoize((name: string) => process.env[name]);
    export const b = memoize((url: string) => fetch(url)); // report: (network)
    export const c = memoize((n: number) => console.log(n));
    export const useD = () => useMemo(() => process.env.HOME, []); // report: (process)
    `,
    { options: { allow: ["process"] }, settings: { allow: ["console"] } },
  );
});

it("lets `useMemo` log a failure, and nothing else", () => {
  expectReports(
    "no-impure-callbacks",
    `import { useMemo } from "react";
     export const useA = (text: string) => useMemo(() => { try { return JSON.parse(text); } catch (error) { console.warn(error); } }, [text]);
     export const useB = (text: string) => useMemo(() => { console.warn(text); return JSON.parse(text); }, [text]); // report`,
  );
});
