import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect, it } from "vitest";
import { BIN, commit, repository } from "../cli/history.ts";
import { CHECKOUT } from "./support/build.ts";
import { forgetsAmber, LIGHTS, LIGHTS_REPORT } from "./support/samples.ts";
import { config, project, Scratch } from "./support/scratch.ts";

const MANUAL = fs.readFileSync(path.join(CHECKOUT, "docs/ci.md"), "utf8");

it("gates a pull request with the manual's workflow, on the clone that it makes", () => {
  const [, depth = "", command = ""] = /fetch-depth: (\d+)[^]*?- run: (npx purity diff .*)/.exec(MANUAL) ?? [];
  const origin = repository({ "src/clock.ts": "export const now = () => Date.now();", "src/dice.ts": "export {};" });
  origin.git("switch", "--create", "topic");
  origin.write({ "src/age.ts": `import { now } from "./clock";\nexport const age = (at: number) => now() - at;` });
  commit(origin);
  origin.write({ "README.md": "A second commit." });
  commit(origin);
  origin.git("switch", "main");
  origin.write({ "src/dice.ts": "export const roll = () => Math.random();" });
  commit(origin);
  origin.git("switch", "--create", "merge");
  origin.git("merge", "--no-ff", "topic");

  const runner = new Scratch();
  runner.git("clone", "--depth", depth, "--branch", "merge", pathToFileURL(origin.root).href, ".");
  runner.git("switch", "--detach");
  fs.cpSync(origin.path("node_modules"), runner.path("node_modules"), { recursive: true });
  runner.write({ "node_modules/.bin/purity": `#!/bin/sh\nexec node "${BIN}" "$@"` });
  fs.chmodSync(runner.path("node_modules/.bin/purity"), 0o755);
  const job = runner.run("bash", ["-e", "-c", command], { env: { GITHUB_STEP_SUMMARY: runner.path("summary") } });
  expect(job).toMatchObject({ status: 1, stderr: expect.stringContaining("age → now → Date.now") as string });
  expect(runner.read("summary")).toMatch(/^### purity diff\n\n1 change since `HEAD\^`; 1 fails\.[^]*^- `age` is new/m);
});

it("fails only new faults once the old ones are suppressed", () => {
  const repo = project({
    ...LIGHTS,
    ".gitignore": "node_modules",
    "eslint.config.js": config("purity.configs.incremental"),
  });
  repo.git("init", "--initial-branch", "main");
  expect(repo.eslint(["--suppress-all", "."]).status).toBe(0);
  repo.git("add", ".");
  repo.git("commit", "-m", "Adopt the rules");
  expect(repo.git("ls-files")).toContain("eslint-suppressions.json");

  function pullRequest(branch: string, files: Record<string, string>) {
    repo.git("switch", "--create", branch, "main");
    repo.write(files);
    repo.git("add", ".");
    repo.git("commit", "-m", branch);
    return repo.eslint(["."]);
  }

  expect(pullRequest("moves-the-old-fault", { "src/wait.ts": `\n\n${LIGHTS["src/wait.ts"]}` }).status).toBe(0);

  const faulty = pullRequest("adds-a-fault", { "src/cost.ts": forgetsAmber("cost") });
  expect(faulty).toMatchObject({ status: 1, stdout: expect.stringContaining("cost.ts") as string });
  expect(faulty.stdout).not.toContain("wait.ts");

  const cured = pullRequest("cures-it-from-afar", { "src/light.ts": `export type Light = "red" | "green";` });
  expect(cured).toMatchObject({ status: 2, stderr: expect.stringContaining("--prune-suppressions") as string });
  expect(repo.eslint(["--pass-on-unpruned-suppressions", "."]).status).toBe(0);
  expect(repo.eslint(["--prune-suppressions", "."]).status).toBe(0);
  expect(JSON.parse(repo.read("eslint-suppressions.json"))).toEqual({});
});

it("fails a new caller of an old fault, after the steps that the manual and `init` give", () => {
  const caller = (name: string) =>
    `import { now } from "./clock";\nexport const ${name} = (at: number) => now() - at;\n`;
  const repo = project({ "src/clock.ts": "export const now = () => Date.now();", "src/age.ts": caller("age") });
  fs.rmSync(repo.path("eslint.config.js"));
  const printed = repo.must(process.execPath, [`${CHECKOUT}/dist/src/cli/bin.js`, "init", "--preset", "recommended"]);
  for (const text of [MANUAL, printed]) expect(text).toContain("npx eslint --suppress-all .");
  expect(repo.eslint(["--suppress-all", "."]).status).toBe(0);

  repo.write({ "src/wait.ts": caller("wait"), "src/age.ts": `${caller("age")}export const late = () => now() > 0;` });
  expect(repo.reports()).toEqual([
    "src/age.ts:2 purity/no-impure-calls",
    "src/age.ts:3 purity/no-impure-calls",
    "src/wait.ts:2 purity/no-impure-calls",
  ]);
});

it("lints each file in one of the manual's shards, and fails a shard that has none", () => {
  const [, script = ""] = /- run: \|\n([^]*?)```/.exec(MANUAL) ?? [];
  const names = ["-a.js", "src/b.cjs", `src/[id]/it's "é".jsx`, "src/d.mjs"];
  const repo = project({
    ...Object.fromEntries([...names, "old/e.js"].map((name) => [name, "const now = () => Date.now();"])),
    ".gitignore": "node_modules",
    "README.md": "",
    "eslint.config.js": config("purity.configs.recommended", `{ ignores: ["old/"] }`),
  });
  fs.rmSync(repo.path("tsconfig.json"));
  repo.link("node_modules/.bin/eslint", repo.path("node_modules/eslint/bin/eslint.js"));
  const shard = (SHARD: string, SHARDS: string) => repo.run("bash", ["-e", "-c", script], { env: { SHARD, SHARDS } });

  repo.git("init");
  expect(shard("0", "2")).toMatchObject({ status: 1, stderr: expect.stringContaining("no file to lint") as string });
  repo.git("add", ".");
  const runs = [shard("0", "2"), shard("1", "2")];
  expect(runs.map(({ status }) => status)).not.toContain(0);
  const linted = runs.flatMap(({ stdout }) => stdout.split("\n").filter((line) => line.startsWith(repo.root)));
  expect(linted.sort()).toEqual(names.map((name) => repo.path(name)).sort());
});

it("writes SARIF with the formatter that the manual names", () => {
  const formatter = "@microsoft/eslint-formatter-sarif";
  expect(MANUAL).toContain(`--format ${formatter}`);
  const repo = project(LIGHTS);
  expect(repo.eslint(["--format", formatter, "--output-file", "eslint.sarif", "."]).status).toBe(1);
  const region = { startLine: 3, startColumn: 3, endLine: 3, endColumn: 17 };
  expect(JSON.parse(repo.read("eslint.sarif"))).toMatchObject({
    runs: [{ results: [{ ruleId: "purity/exhaustive-switch", locations: [{ physicalLocation: { region } }] }] }],
  });
});

it("leaves suppressed reports out of SARIF under the variable that the manual sets", () => {
  expect(MANUAL).toContain(`SARIF_ESLINT_IGNORE_SUPPRESSED: "true"`);
  const repo = project({
    ...LIGHTS,
    "eslint-suppressions.json": { "src/wait.ts": { "purity/exhaustive-switch": { count: 1 } } },
  });
  const env = { SARIF_ESLINT_IGNORE_SUPPRESSED: "true" };
  const { status, stdout } = repo.eslint(["--format", "@microsoft/eslint-formatter-sarif", "."], { env });
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({ runs: [{ results: [] }] });
});

it("misses a change in another file under `--cache`, as the manual warns", () => {
  const repo = project({ ...LIGHTS, "src/light.ts": `export type Light = "red" | "green";` });
  expect(repo.reports(["--cache", "."])).toEqual([]);
  repo.write({ "src/light.ts": LIGHTS["src/light.ts"] });
  expect(repo.reports(["--cache", "."])).toEqual([]);
  expect(repo.reports()).toEqual([LIGHTS_REPORT]);
});
