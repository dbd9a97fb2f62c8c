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
