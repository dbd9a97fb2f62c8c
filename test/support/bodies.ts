import { expect } from "vitest";
import { expectReports, type Setup } from "./lint.ts";
import { compilerErrors } from "./project.ts";

/** Ways to state what a rule reports in code that follows `prelude`. Markers are those of `expectReports`. */
export function casesFor(rule: string, prelude = "", common: Setup = {}) {
  /** The code must compile, since a slip in a type could make a case silent for the wrong reason. */
  function expectModule(code: string, own: Setup = {}): void {
    const setup = { ...common, ...own, files: { ...common.files, ...own.files } };
    const { name = "main.ts", files, compilerOptions } = setup;
    const marked = `${prelude}\n${code}`;
    expect(compilerErrors({ ...files, [name]: marked }, name, compilerOptions, setup.home)).toEqual([]);
    expectReports(rule, marked, setup);
  }

  /** Each line is the body of an exported function of its own, which is async if it awaits. */
  function expectBodies(parameters: string, lines: string, own?: Setup): void {
    const functions = lines
      .trim()
      .split("\n")
      .map((line, index) => {
        const [, body = "", marker = ""] = /^\s*(.*?)( \/\/ report.*)?$/.exec(line) ?? [];
        const keyword = body.includes("await ") ? "async function" : "function";
        return `export ${keyword} f${index}(${parameters}) { ${body} }${marker}`;
      });
    expectModule(functions.join("\n"), own);
  }

  return { expectModule, expectBodies };
}
