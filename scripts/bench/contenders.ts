import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

export const CHECKOUT = fileURLToPath(new URL("../..", import.meta.url));
export const PLUGIN = path.join(CHECKOUT, "dist/src/index.js");

const SWITCHES = `"ts/switch-exhaustiveness-check": "error"`;
const SERVICE = `{ languageOptions: { parserOptions: { projectService: true } } }`;

const withRules = (rules: string): string => `{
  files: ["**/*.{ts,tsx}"],
  plugins: { ts: tseslint.plugin, functional },
  languageOptions: { parser: tseslint.parser, parserOptions: { projectService: true } },
  rules: { ${rules} },
}`;

/** The most work that layers can ask for: every file is in one, and no way is let off. */
const ONE_LAYER = `{ layers: [{ name: "all", files: ["**"], allow: [] }] }`;

const ENTRIES = {
  parse: withRules(""),
  peers: withRules(`"functional/immutable-data": "error", "functional/no-expression-statements": "error", ${SWITCHES}`),
  functional: withRules(`...functional.configs.recommended.rules, ${SWITCHES}`),
  recommended: "purity.configs.recommended",
  layers: `purity.configs.recommended, { settings: { purity: { root: process.cwd(), ...${process.env.PURITY_BENCH_SETTINGS ?? ONE_LAYER} } } }`,
  contracts: "purity.configs.recommended, purity.configs.contracts",
  typed: `...tseslint.configs.recommendedTypeChecked, ${SERVICE}`,
  "typed+recommended": `...tseslint.configs.recommendedTypeChecked, ${SERVICE}, purity.configs.recommended`,
};

/** For the shapes of code alone. */
const ALL_RULES = `purity.configs.strict, purity.configs.contracts, { rules: { "purity/prefer-readonly-parameters": "error" } }`;

export type ConfigName = keyof typeof ENTRIES | "all";
export type Contender = ConfigName | "oxlint";

export const CONFIG_NAMES = Object.keys(ENTRIES) as ConfigName[];

/** What each of ours is measured against. */
export const BASELINES: Partial<Record<Contender, Contender>> = {
  recommended: "functional",
  layers: "recommended",
  contracts: "recommended",
  "typed+recommended": "typed",
  oxlint: "peers",
};

/** Every config loads the same modules, so that start-up does not decide the comparison. */
export const eslintConfigOf = (name: ConfigName, plugin = PLUGIN): string => `
  import functional from ${JSON.stringify(import.meta.resolve("eslint-plugin-functional"))};
  import tseslint from ${JSON.stringify(import.meta.resolve("typescript-eslint"))};
  import purity from ${JSON.stringify(pathToFileURL(plugin))};
  export default [${name === "all" ? ALL_RULES : ENTRIES[name]}];`;
