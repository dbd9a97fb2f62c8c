import path from "node:path";
import * as parser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import fc from "fast-check";
import { expect, it } from "vitest";
import purity from "../../src/index.ts";
import { createProgram, PROJECT_ROOT, type Files } from "../support/project.ts";

/** Lints files in this order with one program, as one run of ESLint does. */
function reportsOf(files: Files, order: readonly string[], reportAt?: string) {
  const config: Linter.Config = {
    files: ["**/*.ts"],
    plugins: { purity },
    languageOptions: { parser, parserOptions: { programs: [createProgram(files, { types: [], lib: ["es2022"] })] } },
    settings: { purity: { root: PROJECT_ROOT, boundaries: ["shell.ts"], reportAt } },
    rules: { "purity/no-impure-calls": "error", "purity/no-shared-mutation": "error" },
  };
  const linter = new Linter({ cwd: PROJECT_ROOT });
  const lint = (name: string) => linter.verify(files[name]!, config, path.join(PROJECT_ROOT, name));
  return order.flatMap((name) => lint(name).map(({ line, message }) => ({ name, line, message })));
}

const places = (reports: ReturnType<typeof reportsOf>) => reports.map(({ name, line }) => `${name}:${line}`);

const FILES = {
  "leaf.ts": `export const now = () => Date.now();
    export const add = (xs: number[]) => xs.push(1);
    /** @impure random */ export const roll = () => Math.random();
    export const age = (at = Date.now()) => at;
    /** @impure random */ export const both = () => Math.random() + now();`,
  "shell.ts": `import { now } from "./leaf";
    export const seed = () => Math.random(), relay = () => now(), fill = (xs: number[]) => xs.fill(0);`,
  "middle.ts": `import { add, age, both, now, roll } from "./leaf"; import { fill, relay, seed } from "./shell";
    export const a = (xs: number[]) => now() + add(xs) + relay();
    export const b = () => roll();
    export const c = () => seed();
    export const d = () => age();
    export const e = (xs: number[]) => fill(xs);
    export const f = () => both();`,
  "top.ts": `import { a, b, c, d, e, f } from "./middle";
    export const all = (xs: number[]) => [a(xs), b(), c(), d(), e(xs), f()];`,
};

it("reports each place where an effect enters the core, and no echo of it", () => {
  const reports = reportsOf(FILES, Object.keys(FILES), "cause");
  expect(places(reports)).toEqual(["leaf.ts:1", "leaf.ts:2", ...[3, 4, 5, 6, 7].map((line) => `middle.ts:${line}`)]);
  expect(reports.at(-1)?.message).toMatch(/^`f` draws a random value \(random\): /);
});

it.each([undefined, "callers"])("reports in every file under %s", (reportAt) => {
  expect(places(reportsOf(FILES, ["top.ts"], reportAt))).toHaveLength(7);
});

it("loses no cause and owes nothing to the files that are linted, in any graph of calls", () => {
  const names = ["a", "b", "c", "d", "shell"];
  const node = fc.record({ calls: fc.subarray(names), own: fc.constantFrom("0", "0", "Date.now()", "xs.push(1)") });
  const graph = fc.array(node, { minLength: names.length, maxLength: names.length });
  const property = fc.property(graph, fc.shuffledSubarray(names.map((name) => `${name}.ts`)), (nodes, some) => {
    const files = Object.fromEntries(
      nodes.map(({ calls, own }, index) => {
        const name = names[index]!;
        const imports = calls.filter((each) => each !== name).map((each) => `import { ${each} } from "./${each}";`);
        const body = [own, ...calls.map((each) => `${each}(xs)`)].join(" +\n");
        return [`${name}.ts`, `${imports.join("")} export const ${name} = (xs: number[]): number => ${body};`];
      }),
    );
    const all = reportsOf(files, Object.keys(files), "cause");
    expect(reportsOf(files, some, "cause")).toEqual(some.flatMap((file) => all.filter(({ name }) => name === file)));
    const echoed = reportsOf(files, Object.keys(files));
    expect(echoed).toEqual(expect.arrayContaining(all));
    const kindsIn = (reports: typeof all) =>
      new Set(reports.map(({ message }) => /\((time|mutation)\)/.exec(message)?.[1]));
    expect(kindsIn(all)).toEqual(kindsIn(echoed));
  });
  fc.assert(property, { seed: 16, numRuns: 20 });
});
