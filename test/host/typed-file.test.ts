import path from "node:path";
import * as parser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import { expect, it } from "vitest";
import { createRule } from "../../src/host/create-rule.ts";
import { checkTypedFile, UNCHECKED_MESSAGES } from "../../src/host/typed-file.ts";
import { createProgram, PROJECT_ROOT } from "../support/project.ts";

const CODE = "export const a = 1;";

const failing = createRule({
  name: "failing",
  meta: { type: "problem", docs: { description: "" }, messages: UNCHECKED_MESSAGES, schema: [], defaultOptions: [] },
  create: (context) =>
    checkTypedFile(context, () => {
      throw new RangeError("too deep");
    }),
});

const linter = new Linter({ cwd: PROJECT_ROOT });

function verify(code: Parameters<Linter["verify"]>[0], parserOptions: object, name = "main.ts") {
  const config: Linter.Config = {
    files: ["**/*.{ts,js}"],
    plugins: { test: { rules: { first: failing, second: failing } } },
    languageOptions: { parser, parserOptions: { tsconfigRootDir: PROJECT_ROOT, ...parserOptions } },
    rules: { "test/first": "error", "test/second": "error" },
  };
  return linter.verify(code, config, path.join(PROJECT_ROOT, name)).map(({ message }) => message);
}

it("turns each rule's exception into a message", () => {
  expect(verify(CODE, { programs: [createProgram({ "main.ts": CODE })] })).toEqual([
    expect.stringMatching(/`test\/first` failed with "RangeError: too deep" at typed-file.test.ts:\d+\. This is a bug/),
    expect.stringContaining("`test/second` failed"),
  ]);
});

it("says once in each pass that a file has no types", () => {
  const once = [expect.stringContaining("no tsconfig.json includes it")];
  expect(verify(CODE, {}, "main.js")).toEqual(once);
  expect(verify(linter.getSourceCode(), {}, "main.js")).toEqual(once);
});
