import { expect } from "vitest";
import { applyFix, lint, type Setup } from "../support/lint.ts";
import { compilerErrors } from "../support/project.ts";

/** Tests that need neither the DOM nor Node check far faster without them. */
export const ES2023: Setup = { compilerOptions: { lib: ["es2023"], types: [] } };
export const ES2020: Setup = { compilerOptions: { target: "es2020", lib: ["es2020"], types: [] } };

export interface Repairs {
  fixes: string[];
  suggestions: string[];
}

/** The code after each fix and each suggestion. Asserts that there is a report, and that no repair adds an error. */
export function repairsOf(rule: string, code: string, setup: Setup = {}): Repairs {
  const messages = lint(rule, code, setup);
  expect(messages.map(({ messageId }) => messageId)).not.toContain("unchecked");
  expect(messages, `no report in ${code}`).not.toEqual([]);
  const fixes = messages.flatMap(({ fix }) => (fix ? applyFix(code, fix) : []));
  const suggestions = messages.flatMap((each) => each.suggestions ?? []).map(({ fix }) => applyFix(code, fix));

  const { name = "main.ts", files, compilerOptions } = setup;
  const errorsIn = (text: string) => compilerErrors({ ...files, [name]: text }, name, compilerOptions);
  for (const repaired of [...fixes, ...suggestions]) {
    const after = errorsIn(repaired);
    const before = after.length > 0 ? errorsIn(code) : [];
    expect(
      after.filter((error) => !before.includes(error)),
      repaired,
    ).toEqual([]);
  }
  return { fixes, suggestions };
}

/** The best that a rule offers for some code. */
export function offerFor(rule: string, code: string, setup: Setup = {}): "fix" | "suggestion" | "nothing" {
  const { fixes, suggestions } = repairsOf(rule, code, setup);
  return fixes.length > 0 ? "fix" : suggestions.length > 0 ? "suggestion" : "nothing";
}
