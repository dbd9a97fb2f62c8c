// Runs the tests of the rules and of the ESLint command on each end of the supported ranges, in a copy of the checkout.
// Usage: npm run test:versions -- [row ...]
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";

const MATRIX: Readonly<Record<string, readonly string[]>> = {
  oldest: ["node@20.19.0", "eslint@9.34.0", "typescript@5.4.2"],
  middle: ["node@22.13.0", "eslint@10.0.0", "typescript@5.9"],
  newest: ["node@24", "eslint@10", "typescript@6.0"],
};

// The tests of the catalog, docs and example are tied to the pinned libs, and the install tests choose their own versions.
const FOLDERS = ["analysis", "cli", "fixes", "host", "rules", "settings"];
const END_TO_END = ["across-files", "ci.", "editor", "presets", "unchecked"].map((name) => `e2e/${name}`);
const TESTS = [...FOLDERS, ...END_TO_END].map((name) => `test/${name}`);
// Only TypeScript 6 declares `Temporal`.
const VITEST = ["node_modules/vitest/vitest.mjs", "run", "--testNamePattern", "^(?!.*Temporal)", ...TESTS];

const checkout = fileURLToPath(new URL("..", import.meta.url));

function passes(packages: readonly string[]): boolean {
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), "purity-versions-"));
  try {
    fs.cpSync(checkout, cwd, {
      recursive: true,
      filter: (name) => !/^(node_modules|dist|\.git)$/.test(path.basename(name)),
    });
    const npm = (...args: string[]): void => {
      execFileSync("npm", [...args, "--no-audit", "--no-fund"], { cwd, stdio: "inherit" });
    };
    // This builds the plugin with the pinned compiler, as a release does.
    npm("ci");
    npm("install", "--no-save", "--legacy-peer-deps", ...packages);
    const node = path.join(cwd, "node_modules/node/bin/node");
    const env = { ...process.env, PATH: [path.dirname(node), process.env.PATH].join(path.delimiter) };
    const versions = `[process.version, ...["eslint", "typescript"].map((name) => require(name + "/package.json").version)]`;
    execFileSync(node, ["--print", `"Node, ESLint, TypeScript: " + ${versions}.join(", ")`], { cwd, stdio: "inherit" });
    return spawnSync(node, VITEST, { cwd, env, stdio: "inherit" }).status === 0;
  } finally {
    fs.rmSync(cwd, { recursive: true });
  }
}

const rows = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(MATRIX);
const unknown = rows.find((row) => !Object.hasOwn(MATRIX, row));
if (unknown !== undefined) {
  console.error(`There is no row "${unknown}". The rows are ${Object.keys(MATRIX).join(", ")}.`);
  process.exit(2);
}

const outcomes = rows.map((row) => ({ row, passed: passes(MATRIX[row] ?? []) }));
for (const { row, passed } of outcomes)
  console.log(`${passed ? "passed" : "FAILED"}: ${String(MATRIX[row]?.join(" "))}`);
process.exitCode = outcomes.every(({ passed }) => passed) ? 0 : 1;
