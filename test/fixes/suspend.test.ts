import { expect, test } from "vitest";
import { repairsOf } from "./repairs.ts";

const SETUP = { compilerOptions: { noUnusedLocals: true, types: [] } };

function suspended(code: string): string[] {
  const { fixes, suggestions } = repairsOf("no-impure-calls", code, SETUP);
  expect(fixes).toEqual([]);
  return suggestions.filter((each) => !each.includes("@impure"));
}

const EFFECT = `import * as Effect from "effect/Effect";`;

test.each([
  [EFFECT, "Effect.succeed(/* now */ Date.now())", "Effect.sync(/* now */ () => Date.now())"],
  [EFFECT, "Effect.succeed({ at: Date.now() })", "Effect.sync(() => ({ at: Date.now() }))"],
  [EFFECT, "Effect.fail<number>(Date.now())", "Effect.failSync<number>(() => Date.now())"],
  [`import * as T from "fp-ts/Task";`, "T.of(Date.now())", "T.fromIO(() => Date.now())"],
  [`import * as IO from "fp-ts/IO";`, "IO.of(Date.now())", "IO.fromIO(() => Date.now())"],

  [`import * as TE from "fp-ts/TaskEither";`, "TE.right(Date.now())", "TE.rightIO(() => Date.now())"],
  [`import * as TE from "fp-ts/TaskEither";`, "TE.left(Date.now())", "TE.leftIO(() => Date.now())"],
])("%s %s", (imports, before, after) => {
  const around = (code: string) => `${imports}\nexport const f = () => ${code};`;
  expect(suspended(around(before))).toEqual([around(after)]);
});

test.each([
  ["of", "", "fromIO", "fromIO"],
  ["of", "export const one = of(1);", "fromIO, of", "fromIO"],
  ["of, fromIO as lift", "export const one = lift(() => 1);", "fromIO as lift", "lift"],
  ["of", "export const fromIO = 1;", "fromIO as fromIO2", "fromIO2"],
])("imports the lazy form beside { %s } and %j", (names, rest, newNames, callee) => {
  const around = (list: string, call: string) =>
    `import { ${list} } from "fp-ts/Task";\nexport const f = () => ${call};\n${rest}`;
  expect(suspended(around(names, "of(Date.now())"))).toEqual([around(newNames, `${callee}(() => Date.now())`)]);
});

test.each([
  "export const f = async (p: Promise<number>) => T.of(Date.now() + (await p));",
  "export function* f(): Generator<number, unknown, number> { return T.of(Date.now() + (yield 1)); }",
  "export const f = (o: { n?: number }) => (o.n ? T.of(Date.now() + o.n) : undefined);",
])("does not move into a function what cannot go there: %s", (code) => {
  expect(suspended(`import * as T from "fp-ts/Task";\n${code}`)).toEqual([]);
});

test("moves a parameter that stays narrowed", () => {
  const around = (call: string) =>
    `import * as T from "fp-ts/Task";\nexport const f = (n?: number) => (n ? ${call} : 0);`;
  expect(suspended(around("T.of(Date.now() + n)"))).toEqual([around("T.fromIO(() => Date.now() + n)")]);
});
