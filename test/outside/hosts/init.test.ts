import { describe, expect, it } from "vitest";
import { COMPILER_OPTIONS } from "../../e2e/support/scratch.ts";
import { Adoption } from "./paste.ts";
import { purityCommand } from "./support.ts";

const FAULT = "export const now = () => Date.now();\n";
/** It is proposed as a boundary by its path, and has a report unless that path matches. */
const ENTRY = "export const started = Date.now();\nexport const age = () => Date.now() - started;\n";
const VUE = `<script setup lang="ts">\nconst at: number = Date.now();\n</script>\n<template><p>{{ at }}</p></template>\n`;
const SVELTE = `<script lang="ts">\nconst at: number = Date.now();\n</script>\n<p>{at}</p>\n`;
const TSCONFIG = { compilerOptions: { ...COMPILER_OPTIONS, resolveJsonModule: true }, include: ["src", "src/*.json"] };

const TYPESCRIPT = {
  "tsconfig.json": TSCONFIG,
  "src/clock.ts": `${FAULT}export const year = (): number => 2000;`,
  "src/data.json": "{}",
  [`src/(it's)/[id]/"a" {b}.ts`]: ENTRY,
  "tools/stray.ts": FAULT,
};
const JAVASCRIPT = {
  "tsconfig.json": null,
  "src/clock.js": FAULT,
  "src/Time.jsx": `import { now } from "./clock";\nexport const Time = () => <p>{now()}</p>;`,
  "src/[id]/boot.mjs": ENTRY,
};
const COMPONENTS = { "src/Card.vue": VUE, "src/Tile.svelte": SVELTE };
const PARSERS = ["vue-eslint-parser", "svelte-eslint-parser"];
const IN_COMPONENTS = ["src/Card.vue", "src/Tile.svelte"];

describe("with no config", () => {
  it("ESLint gives the reports that were counted, and nothing else", () => {
    const project = new Adoption(["eslint", ...PARSERS], {
      ...TYPESCRIPT,
      ...COMPONENTS,
      "apps/[web]/package.json": {},
      "apps/[web]/dist/main.js": "<not parsed>",
      "src/legacy.js": "export const Old = () => <p />;",
      "src/foreign.ts": `// eslint-disable-next-line react-hooks/exhaustive-deps, no-console\n${FAULT}`,
      "src/silenced.ts": `/* eslint-disable */\n${FAULT}/* eslint-enable */
        export const a = () => Math.random(); // eslint-disable-line purity/no-impure-calls -- a reason
        // eslint-disable-next-line
        export const b = () => Math.random();
        // oxlint-disable-next-line
        export const c = () => Math.random();`,
    }).init();
    expect(project.reports()).toEqual([...IN_COMPONENTS, "src/clock.ts", "src/foreign.ts", "src/silenced.ts"]);
  });

  it("components whose parser is missing are left out of the count, and a new caller fails the baseline", () => {
    const project = new Adoption(["eslint"], { ...JAVASCRIPT, "src/Card.vue": VUE, ".pnp.cjs": ENTRY }).init();
    expect(project.printed).toContain("ESLint skips .vue files");
    expect(project.reports()).toEqual(["src/Time.jsx", "src/clock.js"]);

    expect(project.run(/only new ones fail, run/).status).toBe(0);
    project.scratch.write({ "src/age.js": `import { now } from "./clock";\nexport const age = (at) => now() - at;` });
    const { status, stdout } = project.run(/See them with/);
    expect({ status, files: stdout.match(/(?<=src\/)\w+\.jsx?$/gm) }).toEqual({ status: 1, files: ["age.js"] });
  });
});

describe("a flat config", () => {
  const IGNORED = { "src/old/clock.ts": FAULT };

  it("in CommonJS gets the parsers that it lacks, and keeps what it ignores", () => {
    const project = new Adoption(["eslint=eslint-8", ...PARSERS], {
      ...TYPESCRIPT,
      ...COMPONENTS,
      ...IGNORED,
      "eslint.config.cjs": `const all = [{ ignores: ["src/old/"] }«list»];\nmodule["exports"] = all;`,
    }).init();
    expect(project.reports()).toEqual([...IN_COMPONENTS, "src/clock.ts"]);
    expect(project.printed).toContain("--max-warnings");
  });

  it("in TypeScript reaches a package that builds on it, and names one that does not", () => {
    const project = new Adoption(["eslint", "jiti", "eslint-plugin-vue", "typescript-eslint"], {
      "tsconfig.json": { ...TSCONFIG, include: ["libs"] },
      "eslint.config.ts": `import vue from "eslint-plugin-vue";
        import tseslint from "typescript-eslint";
        // Not module.exports.
        const parserOptions: object = { parser: tseslint.parser };
        export default [...vue.configs["flat/base"], { languageOptions: { parserOptions } }«list»];`,
      "libs/heir/eslint.config.ts": `import base from "../../eslint.config";\nexport default [...base];`,
      "libs/heir/boot.ts": ENTRY,
      "libs/heir/Card.vue": VUE,
      "libs/apart/eslint.config.mjs": "export default [{}];",
      "libs/apart/clock.ts": FAULT,
    }).init();
    expect(project.reports()).toEqual(["libs/heir/Card.vue"]);
    expect(project.printed).toMatch(/Run `purity init` in their folders:\n {2}libs\/apart\/eslint\.config\.mjs\n/);
    expect(project.printed).not.toContain("vueParser");
  });
});

describe("an .eslintrc", () => {
  const ESLINT_8 = ["eslint=eslint-8", "@typescript-eslint/parser"];

  it("in YAML, with overrides of its own, covers TypeScript and components", () => {
    const project = new Adoption([...ESLINT_8, ...PARSERS], {
      ...TYPESCRIPT,
      ...COMPONENTS,
      "src/old.ts": FAULT,
      ".eslintignore": "old.ts",
      ".eslintrc.yml": `root: true\noverrides:\n- files: ["*.js"]\n  rules: {}«overrides»\nsettings:\n  other: 1\n`,
    }).init();
    expect(project.reports()).toEqual([...IN_COMPONENTS, "src/clock.ts"]);
  });

  it("in package.json covers a JavaScript project under ESLint 9, with a baseline", () => {
    const project = new Adoption(["eslint=eslint-9", "@typescript-eslint/parser"], {
      ...JAVASCRIPT,
      "package.json": `{ "eslintConfig": { "root": true«eslintConfig» } }`,
    }).init();
    expect(project.reports()).toEqual(["src/Time.jsx", "src/clock.js"]);
    expect(project.run(/only new ones fail, run/).status).toBe(0);
    expect(Object.keys(JSON.parse(project.scratch.read("eslint-suppressions.json")) as object)).toHaveLength(2);
    expect(purityCommand(project.scratch, "report", "-f", "json")).toMatchObject({ status: 0, stderr: "" });
  });

  it.each([".eslintrc.json", ".eslintrc.base.js"])("under Nx serves each project that extends %s", (base) => {
    const text = `{ "root": true, "ignorePatterns": ["**/*"],
      "overrides": [{ "files": ["*.ts"], "parser": "@typescript-eslint/parser" }«overrides»] }`;
    const own = { extends: [`../../${base}`], ignorePatterns: ["!**/*"] };
    const project = new Adoption(ESLINT_8, {
      "package.json": {},
      "tsconfig.json": { ...TSCONFIG, include: ["apps", "libs", "tools"] },
      ".eslintrc.json": { extends: [`./${base}`] },
      [base]: base.endsWith(".js") ? `const config = ${text};\nmodule.exports = config;` : text,
      "tools/clock.ts": FAULT,
      "apps/it's [new]/.eslintrc.json": own,
      "apps/it's [new]/boot.ts": ENTRY,
      "apps/it's [new]/clock.ts": FAULT,
      "libs/cart/.eslintrc.json": own,
      "libs/cart/project.json": {},
      "libs/cart/src/main.ts": FAULT,
      "libs/cart/src/clock.ts": FAULT,
    }).init();
    expect(project.reports()).toEqual(["apps/it's [new]/clock.ts", "libs/cart/src/clock.ts"]);
    // Nx itself runs ESLint in each project's folder.
    expect(project.scratch.reports(["."], { cwd: "libs/cart" })).toHaveLength(1);
  });
});

describe("oxlint's config", () => {
  it("in JSON takes the lines under the keys that it has, also where it is nested", () => {
    const project = new Adoption(["oxlint"], {
      ...TYPESCRIPT,
      ...COMPONENTS,
      ".gitignore": "made/",
      "src/made/clock.ts": FAULT,
      "src/silenced.ts": `// oxlint-disable\n${FAULT}`,
      "build.js": FAULT,
      "dist/main.js": FAULT,
      "base.json": { categories: { correctness: "off" } },
      ".oxlintrc.json": `// Ours.\n{ "extends": ["./base.json"«extends»], "settings": { "other": {}«settings» }«it» }`,
      "src/heir/.oxlintrc.json": `{ "extends": ["../../.oxlintrc.json"]«it» }`,
      "src/heir/boot.ts": ENTRY,
      "src/heir/clock.ts": FAULT,
    }).init();
    expect(project.reports()).toEqual([...IN_COMPONENTS, "src/clock.ts", "src/heir/clock.ts"]);
  });

  it("in TypeScript loads, compiles, and keeps a baseline that a new caller fails", () => {
    // Node 20 runs no TypeScript by itself, so it is told that this config, which has no types, is a module.
    const asUrl = (code: string) => `data:text/javascript,${encodeURIComponent(code)}`;
    const hook = `export const load = (url, context, next) =>
      next(url, url.includes("oxlint.config.ts") ? { ...context, format: "module" } : context);`;
    const register = asUrl(`import { register } from "node:module"; register("${asUrl(hook)}");`);
    const env = Reflect.get(process.features, "typescript") ? {} : { NODE_OPTIONS: `--import ${register}` };
    const project = new Adoption(["oxlint", "typescript"], {
      ...TYPESCRIPT,
      ".gitignore": "node_modules",
      "src/old.ts": FAULT,
      "oxlint.config.ts": `import { defineConfig } from "oxlint";
        export default defineConfig({ ignorePatterns: ["old.ts"], rules: {«rules»}«it» });`,
    }).init(undefined, { env });
    expect(project.reports()).toEqual(["src/clock.ts"]);
    const { scratch } = project;
    const tsc = "node_modules/typescript/bin/tsc --ignoreConfig --noEmit --skipLibCheck --lib es2022 oxlint.config.ts";
    expect(scratch.run(process.execPath, tsc.split(" "))).toMatchObject({ status: 0, stdout: "" });

    const warning = `rules: { "purity/no-impure-calls": "warn" }`;
    scratch.write({ "oxlint.config.ts": scratch.read("oxlint.config.ts").replace("rules: {}", warning) });
    const gate = () => project.run(/gate on/, (command) => command.replace("<count>", "1")).status;
    expect(gate()).toBe(0);
    scratch.write({ "src/age.ts": `import { now } from "./clock";\nexport const age = (at: number) => now() - at;` });
    expect(gate()).toBe(1);
  });
});

describe("layers", () => {
  const pure = [1, 2, 3, 4].map((n) => `export const add${n} = (n: number) => n + ${n};`).join("\n");
  const LAYERED = {
    "tsconfig.json": TSCONFIG,
    ".gitignore": "node_modules",
    "src/core/clock.ts": FAULT + pure,
    "src/(it's) #1: [a-z]/clock.ts": FAULT,
    [`src/"ui"/form.ts`]: "export const form = { onSubmit: () => Math.random() };",
  };

  it.each([
    ["eslint.config.js", "export default [{}«list»];", ["eslint"]],
    [".eslintrc.yml", "root: true\n«it»", ["eslint=eslint-8", "@typescript-eslint/parser"]],
    [
      "package.json",
      `{ "eslintConfig": { "root": true«eslintConfig» } }`,
      ["eslint=eslint-9", "@typescript-eslint/parser"],
    ],
    [".oxlintrc.json", "{«it» }", ["oxlint"]],
  ])("in %s give the reports that were counted", (file, text, packages) => {
    const project = new Adoption(packages, { ...LAYERED, [file]: text }).init(["--layers"]);
    expect(project.reports()).toEqual(["src/core/clock.ts"]);
  });
});
