import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import type { Report } from "../../../src/cli/report/model.ts";
import { LIGHTS, LIGHTS_REPORT } from "../../e2e/support/samples.ts";
import { config } from "../../e2e/support/scratch.ts";
import { brief, consumer, documented, purityCommand, underEslint, underOxlint } from "./support.ts";

const PURITY = "purity.configs.recommended";

describe("a JavaScript project", () => {
  const FILES = {
    "eslint.config.js": config(PURITY),
    ".oxlintrc.json": documented("oxlint"),
    "src/names.cjs": "exports.first = (names) => names[0];\nexports = module.exports = { ...exports };",
    "e2e/game.spec.ts": "",
    "src/dice.js": "export const roll = () => Math.random();",
    "src/Game.jsx": `import { roll } from "./dice";\nexport const Game = () => <p>{roll()}</p>;`,
  };
  const WANTED = ["src/dice.js:1 purity/no-impure-calls", "src/Game.jsx:2 purity/no-impure-calls"];

  it("is checked by a preset, with no jsconfig", () => {
    const scratch = consumer(["eslint", "oxlint"], FILES);
    fs.rmSync(scratch.path("tsconfig.json"));
    expect(brief(underEslint(scratch))).toEqual(WANTED);
    expect(brief(underOxlint(scratch))).toEqual(WANTED);
  });

  it("has its JavaScript left alone once it has TypeScript, unless the config asks", () => {
    const scratch = consumer(["eslint"], { ...FILES, ...LIGHTS, "src/Game.jsx": "" });
    expect(brief(underEslint(scratch))).toEqual([LIGHTS_REPORT]);
    scratch.write({
      "tsconfig.json": { compilerOptions: { allowJs: true, lib: ["es2022"] }, include: ["src"] },
      "eslint.config.js": documented("JavaScript"),
    });
    expect(brief(underEslint(scratch))).toEqual([WANTED[0], LIGHTS_REPORT]);
  });
});

it("runs from an `.eslintrc` under ESLint 8", () => {
  const scratch = consumer(["eslint=eslint-8", "@typescript-eslint/parser"], {
    ...LIGHTS,
    "src/shell/clock.ts": "export const now = () => Date.now();",
    "src/counter.ts": "export class Counter { count = 0; add() { this.count += 1; } }",
    ".eslintrc.json": documented("`.eslintrc`"),
  });
  expect(brief(underEslint(scratch))).toEqual([LIGHTS_REPORT]);
  const { functions } = JSON.parse(purityCommand(scratch, "report", "--format=json", "src/shell").stdout) as Report;
  expect(functions).toMatchObject([{ name: "now", verdict: "impure" }]);
});

describe("the compiler", () => {
  /** Reports which compiler made the tree that other plugins get, by a constant that differs in each of them. */
  const SPY = `{ files: ["**/wait.ts"], rules: { "spy/kind": 2 }, plugins: { spy: { rules: { kind: { create: (context) => ({
    Program(node) {
      const { program, esTreeNodeToTSNodeMap } = context.sourceCode.parserServices;
      const isOwn = esTreeNodeToTSNodeMap.get(node).kind === ts.SyntaxKind.SourceFile;
      if (!isOwn || !program) context.report({ node, message: "No types from the project's compiler" });
    } }) } } } } }`;

  it.each(["typescript-5.4", "typescript-5.0"])("of a project on %s makes the trees of other plugins", (name) => {
    const scratch = consumer(["eslint", `typescript=${name}`], {
      ...LIGHTS,
      "tsconfig.json": { compilerOptions: { strict: true, lib: ["es2022"], types: [] }, include: ["src"] },
      "eslint.config.js": `import ts from "typescript";${config(PURITY, SPY)}`,
    });
    expect(brief(underEslint(scratch))).toEqual([LIGHTS_REPORT]);
  });

  it("of the plugin, left at 5 by a lockfile, takes on the defaults of a project on 7", () => {
    const scratch = consumer(["oxlint", "typescript=typescript-7"], {
      ".oxlintrc.json": documented("oxlint"),
      "tsconfig.json": { include: ["src"] },
      "src/mark.ts": `export function mark(seen: Set<string>, step?: 1) {
        switch (step) { case 1: return 1; }
        seen.add("a");
      }`,
    });
    const own = "node_modules/eslint-plugin-purity/node_modules/typescript";
    fs.rmSync(scratch.path(own));
    scratch.link(own, path.join(import.meta.dirname, "node_modules/typescript-5.4"));
    expect(brief(underOxlint(scratch))).toEqual([
      "src/mark.ts:2 purity/exhaustive-switch",
      "src/mark.ts:3 purity/no-shared-mutation",
    ]);
  });

  it("does not read the trees of a parser that runs on another", () => {
    const scratch = consumer(["eslint", "typescript=typescript-5.4", "typescript-eslint"], {
      ...LIGHTS,
      "eslint.config.js": `import ts from "typescript";${config(PURITY, "tseslint.configs.base", SPY)}`,
    });
    expect(brief(underEslint(scratch))).toEqual(["src/wait.ts:1 spy/kind", LIGHTS_REPORT]);
  });
});
