// Goes through an application's last commits, and holds the results that are kept to those that are worked out afresh.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { isDeepStrictEqual, parseArgs } from "node:util";
import { eslintConfigOf } from "../bench/contenders.ts";
import { OpenLinter } from "./open-linter.ts";

const USAGE = `Usage: npm run replay -- [--commits 100] [--config FILE] FOLDER [PATH ...]

Checks out in turn the last commits that touch the paths (by default src), in a clone that has its packages installed
and no uncommitted work. Each is linted with no cache, by an ESLint that stays open, and by a new one that has the cache
of the last. By default all rules are on.`;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { commits: { type: "string", default: "100" }, config: { type: "string" } },
});
const [folder, ...named] = positionals;
if (folder === undefined || !/^[1-9]\d*$/.test(values.commits)) {
  console.log(USAGE);
  process.exit(2);
}

const git = (...args: string[]): string => execFileSync("git", args, { cwd: folder, encoding: "utf8" }).trim();
if (git("status", "--porcelain", "--untracked-files=no") !== "") throw new Error(`${folder} has uncommitted work.`);

const paths = named.length > 0 ? named : ["src"];
const start = git("branch", "--show-current") || git("rev-parse", "HEAD");
const commits = git("rev-list", "--first-parent", "--reverse", "-n", values.commits, "HEAD", "--", ...paths).split(
  "\n",
);
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "purity-replay-"));
const options = { overrideConfigFile: path.resolve(values.config ?? path.join(scratch, "eslint.config.mjs")) };
fs.writeFileSync(path.join(scratch, "eslint.config.mjs"), eslintConfigOf("all"));

const withCache = (state: string): NodeJS.ProcessEnv => ({ ...process.env, PURITY_CACHE: state });
const [cold, open] = [new OpenLinter(folder, withCache("off")), new OpenLinter(folder, withCache("on"))];
let [differences, changes] = [0, 0];
let last: unknown;
try {
  for (const commit of commits) {
    git("checkout", "--quiet", commit);
    // The new process comes first, or it could be given what the open one has just worked out.
    const next = await OpenLinter.once(folder, withCache("on"), paths, options);
    const [wanted, kept] = await Promise.all([cold.lint(paths, options), open.lint(paths, options)]);
    const wrong = Object.entries({ "next run": next, "open linter": kept }).flatMap(([name, found]) =>
      Object.keys({ ...wanted, ...found }).flatMap((file) =>
        isDeepStrictEqual(found[file], wanted[file]) ? [] : `${name} differs in ${file}`,
      ),
    );
    differences += wrong.length;
    changes += Number(last !== undefined && !isDeepStrictEqual(last, wanted));
    last = wanted;
    console.log([`${commit.slice(0, 8)}: ${Object.values(wanted).flat().length} reports`, ...wrong].join("\n  "));
  }
} finally {
  await Promise.all([cold.close(), open.close()]);
  git("checkout", "--quiet", start);
  fs.rmSync(scratch, { recursive: true });
}
console.log(`${commits.length} commits, of which ${changes} changed a report. ${differences} differences.`);
process.exitCode = differences > 0 ? 1 : 0;
