import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { expect, test } from "vitest";
import { applyFix, lint } from "../support/lint.ts";
import { compilerErrors } from "../support/project.ts";
import { ES2020, ES2023 } from "./repairs.ts";
import { load } from "./running.ts";

// Set these for a longer search.
const SEED = Number(process.env.SEED ?? 20_240_611);
const PROGRAMS = Number(process.env.PROGRAMS ?? 150);

const TYPES = [
  "interface Item { n: number; tags?: string[]; day: Date }",
  "interface State { n: number; xs: number[]; items: Item[]; one: Item; byId: Record<string, Item>;",
  "ids: Set<number>; groups: Map<string, number[]>; note?: string }",
].join(" ");

function freshState() {
  const item = (n: number) => ({ n, day: new Date(n * 1e9), ...(n % 2 === 0 && { tags: ["t"] }) });
  return {
    ...{ n: 1, xs: [3, 10, 1], items: [item(1), item(2)], one: item(3), byId: { a: item(4), b: item(5) } },
    ...{ ids: new Set([1, 2]), groups: new Map([["a", [2, 1]]]), note: "x" },
  };
}

const ofList = fc.constantFrom(
  ...[".push(i)", ".unshift(7)", ".pop()", ".shift()", ".sort()", ".reverse()", ".splice(i, 1)", ".fill(0, 1)"],
  ...[".copyWithin(0, 1)", "[i] = 9", "[0]++", ".length = 1"],
);
const ofItem = fc.constantFrom(".n++", ".n *= 2", ".n = i", ".tags?.push(k)", ".tags = [k]", ".day.setUTCDate(2)");

const change = fc.oneof(
  fc.tuple(fc.constantFrom("s.xs", "s.groups.get(k)!"), ofList).map((parts) => `${parts.join("")};`),
  fc
    .tuple(fc.constantFrom("s.one", "s.items[i]", "s.items[0]", "s.byId[k]", "s.byId.b"), ofItem)
    .map((parts) => `${parts.join("")};`),
  ofItem.map((how) => `for (const each of s.items) each${how};`),
  ofItem.map((how) => `s.items.forEach((each) => { each${how}; });`),
  ofItem.map((how) => `{ const found = s.items.find(({ n }) => n > i); if (found) found${how}; }`),
  ofList.map((how) => `{ const { xs } = s; xs${how}; }`),
  fc.constantFrom("s.n++;", "delete s.note;", "s.ids.add(5);", "s.ids.delete(1);", "s.groups.set('b', []);"),
  fc.constantFrom(
    "Object.assign(s.one, { n: 8 });",
    "s.byId.c = { n: 0, day: new Date(0) };",
    "(s.one.tags ??= []).push(k);",
  ),
);

const statement = fc.oneof(
  { weight: 4, arbitrary: change },
  change.map((each) => `if (on) ${each}`),
  change.map((each) => `if (on) { ${each} return s; }`),
  change.map((each) => `for (let round = 0; round < 2; round++) ${each}`),
  change.map((each) => `switch (Number(on)) { case 1: ${each} break; }`),
);

const body = fc
  .tuple(fc.array(statement, { minLength: 1, maxLength: 3 }), fc.constantFrom("s", "{ ...s }", "[s, s.n]"))
  .map(([statements, result]) => `${statements.join(" ")} return ${result};`);

/** Takes the first copy that is offered on each line, until none is. */
function copied(code: string, setup: typeof ES2023): { code: string; reportedLines: Set<number> } {
  const messages = lint("no-shared-mutation", code, setup);
  const firsts = new Map(
    messages.toReversed().flatMap(({ line, fix, suggestions = [] }) => {
      const edit = fix ?? suggestions.find(({ messageId }) => messageId === "assignCopy")?.fix;
      return edit ? [[line, edit] as const] : [];
    }),
  );
  if (firsts.size === 0) return { code, reportedLines: new Set(messages.map(({ line }) => line)) };
  return copied([...firsts.values()].reduce(applyFix, code), setup);
}

test.each([
  ["ES2023", ES2023],
  ["ES2020", ES2020],
])("on %s, a function that gives back what it changes gives the same from its copies", (lib, setup) => {
  const bodies = fc.sample(body, { seed: SEED + Number(lib.slice(2)), numRuns: PROGRAMS });
  const head = "(s: State, i: number, k: string, on: boolean)";
  const before = [TYPES, ...bodies.map((each, index) => `export function f${index}${head} { ${each} }`)].join("\n");
  const { code: after, reportedLines } = copied(before, setup);
  expect(compilerErrors({ "main.ts": after }, "main.ts", setup.compilerOptions)).toEqual([]);

  const [original, repaired] = [load(before), load(after)];
  const lines = after.split(/\n(?=export)/).slice(1);
  let cured = 0;
  for (const [index, text] of bodies.entries()) {
    const states = [true, false].map((on) => {
      const state = freshState();
      const wanted = original[`f${index}`]!(freshState(), 1, "a", on);
      expect.soft(repaired[`f${index}`]!(state, 1, "a", on), `${text}\n${lines[index]}`).toStrictEqual(wanted);
      return state;
    });
    if (states.every((state) => isDeepStrictEqual(state, freshState()))) cured++;
  }
  expect(cured).toBeGreaterThan(PROGRAMS * 0.9);
  expect(reportedLines.size).toBeLessThan(PROGRAMS * 0.1);
});
