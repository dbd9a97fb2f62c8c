import { describe, expect, it } from "vitest";
import { expectReports, lint, suggested } from "../../support/lint.ts";
import { RULE } from "./bodies.ts";

const DECLARATIONS = "declare const xs: number[], names: string[], maybes: (string | null)[], runs: (() => void)[];\n";

/** The suggestions for code whose first line is reported, having checked that they compile. */
function suggestionsFor(code: string): string[] {
  expectReports(RULE, DECLARATIONS + code.replace(/(?=\r?\n|$)/, " // report"));
  return suggested(RULE, DECLARATIONS + code).map((text) => text.slice(DECLARATIONS.length));
}

describe("suggestions", () => {
  it.each([
    ["xs.reduce((a, b) => a + b);", "xs.reduce((a, b) => a + b, 0);"],
    ["xs.reduce((a, b) => Math.max(b, a),);", "xs.reduce((a, b) => Math.max(b, a), -Infinity,);"],
    ["names.reduce((a, b) => a + b);", 'names.reduce((a, b) => a + b, "");'],
    ["names[0]!.trim();", "names[0]?.trim();"],
    ["runs.pop()!();", "runs.pop()?.();"],
    ["(): number | undefined => xs[0]!;", "(): number | undefined => xs[0];"],
  ])("repair %s", (code, repaired) => {
    expect(suggestionsFor(code)).toEqual([repaired]);
  });

  it("add a check in the file's style, after a comment", () => {
    expect(suggestionsFor("\tconst top = xs.pop()! /* why */\r\n\ttop.toFixed(+'1')\r\nexport {}\r\nxs\r\n")).toEqual([
      "\tconst top = xs.pop() /* why */\r\n\tif (top === undefined) throw new Error('Expected top to be present')\r\n\ttop.toFixed(+'1')\r\nexport {}\r\nxs\r\n",
    ]);
    expect(suggestionsFor("const one = maybes[0]!;\none.trim();\nexport class Error {}")[0]).toContain(
      "if (one == null) throw new globalThis.Error(",
    );
  });

  it.each([
    "xs.reduce((a, b) => a - b);",
    "names.reduce((a, b) => a + ',' + b);",
    "(): number => xs[0]!;",
    "(): string => names[0]!.trim();",
    "export const top = xs[0]!;",
    "const one = xs[0]!;\nfunction hoisted() { return one + 1; }",
    "const one = xs[0]!; one.toFixed();",
    "const one = xs[0]!;\nexport const copy: typeof one[] = [one];\nexport { one };",
  ])("are not made for %s", (code) => {
    expect(suggestionsFor(code)).toEqual([]);
  });

  it("are on the last link of a long chain, and never automatic", () => {
    const [report, ...others] = lint(RULE, `${DECLARATIONS}const big = xs\n  .map(Math.abs)\n  .find((x) => x > 9)!;`);
    expect([report?.line, report?.column, report?.fix, others]).toEqual([4, 4, undefined, []]);
  });
});
