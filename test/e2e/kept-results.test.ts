import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { expect, it, onTestFinished } from "vitest";
import { OpenLinter } from "../../scripts/replay/open-linter.ts";
import { apply, diffOf, repository } from "../cli/history.ts";
import { config, project, Scratch, USER_ENV } from "./support/scratch.ts";
import { lines, STEADY, SWITCHES } from "./support/switches.ts";

const CACHE = "node_modules/.cache/eslint-plugin-purity";
const PURITY = "node_modules/eslint-plugin-purity/dist/src/cli/bin.js";
const OFF = { PURITY_CACHE: "off" };

const storesIn = (scratch: Scratch) =>
  fs
    .readdirSync(scratch.path(CACHE))
    .flatMap((name) => (name.startsWith("results") ? scratch.path(`${CACHE}/${name}`) : []));

/** A file is replaced whenever a run has worked something out. */
const versionsIn = (scratch: Scratch) => storesIn(scratch).map((name) => fs.statSync(name).ino);

function switchboard() {
  const scratch = project(STEADY);
  const set = (name: string, state: number) => {
    const [file, ...states] = SWITCHES[name]!;
    const content = states[state % states.length] ?? null;
    if (content === null) fs.rmSync(scratch.path(file), { force: true });
    else scratch.write({ [file]: content });
  };
  for (const name of Object.keys(SWITCHES)) set(name, 0);
  const open = (env: object) => {
    const linter = new OpenLinter(scratch.root, { ...USER_ENV, ...env });
    onTestFinished(async () => {
      await linter.close();
    });
    return linter;
  };
  return { scratch, set, cold: open(OFF), editor: open({}) };
}

it("sees each sort of change from the files that it reaches, and sees it undone", async () => {
  const { scratch, set, cold, editor } = switchboard();
  const steady = Object.keys(STEADY).filter((name) => /^src\/(?!shell)/.test(name));
  const first = await cold.lint(steady);
  for (const name of Object.keys(SWITCHES)) {
    expect(await editor.lint(steady), `before ${name}`).toEqual(first);
    set(name, 1);
    const [wanted, found] = await Promise.all([cold.lint(steady), editor.lint(steady)]);
    expect.soft(wanted, `${name} changes no report`).not.toEqual(first);
    expect.soft(found, name).toEqual(wanted);
    set(name, 0);
  }
  await editor.close();
  expect(storesIn(scratch)).toHaveLength(1);
});

it("gives what a cold run gives after random edits, in an open linter and in the next run", async () => {
  const { scratch, set, cold, editor } = switchboard();
  const edit = fc.tuple(fc.constantFrom(...Object.keys(SWITCHES)), fc.nat(5));
  const runs = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 40), unbiased: true };
  for (const [step, edits] of fc.sample(fc.array(edit, { minLength: 1, maxLength: 2 }), runs).entries()) {
    for (const each of edits) set(...each);
    const next = step % 5 === 0 ? await OpenLinter.once(scratch.root, USER_ENV, ["src"]) : undefined;
    const [wanted, found] = await Promise.all([cold.lint(["src"]), editor.lint(["src"])]);
    expect({ found, next: next ?? wanted }, `step ${step}: ${edits.join("; ")}`).toEqual({
      found: wanted,
      next: wanted,
    });
  }
});

it("owes nothing to the file that was the first to use a type or an export", async () => {
  const settings = { purity: { functions: [{ name: "now", effects: ["time"] }] } };
  const last = lines(
    `import { byName, byModule } from "./given.js";`,
    "export const one = () => byName()();",
    "export const other = () => byModule()();",
    `const shift = Date.now() > 0 ? "day" : "night";`,
    "export const current = () => shift;",
  );
  const scratch = project({
    "eslint.config.js": config("purity.configs.recommended", JSON.stringify({ settings })),
    "node_modules/clock/index.d.ts": "declare const clock: Clock<1>; interface Clock<T> { now(): T } export = clock;",
    "src/first.ts": lines(
      `import { now } from "clock"; export const first = () => now();`,
      `const shift = Date.now() > 0 ? "night" : "day";`,
      "export const current = () => shift;",
    ),
    "src/given.ts": lines(
      `import { now } from "clock"; export const byName = () => now;`,
      `import * as clock from "clock"; export const byModule = () => clock.now;`,
    ),
    "src/last.ts": last,
  });
  const cold = OpenLinter.once(scratch.root, { ...USER_ENV, ...OFF }, ["src/last.ts"]);
  const editor = new OpenLinter(scratch.root, USER_ENV);
  onTestFinished(async () => {
    await editor.close();
  });
  await editor.lint(["src/first.ts"]);
  const [found, wanted] = await Promise.all([editor.lint(["src/last.ts"]), cold]);
  expect(Object.values(wanted).flat()).toMatchObject([{ line: 2 }, { line: 3 }, { line: 4 }]);
  expect.soft(found).toEqual(wanted);

  scratch.write({ "src/first.ts": "export {};", "src/last.ts": `${last}\n` });
  expect(await editor.lint(["src/last.ts"])).toEqual(wanted);
});

const SMALL = {
  "src/clock.ts": "export const now = () => Date.now();",
  "src/due.ts": `import { now } from "./clock.js"; export const due = () => now() + 1;`,
};
const REPORTS = ["src/clock.ts:1 purity/no-impure-calls", "src/due.ts:1 purity/no-impure-calls"];

function warmed() {
  const scratch = project(SMALL);
  const results = scratch.results(["src"]);
  expect(scratch.reportsIn(results)).toEqual(REPORTS);
  return { scratch, results, store: storesIn(scratch)[0]! };
}

it("works nothing out again where nothing has changed, also in a checkout that has moved", () => {
  const { scratch, results } = warmed();
  const versions = versionsIn(scratch);
  expect(scratch.results(["src"])).toEqual(results);
  expect(versionsIn(scratch)).toEqual(versions);

  const moved = new Scratch();
  fs.cpSync(scratch.root, moved.root, { recursive: true });
  const copied = versionsIn(moved);
  expect(moved.reports(["src"])).toEqual(REPORTS);
  expect(versionsIn(moved)).toEqual(copied);
  moved.write({ "src/clock.ts": "export const now = () => 0;" });
  expect(moved.reports(["src"])).toEqual([]);
});

it("gives its reports again where a rule is run without a tree, as under oxlint", () => {
  const parser = `{ ...purity.configs.recommended.languageOptions.parser, name: "oxlint" }`;
  const asOxlint = `{ files: ["**/*.ts"], languageOptions: { parser: ${parser} } }`;
  const scratch = project({ ...SMALL, "eslint.config.js": config("purity.configs.recommended", asOxlint) });
  const results = scratch.results(["src"]);
  expect(scratch.reportsIn(results)).toEqual(REPORTS);
  expect(scratch.results(["src"])).toEqual(results);
});

it("replaces a cache that is altered, or that a killed run left half written", () => {
  const { scratch, results, store } = warmed();
  const text = fs.readFileSync(store, "utf8");
  for (const damaged of [text.replaceAll("Date.now", "Math.random"), text.slice(0, text.length / 2)]) {
    fs.writeFileSync(store, damaged);
    fs.writeFileSync(`${store}.123-draft`, damaged);
    expect(scratch.results(["src"])).toEqual(results);
    expect(fs.readFileSync(store, "utf8")).toHaveLength(text.length);
    expect(fs.readFileSync(store, "utf8")).not.toBe(damaged);
  }
});

it.skipIf(process.platform === "win32")("loses nothing where the disk is full", () => {
  const { scratch, store } = warmed();
  const text = fs.readFileSync(store, "utf8");
  scratch.write({ "src/clock.ts": "export const now = () => 0;" });
  const eslint = [process.execPath, "node_modules/eslint/bin/eslint.js", "src"];
  // No file may have a single byte.
  const run = scratch.run("sh", ["-c", `trap "" XFSZ; ulimit -f 0; exec "$@"`, "sh", ...eslint]);
  expect(run).toEqual({ status: 0, stdout: "", stderr: "" });
  expect(fs.readdirSync(path.dirname(store))).toEqual([path.basename(store)]);
  expect(fs.readFileSync(store, "utf8")).toBe(text);
});

it("keeps the results of two runs that overlap", async () => {
  const scratch = project(SMALL);
  const linters = Object.keys(SMALL).map(() => new OpenLinter(scratch.root, USER_ENV));
  await Promise.all(Object.keys(SMALL).map((name, index) => linters[index]!.lint([name])));
  for (const linter of linters) await linter.close();
  const versions = versionsIn(scratch);
  expect(scratch.reports(["src"])).toEqual(REPORTS);
  expect(versionsIn(scratch)).toEqual(versions);
});

it("keeps nothing when it is turned off", () => {
  const scratch = project(SMALL);
  expect(scratch.reports(["src"], { env: OFF })).toEqual(REPORTS);
  expect(fs.existsSync(scratch.path(CACHE))).toBe(false);
});

it("reads every file for each report", () => {
  const scratch = project(SMALL);
  const report = () => scratch.must(process.execPath, [PURITY, "report", "-f", "json"]);
  const first = report();
  expect(first).toContain("src/due.ts");
  expect(report()).toBe(first);
});

it("serves both sides of a diff, and lends ESLint nothing of theirs", () => {
  const repo = repository({ ...SMALL, "src/clock.ts": "export const now = () => 0;" });
  apply(repo, SMALL);
  const first = diffOf(repo, "HEAD");
  expect(first.lines).toEqual(["FAIL now gained time < due"]);
  const versions = versionsIn(repo);
  expect([versions.length, diffOf(repo, "HEAD"), versionsIn(repo)]).toEqual([2, first, versions]);

  repo.write({ "src/clock.ts": "export const now = () => Math.random();" });
  expect(diffOf(repo, "HEAD").lines).toEqual(["FAIL now gained random < due"]);
  expect(repo.reports(["src"])).toEqual(REPORTS);
});
