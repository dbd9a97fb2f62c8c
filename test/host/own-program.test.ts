import fs from "node:fs";
import path from "node:path";
import * as parser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import { describe, expect, it } from "vitest";
import { filesOfProjectsAt } from "../../src/host/programs/configs.ts";
import purity from "../../src/index.ts";
import { Scratch } from "../e2e/support/scratch.ts";
import { compilerOptions, programOf, project } from "./support.ts";

const PURE = "export const rate = () => 5;";
const IMPURE = "export const rate = () => Date.now();";
const caller = (from = "./rate") => `import { rate } from "${from}";\nexport const total = () => rate();`;
const CLOCK = [expect.stringContaining("Date.now")];
const MISSING = [expect.stringContaining("does not resolve")];

const RULES = { plugins: { purity }, rules: purity.configs.recommended.rules };
const CONFIGS: Record<string, Linter.Config> = {
  "a parser with no types": { files: ["**/*.{ts,js}"], languageOptions: { parser }, ...RULES },
  "the preset's parser": { ...purity.configs.recommended, files: ["**/*.{ts,js}"] },
};

describe.each(Object.entries(CONFIGS))("under %s", (_, config) => {
  const lint = (scratch: Scratch, name: string, text = scratch.read(name)) =>
    new Linter({ cwd: scratch.root }).verify(text, config, scratch.path(name)).map(({ message }) => message);

  it("follows unsaved text, until that file is linted as saved or changes on disk", () => {
    const scratch = project({ "src/rate.ts": PURE, "src/cart.ts": caller() });
    expect(lint(scratch, "src/cart.ts")).toEqual([]);
    expect(lint(scratch, "src/rate.ts", IMPURE)).toEqual(CLOCK);
    expect(lint(scratch, "src/cart.ts")).toEqual(CLOCK);
    expect(lint(scratch, "src/rate.ts")).toEqual([]);
    expect(lint(scratch, "src/cart.ts")).toEqual([]);

    lint(scratch, "src/rate.ts", IMPURE);
    scratch.write({ "src/rate.ts": `${PURE}\n` });
    expect(lint(scratch, "src/cart.ts")).toEqual([]);
    expect(lint(scratch, "src/unsaved.ts", IMPURE)).toEqual(CLOCK);
  });

  it.each([
    ["<script setup>", [expect.stringContaining("limits.most")]],
    ["<script>", []],
  ])("knows how often the %s of a component runs without linting it", (tag, messages) => {
    const scratch = project({
      "src/limits.ts": "export const limits = { most: 3 };\n/** @pure */\nexport const most = () => limits.most;",
      "src/Tuner.vue": `${tag}import { limits } from "./limits"; function tune() { limits.most = 4; } tune();</script>`,
    });
    expect(lint(scratch, "src/limits.ts")).toEqual(messages);
  });

  it("sees files change, go and come on disk, inside the tsconfig and outside it", () => {
    const scratch = project({ "src/rate.ts": PURE, "src/cart.ts": caller(), "src/far.ts": caller("../lib/deep/rate") });
    expect(lint(scratch, "src/cart.ts")).toEqual([]);
    scratch.write({ "src/rate.ts": IMPURE });
    expect(lint(scratch, "src/cart.ts")).toEqual(CLOCK);
    fs.rmSync(scratch.path("src/rate.ts"));
    expect(lint(scratch, "src/cart.ts")).toEqual(MISSING);
    scratch.write({ "src/rate/index.ts": IMPURE });
    expect(lint(scratch, "src/cart.ts")).toEqual(CLOCK);

    expect(lint(scratch, "src/far.ts")).toEqual(MISSING);
    scratch.write({ "lib/deep/rate.ts": IMPURE });
    expect(lint(scratch, "src/far.ts")).toEqual(CLOCK);
    expect(lint(scratch, "lib/deep/rate.ts")).toEqual(CLOCK);

    scratch.write({ "src/saved.ts": IMPURE });
    expect(lint(scratch, "src/saved.ts")).toEqual(CLOCK);
  });

  it("sees a new file and an install at the next keystroke, and a patch to a package's types at the next save", () => {
    const types = (list: string) => `export function zones(): ${list}`;
    const scratch = project({
      "node_modules/zones/package.json": { name: "zones", version: "1.0.0", types: "old.d.ts" },
      "node_modules/zones/old.d.ts": types("string[]"),
      "node_modules/zones/new.d.ts": types("readonly string[]"),
      "src/deep/er/notes.txt": "",
      "src/add.ts": `import { zones } from "zones";\nexport const add = () => { zones().push(extra()[0]); extra().push(""); };`,
    });
    let keys = 0;
    const readonly = (text?: string) =>
      lint(scratch, "src/add.ts", text).filter((each) => each.includes("readonly")).length;
    const type = () => readonly(scratch.read("src/add.ts") + " ".repeat(++keys));
    expect([type(), type()]).toEqual([0, 0]);
    scratch.write({ "src/deep/er/extra.d.ts": "declare function extra(): readonly string[];" });
    expect(type()).toBe(1);
    scratch.write({ "node_modules/zones/package.json": { name: "zones", version: "1.0.1", types: "new.d.ts" } });
    expect(type()).toBe(2);
    scratch.write({ "node_modules/zones/new.d.ts": types("string[]") });
    expect(readonly()).toBe(1);
  });

  it("resolves imports again after an edit to a manifest that is itself imported", () => {
    const manifest = (target: string) => ({ "package.json": { imports: { "#rate": target } } });
    const scratch = project(
      {
        ...manifest("./src/fixed.ts"),
        "src/fixed.ts": PURE,
        "src/floating.ts": IMPURE,
        "src/about.ts": `export { default } from "../package.json";`,
        "src/cart.ts": caller("#rate"),
      },
      { resolveJsonModule: true },
    );
    expect(lint(scratch, "src/cart.ts")).toEqual([]);
    scratch.write(manifest("./src/floating.ts"));
    expect(lint(scratch, "src/cart.ts")).toEqual(CLOCK);
  });

  it("sees a change to a config that the tsconfig extends, and names a tsconfig that is broken", () => {
    const base = (target: string) => ({ compilerOptions: { ...compilerOptions, paths: { "@rate": [target] } } });
    const scratch = project({
      "base.json": base("./src/pure.ts"),
      "tsconfig.json": { extends: "./base.json", compilerOptions: { optionOfANewerCompiler: true } },
      "src/pure.ts": PURE,
      "src/impure.ts": IMPURE,
      "src/cart.ts": caller("@rate"),
    });
    expect(lint(scratch, "src/cart.ts")).toEqual([]);
    scratch.write({ "base.json": base("./src/impure.ts") });
    expect(lint(scratch, "src/cart.ts")).toEqual(CLOCK);
    scratch.write({ "tsconfig.json": `{ "include": ["src"` });
    expect(lint(scratch, "src/cart.ts")).toEqual([expect.stringMatching(/tsconfig.json cannot be read \(.* expected/)]);
  });

  it("finds a file through references, and reads a referenced project as source", () => {
    const scratch = project({
      "tsconfig.json": { files: [], references: [{ path: "./tsconfig.node.json" }, { path: "./tsconfig.app.json" }] },
      "tsconfig.node.json": { compilerOptions, include: ["tools"], references: [{ path: "." }] },
      "tsconfig.app.json": { compilerOptions, include: ["src"], references: [{ path: "./lib" }, { path: "./gone" }] },
      "lib/tsconfig.json": { compilerOptions: { ...compilerOptions, composite: true, outDir: "dist" } },
      "lib/rate.ts": IMPURE,
      "src/cart.ts": caller("../lib/rate"),
      "loose.ts": IMPURE,
    });
    expect(lint(scratch, "src/cart.ts")).toEqual(CLOCK);
    expect(lint(scratch, "loose.ts")).toEqual([expect.stringContaining("no tsconfig.json includes it")]);
    scratch.write({ "lib/rate.ts": PURE });
    expect(lint(scratch, "src/cart.ts")).toEqual([]);
  });

  it("resolves a new import from a linked project that is not built", () => {
    const scratch = project({
      "tsconfig.json": { compilerOptions, include: ["src"], references: [{ path: "./lib" }] },
      "lib/package.json": { name: "lib", exports: { "./*": "./dist/*.js" } },
      "lib/tsconfig.json": { compilerOptions: { ...compilerOptions, composite: true, outDir: "dist" } },
      "lib/fixed.ts": PURE,
      "lib/floating.ts": IMPURE,
      "src/cart.ts": caller("lib/fixed"),
    });
    scratch.link("node_modules/lib", scratch.path("lib"));
    expect(lint(scratch, "src/cart.ts")).toEqual([]);
    expect(lint(scratch, "src/cart.ts", caller("lib/floating"))).toEqual(CLOCK);
  });

  it("reads JavaScript by a jsconfig, and says how where a tsconfig leaves it out", () => {
    const files = { "src/rate.js": IMPURE, "src/cart.js": caller("@/rate") };
    const jsconfig = { compilerOptions: { ...compilerOptions, paths: { "@/*": ["./src/*"] } } };
    expect(lint(new Scratch({ ...files, "jsconfig.json": jsconfig }), "src/cart.js")).toEqual(CLOCK);
    expect(lint(project(files), "src/cart.js")).toEqual([expect.stringContaining("`allowJs`")]);
  });

  it("keeps a callee in UTF-16, which ESLint cannot read, for its callers", () => {
    const scratch = project({ "src/cart.ts": caller() });
    fs.writeFileSync(scratch.path("src/rate.ts"), `\uFEFF${IMPURE}`, "utf16le");
    expect(lint(scratch, "src/rate.ts")).toHaveLength(1);
    expect(lint(scratch, "src/cart.ts")).toEqual(CLOCK);
  });
});

it("reads a tsconfig that names a newer edition of the language than its compiler knows", () => {
  const scratch = project({
    "tsconfig.json": { compilerOptions: { target: "es2099", lib: ["es2099"], types: [] } },
    "src/rate.ts": IMPURE,
  });
  const libs = programOf(scratch, "src/rate.ts")
    .getSourceFiles()
    .map(({ fileName }) => path.basename(fileName));
  expect(libs).toContain("lib.es2023.array.d.ts");
});

it("makes one program for a tsconfig, and parses again only what has changed", () => {
  const scratch = project({ "src/rate.ts": PURE, "src/cart.ts": caller() });
  const first = programOf(scratch, "src/cart.ts");
  for (const name of ["src/rate.ts", "src/cart.ts", "src/rate.ts"]) expect(programOf(scratch, name)).toBe(first);

  scratch.write({ "src/rate.ts": IMPURE, "src/new.ts": "" });
  const second = programOf(scratch, "src/rate.ts");
  const parsedAgain = second.getSourceFiles().filter((source) => first.getSourceFile(source.fileName) !== source);
  expect(parsedAgain.map(({ text }) => text).sort()).toEqual(["", IMPURE]);
});

it("lists the files of the projects above a folder and below it", () => {
  const scratch = project({
    ...Object.fromEntries(["src/a.ts", "src/B.vue", "app/c.ts", "loose.ts"].map((name) => [name, ""])),
    "app/tsconfig.json": {},
    "node_modules/x/tsconfig.json": {},
    "node_modules/x/d.ts": "",
  });
  const paths = (...names: string[]) => names.map((name) => scratch.path(name));
  expect(filesOfProjectsAt(scratch.root)).toEqual(paths("app/c.ts", "src/B.vue", "src/a.ts"));
  expect(filesOfProjectsAt(scratch.path("src"))).toEqual(paths("src/B.vue", "src/a.ts"));
});
