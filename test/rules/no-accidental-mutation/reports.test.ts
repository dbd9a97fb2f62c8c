import { describe, expect, it } from "vitest";
import { fixed, lint, suggested } from "../../support/lint.ts";

const RULE = "no-accidental-mutation";

describe("repairs", () => {
  it("fixes a copy that was meant where nothing else reads the original, and suggests it otherwise", () => {
    const alone = `const steps = [1, 2];\nexport const last = () => steps.reverse().join();`;
    expect(fixed(RULE, alone)).toBe(alone.replace("reverse", "toReversed"));
    const shared = `${alone}\nexport const first = () => steps[0];`;
    expect(fixed(RULE, shared)).toBe(shared);
    expect(suggested(RULE, shared)).toEqual([shared.replace("reverse", "toReversed")]);
  });

  it.each([
    ["export const day = (at: Date) => at.setHours(0);", "at.setHours", "new Date(at).setHours"],
    [
      `import { merge } from "lodash"; const BASE = { a: { n: 1 } }; export const all = (own: object) => merge(BASE, own);`,
      "merge(BASE",
      "merge(structuredClone(BASE)",
    ],
    [
      "export function f(n: number) { const all = Array(n).fill({ n: 0 }); all[0].n = 1; return all; }",
      "Array(n).fill({ n: 0 })",
      "Array.from(Array(n), () => ({ n: 0 }))",
    ],
    ["export function f(xs: number[]) { for (const x of xs) xs.splice(xs.indexOf(x), 1); }", "of xs", "of [...xs]"],
  ])("suggests a copy in %s", (code, before, after) => {
    expect(suggested(RULE, code)).toEqual([code.replace(before, after)]);
  });

  it("suggests no copy of a list whose indexes the loop goes on to use", () => {
    const code = "export function f(xs: number[]) { xs.forEach((_, at) => { xs.splice(at, 1); }); }";
    expect(lint(RULE, code)).toMatchObject([{ messageId: "walked" }]);
    expect(suggested(RULE, code)).toEqual([]);
  });
});
