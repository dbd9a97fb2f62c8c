import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test, vi } from "vitest";
import { main } from "../../src/cli/main.ts";
import type { Report } from "../../src/cli/report/model.ts";
import { CHECKOUT } from "../e2e/support/build.ts";
import { COMPILER_OPTIONS, config, project, Scratch } from "../e2e/support/scratch.ts";
import { SHOP } from "./support.ts";

const read = (name: string) => fs.readFileSync(path.join(CHECKOUT, name), "utf8");
const manifest = JSON.parse(read("package.json")) as { version: string; bin: { purity: string } };
const BIN = path.join(CHECKOUT, manifest.bin.purity);

const TSCONFIG = { compilerOptions: { ...COMPILER_OPTIONS, lib: ["es2022", "dom"] }, include: ["src"] };
const shop = (files = {}) => project({ ...SHOP, "tsconfig.json": TSCONFIG, ...files });

const purity = (scratch: Scratch, line: string, options = {}) =>
  scratch.run(process.execPath, [BIN, ...line.split(" ")], options);

const verdicts = (json: string) =>
  (JSON.parse(json) as Report).functions.map((f) => `${f.file}#${f.name} ${f.verdict}`);

test("--version and --help need no project", () => {
  const empty = new Scratch();
  expect(purity(empty, "--version")).toEqual({ status: 0, stdout: `${manifest.version}\n`, stderr: "" });
  expect(purity(empty, "--help").stdout).toMatch(/^Usage: purity[^]*explain[^]*report/);
  for (const option of (purity(empty, "report --help").stdout + purity(empty, "init --help").stdout).match(
    /--[a-z-]+/g,
  )!) {
    expect(read("docs/cli.md")).toContain(option);
  }
});

test.each(["report", "explain src/core/cart.ts#total"])("`purity %s` prints what the manual shows", (line) => {
  const { status, stdout, stderr } = purity(shop(), line);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(read("docs/cli.md")).toContain(`$ npx purity ${line}\n${stdout}\`\`\``);
});

test("the report follows the config's ignores, files and settings", () => {
  const scratch = shop({
    "eslint.config.js": config(
      `{ ignores: ["src/generated"] }`,
      `{ ...purity.configs.incremental, rules: { "purity/exhaustive-switch": "warn" } }`,
      `{ files: ["src/legacy.ts"], rules: { "purity/exhaustive-switch": "off" } }`,
      `{ settings: { purity: { boundaries: ["scripts"], functions: [{ from: "file", name: "now", effects: [] }] } } }`,
    ),
    "src/generated/api.ts": "export const get = () => fetch('/');",
    "src/legacy.ts": "export const old = () => Date.now();",
    "src/cart.test.ts": "export const check = () => Date.now();",
    "src/quiet.ts": "/* eslint-disable */ export const roll = () => Math.random();",
    "scripts/deploy.ts": "export const deploy = () => 1;",
  });
  const { status, stdout } = purity(scratch, "report --format json --min-pure 57");
  expect(verdicts(stdout)).toEqual([
    "src/core/cart.ts#total impure",
    "src/core/cart.ts#preview pure",
    "src/core/pricing.ts#discount pure",
    "src/core/pricing.ts#tax pure",
    "src/quiet.ts#roll impure",
    "src/shell/clock.ts#now pure",
    "src/shell/log.ts#log impure",
  ]);
  expect(JSON.parse(stdout)).toMatchObject({
    version: 1,
    unchecked: [],
    skipped: [
      { file: "src/cart.test.ts", reason: "it is a test or a config file" },
      { file: "src/legacy.ts", reason: "no purity rule is on for it" },
      { file: "scripts/deploy.ts", reason: "it is a boundary with no types" },
    ],
  });
  expect(status).toBe(0);
});

test("`project`, another config file, a subfolder and CI give the same verdicts; --min-pure fails below its share", () => {
  const options = `{ languageOptions: { parserOptions: { project: "./tsconfig.json" } } }`;
  const scratch = shop({ "other.config.js": config("purity.configs.recommended", options) });
  const line = "report core -f json --min-pure 25.1 --config ../other.config.js";
  const { status, stdout, stderr } = purity(scratch, line, { cwd: "src", env: { CI: "true" } });
  expect(verdicts(stdout)).toEqual([
    "core/cart.ts#total impure",
    "core/cart.ts#preview impure",
    "core/pricing.ts#discount impure",
    "core/pricing.ts#tax pure",
  ]);
  expect(stderr).toBe("purity: 25.0% of the functions are pure, which is below --min-pure 25.1.\n");
  expect(status).toBe(1);
});

test("a file that could not be checked is named, and fails the run", () => {
  const scratch = shop({ "src/broken.ts": "export function (", "tools/stray.ts": "export const one = () => 1;" });
  const { status, stdout, stderr } = purity(scratch, "report -f html -o out/purity.html");
  expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
  expect(stderr).toMatch(
    /2 files could not be checked:\n {2}src\/broken\.ts: Parsing error.*\n.*stray\.ts: no tsconfig/,
  );
  expect(stderr).toMatch(/^purity: Wrote out\/purity\.html\.\n/);
  expect(scratch.read("out/purity.html")).toContain("2 files could not be checked");
});

test("progress shows on a terminal, and is wiped before the output", ({ skip }) => {
  skip(spawnSync("script", ["--version"]).status !== 0, "util-linux's `script` is not installed");
  const env = { TERM: "xterm", NODE: process.execPath, BIN };
  const { stdout } = shop().run("script", ["-qec", '"$NODE" "$BIN" report', "/dev/null"], { env });
  const lines = stdout.split("\r\u001B[K");
  expect(lines).toContainEqual(expect.stringMatching(/^Analysing \d\/4 src/));
  expect(lines.at(-1)).toMatch(/^\S*Purity by folder/);
});

test.each(["report stray.ts", "explain stray.ts:1"])("`purity %s` exits with 2 if no tsconfig has the file", (line) => {
  const { status, stdout, stderr } = purity(shop({ "stray.ts": "" }), line);
  expect(stderr).toMatch(/stray\.ts.*: no tsconfig\.json includes it/);
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
});

test("a report that cannot be saved exits with 2", () => {
  const { status, stderr } = purity(project({ "src/a.ts": "" }), "report -o src");
  expect(stderr).toContain("The report could not be written to src");
  expect(stderr).not.toContain("Wrote");
  expect(status).toBe(2);
});

describe("exits with 2 and names the cause", () => {
  /** In this process, since loading the compiler for each case would be most of the suite's time. */
  async function expectRefusal(scratch: Scratch, line: string, cause: string) {
    const printed = vi.spyOn(console, "error").mockReturnValue();
    const cwd = process.cwd();
    process.chdir(scratch.root);
    try {
      expect(await main(line.split(" "))).toBe(2);
      // One argument: a message, and no error with a stack.
      expect(printed.mock.calls).toEqual([[expect.stringContaining(cause)]]);
    } finally {
      process.chdir(cwd);
      printed.mockRestore();
    }
  }

  const RECOMMENDED = config("purity.configs.recommended");
  test.each([
    ["Did you mean --format?", "report --fromat json", RECOMMENDED],
    ['No files match "nowhere"', "report nowhere", RECOMMENDED],
    ["none.js does not exist", "report -c none.js", RECOMMENDED],
    ["none.ts does not exist", "explain none.ts:1", RECOMMENDED],
    ["src is not a file", "explain src:1", RECOMMENDED],

    ["Add `purity.configs.recommended`", "report", "export default [{}];"],
    ["The ESLint config could not be used: oops", "report", "throw new Error('oops');"],
    ["alow", "report", config("purity.configs.strict", "{ settings: { purity: { alow: [] } } }")],
    ["ESLint ignores it", "explain src/shell/log.ts:1", config("{ ignores: ['src/shell'] }")],
    ["ESLint ignores all the files", "report src/shell", config("purity.configs.strict", "{ ignores: ['src/shell'] }")],
  ])("%s", (cause, line, text) => expectRefusal(shop({ "eslint.config.js": text }), line, cause));

  test("no config and no tsconfig", () =>
    expectRefusal(new Scratch({ "a.ts": "" }), "report", "no tsconfig.json includes it"));
  test("nothing for init to read", () =>
    expectRefusal(new Scratch({ "a.ts": "" }), "init", "No tsconfig.json here includes"));
});
