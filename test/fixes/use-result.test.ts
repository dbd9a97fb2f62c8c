import { expect, test } from "vitest";
import { ES2023, repairsOf } from "./repairs.ts";

/** What each suggestion makes of the statement. */
function usesOf(around: (statement: string) => string, statement: string): string[] {
  const { fixes, suggestions } = repairsOf("no-discarded-result", around(statement), ES2023);
  const [before = "", after = ""] = around("§").split("§");
  expect(fixes).toEqual([]);
  return suggestions.map((code) => code.slice(before.length, code.length - after.length));
}

test.each([
  ["s.trim();", "s = s.trim();"],
  ["s.trim().toLowerCase();", "s = s.trim().toLowerCase();"],
  ["box.open.concat(1);", "box.open = box.open.concat(1);"],
  ["Math.abs(n);", "n = Math.abs(n);"],
  ["twice(n);", "n = twice(n);"],
  ["s.split('');", undefined],
  ["fixed.trim();", undefined],
  ["box.shut.concat(1);", undefined],
  ["box?.open.concat(1);", undefined],
])("assigns %s back only where that compiles", (statement, assigned) => {
  const around = (code: string) => `const twice = (n: number) => 2 * n;
    export function f(s: string, n: number, box: { open: number[]; readonly shut: number[] }) {
      const fixed = s + "";
      ${code}
      return [s, n];
    }`;
  expect(usesOf(around, statement)).toEqual([assigned ?? [], `void ${statement}`].flat());
});

test("does not undo a narrowing", () => {
  const around = (code: string) => `export function f(s?: string) { if (!s) return; ${code} return s.length; }`;
  expect(usesOf(around, "s.at(0);")).toEqual(["void s.at(0);"]);
});

test.each([
  ["", true],
  [": string[] | undefined", true],
  [": void", false],
])("returns a last statement where the return type %j allows it", (type, returns) => {
  const around = (code: string) => `export function f(s: string)${type} { ${code} }`;
  expect(usesOf(around, "s.split('');").includes("return s.split('');")).toBe(returns);
});

test.each([
  ["", "Effect.log(1);", ["yield* Effect.log(1);", "void Effect.log(1);"]],
  ["", "on && Effect.log(1);", ["on && (yield* Effect.log(1));", "on && void Effect.log(1);"]],
  ["", "Effect.fail(1);", ["yield* Effect.fail(1);", "void Effect.fail(1);"]],
  [": Effect.Effect<number>", "Effect.log(1);", ["yield* Effect.log(1);", "void Effect.log(1);"]],
  [": Effect.Effect<number>", "Effect.fail(1);", ["void Effect.fail(1);"]],
])("yields an effect that the type %j has room for: %s", (type, statement, uses) => {
  const around = (code: string) => `import * as Effect from "effect/Effect";
    export const f = (on: boolean)${type} => Effect.gen(function* () { ${code} return 1; });`;
  expect(usesOf(around, statement)).toEqual(uses);
});

test.each([
  ["IO.of(1);", "IO.of(1)();"],
  ["T.of(1);", "await T.of(1)();"],
])("runs %s", (statement, run) => {
  const around = (code: string) => `import * as IO from "fp-ts/IO"; import * as T from "fp-ts/Task";
    export async function f() { ${code} return 1; }`;
  expect(usesOf(around, statement)).toEqual([run, `void ${statement}`]);
});

test.each([
  ["const s = raw + '';", "s.trim();", "let s = raw + ''; s = s.trim();"],
  ["const { s } = { s: raw };", "s.trim();", "let { s } = { s: raw }; s = s.trim();"],
  ["const s = [raw];", "s[0].trim();", "const s = [raw]; s[0] = s[0].trim();"],
  ["let s = [raw];", "plus(raw, s);", "let s = [raw]; s = plus(raw, s);"],
  ["let s = raw;", "later(s);", "let s = raw; s = await later(s);"],
])("after %s assigns %s back", (declaration, statement, assigned) => {
  const around = (code: string) => `const plus = (x: string, xs: string[]) => [...xs, x];
    const later = async (x: string) => x + "!";
    export async function f(raw: string) { ${code} return s; }`;
  expect(usesOf(around, `${declaration} ${statement}`)[0]).toBe(assigned);
});

test.each([
  ["if (n < 0) { refusal(); } return { code: n };", "if (n < 0) { return refusal(); } return { code: n };"],
  ["if (n < 0) refusal(); return n;", undefined],
  ["if (n < 0) { refusal(); n++; } return { code: n };", undefined],
  ["while (n--) refusal(); return { code: n };", undefined],
  [
    "switch (n) { case 1: refusal(); break; } return { code: n };",
    "switch (n) { case 1: return refusal(); } return { code: n };",
  ],
  ["if (n < 0) err('low'); return ok(n);", "if (n < 0) return err('low'); return ok(n);"],
  ["return [n].map((x) => { Math.abs(x); });", "return [n].map((x) => { return Math.abs(x); });"],
  ["if (n < 0) failure(); return n;", "if (n < 0) throw failure(); return n;"],
])("leaves a branch with the result where the function gives its like: %s", (body, used) => {
  const around = (code: string) => `import { err, ok } from "neverthrow";
    const refusal = () => ({ code: 404 });
    const failure = () => new Error("low");
    export function f(n: number) { ${code} }`;
  expect(usesOf(around, body).find((each) => !each.includes("void"))).toBe(used);
});

test.each([
  ["(dispatch: Dispatch)", "added('a');", "dispatch(added('a'));"],
  ["()", "added('a');", "store.dispatch(added('a'));"],
  // A plain `Dispatch` takes no thunk.
  ["(dispatch: Dispatch)", "load();", "store.dispatch(load());"],
  ["(dispatch: Dispatch)", "'a'.split('');", "void 'a'.split('');"],
])("in %s dispatches %s", (head, statement, used) => {
  const around = (
    code: string,
  ) => `import { configureStore, createAction, createAsyncThunk, type Dispatch } from "@reduxjs/toolkit";
    const added = createAction<string>("added");
    const load = createAsyncThunk("load", async () => 1);
    const store = configureStore({ reducer: (n: number = 0) => n });
    export function f${head} { ${code} return 1; }`;
  expect(usesOf(around, statement)[0]).toBe(used);
});

test("hands a new state to its setter", () => {
  const around = (code: string) => `import { useState } from "react";
    export function useTags() { const [tags, setTags] = useState(["a"]); return (tag: string) => { ${code} }; }`;
  expect(usesOf(around, "tags.concat(tag);")[0]).toBe("setTags(tags.concat(tag));");
});

test.each([
  ["async function f() { § return 1; }", "okAsync(1);", "await okAsync(1);"],
  ["function* f() { yield 0; § }", "ones();", "yield* ones();"],
])("in %s runs %s", (host, statement, used) => {
  const around = (code: string) =>
    `import { okAsync } from "neverthrow"; function* ones() { yield 1; } export ${host.replace("§", code)}`;
  expect(usesOf(around, statement)[0]).toBe(used);
});
