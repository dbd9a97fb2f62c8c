import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import type { Setup } from "../support/lint.ts";
import { compilerErrors } from "../support/project.ts";
import { ES2020, ES2023 } from "./repairs.ts";
import { fixAll, load, type Exports } from "./running.ts";

/** Code that exports `run§`, and perhaps `input§` to make its argument, in which `§` makes a name its own. */
type Case = readonly [isFixed: boolean, code: string];

/** All that tells one value from another: its prototype, its hidden properties and its holes. */
const portrait = (value: unknown): string =>
  inspect(value, { showHidden: true, depth: 5, getters: true }).replace(/\s+at .*/g, "");

function expectSameResults(rule: string, cases: readonly Case[], setup: Setup): void {
  const lines = cases.map(([, code], index) => code.replaceAll("§", String(index)).replace(/\n\s*/g, " "));
  const before = lines.join("\n");
  const { code: after } = fixAll(rule, before, setup);
  const newLines = after.split("\n");
  expect(lines.filter((line, index) => line !== newLines[index])).toEqual(lines.filter((_, index) => cases[index]![0]));
  expect(compilerErrors({ "main.ts": after }, "main.ts", setup.compilerOptions)).toEqual([]);
  const [original, repaired] = [load(before), load(after)];
  for (const [index, line] of newLines.entries()) {
    const resultIn = (exports: Exports) => portrait(exports[`run${index}`]!(exports[`input${index}`]?.()));
    expect.soft(resultIn(repaired), line).toBe(resultIn(original));
  }
}

/** A function that writes to its argument, and a value for that. */
const assigning = (type: string, value: string, declarations = "", parameters = ""): string => `${declarations}
  export const run§ = ${parameters}(target: ${type}) => Array.of(Object.assign(target, { seen: true }));
  export const input§ = () => (${value});`;

const ERROR = `new RangeError("too far")`;
const ACCOUNT = "class Account§ { id = 1; get label() { return `#${this.id}`; } close() {} }";

test("Object.assign is given a copy only of plain data", () => {
  const cases: Case[] = [
    [true, assigning("{ id: number }", "{ id: 1 }")],
    [true, assigning("Partial<Row§> & { n: 1 }", "{ n: 1 }", "interface Row§ { tags: string[] }")],
    [true, assigning("Record<string, boolean>", "{ on: true }")],
    [true, assigning("Box§<T>", "{ value: 1 }", "type Box§<T> = { value: T };", "<T>")],
    [true, assigning("{ message: string; level: number }", `{ message: "hi", level: 1 }`)],
    [false, assigning("Error", ERROR)],
    [false, assigning("Readonly<TypeError>", ERROR)],
    [false, assigning("Failure§", ERROR, "interface Failure§ extends Error { status?: number }")],
    [false, assigning("{ message: string; status?: number }", ERROR)],
    [false, assigning("E", ERROR, "", "<E extends Error>")],
    [false, assigning("Account§", "new Account§()", ACCOUNT)],
    [false, assigning("Pick<Account§, 'id'>", "new Account§()", ACCOUNT)],
    [false, assigning("{ close: () => void }", "new Account§()", ACCOUNT)],
    [false, assigning("T", "new Account§()", ACCOUNT, "<T extends { id: number }>")],
    [false, assigning("Readonly<T>", "new Account§()", ACCOUNT, "<T extends { id: number }>")],
    [
      false,
      assigning(
        "Named§",
        "new User§()",
        "interface Named§ { name: string } class User§ implements Named§ { get name() { return 'u'; } }",
      ),
    ],
    [
      false,
      assigning("{ id: number }", "new Account§()", `${ACCOUNT} export const use§ = () => run§(new Account§());`),
    ],
    [false, assigning("RegExp", "/a/g")],
    [false, assigning("{ id: number } | Date", "new Date(0)")],
    [false, assigning("PropertyDescriptor", "Object.create({ value: 1 })")],
    [false, assigning("any", "new Map([[1, 2]])")],
    [false, assigning("object", "new Date(0)")],
    [false, assigning("{}", "new Set([1])")],
    [false, assigning("Record<string, any>", `new URL("https://example.com/")`, "declare const URL: any;")],
    [false, assigning("T", "new Map([[1, 2]])", "", "<T extends object>")],
    [
      false,
      `export const run§ = (value: unknown) => Array.of(Object.assign(value as { id: number }, { id: 2 }));
      export const input§ = () => new Date(0);`,
    ],
  ];
  expectSameResults("no-shared-mutation", cases, ES2023);
});

describe("a change that other code reads stays", () => {
  test("in a shared value", () => {
    const cases: Case[] = [
      [true, `const names§ = ["b", "a"]; export const run§ = () => names§.sort().join();`],
      [
        true,
        `const table§ = { names: ["b", "a"], size: 2 }; export const size§ = () => table§.size;
        export const run§ = () => table§.names.sort().join();`,
      ],
      [
        false,
        `const names§ = ["b", "a"]; const first§ = () => names§[0]; const list§ = () => names§.sort().join();
        export const run§ = () => [list§(), first§()];`,
      ],
      [false, `export const names§ = ["b", "a"]; export const run§ = () => names§.sort().join();`],
      [
        false,
        `const all§ = ["b", "a"]; const names§ = all§; const list§ = () => names§.sort().join();
        export const run§ = () => [list§(), all§[0]];`,
      ],
      [
        false,
        `const turns§ = [1, 2]; const next§ = () => turns§.reverse()[0]; export const run§ = () => [next§(), next§()];`,
      ],
      [
        false,
        `const saved§ = { a: 0, b: 0 }; const save§ = (patch: object) => JSON.stringify(Object.assign(saved§, patch));
        export const run§ = () => [save§({ a: 1 }), save§({ b: 1 })];`,
      ],
      [
        false,
        `function store§() { const state = { n: 0 }; return { get: () => state.n, set: (n: number) => String(Object.assign(state, { n }).n) }; }
        export const run§ = () => { const { get, set } = store§(); return [set(1), get()]; };`,
      ],
      [
        false,
        `let last§: number[] = []; export const least§ = (xs: number[]) => { last§ = xs; return xs.sort()[0]; };
        export const run§ = () => [least§(JSON.parse("[2, 1]")), last§];`,
      ],
      [
        true,
        `export const least§ = (xs: number[]) => xs.sort()[0]; export const run§ = () => { const xs = [2, 1]; return least§(xs); };`,
      ],
      [
        false,
        `export const least§ = (xs: number[]) => xs.sort()[0]; export const run§ = () => { const xs = [2, 1]; return [least§(xs), xs]; };`,
      ],
      [
        false,
        `class Store§ { private state = { n: 0 }; get n() { return this.state.n; } set(n: number) { return Object.assign(this.state, { n }).n; } }
        export const run§ = () => { const store = new Store§(); return [store.set(1), store.n]; };`,
      ],
    ];
    expectSameResults("no-shared-mutation", cases, { ...ES2023, options: { allowThis: false } });
  });

  test("behind a readonly type", () => {
    const state = "const state§: { readonly n: number } = { n: 0 };";
    const set = "const set§ = (n: number) => Object.assign(state§, { n });";
    const cases: Case[] = [
      [true, `${state} ${set} export const run§ = () => set§(1);`],
      [false, `${state} ${set} const get§ = () => state§.n; export const run§ = () => [set§(1), get§()];`],
      [
        false,
        `const all§: readonly number[] = []; const add§ = () => { let xs = all§; (xs as number[]).push(1); return xs; };
        export const run§ = () => [add§(), all§.length];`,
      ],
      [
        false,
        `class Store§ { state: { readonly n: number } = { n: 0 }; set(n: number) { return Object.assign(this.state, { n }); } }
        export const run§ = () => { const store = new Store§(); return [store.set(1), store.state.n]; };`,
      ],
    ];
    expectSameResults("no-readonly-mutation", cases, ES2023);
  });
});

test.each([
  ["ES2023", ES2023],
  ["ES2020", ES2020],
])("a copy of a list on %s keeps its holes, and its class", (_, setup) => {
  const reordering = (type: string, value: string, declarations = ""): string => `${declarations}
    export const run§ = (xs: ${type}) => Array.of(xs.reverse()); export const input§ = () => (${value});`;
  const cases: Case[] = [
    [true, reordering("(string | undefined)[]", `JSON.parse('["a"]').concat(Array<never>(2))`)],
    [
      true,
      reordering(
        "boolean[]",
        "seats§()",
        "const seats§ = () => { const all: boolean[] = []; all[2] = true; return all; };",
      ),
    ],
    [true, reordering("Date[]", "new Array<Date>(2)")],
    [
      true,
      reordering("Uint8Array", "Buffer.from([1, 2])", "declare const Buffer: { from(bytes: number[]): Uint8Array };"),
    ],
    [false, reordering("RegExpMatchArray", `/(a)b/.exec("ab")!`)],
    [
      false,
      `export const run§ = (xs: unknown) => (xs as number[]).sort().join();
      export const input§ = () => Float64Array.of(10, 9);`,
    ],
  ];
  expectSameResults("no-shared-mutation", cases, setup);
});
