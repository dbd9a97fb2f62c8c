import fs from "node:fs";
import path from "node:path";
import type { Rule } from "eslint";
import fc from "fast-check";
import { expect, it } from "vitest";
import type { Report as PurityReport } from "../../../src/cli/report/model.ts";
import { oxlintConfigFor } from "../../../src/host/oxlint/config.ts";
import { isPassedOver } from "../../../src/host/oxlint/ignores.ts";
import purity from "../../../src/index.ts";
import { CHECKOUT } from "../../e2e/support/build.ts";
import { LIGHTS, LIGHTS_REPORT } from "../../e2e/support/samples.ts";
import { COMPILER_OPTIONS, type Scratch } from "../../e2e/support/scratch.ts";
import {
  brief,
  consumer,
  documented,
  OXLINT,
  oxlintReports,
  purityCommand,
  underEslint,
  underOxlint,
} from "./support.ts";

const ESLINT = "node_modules/eslint/bin/eslint.js";
const presetFile = (preset: string) => `./node_modules/eslint-plugin-purity/dist/oxlint/${preset}.json`;

function example() {
  const scratch = consumer(["oxlint", "eslint", "@types/node"], {});
  fs.cpSync(path.join(CHECKOUT, "example"), scratch.root, { recursive: true });
  const printed = scratch.must(process.execPath, [ESLINT, "--print-config", "src/any.ts"]);
  const { settings } = JSON.parse(printed) as { settings: object };
  scratch.write({ ".oxlintrc.json": { extends: [presetFile("strict")], settings } });
  return scratch;
}

function sourcesOf(scratch: Scratch) {
  const names = fs.readdirSync(scratch.path("src"), { recursive: true, encoding: "utf8" });
  return Object.fromEntries(
    names.flatMap((name) => (name.endsWith(".ts") ? [[`src/${name}`, scratch.read(`src/${name}`)]] : [])),
  );
}

/** One pass of fixes, as both linters make it: of those that overlap, the first. */
function applied(text: string, fixes: Rule.Fix[]) {
  let done = "";
  let position = -1;
  for (const { range, text: insert } of fixes.toSorted((a, b) => a.range[0] - b.range[0] || a.range[1] - b.range[1])) {
    if (range[0] <= position) continue;
    done += text.slice(Math.max(position, 0), range[0]) + insert;
    position = range[1];
  }
  return done + text.slice(Math.max(position, 0));
}

it("gives ESLint's reports, fixes and suggestions on the example project", () => {
  const scratch = example();
  // The example has only suggestions. This has a fix, after characters that take more than a byte.
  scratch.write({
    "src/core/names.ts": `\uFEFF// é😀\r\nexport const ranked = (names: string[]) => names.sort().join();\r\n`,
  });
  const before = sourcesOf(scratch);
  const reports = underEslint(scratch);
  expect(new Set(reports.map(({ rule }) => rule)).size).toBeGreaterThanOrEqual(8);
  expect(underOxlint(scratch)).toEqual(reports);
  expect(underOxlint(scratch), "from what the first run has kept").toEqual(reports);

  const results = scratch.results(["src"]);
  for (const flags of [["--fix"], ["--fix", "--fix-suggestions"]]) {
    const wanted = results.map(({ filePath, messages }) => {
      const name = path.relative(scratch.root, filePath);
      const fixes = messages.flatMap(({ fix, suggestions }) => fix ?? (flags[1] && suggestions?.[0]?.fix) ?? []);
      return [name, before[name]!.replace(/[^\uFEFF]+/, (text) => applied(text, fixes as Rule.Fix[]))];
    });
    underOxlint(scratch, ...flags);
    expect(sourcesOf(scratch)).not.toEqual(before);
    expect(sourcesOf(scratch)).toEqual(Object.fromEntries(wanted));
    scratch.write(before);
  }
});

it("has each preset as a file to extend", () => {
  const scratch = consumer([], {});
  for (const [preset, { rules }] of Object.entries(purity.configs)) {
    expect(JSON.parse(scratch.read(presetFile(preset)))).toEqual({ jsPlugins: ["eslint-plugin-purity"], rules });
  }
});

const VITE = {
  ...LIGHTS,
  "tsconfig.json": { files: [], references: [{ path: "./tsconfig.app.json" }, { path: "./tsconfig.node.json" }] },
  "tsconfig.app.json": { compilerOptions: COMPILER_OPTIONS, include: ["src"] },
  "tsconfig.node.json": { compilerOptions: COMPILER_OPTIONS, include: ["vite.config.ts"] },
  "vite.config.ts": "export default { seed: Date.now() };",
  "src/shell/clock.ts": "export const now = () => Date.now();",
};

it("runs without ESLint, its parser or oxlint's own trees", () => {
  const scratch = consumer(["oxlint"], { ...VITE, ".oxlintrc.json": documented("oxlint") });
  const env = { NODE_V8_COVERAGE: scratch.path("coverage") };
  const { stdout, status } = scratch.run(process.execPath, [OXLINT, "--format=json", "src", "vite.config.ts"], { env });
  expect({ status, reports: brief(oxlintReports(stdout)) }).toEqual({ status: 1, reports: [LIGHTS_REPORT] });

  type Script = { url: string; functions: { functionName: string; ranges: { count: number }[] }[] };
  const scripts = fs
    .readdirSync(env.NODE_V8_COVERAGE)
    .flatMap((name) => (JSON.parse(scratch.read(`coverage/${name}`)) as { result: Script[] }).result);
  expect(scripts.filter(({ url }) => /node_modules\/(eslint|@typescript-eslint)\//.test(url))).toEqual([]);
  const functions = scripts.filter(({ url }) => url.includes("/oxlint/")).flatMap((script) => script.functions);
  expect(functions.find(({ functionName }) => functionName === "initAst")?.ranges[0]?.count).toBe(0);
});

it("takes rules by name, with options, from a subfolder, and names a wrong setting", () => {
  const config = {
    jsPlugins: ["eslint-plugin-purity"],
    rules: { "purity/exhaustive-switch": ["error", { fix: true }] },
  };
  const scratch = consumer(["oxlint"], { ...VITE, ".oxlintrc.json": config });
  const args = [scratch.path(OXLINT), "--config=../.oxlintrc.json", "--fix"];
  expect(scratch.run(process.execPath, args, { cwd: "src" }).status).toBe(0);
  expect(scratch.read("src/wait.ts")).toContain(`case "amber":`);

  scratch.write({ ".oxlintrc.json": { ...config, settings: { purity: { boundries: [] } } } });
  const { status, stdout } = scratch.run(process.execPath, args, { cwd: "src" });
  expect({ status, stdout }).toEqual({
    status: 1,
    stdout: expect.stringContaining("Did you mean `boundaries`?") as string,
  });
});

it("gives its settings and its choice of files to the purity command", () => {
  const scratch = consumer([], {
    ...VITE,
    "src/generated/api.ts": "export const roll = () => Math.random();",
    "src/legacy.ts": "export const roll = () => Math.random();",
    ".oxlintrc.json": `{ // A comment.
      "extends": ["${presetFile("recommended")}"], "ignorePatterns": ["generated"],
      "settings": { "purity": { "boundaries": ["src/shell/**"] } } }`,
  });
  const { status, stdout, stderr } = purityCommand(scratch, "report", "--format=json", "src");
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect((JSON.parse(stdout) as PurityReport).functions).toMatchObject([
    { file: "src/legacy.ts", boundary: false },
    { file: "src/shell/clock.ts", boundary: true },
    { file: "src/wait.ts", boundary: false },
  ]);
  expect(purityCommand(scratch, "explain", "src/shell/clock.ts:1").stdout).toContain("Date.now");
});

it("shows `purity report` the files that it lints, under an alias too", () => {
  const ROLL = "export const roll = () => Math.random();";
  const names = "a.ts b.min.js made/a.ts old/a.ts own/a.ts own/b.ts cut/a.ts cut/keep.ts folder.ts".split(" ");
  const scratch = consumer(["oxlint"], {
    ...Object.fromEntries(names.map((name) => [`src/${name}`, ROLL])),
    "tools/stray.ts": ROLL,
    ".gitignore": "\uFEFFmade/\r\nnode_modules\r\n",
    ".eslintignore": "# Old code\n/src/old/",
    "src/own/.gitignore": "*.ts\n!b.ts",
    ".oxlintrc.json": {
      jsPlugins: [{ name: "fx", specifier: "eslint-plugin-purity" }],
      rules: { "fx/no-impure-calls": "error" },
      ignorePatterns: ["src/cut/", "!keep.ts", "folder.ts/"],
    },
  });
  const linted = oxlintReports(scratch.run(process.execPath, [OXLINT, "--format=json"]).stdout).map(({ file }) => file);
  expect(linted).toEqual(["src/a.ts", "src/cut/keep.ts", "src/folder.ts", "src/own/b.ts", "tools/stray.ts"]);
  const { functions, unchecked } = JSON.parse(
    purityCommand(scratch, "report", "-f", "json", "./").stdout,
  ) as PurityReport;
  expect([...functions, ...unchecked].map(({ file }) => file)).toEqual(linted);
});

it("ignores the files that the command takes it to ignore", async () => {
  const folders = ["", "a/", "a/b/", "(c)/", "[a]/b/"];
  const names = folders.flatMap((folder) => ["x.ts", "y.js"].map((name) => folder + name));
  const globs =
    "a a/ /a b b/ a/b a/b/ a/** a/* **/b/** /x.ts x.ts x.ts/ *.js *.{js,ts} a/*.ts (c) [a] \\[a\\] [!a] ?.ts *";
  const line = fc
    .tuple(fc.constantFrom("", "", "!"), fc.constantFrom(...globs.split(" ")))
    .map((each) => each.join(""));
  const lines = fc.array(line, { maxLength: 3 });
  const places = [".gitignore", ".eslintignore", "a/.gitignore", "a/.eslintignore", ".git/info/exclude"];
  const cases = fc.sample(fc.tuple(lines, fc.subarray(places, { maxLength: 2 }), lines, lines), {
    seed: 1,
    numRuns: 300,
  });

  // Each case is a repository of its own, so that one run of oxlint lists them all.
  const scratch = consumer(["oxlint"], {});
  cases.forEach(([ignorePatterns, files, ...texts], index) => {
    const all = [
      ...[".git/HEAD", ...names].map((name) => [name, ""]),
      ...files.map((name, at) => [name, texts[at]!.join("\n")]),
      [".oxlintrc.json", JSON.stringify({ ignorePatterns })],
    ];
    scratch.write(Object.fromEntries(all.map(([name, text]) => [`cases/${index}/${name!}`, text!])));
  });
  const listed = new Set(scratch.must(process.execPath, [OXLINT, "--debug=files", "cases"]).split("\n"));
  expect(listed.size).toBeGreaterThan(1000);
  for (const [index, written] of cases.entries()) {
    for (const name of names.map((each) => `cases/${index}/${each}`)) {
      const isIgnored =
        (await oxlintConfigFor(scratch.path(name)))?.isIgnored === true || isPassedOver(scratch.path(name));
      expect(isIgnored, `${name} under ${JSON.stringify(written)}`).toBe(!listed.has(name));
    }
  }
});

it("can run these rules alone, beside Biome", () => {
  const scratch = consumer(["oxlint"], {
    ...LIGHTS,
    "src/debug.ts": "debugger;",
    ".oxlintrc.json": documented("Biome"),
  });
  const { stdout } = scratch.run(process.execPath, [OXLINT, "--format=json", "src"]);
  expect(brief(oxlintReports(stdout))).toEqual([LIGHTS_REPORT]);
});

it("warns once of a layer that has no files, and fails no run for it", () => {
  const settings = { purity: { layers: [{ name: "core", files: ["src/croe/**"] }] } };
  const scratch = consumer(["oxlint"], {
    "src/core/a.ts": "export const a = 1;",
    "src/core/b.ts": "export const b = 2;",
    ".oxlintrc.json": { extends: [presetFile("recommended")], settings },
  });
  const { status, stderr } = scratch.run(process.execPath, [OXLINT, "src"]);
  expect(stderr.match(/PurityWarning: .*/g)).toEqual([
    expect.stringMatching(/The layer "core" .* has no files: .* Did you mean "src\/core\/\*\*"\?$/),
  ]);
  expect(status).toBe(0);
});
