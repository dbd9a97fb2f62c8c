import path from "node:path";
import * as parser from "@typescript-eslint/parser";
import { Linter, type ESLint } from "eslint";
import fc from "fast-check";
import { expect, it } from "vitest";
import purity from "../../src/index.ts";
import { createProgram, PROJECT_ROOT, type Files } from "../support/project.ts";

const COUNT = 5;
const index = fc.nat(COUNT - 1).map(String);
const statement = fc.oneof(
  fc.constantFrom(
    "k();",
    "xs.push(Date.now());",
    "console.log(xs);",
    "count++;",
    "if (loud) console.log(xs);",
    "return k;",
    "return () => xs.pop();",
  ),
  fc
    .tuple(
      index,
      fc.constantFrom("xs", "[...xs]"),
      fc.constantFrom("k", "Math.random", "() => k()", "() => xs.pop()"),
      fc.constantFrom("", ", true", ", loud"),
    )
    .chain(([to, list, callback, flag]) => {
      const next = callback + flag;
      const call = `f${to}(${list}, ${next})`;
      return fc.constantFrom(`${call};`, `return ${call};`, `${call}?.();`, `table.m${to}(${list}, ${next});`);
    }),
);

function filesOf(bodies: string[][]): Files {
  const names = bodies.map((_, each) => `f${String(each)}`);
  const importsFor = (own?: string) =>
    names.flatMap((name) => (name === own ? [] : `import { ${name} } from "./${name}";`)).join(" ");
  const modules = bodies.map((body, each) => {
    const name = `f${String(each)}`;
    const statements = body.map((line) => `if (xs.length > count) ${line}`).join("\n");
    const code = `${importsFor(name)} import { table } from "./table"; let count = 0;
      export function ${name}(xs: number[], k: () => unknown, loud = false): any {\n${statements}\n}`;
    return [`${name}.ts`, code] as const;
  });
  const table = `${importsFor()} export const table = { ${names.map((name) => `m${name.slice(1)}: ${name}`).join(", ")} };`;
  return { ...Object.fromEntries(modules), "table.ts": table };
}

function lintInOrder(files: Files, order: string[]) {
  const linter = new Linter({ cwd: PROJECT_ROOT });
  const config: Linter.Config = {
    files: ["**/*.ts"],
    plugins: { purity: purity as unknown as ESLint.Plugin },
    languageOptions: {
      parser,
      parserOptions: { programs: [createProgram(files, { lib: ["es2023", "dom"], types: [] })] },
    },
    rules: { "purity/no-impure-calls": "error", "purity/no-shared-mutation": "error" },
  };
  const messagesIn = (name: string) =>
    linter.verify(files[name] ?? "", config, path.join(PROJECT_ROOT, name)).map(({ line, message }) => [line, message]);
  return Object.fromEntries(order.map((name) => [name, messagesIn(name)]));
}

it("gives mutually recursive files the same reports, word for word, in any order", () => {
  const bodies = fc.array(fc.array(statement, { minLength: 1, maxLength: 4 }), { minLength: COUNT, maxLength: COUNT });
  let reports = 0;
  const property = fc.property(bodies, (each) => {
    const files = filesOf(each);
    const forwards = lintInOrder(files, Object.keys(files));
    reports += Object.values(forwards).flat().length;
    expect(lintInOrder(files, Object.keys(files).reverse())).toEqual(forwards);
  });
  fc.assert(property, { seed: 7, numRuns: 10 });
  expect(reports).toBeGreaterThan(30);
});
