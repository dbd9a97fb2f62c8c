import fc from "fast-check";
import { expect, test } from "vitest";
import { percent, titleOf, type Report } from "../../src/cli/report/model.ts";
import { planFor } from "../../src/cli/report/plan.ts";
import { reportOn, SHOP } from "./support.ts";

const sourcesOf = ({ functions, sources }: Report, name: string) =>
  functions
    .find((each) => each.name === name)!
    .sources.map((index) => `${sources[index]!.kind}: ${titleOf(sources[index]!)}`)
    .sort();

test("sources are ranked by the functions that they taint, with their paths", () => {
  const { sources, plan, folders } = reportOn(SHOP);
  expect(sources).toMatchObject([
    { name: "Date.now", kind: "time", host: "now", file: "src/shell/clock.ts", line: 2, taints: 4, purifies: 3 },
    { name: "console.log", kind: "console", host: "log", taints: 2, purifies: 0 },
    { name: "new Date", kind: "time", host: "log", taints: 2, purifies: 0 },
  ]);
  expect(sources[0]!.paths.map((path) => path.map((step) => ("name" in step ? step.name : "")).join(" "))).toEqual([
    "total discount now Date.now",
    "preview discount now Date.now",
  ]);
  expect(plan.map(({ purifies }) => purifies)).toEqual([3, 0, 2]);
  expect(folders.filter(({ folder }) => folder.startsWith("src"))).toMatchObject([
    { folder: "src", functions: 6, pure: 1, impure: 5, unknown: 0 },
    { folder: "src/core", functions: 4, pure: 1, impure: 3, unknown: 0 },
    { folder: "src/shell", functions: 2, pure: 0, impure: 2, unknown: 0 },
  ]);
});

test("a source outside the reported paths is found, and taints only what is reported", () => {
  const { sources, summary } = reportOn(SHOP, { only: ["src/core/cart.ts"] });
  expect(summary.functions).toBe(2);
  expect(sources[0]).toMatchObject({ file: "src/shell/clock.ts", taints: 2, purifies: 1 });
});

test("each of several functions that one call runs is a source", () => {
  const report = reportOn({
    "main.ts": `
      const both = (f: () => number, g: () => number) => f() + g();
      const wall = () => Date.now();
      const precise = () => performance.now();
      export const sum = () => both(wall, precise);`,
  });
  expect(sourcesOf(report, "sum")).toEqual(["time: Date.now in wall", "time: performance.now in precise"]);
});

test("a change taints only the callers that do not own the value", () => {
  const report = reportOn({
    "main.ts": `
      const registry: number[] = [];
      export function grow(xs: number[]) { xs.push(1); }
      export function shrink(xs: number[]) { xs.pop(); }
      export function move(from: number[], to: number[]) { shrink(from); grow(to); }
      export function take(from: number[]) { move(from, []); }
      export function own() { move([], []); }
      export function register() { [1].forEach(() => grow(registry)); }
      export function start() { register(); }`,
  });
  expect(sourcesOf(report, "take")).toEqual(["mutation: xs.pop in shrink"]);
  expect(sourcesOf(report, "own")).toEqual([]);
  expect(sourcesOf(report, "start")).toEqual(["state: grow in register"]);
});

test("the plan prefers two sources that free many to one that frees few, and has no idle step", () => {
  const tainted = (count: number, sources: number[], incomplete = false) =>
    Array.from({ length: count }, () => ({ sources, incomplete }));
  const functions = [...tainted(3, [0]), ...tainted(9, [1, 2]), ...tainted(1, [1, 2], true)];
  expect(planFor(functions, 2)).toEqual([
    { source: 1, purifies: 0, leavesUnknown: 0 },
    { source: 2, purifies: 9, leavesUnknown: 1 },
  ]);
  expect(planFor(functions, 1)).toEqual([{ source: 0, purifies: 3, leavesUnknown: 0 }]);
  expect(planFor([...tainted(2, [0, 1]), ...tainted(2, [0, 2]), ...tainted(3, [3])], 2)).toEqual([
    { source: 3, purifies: 3, leavesUnknown: 0 },
  ]);
});

test("taking the plan's sources out of the code gives the promised share", () => {
  const SIZE = 8;
  const member = fc.record({
    effect: fc.constantFrom(
      "",
      "",
      "Date.now();",
      "performance.now();",
      "console.log(1);",
      "count += 1;",
      "xs.push(1);",
    ),
    calls: fc.array(fc.tuple(fc.nat(SIZE - 1), fc.constantFrom("@(xs);", "@([]);", "[1].forEach(() => @(xs));")), {
      maxLength: 2,
    }),
  });
  fc.assert(
    fc.property(fc.array(member, { minLength: SIZE, maxLength: SIZE }), (members) => {
      const without = (hosts: (string | undefined)[]) => {
        const lines = members.map(({ effect, calls }, index) => {
          const rest = calls.map(([callee, form]) => form.replace("@", `f${callee}`)).join(" ");
          return `export function f${index}(xs: number[]): void { ${hosts.includes(`f${index}`) ? "" : effect} ${rest} }`;
        });
        return reportOn({ "main.ts": `let count = 0;\n${lines.join("\n")}` }, { top: 2 });
      };
      const { plan, sources, summary } = without([]);
      const promised = plan.reduce((sum, { purifies }) => sum + purifies, summary.pure);
      expect(without(plan.map(({ source }) => sources[source]!.host)).summary.pure).toBe(promised);
    }),
    { seed: 7, numRuns: 20 },
  );
});

test("a share is never rounded up", () => {
  expect([percent(8999, 10_000), percent(9, 10), percent(0, 0)]).toEqual(["89.9%", "90.0%", "0.0%"]);
});
