import fs from "node:fs";
import { describe, expect, it } from "vitest";
import { LIGHTS, LIGHTS_REPORT } from "./support/samples.ts";
import { COMPILER_OPTIONS, config, project } from "./support/scratch.ts";

const PURITY = "purity.configs.recommended";

describe("a preset alone", () => {
  it.each(["incremental", "recommended", "strict"])("%s reports with types", (preset) => {
    const scratch = project({ ...LIGHTS, "eslint.config.js": config(`purity.configs.${preset}`) });
    expect(scratch.reports()).toEqual([LIGHTS_REPORT]);
  });

  it("`contracts` needs no other, and leaves a site to the released rule that reports it", () => {
    const scratch = project({
      "src/flags.ts": `type Flag = "red" | "white" | "blue";
const ranks = new Map<Flag, number>([["red", 1], ["white", 2]]);
export const rank = (flag: Flag) => ranks.get(flag)! + 1;
export function isBright(flag: Flag) {
  // @exhaustive
  switch (flag) { case "red": return true; default: return false; }
}`,
    });
    const reportsUnder = (...presets: string[]) => {
      scratch.write({ "eslint.config.js": config(...presets.map((each) => `purity.configs.${each}`)) });
      return scratch.reports();
    };
    const own = ["src/flags.ts:3 purity/exhaustive-cases", "src/flags.ts:6 purity/exhaustive-cases"];
    expect(reportsUnder("contracts")).toEqual(own);
    expect(reportsUnder("recommended", "contracts")).toEqual(own);
    expect(reportsUnder("contracts", "strict")).toEqual([
      "src/flags.ts:3 purity/no-unchecked-unwrap",
      "src/flags.ts:6 purity/exhaustive-switch",
    ]);
  });

  it("covers every TypeScript extension, from a subfolder too", () => {
    const names = ["a.cts", "b.mts", "c.tsx"].map((name) => `src/deep/${name}`);
    const code = LIGHTS["src/wait.ts"].replace("./", "../");
    const scratch = project({ ...LIGHTS, ...Object.fromEntries(names.map((name) => [name, code])) });
    expect(scratch.reports(["."], { cwd: "src/deep" })).toEqual(
      names.map((name) => `${name}:3 purity/exhaustive-switch`),
    );
  });

  it("can be extended, with options on top and the plugin named again", () => {
    const entry = `{ files: ["src/**"], plugins: { purity }, extends: ["purity/recommended"],
      rules: { "purity/exhaustive-switch": ["error", { fix: true }] } }`;
    const scratch = project({ ...LIGHTS, "eslint.config.js": config(entry) });
    expect(scratch.reports(["--fix", "."])).toEqual([]);
    expect(scratch.read("src/wait.ts")).toContain(`case "amber":`);
  });

  it("checks JavaScript that is in the program and in `files`", () => {
    const scratch = project({
      "src/light.ts": LIGHTS["src/light.ts"],
      "src/wait.js": `/** @param {import("./light.js").Light} light */
        export function wait(light) { switch (light) { case "red": return 30; } }`,
      "tsconfig.json": { compilerOptions: { ...COMPILER_OPTIONS, allowJs: true, noEmit: true }, include: ["src"] },
      "eslint.config.js": config(`{ ...${PURITY}, files: ["**/*.{ts,js}"] }`),
    });
    expect(scratch.reports()).toEqual(["src/wait.js:2 purity/exhaustive-switch"]);
  });
});

it("covers JavaScript by the project of the file, wherever the linter is started", () => {
  const roll = "export const roll = () => Math.random();";
  const scratch = project({
    "game/eslint.config.js": config(PURITY),
    "game/package.json": { type: "module" },
    "game/jsconfig.json": { compilerOptions: COMPILER_OPTIONS },
    "game/dice.js": roll,
    "src/light.ts": LIGHTS["src/light.ts"],
    "src/loose.js": roll,
  });
  const wanted = ["game/dice.js:1 purity/no-impure-calls"];
  expect(scratch.reports(["game", "src"])).toEqual(wanted);
  expect(scratch.reports([".", "../src"], { cwd: "game" })).toEqual(wanted);
});

describe("a preset beside typescript-eslint's", () => {
  const typed = (parserOptions: string) =>
    `{ files: ["**/*.ts"], extends: [tseslint.configs.recommendedTypeChecked],
       languageOptions: { parserOptions: ${parserOptions} } }`;
  const SERVICE = typed("{ projectService: true }");
  const PROJECT = typed(`{ project: "./tsconfig.lint.json" }`);
  const FLOATING = { "src/floating.ts": "Promise.reject(new Error());\n" };
  const ours = (reports: string[]) => reports.filter((report) => !/floating\.ts:1 purity/.test(report));
  const BOTH = ["src/floating.ts:1 @typescript-eslint/no-floating-promises", LIGHTS_REPORT];

  it.each([
    ["after the project service", [SERVICE, PURITY]],
    ["before the project service", [PURITY, SERVICE]],
  ])("works %s", (_, entries) => {
    const scratch = project({ ...LIGHTS, ...FLOATING, "eslint.config.js": config(...entries) });
    expect(ours(scratch.reports(["."], { cwd: "src" }))).toEqual(BOTH);
  });

  it.each([
    ["after `project`", [PROJECT, PURITY]],
    [
      "between the parser and `project`",
      [
        "tseslint.configs.base",
        PURITY,
        `{ files: ["**/*.ts"], rules: { "@typescript-eslint/no-floating-promises": 2 }, languageOptions: { parserOptions: { project: "./tsconfig.lint.json" } } }`,
      ],
    ],
    [
      "before `project`, with the service turned off",
      [PURITY, PROJECT, "{ languageOptions: { parserOptions: { projectService: false } } }"],
    ],
  ])("works %s, and uses the user's tsconfig", (_, entries) => {
    const scratch = project({ ...LIGHTS, ...FLOATING, "eslint.config.js": config(...entries) });
    fs.renameSync(scratch.path("tsconfig.json"), scratch.path("tsconfig.lint.json"));
    expect(ours(scratch.reports(["."], { cwd: "src" }))).toEqual(BOTH);
  });

  it("works before a preset without types", () => {
    const scratch = project({ ...LIGHTS, "eslint.config.js": config(PURITY, "tseslint.configs.recommended") });
    expect(scratch.reports()).toEqual([LIGHTS_REPORT]);
  });

  it("keeps the user's options for the project service", () => {
    const scratch = project({
      "loose.ts": `export function f(x: 1 | 2) { switch (x) { case 1: return 1; } }`,
      "eslint.config.js": config(typed(`{ projectService: { allowDefaultProject: ["*.ts"] } }`), PURITY),
    });
    expect(scratch.reports()).toEqual(["loose.ts:1 purity/exhaustive-switch"]);
  });

  it.each([SERVICE, typed("{ project: true }")])("leaves typed rules working outside the tsconfig", (entry) => {
    const scratch = project({
      ...LIGHTS,
      "vitest.config.ts": "Promise.resolve();\nexport default {};\n",
      "eslint.config.js": config(entry, PURITY),
    });
    expect(scratch.reports()).toEqual([LIGHTS_REPORT, "vitest.config.ts:1 @typescript-eslint/no-floating-promises"]);
  });
});

describe("a mistake in the config", () => {
  it.each([
    [
      `{ settings: { purity: { boundries: [] } } }`,
      "`settings.purity.boundries` is not a known key. Did you mean `boundaries`?",
    ],
    [
      `{ settings: { purity: { allow: ["consol"] } } }`,
      /`settings.purity.allow\[0\]` must be .* Did you mean "console"\?/,
    ],
    [
      `{ rules: { "purity/exhaustive-switch": [2, { catchall: "report" }] }, files: ["**/*.ts"] }`,
      /"catchall".*"catchAll"/s,
    ],
  ])("stops the run: %s", (entry, message) => {
    const { status, stderr } = project({ ...LIGHTS, "eslint.config.js": config(PURITY, entry) }).eslint(["."]);
    expect(status).toBe(2);
    expect(stderr).toMatch(message);
  });
});
