import { execFile } from "node:child_process";
import fs from "node:fs";
import type { ESLint } from "eslint";
import { expect, it } from "vitest";
import { CLOCK, installed } from "../analysis/packages/support.ts";
import { Editor } from "./support/editor.ts";
import { project, USER_ENV, type Scratch } from "./support/scratch.ts";

const CACHE = "node_modules/.cache/eslint-plugin-purity";

/** The files of the answers about packages. */
const storedIn = (scratch: Scratch) =>
  (fs.existsSync(scratch.path(CACHE)) ? fs.readdirSync(scratch.path(CACHE)) : []).filter((name) => name.includes("@"));

function reportsWithinTwoGigabytes(scratch: Scratch) {
  const args = ["--max-old-space-size=2048", scratch.path("node_modules/eslint/bin/eslint.js"), "-f", "json", "src"];
  return new Promise<string[]>((resolve, reject) => {
    execFile(process.execPath, args, { cwd: scratch.root, env: USER_ENV }, (error, stdout, stderr) => {
      if (error?.code === 1) resolve(scratch.reportsIn(JSON.parse(stdout) as ESLint.LintResult[]));
      else reject(new Error(`ESLint ended with ${String(error?.code)}: ${stderr}`));
    });
  });
}

it("gives two runs at once the same verdicts, and leaves a cache that serves the next", async () => {
  const packages = {
    plain: CLOCK.code,
    cycle: { "index.js": `module.exports = require("./b");`, "b.js": `require("./index"); ${CLOCK.code}` },
    large: `${CLOCK.code} function unused() { ${"function a(b){return b?a(b-1)+1:0};".repeat(50_000)} }`,
    huge: CLOCK.code + "function a(b){return b?a(b-1)+1:0};".repeat(300_000),
  };
  const files = Object.entries(packages).flatMap(([name, code]) => [
    installed(name, code, CLOCK.types),
    { [`src/${name}.ts`]: CLOCK.use(name) },
  ]);
  const scratch = project(Object.assign({}, ...files) as Record<string, string>);
  const expected = ["cycle", "large", "plain"].map((name) => `src/${name}.ts:3 purity/no-impure-calls`);
  const stored = () => storedIn(scratch).map((name) => fs.statSync(scratch.path(`${CACHE}/${name}`)).ino);

  expect(await Promise.all([scratch, scratch].map(reportsWithinTwoGigabytes))).toEqual([expected, expected]);
  const before = stored();
  expect(before).toHaveLength(4);
  // With the files' results kept, no package would be asked about.
  expect(scratch.reports(["src"], { env: { PURITY_CACHE: "off" } })).toEqual(expected);
  expect(stored()).toEqual(before);
});

it.each([
  ["ESLint's worker threads", ["node_modules/eslint/bin/eslint.js", "--concurrency", "2", "src"]],
  ["the command", ["node_modules/eslint-plugin-purity/dist/src/cli/bin.js", "report"]],
])("is saved by %s", (_, args) => {
  const scratch = project({
    ...installed("one", CLOCK.code, CLOCK.types),
    ...installed("two", CLOCK.code, CLOCK.types),
    "src/one.ts": CLOCK.use("one"),
    "src/two.ts": CLOCK.use("two"),
  });
  scratch.run(process.execPath, args);
  expect(storedIn(scratch).map((name) => name.split("@")[0])).toEqual(["one", "two"]);
});

it("is saved by an editor that stays open, which then notices a patch", async () => {
  const scratch = project({ ...installed("clock", CLOCK.code, CLOCK.types), "src/main.ts": CLOCK.use("clock") });
  const editor = await Editor.start(scratch);
  const lines = async () => (await editor.diagnostics("src/main.ts")).map(({ range }) => range.start.line + 1);
  editor.open("src/main.ts");
  expect(await lines()).toEqual([3]);
  await expect.poll(() => storedIn(scratch), { timeout: 30_000 }).toHaveLength(1);

  scratch.write({ "node_modules/clock/index.js": CLOCK.code.replace("n * 2", "n * Math.random()") });
  editor.type("src/main.ts", `${editor.text("src/main.ts")}\n`);
  expect(await lines()).toEqual([3, 4]);
  expect(scratch.reports(["src"])).toEqual([3, 4].map((line) => `src/main.ts:${line} purity/no-impure-calls`));
});
