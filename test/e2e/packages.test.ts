import { execFile } from "node:child_process";
import fs from "node:fs";
import type { ESLint } from "eslint";
import { expect, it } from "vitest";
import { CLOCK, installed } from "../analysis/packages/support.ts";
import { project, USER_ENV, type Scratch } from "./support/scratch.ts";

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
  const cache = scratch.path("node_modules/.cache/eslint-plugin-purity");
  const stored = () => fs.readdirSync(cache).map((name) => fs.statSync(`${cache}/${name}`).ino);

  expect(await Promise.all([scratch, scratch].map(reportsWithinTwoGigabytes))).toEqual([expected, expected]);
  const before = stored();
  expect(before).toHaveLength(4);
  expect(scratch.reports(["src"])).toEqual(expected);
  expect(stored()).toEqual(before);
});
