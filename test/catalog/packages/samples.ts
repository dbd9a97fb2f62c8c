// Runs a function of a utility library on arguments of the usual shapes, and watches what it does.
import { isDeepStrictEqual } from "node:util";
import lodash from "lodash";
import { vi } from "vitest";
import type { Behaviour } from "../../../src/catalog/types.ts";
import { entriesOf } from "./callees.ts";

export type Callable = (...given: unknown[]) => unknown;

const numbers = () => [3, 1, 2];
const rows = () => [{ id: 2 }, { id: 1 }];
const record = () => ({ a: { b: 1 }, c: 2, method() {} });
const map = () => new Map(Object.entries({ b: { id: 2 }, a: { id: 1 } }));

const SAMPLES: (() => unknown[])[] = [
  () => [],
  () => [numbers()],
  () => [numbers(), 1],
  () => [numbers(), [1]],
  () => [numbers(), (n: unknown) => n === 1],
  () => [numbers(), [1], (a: unknown, b: unknown) => a === b],
  () => [[numbers(), numbers()]],
  () => [rows(), ["id"], ["asc"]],
  () => [record()],
  () => [record(), { a: { z: 1 }, y: 2 }],
  () => [record(), { a: { z: 1 }, y: 2 }, () => undefined],
  () => [record(), { added() {} }],
  () => [record(), () => true],
  () => [record(), "a.b", 5],
  () => [record(), "a.b", () => 5],
  () => [record(), "method"],
  () => [map(), () => true],
  () => [new Set(rows()), () => true],
  () => [1, 5],
  () => [1, numbers()],
  () => [() => 1],
  () => [() => 1, 1],
  () => [2, () => 1],
  () => [() => true, rows()],
];

export interface Trial {
  given: unknown[];
  /** Absent if the function threw. */
  outcome?: { result: unknown };
  /** The indexes of the arguments that changed, at any depth. */
  changed: number[];
  changedBelowTop: boolean;
  calledBack: boolean;
  drewRandom: boolean;
  setTimer: boolean;
}

/** Notes the state of some values, and gives a test of whether they have changed since. */
function watch(values: unknown[]): () => boolean {
  const before = lodash.cloneDeep(values);
  return () => !isDeepStrictEqual(values, before);
}

function trial(run: Callable, sample: unknown[]): Trial {
  let calledBack = false;
  const spyOn =
    (callback: Callable): Callable =>
    (...values) => {
      calledBack = true;
      return callback(...values);
    };
  const given = sample.map((value) => (typeof value === "function" ? spyOn(value as Callable) : value));
  const watches = given.map((value) => watch([value]));
  const below = watch(given.flatMap((value) => Object.values(value as Record<string, unknown>)));
  vi.mocked(Math.random).mockClear();
  vi.clearAllTimers();

  // Most samples do not suit most functions.
  const result = lodash.attempt(() => ({ result: run(...given) }));
  const outcome = lodash.isError(result) ? undefined : result;
  if (outcome?.result instanceof Promise) outcome.result.catch(() => {});
  return {
    given,
    outcome,
    changed: watches.flatMap((hasChanged, index) => (hasChanged() ? [index] : [])),
    changedBelowTop: below(),
    calledBack,
    drewRandom: vi.mocked(Math.random).mock.calls.length > 0,
    setTimer: vi.getTimerCount() > 0,
  };
}

/** Needs fake timers, and a spy on `Math.random`. */
export const trialsOf = (run: Callable): Trial[] => SAMPLES.map((sample) => trial(run, sample()));

export interface Exported {
  name: string;
  run: Callable;
  entry: Behaviour | undefined;
}

/** The functions of a loaded module, less its classes, each with the entry that importing it leads to. */
export function functionsOf(specifier: string, library: object): Exported[] {
  const functions = Object.entries(library).filter(
    ([name, value]) => typeof value === "function" && /^[a-z]/.test(name) && name !== "default",
  );
  const entries = entriesOf(
    `import * as library from "${specifier}";`,
    functions.map(([name]) => `library.${name}`),
  );
  return functions.map(([name, run]) => ({ name, run: run as Callable, entry: entries[`library.${name}`] }));
}
