import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect, it, vi } from "vitest";
import { CHECKOUT } from "../../e2e/support/build.ts";
import { LIGHTS, LIGHTS_REPORT } from "../../e2e/support/samples.ts";
import { COMPILER_OPTIONS, config, Scratch } from "../../e2e/support/scratch.ts";
import { freshRepository, freshSource } from "./source.ts";

// These tests install from the registry.
vi.setConfig({ testTimeout: 400_000 });

function consumer() {
  return new Scratch({
    ...LIGHTS,
    "package.json": { private: true, type: "module" },
    "tsconfig.json": { compilerOptions: COMPILER_OPTIONS, include: ["src"] },
    "eslint.config.js": config("purity.configs.recommended"),
  });
}

function install(user: Scratch, ...packages: string[]) {
  user.must("npm", ["install", "--save-dev", "--prefer-offline", "--no-audit", "--no-fund", ...packages]);
}

const CONFIGS = {
  "eslint.config.mjs": config("purity.configs.recommended"),
  "eslint.config.cjs": `const purity = require("eslint-plugin-purity");
    module.exports = [{ plugins: { purity } }, purity.configs.recommended];`,
  "eslint.config.ts": `import purity, { type PuritySettings } from "eslint-plugin-purity";
    import { defineConfig } from "eslint/config";
    const settings: PuritySettings = { allow: ["console"] };
    export const own: PuritySettings = { kinds: { payments: "network" }, allow: ["payments"] };
    // @ts-expect-error There is no such kind.
    export const misspelt: PuritySettings = { allow: ["consol"] };
    // @ts-expect-error There is no such preset.
    export const missing = purity.configs.all;
    export default defineConfig(purity.configs.recommended, { plugins: { purity }, settings: { purity: settings } });`,
};

it("installs from its tarball, loads from every kind of config, and works beside TypeScript 7", () => {
  const source = freshSource();
  source.link("node_modules", path.join(CHECKOUT, "node_modules"));
  const tarball = source.must("npm", ["pack", "--silent"]).trim().split("\n").at(-1) ?? "";

  const user = consumer();
  install(user, "eslint", source.path(tarball));
  expect(user.reports()).toEqual([LIGHTS_REPORT]);
  expect(user.read("node_modules/eslint-plugin-purity/LICENSE")).toContain("MIT");

  install(user, "jiti", "typescript@npm:@typescript/typescript6", "@typescript/native@npm:typescript@7");
  expect(user.must("npx", ["tsc", "--version"])).toMatch(/^Version 7\./);
  for (const [name, text] of Object.entries(CONFIGS)) {
    user.write({ [name]: text });
    expect(user.reports(["--config", name, "src"]), name).toEqual([LIGHTS_REPORT]);
  }

  const compilerOptions = { strict: true, module: "nodenext", noEmit: true };
  user.write({ "tsconfig.config.json": { compilerOptions, files: ["eslint.config.ts"] } });
  expect(user.run("npx", ["tsc", "-p", "tsconfig.config.json"])).toMatchObject({ status: 0, stdout: "" });
});

it("installs from a git URL", () => {
  const source = freshRepository();
  const user = consumer();
  install(user, "eslint", `git+${pathToFileURL(source.root).href}`);
  expect(user.reports()).toEqual([LIGHTS_REPORT]);
});
