// Holds the catalog to what the packages do when they are run.
import * as dateFns from "date-fns";
import * as toolkit from "es-toolkit";
import * as toolkitBigint from "es-toolkit/bigint";
import * as compat from "es-toolkit/compat";
import * as toolkitFp from "es-toolkit/fp";
import * as toolkitMap from "es-toolkit/map";
import * as toolkitSet from "es-toolkit/set";
import lodash from "lodash";
import lodashFp from "lodash/fp.js";
import * as ramda from "ramda";
import * as remeda from "remeda";
import { afterAll, beforeAll, describe, expect, it, vi } from "vitest";
import type { Flow } from "../../../src/catalog/types.ts";
import { LEAVE_ARGUMENTS_ALONE } from "./classified.ts";
import { functionsOf, trialsOf, type Callable, type Exported, type Trial } from "./samples.ts";

/** Functions that change the library or the globals, or that never end on a sample. */
const NOT_RUN = new Set(["noConflict", "runInContext", "combinations", "randomBigInt", "unfold", "until", "retry"]);

/** Exports that the package's declarations lack, so that typed code cannot call them. */
const UNDECLARED: Record<string, string[]> = {
  "lodash/fp": ["chain", "mixin", "convert"],
  ramda: ["addIndexRight", "mapKeys", "rebuild", "sequence"],
};

const dataFirst =
  (operator: Callable): Callable =>
  (data, ...rest) =>
    (operator(...rest) as Callable)(data);

const MODULES: Record<string, () => object> = {
  // A new copy of lodash sees the spy on `Math.random`, and `mixin` may change it.
  lodash: () => lodash.runInContext(),
  "lodash/fp": () => lodashFp.runInContext(globalThis),
  "es-toolkit": () => toolkit,
  "es-toolkit/bigint": () => toolkitBigint,
  "es-toolkit/compat": () => compat,
  "es-toolkit/fp": () => lodash.mapValues(toolkitFp, (operator) => dataFirst(operator as Callable)),
  "es-toolkit/map": () => toolkitMap,
  "es-toolkit/set": () => toolkitSet,
  remeda: () => remeda,
  ramda: () => ramda,
};

type Tried = Exported & { trials: Trial[] };

const tried = lodash.memoize((specifier: string): Tried[] =>
  functionsOf(specifier, MODULES[specifier]!())
    .filter(({ name }) => !NOT_RUN.has(name))
    .map((exported) => ({ ...exported, trials: trialsOf(exported.run) })),
);

const indexOf = (flow: Flow | undefined) => (flow?.from === "argument" ? flow.index : undefined);

beforeAll(() => {
  vi.useFakeTimers();
  vi.spyOn(Math, "random");
});
afterAll(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

describe.each(Object.keys(MODULES))("%s", (specifier) => {
  const namesWhere = (holds: (each: Tried) => unknown) =>
    tried(specifier).flatMap((each) => (holds(each) ? each.name : []));
  const namesSeen = (holds: (trial: Trial) => unknown) => namesWhere(({ trials }) => trials.some(holds));

  it("has an entry for every function", () => {
    expect(tried(specifier)).not.toEqual([]);
    expect(namesWhere(({ entry }) => !entry)).toEqual(UNDECLARED[specifier] ?? []);
  });

  it("changes exactly the arguments that the catalog says", () => {
    const done = tried(specifier).flatMap(({ name, trials }) =>
      lodash.uniq(trials.flatMap(({ changed }) => changed)).map((index) => `${name} ${index}`),
    );
    const said = tried(specifier).flatMap(({ name, entry }) =>
      (entry?.mutates ?? []).map(({ target }) => `${name} ${indexOf(target)}`),
    );
    expect(done).toEqual(said);
  });

  it("reaches below the top level exactly where the catalog says", () => {
    // `pullAt` follows a path too, but is meant for indexes.
    expect(
      lodash.without(
        namesSeen(({ changedBelowTop }) => changedBelowTop),
        "pullAt",
      ),
    ).toEqual(namesWhere(({ entry }) => entry?.mutates?.some(({ deep }) => deep)));
  });

  it("draws a random number exactly where the catalog says", () => {
    expect(namesSeen(({ drewRandom }) => drewRandom)).toEqual(
      namesWhere(({ entry }) => entry?.reads?.includes("random")),
    );
  });

  it("sets a timer only where the catalog says", () => {
    const unlisted = namesWhere(
      ({ entry, trials }) => trials.some(({ setTimer }) => setTimer) && !entry?.writes?.includes("timer"),
    );
    expect(unlisted).toEqual([]);
  });

  it("gives back its argument where the catalog says so", () => {
    const wrong = namesWhere(({ entry, trials }) => {
      const index = indexOf(entry?.returns);
      return (
        index !== undefined &&
        !trials.some(({ given, outcome }) => lodash.isObject(given.at(index)) && outcome?.result === given.at(index))
      );
    });
    expect(wrong).toEqual([]);
  });

  it("is not said to call a callback that it only wraps", () => {
    const wrong = namesWhere(
      ({ entry, trials }) =>
        entry?.calls?.some(({ when }) => when === "now") &&
        !entry.curried &&
        !trials.some(({ calledBack }) => calledBack) &&
        trials.some(({ given, outcome }) => typeof outcome?.result === "function" && !given.includes(outcome.result)),
    );
    expect(wrong).toEqual([]);
  });
});

// No sample may suit a new function, so running it is not enough.
it.each(["lodash", "es-toolkit", "es-toolkit/bigint", "es-toolkit/compat", "es-toolkit/map", "es-toolkit/set"])(
  "%s has no function that nobody has classified",
  (specifier) => {
    const unclassified = functionsOf(specifier, MODULES[specifier]!()).filter(
      ({ name, entry }) => !entry?.mutates && !LEAVE_ARGUMENTS_ALONE.has(name),
    );
    expect(unclassified.map(({ name }) => name)).toEqual([]);
  },
);

it("date-fns depends on the clock exactly where the catalog says", () => {
  const date = new Date(2020, 5, 15, 12);
  const days = [0, -1, 1, -400, 400].map((offset) => dateFns.addDays(date, offset));
  const resultAt = (now: Date, run: Callable): unknown => {
    vi.setSystemTime(now);
    return lodash.attempt(() => String(run(date)));
  };
  const functions = functionsOf("date-fns", dateFns).filter(({ name }) => name !== "setDefaultOptions");
  const varying = functions.filter(({ run }) => new Set(days.map((now) => String(resultAt(now, run)))).size > 1);
  const listed = functions.filter(({ entry }) => entry?.reads?.includes("time"));
  expect(varying.map(({ name }) => name)).toEqual(listed.map(({ name }) => name));
});
