import fs from "node:fs";
import { expect, test } from "vitest";
import { parseArguments } from "../../src/cli/arguments.ts";
import { writeAll } from "../../src/cli/fix/disk.ts";
import { config, Scratch } from "../e2e/support/scratch.ts";
import { fix, fixable, textsOf, versionsOf } from "./fixing.ts";

const { before, after } = versionsOf({
  "src/my clock.ts": "\uFEFFexport const stamp = (⟦→now: () => number⟧) => ⟦Date.now→now⟧();\r\n",
  "src/main.ts": `import { stamp } from "./my clock";\nexport default stamp(⟦→Date.now⟧);`,
});

test("--dry-run writes nothing, and prints a patch that git applies", () => {
  const scratch = fixable(before);
  const { status, stdout, stderr } = fix(scratch, "--dry-run");
  expect({ status, stderr }).toEqual({ status: 0, stderr: "Would pass in 1 reading, in 2 files.\n" });
  expect(textsOf(scratch, before)).toEqual(before);
  scratch.must("git", ["-c", "core.autocrlf=false", "apply", "--whitespace=nowarn"], { input: stdout });
  expect(textsOf(scratch, after)).toEqual(after);
});

test("a file that cannot be written leaves every file as it was", () => {
  const scratch = fixable(before);
  fs.chmodSync(scratch.path("src/my clock.ts"), 0o444);
  const stderr = expect.stringContaining("src/my clock.ts could not be written, so no file was") as string;
  expect(fix(scratch)).toEqual({ status: 2, stdout: "", stderr });
  expect(textsOf(scratch, before)).toEqual(before);
  expect(fs.readdirSync(scratch.path("src"))).toHaveLength(2);
});

test("so does one that changed while it ran, and otherwise links and modes stay", () => {
  const scratch = new Scratch({ "real/a.ts": "a", "b.ts": "saved since" });
  fs.symlinkSync(scratch.path("real/a.ts"), scratch.path("a.ts"));
  fs.chmodSync(scratch.path("real/a.ts"), 0o755);
  const draft = (name: string) => ({ fileName: scratch.path(`${name}.ts`), before: name, after: "new" });
  expect(() => {
    writeAll([draft("a"), draft("b")]);
  }).toThrow("b.ts changed while the command ran, so no file was written");
  expect([scratch.read("a.ts"), scratch.read("b.ts"), fs.readdirSync(scratch.path("real"))]).toEqual([
    "a",
    "saved since",
    ["a.ts"],
  ]);

  writeAll([draft("a")]);
  expect([scratch.read("real/a.ts"), fs.statSync(scratch.path("a.ts")).mode & 0o777]).toEqual(["new", 0o755]);
});

test("a file in another encoding holds its chain back", () => {
  const scratch = fixable(before);
  const bytes = Buffer.from(`// é\n${before["src/main.ts"]}`, "latin1");
  fs.writeFileSync(scratch.path("src/main.ts"), bytes);
  expect(fix(scratch)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("src/main.ts:3: The file is not UTF-8") as string,
  });
  expect(fs.readFileSync(scratch.path("src/main.ts"))).toEqual(bytes);
});

test("a component's script is mended, and a use in its template holds the chain back", () => {
  const component = (name: string, script: string, template: string) =>
    `<script setup lang="ts">\nimport { ${name} } from "./core";\n${script}\n</script>\n<template>${template}</template>\n`;
  const files = versionsOf({
    "src/core.ts": `export const stamp = (⟦→now: () => number⟧) => ⟦Date.now→now⟧();\nexport const roll = () => Math.random();`,
    "src/A.vue": component("stamp", "const at = stamp(⟦→Date.now⟧);", "The stamp: {{ at }}"),
    "src/B.vue": component("roll", "", `<a @click="roll" />`),
  });
  const scratch = fixable(files.before);
  expect(fix(scratch, "src/core.ts").stdout).toMatch(/src\/core.ts:2\n.*template of src\/B.vue may call this/);
  expect(textsOf(scratch, files.after)).toEqual(files.after);
});

test("names what is wrong with a request", () => {
  const scratch = fixable({ ...before, "off.js": config("purity.configs.incremental") });
  const cases = {
    "--kind tmie": 'Unknown kind "tmie". Did you mean "time"?',
    "--kind network": "--tag takes any kind",
    "src/main.ts:9": "has 2 lines, and no line 9",
    "-c off.js": "no-impure-calls is off",
  };
  for (const [args, message] of Object.entries(cases))
    expect(fix(scratch, ...args.split(" "))).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining(message) as string,
    });
  expect(parseArguments(["fix", "--kind=time", "--kind", "ENV"])).toMatchObject({ kinds: ["time", "process"] });
});
