// Holds what the catalog says that a function hands on, and hands back, to what it does when it is run on rows.
import * as effectArray from "effect/Array";
import * as effectRecord from "effect/Record";
import * as toolkitArray from "es-toolkit/array";
import * as fpArray from "fp-ts/lib/Array.js";
import * as fpRecord from "fp-ts/lib/Record.js";
import lodash from "lodash";
import lodashFp from "lodash/fp.js";
import * as ramda from "ramda";
import * as remeda from "remeda";
import { describe, expect, it } from "vitest";
import { UNKNOWN } from "../../../src/catalog/flows.ts";
import { findFunction } from "../../../src/catalog/lookup.ts";
import type { Behaviour, Origin } from "../../../src/catalog/types.ts";
import { faultsOf } from "../platform/support/execution.ts";
import type { Callable } from "./samples.ts";

const rows = () => [{ id: 2 }, { id: 1 }, { id: 3 }];
const record = () => ({ a: { id: 2 }, b: { id: 1 } });

interface Subject {
  library: object;
  origin: Pick<Origin, "package"> & Partial<Origin>;
  /** Where the data goes. With `staged` it has a call of its own. */
  order: "first" | "last" | "staged";
  data: (() => object)[];
}

const SUBJECTS: Record<string, Subject> = {
  lodash: {
    library: lodash,
    origin: { package: "lodash", owners: ["LoDashStatic"] },
    order: "first",
    data: [rows, record],
  },
  "lodash/fp": {
    library: lodashFp,
    origin: { package: "lodash", owners: ["LoDashFp"] },
    order: "last",
    data: [rows, record],
  },
  "es-toolkit": {
    library: toolkitArray,
    origin: { package: "es-toolkit", module: "dist/array" },
    order: "first",
    data: [rows],
  },
  remeda: { library: remeda, origin: { package: "remeda" }, order: "first", data: [rows, record] },
  ramda: { library: ramda, origin: { package: "ramda" }, order: "last", data: [rows, record] },
  "effect/Array": {
    library: effectArray,
    origin: { package: "effect", module: "Array" },
    order: "first",
    data: [rows],
  },
  "effect/Record": {
    library: effectRecord,
    origin: { package: "effect", module: "Record" },
    order: "first",
    data: [record],
  },
  "fp-ts/Array": { library: fpArray, origin: { package: "fp-ts", module: "Array" }, order: "staged", data: [rows] },
  "fp-ts/Record": {
    library: fpRecord,
    origin: { package: "fp-ts", module: "Record" },
    order: "staged",
    data: [record],
  },
};

/** These never end on a sample, set timers, or change the library. */
const NOT_RUN =
  /^(unfold|until|chop|chunksOf|split|chainRec.*|range.*|makeBy|replicate|repeat|times|pad|windowed|combinations|random.*|defer|delay|debounce|throttle|funnel|mixin|noConflict|runInContext|convert|.*Async)$/;

/** These need another stage, other data, or a model of their result. */
const NO_SAMPLE_FITS = /^(attempt|chain|ifElse|only|prop|sortBy|fromIterable(By|With)|foldMap.*)$/;

/** The arguments beside the data: a callback, a list of one, a seed, other data, a key, a number. */
const SHAPES = ["", "f", "fs", "sf", "of", "fo", "nf", "ffs", "ff", "fff", "F", "Fo", "kf", "k", "o", "n", "s"];

interface Call {
  given: unknown[];
  run: Callable;
  data: object;
  /** What the callbacks got, once it has run. */
  passed: unknown[];
}

function callsOf({ order, data: makers }: Subject, run: Callable): Call[] {
  return makers.flatMap((make) =>
    SHAPES.map((shape) => {
      const [data, passed] = [make(), [] as unknown[]];
      const callback =
        () =>
        (...values: unknown[]) => (passed.push(...values), [{}, {}]);
      const kinds: Record<string, () => unknown> = {
        f: callback,
        F: () => [callback()],
        k: () => "a",
        s: () => ({}),
        o: make,
        n: () => 1,
      };
      const others = Array.from(shape, (kind) => kinds[kind]!());
      const staged: Callable = (...all) => (run(...all.slice(0, -1)) as Callable)(all.at(-1));
      const given = order === "first" ? [data, ...others] : [...others, data];
      return { given, data, passed, run: order === "staged" && shape !== "" ? staged : run };
    }),
  );
}

const handsOn = ({ calls = [] }: Behaviour) =>
  calls.some((each) => JSON.stringify(each.with ?? []).includes('"argument'));

async function isBorneOut(entry: Behaviour, { given, run, passed }: Call): Promise<boolean> {
  const flows = { ...entry, returns: entry.returns ?? UNKNOWN };
  const faults = await faultsOf(flows, { run }, "run", given).catch(() => ["throws"]);
  return (
    !faults.some((fault) => /^(throws|returns|passes)/.test(fault)) &&
    (!handsOn(entry) || passed.some((value) => lodash.isObject(value)))
  );
}

/** Functions whose callback gets an element of some sample, and which the catalog does not follow. */
const NOT_FOLLOWED: Record<string, string> = {
  lodash: `assignInWith assignWith conformsTo extendWith isMatchWith mergeWith sortedIndexBy sortedLastIndexBy
    update updateWith`,
  "lodash/fp": `assignAllWith assignInAllWith assignInWith assignWith conforms conformsTo differenceBy
    differenceWith extendAllWith extendWith findFrom findIndexFrom findLastFrom findLastIndexFrom
    flatMapDepth intersectionBy intersectionWith isMatchWith mergeAllWith mergeWith pluck pullAllBy
    pullAllWith sortedIndexBy sortedLastIndexBy symmetricDifferenceBy symmetricDifferenceWith transform
    unionBy unionWith uniqWith where xorBy xorWith zipWith`,
  "es-toolkit": `isSubsetWith`,
  remeda: `evolve`,
  ramda: `ap apply evolve mergeWith mergeWithKey modify modifyPath rebuild reduceBy traverse where whereAny`,
  "effect/Array": `bind cartesianWith let modifyNonEmptyHead modifyNonEmptyLast unionWith`,
  "effect/Record": `intersection modifyOption union`,
  "fp-ts/Array": `bind chainWithIndex foldLeft foldRight let matchLeft matchLeftW matchRight matchRightW scanLeft
    scanRight`,
  "fp-ts/Record": `modifyAt`,
};

describe.each(Object.entries(SUBJECTS))("%s", (title, subject) => {
  const functions = Object.entries(subject.library).flatMap(([name, run]) => {
    const entry = findFunction([{ module: "", owners: [], isStatic: false, name, ...subject.origin }]);
    const isRun = typeof run === "function" && /^[a-z]/.test(name) && !NOT_RUN.test(name);
    return entry && isRun
      ? { name, entry, calls: () => callsOf(subject, (...given) => (run as Callable)(...given)) }
      : [];
  });

  it("does on some sample all that its entry says", async () => {
    const followed = functions
      .filter(({ name }) => !NO_SAMPLE_FITS.test(name))
      .filter(
        ({ entry }) =>
          entry.returns?.from !== "function" &&
          (handsOn(entry) || (entry.returns && entry.returns.from !== "primitive")),
      );
    const wrong: string[] = [];
    for (const { name, entry, calls } of followed) {
      let isRight = false;
      for (const call of calls()) isRight ||= await isBorneOut(entry, call);
      if (!isRight) wrong.push(name);
    }
    expect(followed.length).toBeGreaterThan(10);
    expect(wrong).toEqual([]);
  });

  it("gives its callback no element that the entry leaves out", () => {
    const givesElement = ({ given, run, data, passed }: Call) => {
      const elements: unknown[] = Object.values(data);
      lodash.attempt(() => run(...given));
      return passed.some((value) => elements.includes(value));
    };
    const missed = functions.filter(({ entry, calls }) => !handsOn(entry) && calls().some(givesElement));
    expect(missed.map(({ name }) => name).sort()).toEqual(NOT_FOLLOWED[title]?.split(/\s+/) ?? []);
  });
});
