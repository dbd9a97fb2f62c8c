import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compilerErrors } from "../support/project.ts";
import { body, callersOf, fileOf, freshInputs } from "./programs.ts";
import { ES2020, ES2023 } from "./repairs.ts";
import { fixAll, load, type Exports } from "./running.ts";

// Set these for a longer search.
const SEED = Number(process.env.SEED ?? 20_240_611);
const PROGRAMS = Number(process.env.PROGRAMS ?? 120);

function observe(run: Exports[string], on: boolean) {
  const inputs = freshInputs();
  const seen: string[] = [];
  const log = (value: unknown) => seen.push(JSON.stringify(value));
  try {
    log(run(...inputs, on, log));
  } catch (error) {
    // A list that has been put inside itself cannot be printed.
    if (!String(error).includes("circular")) throw error;
    seen.push("circular");
  }
  return { seen, inputs };
}

describe.each([
  ["no-readonly-mutation", "ES2023", ES2023],
  ["no-readonly-mutation", "ES2020", ES2020],
  ["no-shared-mutation", "ES2023", ES2023],
])("%s on %s", (rule, lib, setup) => {
  test("a fixed function gives the same values, and leaves its input alone once nothing is reported", () => {
    const bodies = fc.sample(body, { seed: SEED + rule.length + Number(lib.slice(2)), numRuns: PROGRAMS });
    const before = fileOf(bodies, rule === "no-readonly-mutation");
    const { code: after, reportedLines } = fixAll(rule, before, setup);
    expect(compilerErrors({ "main.ts": after }, "main.ts", setup.compilerOptions)).toEqual([]);

    const [oldLines, newLines] = [before.split("\n"), after.split("\n")];
    const [original, repaired] = [load(before), load(after)];
    const fixed = [...bodies.keys()].filter((index) => oldLines[index + 1] !== newLines[index + 1]);
    const cured = fixed.filter((index) => !reportedLines.has(index + 2));
    for (const index of fixed) {
      const context = `${oldLines[index + 1]}\n${newLines[index + 1]}\n`;
      for (const on of [true, false]) {
        const { seen, inputs } = observe(repaired[`f${index}`]!, on);
        expect.soft(seen, context).toEqual(observe(original[`f${index}`]!, on).seen);
        if (cured.includes(index)) expect.soft(inputs, context).toEqual(freshInputs());
      }
    }
    // A fixer that did nothing would pass all of the above.
    expect(cured.length).toBeGreaterThan(PROGRAMS / 20);
  });
});

test.each(["no-readonly-mutation", "no-shared-mutation"])("after %s, callers in a second file see the same", (rule) => {
  const seed = SEED + rule.length;
  const bodies = fc.sample(body, { seed, numRuns: PROGRAMS });
  const before = fileOf(bodies, rule === "no-readonly-mutation");
  const callers = callersOf(PROGRAMS, seed);
  const { code: after } = fixAll(rule, before, { ...ES2023, files: { "callers.ts": callers } });
  expect(compilerErrors({ "main.ts": after, "callers.ts": callers }, "callers.ts", ES2023.compilerOptions)).toEqual([]);

  const [oldLines, newLines, callerLines] = [before.split("\n"), after.split("\n"), callers.split("\n")];
  const [original, repaired] = [load(callers, load(before)), load(callers, load(after))];
  const fixed = [...bodies.keys()].filter((index) => oldLines[index + 1] !== newLines[index + 1]);
  for (const index of fixed) {
    const context = [oldLines, newLines, callerLines].map((lines) => lines[index + 1]).join("\n");
    for (const on of [true, false])
      expect.soft(observe(repaired[`g${index}`]!, on).seen, context).toEqual(observe(original[`g${index}`]!, on).seen);
  }
  expect(fixed.length).toBeGreaterThan(PROGRAMS / 30);
});

describe.each([
  ["ES2023", ES2023],
  ["ES2020", ES2020],
])("lists of other runtime types on %s", (_, setup) => {
  const MAKERS: [type: string, make: (items: number[]) => ArrayLike<number>][] = [
    ["number[]", (items) => [...items]],
    ["Float64Array", (items) => Float64Array.from(items)],
    ["Uint8Array", (items) => Uint8Array.from(items)],
    ["Uint8Array", (items) => Buffer.from(items)],
    ["Int32Array | number[]", (items) => Int32Array.from(items)],
    ["[number, ...number[]]", (items) => [...items]],
  ];

  test("come out the same, and are left as they were", () => {
    const cases = MAKERS.flatMap(([type, make]) => ["sort", "reverse"].map((method) => ({ type, make, method })));
    const before = cases
      .map(({ type, method }, index) => `export const f${index} = (xs: ${type}) => xs.${method}().join();`)
      .join("\n");
    const { code: after, reportedLines } = fixAll("no-shared-mutation", before, setup);
    expect([...reportedLines]).toEqual([]);
    const [original, repaired] = [load(before), load(after)];
    const property = fc.property(fc.array(fc.nat(255), { minLength: 1 }), (items) => {
      for (const [index, { make }] of cases.entries()) {
        const input = make(items);
        expect(repaired[`f${index}`]!(input)).toBe(original[`f${index}`]!(make(items)));
        expect(Array.from(input)).toEqual(items);
      }
    });
    fc.assert(property, { seed: SEED, numRuns: 50 });
  });
});
