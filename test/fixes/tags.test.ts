import { describe, expect, test } from "vitest";
import { lint } from "../support/lint.ts";
import { ES2023, repairsOf } from "./repairs.ts";

const NOW = "export function f() { return Date.now(); }";

describe("allowing an effect with a tag", () => {
  function expectTagged(rule: string, before: string, after: string): void {
    const { fixes, suggestions } = repairsOf(rule, before, ES2023);
    // A tag is the last resort.
    expect({ fixes, last: suggestions.at(-1) }).toEqual({ fixes: [], last: after });
    expect(lint(rule, after, ES2023)).toEqual([]);
  }

  test.each([
    ["", "/** @impure time */\n"],
    ["/** Now. */\n", "/**\n * Now.\n * @impure time\n */\n"],
    ["/**\n * Now.\n * @returns ms\n */\n", "/**\n * Now.\n * @returns ms\n * @impure time\n */\n"],
    ["/** Now,\n * in ms. */\n", "/** Now,\n * in ms.\n * @impure time\n */\n"],
    ["\uFEFF/** Now. */\r\n", "\uFEFF/**\r\n * Now.\r\n * @impure time\r\n */\r\n"],
    ["/** The file. */\n\n", "/** The file. */\n\n/** @impure time */\n"],
    ["// Why.\n// prettier-ignore\n", "// Why.\n/** @impure time */\n// prettier-ignore\n"],
    ["/** @impure random - for ids */\n", "/** @impure random, time - for ids */\n"],
    ["/** @pure */\n", "/** @impure time */\n"],
    ["/** @pure since 2.0 */\n", "/** @impure time - since 2.0 */\n"],
    ["/** Not `@pure`. */\n", "/**\n * Not `@pure`.\n * @impure time\n */\n"],
  ])("merges into %j", (before, after) => {
    expectTagged("no-impure-calls", before + NOW, after + NOW);
  });

  test.each([
    "§\nexport const f = () => [1].map(() => Date.now());",
    "§\nexport default function () { return Date.now(); }",
    "§\nexport default () => Date.now();",
    "§\nexport const all = [() => Date.now()];",
    "export const o = { § f() { return Date.now(); } };",
    "export const o = { a: 1, § f: () => Date.now() };",
    "export const a = 1, § f = () => Date.now();",
    "export class A { § static f() { return Date.now(); } }",
    "export class A { § at = Date.now(); }",
    "export class A { at: number; § constructor() { this.at = Date.now(); } }",
    "export function f(): number;\n§\nexport function f() { return Date.now(); }",
  ])("finds the place in %j", (marked) => {
    expectTagged("no-impure-calls", marked.replace(/§\s/, ""), marked.replace("§", "/** @impure time */"));
  });

  test("indents like the member", () => {
    const around = (doc: string) => `export class A {\n\t${doc}\n\tf() { return Date.now(); }\n}`;
    expectTagged("no-impure-calls", around("/** Now. */"), around("/**\n\t * Now.\n\t * @impure time\n\t */"));
  });

  test("widens the list of an outer function", () => {
    const around = (kinds: string) =>
      `/** @impure ${kinds} */\nexport function f() { const g = () => Date.now(); return g; }`;
    expectTagged("no-impure-calls", around("random"), around("random, time"));
  });

  test.each([
    ["", "/** @impureModule */\n\n"],
    ["#!/usr/bin/env node\n", "#!/usr/bin/env node\n/** @impureModule */\n\n"],
    ["/** Start-up. */\n\n", "/**\n * Start-up.\n * @impureModule\n */\n\n"],
    ["/** @license MIT */\n\n", "/** @impureModule */\n\n/** @license MIT */\n\n"],
    ["/** When. */\n", "/** @impureModule */\n\n/** When. */\n"],
  ])("marks the module after %j", (before, after) => {
    const code = "export const at = Date.now();\n";
    expectTagged("no-impure-calls", before + code, after + code);
  });

  test.each([
    ["export function f(o: { n: number }) { o.n = 1; }", "mutation"],
    ["export function f() { n += 1; }\nexport let n = 0;", "state"],
  ])("allows the change in %j", (code, kind) => {
    expectTagged("no-shared-mutation", code, `/** @impure ${kind} */\n${code}`);
  });
});

describe("verify-annotations", () => {
  const repairs = (code: string) => repairsOf("verify-annotations", code, ES2023);
  const PURE = "export function f() { return 1; }";

  test.each([
    ["time, console", "time"],
    ["console, time - why", "time - why"],
    ["fs time dom", "time"],
    ["fs,io,dom,time", "io,time"],
  ])("drops what is stale in %j", (before, after) => {
    const tagged = (list: string) => `/** @impure ${list} */\n${NOW}`;
    expect(repairs(tagged(before))).toEqual({ fixes: [tagged(after)], suggestions: [] });
  });

  test.each([
    ["/** @impure time */\n", ""],
    ["/** @impure time */ ", ""],
    ["// @impure time\n", ""],
    ["/* @Impure(time). */\n", ""],
    ["// @impure time: `now` was here\n", "// `now` was here\n"],
    ["/** @impure time (once) */\n", "/** (once) */\n"],
    ["\uFEFF/**\r\n * @impure time, fs\r\n */\r\n", "\uFEFF"],
    ["/**\r\n * @impure time, fs - why\r\n */\r\n", "/**\r\n * why\r\n */\r\n"],
    ["/** @returns one @impure time - why */\n", "/** @returns one @remarks why */\n"],
    ["// Kept.\n/** @impure time */\n// Also.\n", "// Kept.\n// Also.\n"],
    ["/** One. @impure time */\n", "/** One. */\n"],
    ["/** @impure time @returns one */\n", "/** @returns one */\n"],
    ["/**\n * One.\n *\n * @impure time\n */\n", "/**\n * One.\n */\n"],
    ["/**\n * @impure time\n * One.\n */\n", "/**\n * One.\n */\n"],
    ["/**\r\n * One.\r\n * @impure time\r\n * @returns one\r\n */\r\n", "/**\r\n * One.\r\n * @returns one\r\n */\r\n"],
    [
      "/**\n * One.\n * @impure time - a long\n *   reason\n * @returns one\n */\n",
      "/**\n * One.\n * a long\n *   reason\n * @returns one\n */\n",
    ],
  ])("drops the tag with its last kind in %j", (before, after) => {
    expect(repairs(before + PURE).fixes).toEqual([after + PURE]);
  });

  test("does not drop a tag that would uncover a wider one", () => {
    expect(repairs(`/** @impure */\n/** @impure time */\n${PURE}`).fixes).toEqual([]);
  });

  test("does not silence the report of a missing kind by dropping the tag", () => {
    expect(repairs(`/** @impure random */\n${NOW}`)).toEqual({
      fixes: [],
      suggestions: [`/** @impure random, time */\n${NOW}`, NOW],
    });
  });

  test.each([
    ["@pure", ["@impure time"]],
    ["@impure tiem", ["@impure time"]],
    ["@impure time, Time, randomness - why", ["@impure time, random - why"]],
    ["@impure time, telepathy", []],
    ["@impuer time", ["@impure time"]],
    ["@impure reads the clock", ["@impure - reads the clock"]],
    ["@impure time randon", ["@impure time random", "@impure time - randon"]],
  ])("only suggests a cure for %j", (before, after) => {
    const tagged = (tag: string) => `/** ${tag} */\n${NOW}`;
    expect(repairs(tagged(before))).toEqual({ fixes: [], suggestions: after.map(tagged) });
  });
});
