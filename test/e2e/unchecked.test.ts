import fs from "node:fs";
import { describe, expect, it } from "vitest";
import { LIGHTS, LIGHTS_REPORT } from "./support/samples.ts";
import { config, project } from "./support/scratch.ts";

const STRICT = "purity.configs.strict";
const PROJECT = `{ languageOptions: { parserOptions: { project: "./tsconfig.json" } } }`;
const FIXING = `{ files: ["**/*.ts"], rules: { "purity/exhaustive-switch": ["error", { fix: true }] } }`;
const matching = (pattern: RegExp) => expect.stringMatching(pattern) as string;

describe("a file with no type information", () => {
  it.each([
    ["the project service", "{}"],
    ["`project`", PROJECT],
  ])("gets one message outside the tsconfig, unless it is a boundary, with %s", (_, entry) => {
    const scratch = project({
      ...LIGHTS,
      "tools/loose.ts": "export const now = Date.now();",
      "tools/broken.ts": "export const = ;",
      "tools/marked.ts": "/** @impureModule */\nexport const now = Date.now();",
      "tools/globals.d.ts": "declare const VERSION: string;",
      "scripts/release.ts": "export const now = Date.now();",
      "vitest.config.ts": "export default { seed: Date.now() };",
      "eslint.config.js": config(STRICT, entry, `{ settings: { purity: { boundaries: ["scripts/**"] } } }`),
    });
    const reports = scratch.reports();
    expect(reports).toEqual([
      LIGHTS_REPORT,
      matching(/^tools\/broken.ts Parsing error/),
      matching(/^tools\/loose.ts This file was not checked .* no tsconfig.json includes it.* Add it to the `include`/),
    ]);
    expect(scratch.reports(["."], { cwd: "tools" })).toEqual(reports.slice(1));
  });

  it("is checked where types are off, and under another parser gets one message outside the tsconfig", () => {
    const scratch = project({
      "src/off.ts": "export const a = () => Date.now();",
      "src/plain.js": "export const a = 1;",
      "eslint.config.js": config(
        STRICT,
        "tseslint.configs.disableTypeChecked",
        `{ files: ["**/*.js"], plugins: { purity }, rules: ${STRICT}.rules }`,
      ),
    });
    expect(scratch.reports()).toEqual([
      "src/off.ts:1 purity/no-impure-calls",
      matching(/^src\/plain.js This file was not checked .* no tsconfig.json includes it.*allowJs/),
    ]);
  });
});

describe("text that is not on disk, in a single run with `project`", () => {
  const STOCK_PARSER = `{ files: ["**/*.ts"], languageOptions: { parser: tseslint.parser, parserOptions: { projectService: false } } }`;
  const STDIN = ["--stdin", "--stdin-filename", "src/wait.ts"];
  const edited = { input: `\n\n${LIGHTS["src/wait.ts"]}` };

  it("is checked and fixed with the preset's parser", () => {
    const scratch = project({ ...LIGHTS, "eslint.config.js": config(STRICT, PROJECT, FIXING) });
    expect(scratch.reports(STDIN, edited)).toEqual(["src/wait.ts:5 purity/exhaustive-switch"]);
    expect(scratch.results(["--fix-dry-run", "src/wait.ts"])).toMatchObject([
      { messages: [], output: matching(/case "amber"/) },
    ]);
  });

  it("is checked and fixed with typescript-eslint's parser, by the tsconfig that `project` names", () => {
    const named = PROJECT.replace("tsconfig.json", "tsconfig.lint.json");
    const scratch = project({ ...LIGHTS, "eslint.config.js": config(STRICT, named, FIXING, STOCK_PARSER) });
    fs.renameSync(scratch.path("tsconfig.json"), scratch.path("tsconfig.lint.json"));
    const fixed = (start: string) => [{ messages: [], output: matching(RegExp(`^${start}.*case "amber"`, "s")) }];
    expect(scratch.results(["--fix-dry-run", "src/wait.ts"])).toMatchObject(fixed("import"));
    expect(scratch.results(["--fix-dry-run", ...STDIN], edited)).toMatchObject(fixed("\n\nimport"));
  });
});

it.each([
  ["the project service", "{}"],
  ["`project`", PROJECT],
])("keeps positions, byte-order marks, CRLF and `#!` through a fix, with %s", (_, entry) => {
  const code = LIGHTS["src/wait.ts"].replaceAll("\n", "\r\n");
  const scratch = project({
    "src/light.ts": `\uFEFF${LIGHTS["src/light.ts"]}`,
    "src/marked.ts": `\uFEFF${code}`,
    "src/plain.ts": code,
    "src/script.ts": `#!/usr/bin/env node\r\n${code}`,
    "eslint.config.js": config(STRICT, entry, FIXING),
  });
  const head = { column: 3, endColumn: 17, messageId: "unhandled" };
  expect(scratch.results(["src"]).flatMap(({ messages }) => messages)).toMatchObject(
    [3, 3, 4].map((line) => ({ ...head, line })),
  );
  expect(scratch.reports(["--fix", "src"])).toEqual([]);
  const fixed = scratch.read("src/plain.ts");
  expect(fixed).toMatch(/case "amber":.*\r\n/);
  expect(scratch.read("src/marked.ts")).toBe(`\uFEFF${fixed}`);
  expect(scratch.read("src/script.ts")).toBe(`#!/usr/bin/env node\r\n${fixed}`);
});
