import { describe, expect, test } from "vitest";
import { lint, type Setup } from "../support/lint.ts";
import { compilerErrors, type Files } from "../support/project.ts";
import { ES2023 } from "./repairs.ts";

const RULE = "no-shared-mutation";

/** `fix`, or the text of the suggested copy. */
function offer(code: string, files: Files, setup: Setup = {}, rule = RULE): string | undefined {
  const [message] = lint(rule, code, { ...ES2023, ...setup, files });
  return message?.fix ? "fix" : message?.suggestions?.find(({ desc }) => desc.includes("copy"))?.desc;
}

/** Holds a caller to a fix where `§` reads nothing, and to a suggestion where it reads `xs`. */
function expectTwins(code: string, caller: string, files: Files = {}, rule = RULE): void {
  const using = (read: string) => ({ ...files, "user.ts": caller.replace("§", read) });
  expect(compilerErrors({ ...using("xs[0]"), "main.ts": code }, "user.ts", ES2023.compilerOptions)).toEqual([]);
  expect(offer(code, using("0"), {}, rule)).toBe("fix");
  expect(offer(code, using("xs[0]"), {}, rule)).toMatch(/The caller at \w+\.ts:\d+ will no longer see the change/);
}

const LEAST = "export const least = (list: number[]) => list.sort()[0];";
const running = (call: string) => `export function run() { const xs = [2, 1]; const n = ${call}; return [n, §]; }`;

describe("a caller that reads the change", () => {
  test.each([
    ["by name", `import { least } from "./main";`, "least(xs)"],
    ["under another name", `import { smallest as s } from "./barrel";`, "s(xs)"],
    ["as a default", `import first from "./barrel";`, "first(xs)"],
    ["through a namespace", `import { all } from "./barrel";`, "all.least(xs)"],
    ["through a variable", `import * as all from "./main"; const { least } = all; const f = least;`, "f(xs)"],
    ["through an object", `import { least } from "./main"; const tools = { least };`, "tools.least(xs)"],
    ["two calls away", `import { outer } from "./between";`, "outer({ scores: xs })"],
    ["as a built-in's callback", `import { least } from "./main";`, "[xs].map(least)"],
    [
      "as the project's callback",
      `import { least } from "./main"; import { apply } from "./apply";`,
      "apply(least, xs)",
    ],
    ["by a spread", `import { least } from "./main";`, "least(...([xs] as [number[]]))"],
  ])("%s", (_, imports, call) => {
    expectTwins(LEAST, `${imports} ${running(call)}`, {
      "barrel.ts": `export { least as smallest, least as default } from "./main"; export * as all from "./main";`,
      "between.ts": `import { least } from "./main"; const inner = (list: number[]) => least(list);
        export function outer({ scores }: { scores: number[] }) { return inner(scores); }`,
      "apply.ts": "export const apply = (f: (list: number[]) => number, list: number[]) => f(list);",
    });
  });

  test.each([
    ["its class", "Ranker"],
    ["its base class", "Base"],
    ["an interface that it never names", "{ least(list: number[]): number }"],
    ["an interface that only a subclass meets", "{ least(list: number[]): number; most(): number }"],
    ["any", "any"],
  ])("of a method, through %s", (_, type) => {
    const code = `export abstract class Base { abstract least(list: number[]): number; }
      export class Ranker extends Base { least(list: number[]) { return list.sort()[0]; } }`;
    expectTwins(code, `import { Base, Ranker } from "./main"; declare const r: ${type}; ${running("r.least(xs)")}`);
  });

  test("of an object that implements an interface", () => {
    const code = `export interface Ranker { least(list: number[]): number }
      export const make = (): Ranker => ({ least: (list) => list.sort()[0] });`;
    expectTwins(code, `import { make } from "./main"; ${running("make().least(xs)")}`);
  });

  test.each([
    ["no-readonly-mutation", "readonly "],
    ["no-accidental-mutation", ""],
  ])("under %s", (rule, modifier) => {
    const code = `export const least = (board: { all: ${modifier}number[] }) => (board.all as number[]).sort()[0];`;
    expectTwins(code, `import { least } from "./main"; ${running("least({ all: xs })")}`, {}, rule);
  });

  test("of a method that reorders its receiver's list", () => {
    const code = `export class Scores { constructor(readonly all: readonly number[]) {} least() { return (this.all as number[]).sort()[0]; } }`;
    const caller = `import { Scores } from "./main"; ${running("new Scores(xs).least()")}`;
    expectTwins(code, caller, {}, "no-readonly-mutation");
  });

  test("is none of an unrelated method of that name", () => {
    const code = "export class Ranker { least(list: number[]) { return list.sort()[0]; } }";
    const user = `class Other { n = 1; least(list: number[]) { return list[0]; } } ${running("new Other().least(xs)")}`;
    expect(offer(code, { "user.ts": user.replace("§", "xs") })).toBe("fix");
  });
});

test.each([
  ["a copy", "export const run = (xs: number[]) => [least([...xs]), least(xs.filter(Boolean)), xs];", true],
  ["a new list", "const make = () => [2, 1]; export const run = () => least(make());", true],
  ["a module's own list", "const XS = [2, 1]; export const run = () => least(XS);", true],
  ["a module's list", "const XS = [2, 1]; export const run = () => least(XS), first = () => XS[0];", false],
  [
    "what a getter gives",
    "const XS = [2, 1]; export function get() { return XS; } export const n = least(get());",
    false,
  ],
  ["what a port gives", "export const run = (get: () => number[]) => least(get());", false],
  ["a global", "declare const XS: number[]; export const run = () => least(XS);", false],
  [
    "a list that was handed on",
    "export const run = (keep: (xs: number[]) => void, xs = [1]) => [keep(xs), least(xs)];",
    false,
  ],
  ["a list in a loop", "export function run(xs: number[], n = 0) { while (n < 2) n += least(xs); return n; }", false],
  ["rows that it gets back", "export const run = (rows: number[][]) => rows.filter(least);", false],
  [
    "what its callback reads",
    "const go = (f: typeof least, xs: number[]) => [f(xs), xs]; export const n = go(least, [2, 1]);",
    false,
  ],
])("a caller that passes %s", (_, caller, isFixed) => {
  const offered = offer(LEAST, { "user.ts": `import { least } from "./main"; ${caller}` });
  expect(offered).toMatch(isFixed ? /^fix$/ : /The caller at user\.ts:1/);
});

test.each([
  [LEAST, "declare function on(f: unknown): void; on(all.least);"],
  [LEAST, "export const table = [all.least];"],
  [LEAST, "export const every = Object.values(all);"],
  [LEAST, "export const bound = all.least.bind(null);"],
  [LEAST, `void import("./main").then((lib) => Object.values(lib));`],
  ["export const make = () => (list: number[]) => list.sort()[0];", ""],
  [
    "export const steps = { least: (list: number[]) => list.sort()[0] };",
    "export const at = (key: 'least') => all.steps[key];",
  ],
  ["export class Failure extends Error { least(list: number[]) { return list.sort()[0]; } }", ""],
])("callers that cannot be followed may read: %s %s", (code, user) => {
  expect(offer(code, { "user.ts": `import * as all from "./main"; ${user}` })).toContain("could not be checked");
});

test("a callback's change shows in what `filter` gives", () => {
  const using = (method: string) => `export const f = (rows: number[][]) => rows.${method}((row) => row.sort()[0]);`;
  expect([offer(using("map"), {}), offer(using("filter"), {})]).toEqual(["fix", expect.stringContaining("no longer")]);
});

describe("a spread", () => {
  const code = `export interface Order { status: string; total: number }
    export const paid = (order: Order) => Object.assign(order, { status: "paid" }).status;`;
  const giving = (value: string) =>
    offer(code, {
      "user.ts": `import { paid, type Order } from "./main";
        const pay = (order: Order) => paid(order); export const run = () => pay(${value});`,
    });

  test.each([
    `{ status: "new", get total() { return 1; } }`,
    `{ get status() { return "new"; }, set status(_) {}, total: 1 }`,
    `Object.defineProperty({ status: "new", total: 1 }, "total", { get: () => 1 })`,
    `new Proxy({ status: "new", total: 1 }, {})`,
  ])("is not made for you where it would run a getter: %s", (value) => {
    expect(giving(value)).toContain("getter");
  });

  test("is made of plain data, beside a getter of something else", () => {
    expect(giving(`{ status: "new", total: { get cents() { return 1; } }.cents }`)).toBe("fix");
  });

  test("is not made for you of an instance that comes from two calls away", () => {
    const user = `import { paid, type Order } from "./main"; class Sale { status = "new"; total = 1; }
      const pay = (order: Order) => paid(order); export const run = () => pay(new Sale());`;
    expect(offer(code, { "user.ts": user })).toContain("prototype");
  });
});

test("a suggestion names the later line that reads the original", () => {
  const code = "export function f(xs: number[]) {\n  const n = xs.sort()[0];\n  return [n, xs];\n}";
  expect(offer(code, {})).toBe(
    "Change a copy, and leave the original as it is. Later code (by way of line 3) and any caller will no longer see the change.",
  );
});
