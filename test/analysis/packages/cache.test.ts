import fs from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { saveAnswers } from "../../../src/analysis/packages/cache.ts";
import { Packages } from "../../../src/analysis/packages/packages.ts";
import type { Shape } from "../../../src/analysis/packages/queries.ts";
import { CLOCK, installed, projects } from "./support.ts";

const project = projects();
const files = {
  ...installed("clock", `module.exports = require("inner");`, CLOCK.types),
  ...installed("inner", CLOCK.code, ""),
};
const use = CLOCK.use("clock");
const INNER = "node_modules/inner/index.js";
/** Of the same length. */
const PATCHED = CLOCK.code.replace("() => Date.now()", "Math.random     ");
const patchedUse = use.replace("(time)", "(random)");
const inodesIn = (folder: string) =>
  fs.readdirSync(folder).map((name) => [name, fs.statSync(path.join(folder, name)).ino]);

function patchInSecret(file: string) {
  fs.utimesSync(file, 1000, 1000);
  return () => {
    const { size, mtimeMs } = fs.statSync(file);
    fs.writeFileSync(file, PATCHED);
    fs.utimesSync(file, 1000, 1000);
    expect(fs.statSync(file)).toMatchObject({ size, mtimeMs });
  };
}

const warmed = () => {
  const made = project(files);
  made.check(use);
  saveAnswers();
  const [name = "", ...others] = fs.readdirSync(made.cache);
  expect([name, others]).toEqual([expect.stringContaining("clock@1.0.0"), []]);
  return { ...made, file: path.join(made.cache, name) };
};

it("serves the next run, which writes nothing", () => {
  const { check, file } = warmed();
  const { ino } = fs.statSync(file);
  check(use);
  saveAnswers();
  expect(fs.statSync(file).ino).toBe(ino);
});

it.each([
  ["cut short", (text: string) => text.slice(0, text.length / 2)],
  ["empty", () => ""],
  ["altered", (text: string) => text.replaceAll(`"time"`, `"random"`)],
])("is replaced where it is %s", (_, damage) => {
  const { check, file } = warmed();
  const text = fs.readFileSync(file, "utf8");
  expect(damage(text)).not.toBe(text);
  fs.writeFileSync(file, damage(text));
  check(use);
  saveAnswers();
  expect(fs.readFileSync(file, "utf8")).toBe(text);
});

it("is not needed, where it cannot be written", () => {
  const { check, write } = project({
    ...files,
    "node_modules/.cache": "A file where a folder should be stops even root.",
  });
  check(use);
  saveAnswers();
  check(use);
  write({ [INNER]: PATCHED });
  check(patchedUse);
});

it.each([
  ["is patched", "node_modules/inner/index.js"],
  ["is shadowed by another copy", "node_modules/clock/node_modules/inner/index.js"],
])("is out of date once a dependency %s", (_, name) => {
  const { check, write } = warmed();
  write({ [name]: CLOCK.code.replace("Date.now", "Math.random") });
  check(use.replace("(time)", "(random)"));
});

it("is not filled for what only a test calls", () => {
  const { lint, cache } = project(files);
  lint(use, "no-accidental-mutation", "main.test.ts");
  saveAnswers();
  expect(fs.existsSync(cache)).toBe(false);
  lint(use, "no-accidental-mutation");
  saveAnswers();
  expect(fs.existsSync(cache)).toBe(true);
});

it("lets a route that leads nowhere hide no other", () => {
  const code = `${CLOCK.code} exports.lost = new Function("return this")(); exports.make = () => ({ gone: exports.lost, now: exports.now });`;
  const types = `${CLOCK.types} export const lost: { run(): number }; export function make(): { gone: typeof lost; now(): number };`;
  const lines = [
    "void (() => tool.make().gone.run()); // unknown",
    "void (() => tool.make().now()); // report: (time)",
  ];
  for (const order of [lines, lines.toReversed()]) {
    project(installed("tool", code, types)).check(`import * as tool from "tool";\n${order.join("\n")}`);
  }
});

it("gives the same answers in any order", () => {
  const code = "let source = () => 0; exports.now = () => (source = Date.now, 1); exports.twice = () => source();";
  const lines = ["void (() => tool.now());", "void (() => tool.twice(1));"];
  for (const order of [lines, lines.toReversed()]) {
    project(installed("tool", code, CLOCK.types)).check(`import * as tool from "tool";\n${order.join("\n")}`);
  }
});

it("is written after the answers, and with those of other programs", () => {
  const { check, cache } = project(files);
  const [head = "", ...calls] = use.trim().split("\n");
  for (const call of calls) check(`${head}\n${call}`);
  expect(fs.existsSync(cache)).toBe(false);
  saveAnswers();
  const before = inodesIn(cache);
  check(use);
  saveAnswers();
  expect(inodesIn(cache)).toEqual(before);
});

const PNPM = "node_modules/.pnpm";
const linked = {
  ...installed("clock", `module.exports = require("inner");`, CLOCK.types, {}, `${PNPM}/clock/node_modules`),
  ...installed(
    "inner",
    { "index.js": `module.exports = require("./work");`, "work.js": CLOCK.code },
    "",
    {},
    `${PNPM}/inner/node_modules`,
  ),
};
const links = {
  "node_modules/clock": `${PNPM}/clock/node_modules/clock`,
  [`${PNPM}/clock/node_modules/inner`]: `${PNPM}/inner/node_modules/inner`,
};

it("serves a fresh install in a checkout of another name and depth", () => {
  // Each sort of query and answer that has a path in it: an instance as an argument, and the reach of some files.
  const code = `exports.Key = class {}; exports.find = (key) => require("./lost").find(key);`;
  const lost = `require("net"); exports.find = (key) => new Function("key", "return key.lost")(key);`;
  const types = "export class Key {} export function find(key: Key): string;";
  const all = { ...linked, ...installed("finder", { "index.js": code, "lost.js": lost }, types) };
  const calls = `${use}\nimport { find, Key } from "finder";\nvoid (() => find(new Key())); // unknown`;
  const first = project(all, links);
  first.check(calls);
  saveAnswers();
  for (const name of fs.readdirSync(first.cache))
    expect(fs.readFileSync(path.join(first.cache, name), "utf8")).not.toContain(path.basename(first.root));

  const second = project(all, links, "deeper/down");
  fs.cpSync(first.cache, second.cache, { recursive: true });
  fs.rmSync(first.root, { recursive: true });
  const before = inodesIn(second.cache);
  second.check(calls);
  saveAnswers();
  expect(inodesIn(second.cache)).toEqual(before);
});

it("does not serve a checkout that has a missing dependency above it", () => {
  const alone = installed("clock", `module.exports = require("inner");`, CLOCK.types);
  const first = project(alone);
  expect(first.lint(use).map(({ messageId }) => messageId)).toEqual(["undescribed", "undescribed"]);
  saveAnswers();
  const second = project({ ...alone, [`../../../../../../../${INNER}`]: CLOCK.code }, {}, "a/b/c/d/e/f/g/h");
  fs.cpSync(first.cache, second.cache, { recursive: true });
  second.check(use);
});

it("is out of date once a link leads to a patched copy, though the old one is still there", () => {
  const { check, root, write } = project(linked, links);
  check(use);
  saveAnswers();
  write(
    installed(
      "inner",
      { "index.js": `module.exports = require("./work");`, "work.js": PATCHED },
      "",
      {},
      `${PNPM}/patched/node_modules`,
    ),
  );
  const link = path.join(root, PNPM, "clock/node_modules/inner");
  fs.unlinkSync(link);
  fs.symlinkSync(path.join(root, PNPM, "patched/node_modules/inner"), link, "junction");
  check(patchedUse);
});

it.each(["before", "after"])("sees a patch that keeps size and time, if the old answers are saved %s it", (when) => {
  const { check, root } = project(files);
  const patch = patchInSecret(path.join(root, INNER));
  check(use);
  for (const step of when === "before" ? [saveAnswers, patch] : [patch, saveAnswers]) step();
  check(patchedUse);
  saveAnswers();
  check(patchedUse);
});

it("is not misled by a program that goes on across a patch", () => {
  const { check, root } = project(files);
  const patch = patchInSecret(path.join(root, INNER));
  const editor = new Packages();
  const clock = editor.imported("clock", `${root.replaceAll("\\", "/")}/main.ts`)!;
  const kindsOf = (key: string, args: Shape[]) =>
    editor
      .trace(clock, [{ step: "get", key }], { step: "call", args, isOpen: false })
      ?.contacts.map(({ kind }) => kind);
  expect(kindsOf("now", [])).toEqual(["time"]);
  saveAnswers();
  patch();
  expect(kindsOf("twice", [{ is: "number" }])).toEqual([]);
  saveAnswers();
  check(patchedUse);
});
