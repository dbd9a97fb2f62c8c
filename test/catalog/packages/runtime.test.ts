// Holds the catalog to what the packages do when they are run.
import { isDeepStrictEqual } from "node:util";
import * as dateFns from "date-fns";
import * as toolkit from "es-toolkit";
import * as compat from "es-toolkit/compat";
import * as toolkitFp from "es-toolkit/fp";
import lodash from "lodash";
import lodashFp from "lodash/fp.js";
import * as ramda from "ramda";
import * as remeda from "remeda";
import { afterEach, beforeEach, expect, it, vi } from "vitest";
import type { Behaviour } from "../../../src/catalog/types.ts";
import { entriesOf } from "./callees.ts";

type Callable = (...given: unknown[]) => unknown;

const numbers = () => [3, 1, 2];
const record = () => ({ a: { b: 1 }, c: 2, method() {} });

const SAMPLES: (() => unknown[])[] = [
  () => [],
  () => [numbers()],
  () => [numbers(), 1],
  () => [numbers(), [1]],
  () => [numbers(), (n: unknown) => n === 1],
  () => [numbers(), [1], (a: unknown, b: unknown) => a === b],
  () => [record(), { a: { z: 1 }, y: 2 }],
  () => [record(), { y: 2 }, () => undefined],
  () => [record(), { added() {} }],
  () => [record(), "a.b", 5],
  () => [record(), "a.b", () => 5],
  () => [record(), "method"],
  () => [1, 5],
  () => [1, numbers()],
];

/** What a function does on any sample: `changes 0` for its first argument, `random`. */
function observe(run: Callable): Set<string> {
  const seen = new Set<string>();
  vi.mocked(Math.random).mockClear();
  for (const sample of SAMPLES) {
    const given = sample();
    const before = given.map((value) => (typeof value === "function" ? value : lodash.cloneDeep(value)));
    try {
      const result = run(...given);
      if (result instanceof Promise) result.catch(() => {});
    } catch {
      // Most samples do not suit most functions.
    }
    for (const [index, value] of given.entries()) {
      if (!isDeepStrictEqual(value, before[index])) seen.add(`changes ${index}`);
    }
  }
  if (vi.mocked(Math.random).mock.calls.length > 0) seen.add("random");
  return seen;
}

function promised(entry: Behaviour | undefined): string[] {
  return [
    ...(entry?.mutates ?? []).map(({ target }) => `changes ${target.from === "argument" ? target.index : target.from}`),
    ...(entry?.reads ?? []).filter((kind) => kind === "random"),
  ];
}

/** Functions that change the library or the globals, or that never end on a sample. */
const NOT_RUN = new Set([
  "default",
  "noConflict",
  "runInContext",
  "setDefaultOptions",
  "combinations",
  "randomBigInt",
  "unfold",
  "until",
  "retry",
]);

function functionsOf(specifier: string, library: object): [string, Callable, Behaviour | undefined][] {
  const functions = Object.entries(library).filter(
    ([name, value]) => typeof value === "function" && /^[a-z]/.test(name) && !NOT_RUN.has(name),
  );
  const entries = entriesOf(
    `import * as library from "${specifier}";`,
    functions.map(([name]) => `library.${name}`),
  );
  return functions.map(([name, run]) => [name, run as Callable, entries[`library.${name}`]]);
}

const dataFirst =
  (operator: Callable): Callable =>
  (data, ...rest) =>
    (operator(...rest) as Callable)(data);

beforeEach(() => {
  vi.useFakeTimers();
  vi.spyOn(Math, "random");
});
afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

it.each([
  // A new copy of lodash sees the spy on `Math.random`, and `mixin` may change it.
  ["lodash", () => lodash.runInContext()],
  ["lodash/fp", () => lodashFp.runInContext(globalThis)],
  ["es-toolkit", () => toolkit],
  ["es-toolkit/compat", () => compat],
  ["es-toolkit/fp", () => lodash.mapValues(toolkitFp, (operator) => dataFirst(operator as Callable))],
  ["remeda", () => remeda],
  ["ramda", () => ramda],
])("%s changes an argument or draws a random number exactly where the catalog says", (specifier, load) => {
  const functions = functionsOf(specifier, load());
  const done = functions.flatMap(([name, run]) => [...observe(run)].map((fact) => `${name} ${fact}`));
  const said = functions.flatMap(([name, , entry]) => promised(entry).map((fact) => `${name} ${fact}`));
  expect(done).toEqual(said);
});

it("date-fns depends on the clock exactly where the catalog says", () => {
  const date = new Date(2020, 5, 15, 12);
  const days = [0, -1, 1, -400, 400].map((offset) => dateFns.addDays(date, offset));
  const resultAt = (now: Date, run: Callable): unknown => {
    vi.setSystemTime(now);
    return lodash.attempt(() => String(run(date)));
  };
  const functions = functionsOf("date-fns", dateFns);
  const varying = functions.filter(([, run]) => new Set(days.map((now) => String(resultAt(now, run)))).size > 1);
  const listed = functions.filter(([, , entry]) => entry?.reads?.includes("time"));
  expect(varying.map(([name]) => name)).toEqual(listed.map(([name]) => name));
});
