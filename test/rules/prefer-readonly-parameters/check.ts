import ts from "typescript";
import { expect } from "vitest";
import { applyFix, lint, type Setup } from "../../support/lint.ts";
import { createProgram, type Files } from "../../support/project.ts";

const RULE = "prefer-readonly-parameters";
/** What the fix is to insert. */
const INSERTED = /«(.*?)»/g;

const COMPILER_OPTIONS = { lib: ["es2023"], types: [], allowJs: true, checkJs: true, experimentalDecorators: true };

function errorsIn(files: Files, compilerOptions: object): string[] {
  const program = createProgram(files, compilerOptions);
  return program
    .getRootFileNames()
    .flatMap((name) => program.getSemanticDiagnostics(program.getSourceFile(name)))
    .map(({ file, start = 0, messageText }) => {
      const line = file?.text.split("\n")[file.getLineAndCharacterOfPosition(start).line];
      return `${line}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`;
    });
}

/**
 * Asserts that `--fix`, repeated until nothing changes, inserts just what stands between `«` and `»`, and that every
 * file compiles before and after.
 */
export function expectInsertions(marked: string, setup: Setup = {}): void {
  const { name = "main.ts", files } = setup;
  const compilerOptions = { ...COMPILER_OPTIONS, ...setup.compilerOptions };
  let code = marked.replace(INSERTED, "");
  expect(errorsIn({ ...files, [name]: code }, compilerOptions)).toEqual([]);
  for (let messages; (messages = lint(RULE, code, { ...setup, compilerOptions })).length > 0;) {
    expect(messages.filter(({ fix }) => !fix)).toEqual([]);
    code = messages.reduceRight((text, { fix }) => applyFix(text, fix!), code);
  }
  expect.soft(code).toBe(marked.replace(INSERTED, "$1"));
  expect(errorsIn({ ...files, [name]: code }, compilerOptions)).toEqual([]);
}
