import path from "node:path";
import * as parser from "@typescript-eslint/parser";
import { Linter, type ESLint } from "eslint";
import { expect, it } from "vitest";
import purity from "../../../src/index.ts";
import { createProgram, PROJECT_ROOT } from "../../support/project.ts";

const CODE = `import { useMemo } from "react";
  const steps = [1, 2];
  const sizes = [1, 2] as const;
  export const last = () => steps.reverse();
  export const largest = () => (sizes as unknown as number[]).reverse();
  export const List = ({ tags }: { tags: string[] }) => <p onClick={() => tags.pop()} />;
  export const Menu = ({ tags }: { tags: string[] }) => <p>{useMemo(() => tags.sort(), [tags])}</p>;`;

const program = createProgram({ "main.tsx": CODE });
const linter = new Linter({ cwd: PROJECT_ROOT });

/** The rules that report each of the last four lines, with these rules on. */
function reportersWith(...names: string[]) {
  const config: Linter.Config = {
    files: ["**/*.tsx"],
    plugins: { purity: purity as unknown as ESLint.Plugin },
    languageOptions: { parser, parserOptions: { programs: [program], tsconfigRootDir: PROJECT_ROOT } },
    settings: { purity: { root: PROJECT_ROOT } },
    rules: Object.fromEntries(names.map((name) => [`purity/no-${name}`, "error"])),
  };
  const messages = linter.verify(CODE, config, path.join(PROJECT_ROOT, "main.tsx"));
  return [4, 5, 6, 7].map((at) =>
    messages.flatMap(({ line, ruleId }) => (line === at ? String(ruleId?.split("-")[1]) : [])).join(),
  );
}

it("leaves a site to another rule that is on and reports it, in either order, and forgets that rule afterwards", () => {
  const others = ["shared-mutation", "readonly-mutation"];
  const expected = ["shared", "readonly", "accidental", "shared"];
  expect(reportersWith("accidental-mutation", ...others)).toEqual(expected);
  expect(reportersWith(...others, "accidental-mutation")).toEqual(expected);
  expect(reportersWith("accidental-mutation", "impure-callbacks")).toEqual([
    ...Array<string>(3).fill("accidental"),
    "impure",
  ]);
  expect(reportersWith("accidental-mutation")).toEqual(Array(4).fill("accidental"));
});
