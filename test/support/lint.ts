import path from "node:path";
import * as parser from "@typescript-eslint/parser";
import { Linter, type ESLint, type Rule } from "eslint";
import { expect } from "vitest";
import purity from "../../src/index.ts";
import { compilerErrors, createProgram, PROJECT_ROOT, type Files } from "./project.ts";
import { saveReports } from "./saved.ts";
import { isDrawn } from "./spellings/draw.ts";
import { respelt } from "./spellings/respelt.ts";
import { tally } from "./spellings/tally.ts";

export interface Setup {
  /** Each repair costs a compilation, which a long table of like reports can do without. */
  skipsRepairs?: boolean;
  /** The name of the linted file. */
  name?: string;
  /** Files that it can import. */
  files?: Files;
  options?: object;
  settings?: object;
  compilerOptions?: object;
  /** A folder whose packages are imported, in place of the checkout's. */
  home?: string;
}

const linter = new Linter({ cwd: PROJECT_ROOT });

/** Lints `code` with one rule alone, through the real ESLint, parser and compiler. */
export function lint(rule: string, code: string, setup: Setup = {}): Linter.LintMessage[] {
  const { name = "main.ts", files, options, settings = {}, compilerOptions } = setup;
  const program = createProgram({ ...files, [name]: code }, compilerOptions, setup.home);
  const config: Linter.Config = {
    files: ["**/*.{ts,tsx,mts,cts,js,jsx}"],
    plugins: { purity: purity as unknown as ESLint.Plugin },
    languageOptions: { parser, parserOptions: { programs: [program], tsconfigRootDir: PROJECT_ROOT } },
    settings: { purity: { root: PROJECT_ROOT, ...settings } },
    rules: { [`purity/${rule}`]: options ? ["error", options] : "error" },
  };
  const messages = linter.verify(code, config, path.join(PROJECT_ROOT, name));
  const fatal = messages.find((message) => message.fatal ?? message.ruleId === null);
  if (fatal) throw new Error(`${name}:${String(fatal.line)}: ${fatal.message}`);
  saveReports(rule, code, setup, messages);
  return messages;
}

export function applyFix(code: string, { range, text }: Rule.Fix): string {
  const mark = code.startsWith("\uFEFF") ? 1 : 0;
  return code.slice(0, range[0] + mark) + text + code.slice(range[1] + mark);
}

/** What `eslint --fix` leaves. */
export function fixed(rule: string, code: string, setup: Setup = {}): string {
  let text = code;
  for (let pass = 0; pass < 50; pass++) {
    const fix = lint(rule, text, setup).find((message) => message.fix)?.fix;
    if (!fix) return text;
    text = applyFix(text, fix);
  }
  throw new Error("The fixes never settle.");
}

/** The code after each suggestion, in order. */
export function suggested(rule: string, code: string, setup: Setup = {}): string[] {
  return lint(rule, code, setup).flatMap(({ suggestions = [] }) => suggestions.map(({ fix }) => applyFix(code, fix)));
}

const MAX_RESPELT_LENGTH = 20_000;

/** The same idea in other words gets the same verdict. A rewrite that the compiler takes otherwise proves nothing. */
function expectSameWhenRespelt(rule: string, code: string, setup: Setup, messages: Linter.LintMessage[]): void {
  const { name = "main.ts", compilerOptions, home } = setup;
  const original = { ...setup.files, [name]: code };
  if (Object.values(original).some(({ length }) => length > MAX_RESPELT_LENGTH)) {
    tally("skipped");
    return;
  }
  const { files, originOf } = respelt(rule, original, name, setup);
  const text = files[name] ?? code;
  const before = messages.map(({ line }) => line);
  const after = lint(rule, text, { ...setup, files }).map(({ line }) => originOf(line));
  const changed = [
    ...after.filter((line) => !before.includes(line)),
    ...before.filter((line) => !after.includes(line)),
  ];
  const errorCount = (all: Files) =>
    Object.keys(all)
      .filter((file) => /\.tsx?$/.test(file))
      .flatMap((file) => compilerErrors(all, file, compilerOptions, home)).length;
  const isSkipped = changed.length > 0 && errorCount(files) > errorCount(original);
  tally(isSkipped ? "skipped" : "compared");
  const textOf = (line: number) => text.split("\n").filter((_, index) => originOf(index + 1) === line);
  const lines = changed.map((line) => `${after.includes(line) ? "gained" : "lost"}: ${textOf(line).join("").trim()}`);
  expect(isSkipped ? [] : lines, `Reports differ in another spelling:\n${text}\n`).toEqual([]);
}

const MARKER = /[ \t]*\/\/ report(?:: (.*?))?(?=\r?$)/;

/**
 * Asserts that exactly the lines ending in `// report` are reported, once each; that the message contains the text
 * after `// report: `; and that no fix or suggestion adds a compiler error. A seeded share of the programs is also
 * linted in another spelling.
 */
export function expectReports(rule: string, marked: string, setup: Setup = {}): void {
  const lines = marked.split("\n");
  const code = lines.map((line) => line.replace(MARKER, "")).join("\n");
  const messages = lint(rule, code, setup);
  const wanted = lines.flatMap((line, index) => {
    const marker = MARKER.exec(line);
    const message = expect.stringContaining(marker?.[1] ?? "") as string;
    return marker ? [{ line: index + 1, code: line.trim(), message }] : [];
  });
  expect(messages.map(({ line, message }) => ({ line, code: lines[line - 1]?.trim(), message }))).toEqual(wanted);

  if (isDrawn(code)) expectSameWhenRespelt(rule, code, setup, messages);
  if (setup.skipsRepairs) return;

  const { name = "main.ts", files, compilerOptions } = setup;
  const errorsIn = (text: string) => compilerErrors({ ...files, [name]: text }, name, compilerOptions, setup.home);
  const repairs = messages.flatMap(({ fix, suggestions = [] }) =>
    [fix ?? [], suggestions.map((each) => each.fix)].flat(),
  );
  const before = repairs.length > 0 ? errorsIn(code) : [];
  for (const repair of repairs) {
    const repaired = applyFix(code, repair);
    const added = errorsIn(repaired).filter((error) => !before.includes(error));
    expect(added, repaired).toEqual([]);
  }
}
