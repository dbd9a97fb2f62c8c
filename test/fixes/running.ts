import ts from "typescript";
import { expect } from "vitest";
import { applyFix, lint, type Setup } from "../support/lint.ts";

export type Exports = Record<string, (...args: unknown[]) => unknown>;

/** Runs a module. Whatever it imports is `imported`. */
export function load(code: string, imported: Exports = {}): Exports {
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
  const exports: Exports = {};
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- running the code is the point
  const run = new Function("exports", "require", ts.transpile(code, compilerOptions)) as (...given: unknown[]) => void;
  run(exports, () => imported);
  return exports;
}

/** As `eslint --fix` does, applies all the fixes of a pass that do not overlap, and lints again. */
export function fixAll(rule: string, code: string, setup: Setup): { code: string; reportedLines: Set<number> } {
  let text = code;
  for (let pass = 0; pass < 10; pass++) {
    const messages = lint(rule, text, setup);
    expect(messages.filter(({ messageId }) => messageId === "unchecked")).toEqual([]);
    const fixes = messages.flatMap(({ fix }) => fix ?? []).sort((a, b) => b.range[0] - a.range[0]);
    if (fixes.length === 0) return { code: text, reportedLines: new Set(messages.map(({ line }) => line)) };
    let limit = Infinity;
    for (const fix of fixes) {
      if (fix.range[1] >= limit) continue;
      text = applyFix(text, fix);
      [limit] = fix.range;
    }
  }
  throw new Error("A second --fix would change the code again.");
}
