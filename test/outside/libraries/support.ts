import { fileURLToPath } from "node:url";
import { casesFor } from "../../support/bodies.ts";
import type { Setup } from "../../support/lint.ts";

export const HOME = fileURLToPath(new URL(".", import.meta.url))
  .replaceAll("\\", "/")
  .replace(/\/$/, "");

/** The cases of each rule, for code that follows `prelude` and imports the packages of this folder. */
export function rulesOn(prelude: string, setup: Setup = {}) {
  const of = (rule: string, options?: object) => casesFor(rule, prelude, { home: HOME, options, ...setup });
  return {
    calls: of("no-impure-calls", { unknown: "report" }),
    /** For frameworks, whose values are often of unknown origin. */
    knownCalls: of("no-impure-calls"),
    callbacks: of("no-impure-callbacks"),
    results: of("no-discarded-result"),
    mutations: of("no-shared-mutation"),
    accidents: of("no-accidental-mutation"),
  };
}

/** The same for a whole family of calls, where only the reports are in question. */
export const familyOn = (prelude: string, setup: Setup = {}) => rulesOn(prelude, { skipsRepairs: true, ...setup });

/** Asserts which expressions write: a memoizer may wrap a read of the network, and no write. */
export function expectWrites(prelude: string, expressions: string, setup?: Setup): void {
  const lines = expressions
    .trim()
    .split("\n")
    .map((line) => line.replace(/^\s*(.*?)( \/\/ report.*)?$/, "memoize(async () => $1);$2"));
  rulesOn(`import memoize from "memoize";\n${prelude}`, setup).callbacks.expectModule(lines.join("\n"));
}
