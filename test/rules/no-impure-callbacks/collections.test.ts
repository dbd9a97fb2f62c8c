import { it } from "vitest";
import { expectReports, type Setup } from "../../support/lint.ts";

const check = (code: string, setup?: Setup) => {
  expectReports("no-impure-callbacks", code, setup);
};

const code = `
  import { Option } from "effect";
  import * as E from "fp-ts/Either";
  import { pipe } from "fp-ts/function";
  import * as T from "fp-ts/Task";
  import _ from "lodash";
  import { ok } from "neverthrow";
  import { Just } from "purify-ts";
  let nextId = 0;
  const load = (n: number) => fetch(String(n));
  export function uses(all: number[], rows: { n: number }[], given: (n: number) => number, later: Promise<number>) {
    all.map(Math.random); // report: \`all.map\` is for computing values
    all.filter((n) => n > Date.now()); // report: (time)
    all.flatMap(() => [nextId++]); // report: (state)
    all.find((n) => localStorage.key(n)); // report: (storage)
    all.some((n) => console.log(n)); // report: (console)
    all.reduce((sum) => sum + Math.random(), 0); // report: (random)
    rows.map((row) => row.n++); // report: (mutation)
    rows.reduce((first, row) => Object.assign(first, row)); // report: (mutation)
    all.values().map(Math.random); // report: (random)
    Object.groupBy(all, () => Date.now()); // report: (time)
    _.map(all, Math.random); // report: (random)
    Option.map(Option.some(1), Math.random); // report: (random)
    pipe(E.right(1), E.map(Math.random)); // report: (random)
    ok(1).map(Math.random); // report: (random)
    Just(1).map(Math.random); // report: (random)

    all.map(given).filter(Boolean).map(String);
    rows.map((row) => ({ ...row })).map((row) => ({ n: row.n + 1 }));
    rows.reduce((copy, row) => Object.assign(copy, row), {});
    all.reduce<number[]>((kept, n) => { kept.push(n); return kept; }, []);
    all.reduce((by, n) => by.set(n, n), new Map<number, number>());
    all.map((n) => () => console.log(n));
    all.map(load);
    all.map(async (n) => console.log(await load(n)));
    all.forEach(console.log);
    _.forEach(all, console.log);
    later.then(console.log);
    pipe(T.of(1), T.map(Math.random));
    ok(1).match(console.log, console.error);
    const seen = new Set<number>();
    all.filter((n) => !seen.has(n) && seen.add(n));
    let sum = 0;
    all.map((n) => (sum += n));
  }`;
const compilerOptions = { lib: ["esnext", "dom"] };

it("checks the callbacks of collections when asked", () => {
  check(code, { compilerOptions, options: { collections: true } });
});

it("leaves them alone by default", () => {
  check(code.replaceAll(/\/\/ report.*/g, ""), { compilerOptions });
});
