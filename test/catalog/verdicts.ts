import { expect } from "vitest";
import { lint, type Setup } from "../support/lint.ts";
import { compilerErrors } from "../support/project.ts";

/**
 * Lints code that compiles with each rule that it names. A reported line ends in a comment that names its rules, and
 * every other line is silent.
 */
export function expectVerdicts(code: string, setup: Setup = {}): void {
  const { name = "main.ts", files, compilerOptions } = setup;
  expect(compilerErrors({ ...files, [name]: code }, name, compilerOptions)).toEqual([]);
  const lines = code.split("\n").map((line) => line.trim());
  const rules = [...new Set(code.match(/(?<=\/\/.* )(no-[a-z-]+|verify-annotations)/g))];
  const found = rules.flatMap((rule) => lint(rule, code, setup).map(({ line }) => `${rule}: ${lines[line - 1]!}`));
  const wanted = rules.flatMap((rule) => lines.filter((line) => line.includes(rule)).map((line) => `${rule}: ${line}`));
  expect(rules).not.toEqual([]);
  expect(found).toEqual(wanted);
}
