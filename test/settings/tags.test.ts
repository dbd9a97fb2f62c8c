import ts from "typescript";
import { expect, it } from "vitest";
import { strayTagsIn } from "../../src/analysis/syntax/stray-tags.ts";
import { check } from "../rules/no-impure-calls/check.ts";
import { suggested } from "../support/lint.ts";

it("takes a tag in any comment, case and punctuation, but not one that is only mentioned", () => {
  check(`
    // @impure time
    export const a = () => Date.now();
    /* @impure time */ export const b = () => Date.now();
    /*
     * Stamps.
     * @Impure time
     */
    export const c = () => Date.now();
    /** @assume-pure */ export const d = () => Date.now();
    /** @impure time. */ export const e = () => Date.now();
    /** @impure(time) */ export const f = () => Date.now();
    /** @impure: time; random */ export const g = () => Date.now() + Math.random();
    /** @impure {time|random} */ export const h = () => Date.now() + Math.random();
    /** @impure \`time\` and random */ export const i = () => Date.now() + Math.random();
    /** @impure time. Never random */ export const j = () => Math.random(); // report
    /** @impure time (not random) */ export const k = () => Math.random(); // report
    // This could be @impure time
    export const l = () => Date.now(); // report
    // /** @impure */
    export const m = () => Date.now(); // report
    export const n = 1; // @impure
    export const o = () => Date.now(); // report
    // @Impure()
    export const p = () => Date.now(); // report
    /** Unlike @Impure code */ export const q = () => Date.now(); // report
  `);
});

it("takes @impureModule among the directives and imports", () => {
  check(`"use client";\n/** @impureModule */\nimport "node:fs";\nexport const a = Date.now();`);
  check(`import "node:fs";\n\n// @impure-module\nexport const a = Date.now();`);
});

it("offers to replace a claim however it is written", () => {
  expect(suggested("no-impure-calls", "// @Pure as yet\nexport const a = () => Date.now();").at(-1)).toBe(
    "// @impure time - as yet\nexport const a = () => Date.now();",
  );
});

it("finds the tags that have no effect", () => {
  const code = `
    /** @pure */
    import "a";
    /** @puer */ const a = () => 1;
    // @impur time
    const b = () => 1; // @impure time
    /** @asumePure @param c @private @sure @PRE */ function c(/* @pure */ run: () => void) {
      // @impure
      return /* @PURE */ run();
    }
    /** @impureModule */
    class D { @Log() /** @pure */ e() {} /** @pure */ @Log() f() {} }
    const g = "// @puer", h = { /** @pure */ i() {} };`;
  const file = ts.createSourceFile("a.ts", code, ts.ScriptTarget.Latest, true);
  const lineAt = (start: number) => file.getLineAndCharacterOfPosition(start).line + 1;
  expect(
    strayTagsIn(file).map((tag) => `${lineAt(tag.start)} ${tag.text} ${"meant" in tag ? tag.meant : tag.fault}`),
  ).toEqual([
    "2 @pure misplaced",
    "4 @puer @pure",
    "5 @impur @impure",
    "6 @impure misplaced",
    "7 @asumePure @assumePure",
    "8 @impure misplaced",
    "11 @impureModule late",
    "12 @pure misplaced",
  ]);
});
