import { expect } from "vitest";
import { lint, type Setup } from "../../support/lint.ts";

const MARKER = /[ \t]*\/\/ report(?:: (.*))?$/gm;

/** Like `expectReports`, but compiles no suggestion: nearly every report has one, and they have tests of their own. */
export function check(marked: string, setup?: Setup): void {
  const lines = marked.split("\n");
  const wanted = lines.flatMap((code, index) =>
    [...code.matchAll(MARKER)].map(({ 1: text = "" }) => ({
      line: index + 1,
      code,
      message: expect.stringContaining(text) as string,
    })),
  );
  const messages = lint("no-impure-calls", marked.replace(MARKER, ""), setup);
  expect(messages.map(({ line, message }) => ({ line, code: lines[line - 1], message }))).toEqual(wanted);
}
