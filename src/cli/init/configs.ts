import type { PresetName } from "../../host/preset-rules.ts";
import type { Boundary } from "./proposal.ts";

export const COMPONENT_PARSERS = { vue: "vue-eslint-parser", svelte: "svelte-eslint-parser" } as const;

export type Dialect = keyof typeof COMPONENT_PARSERS;

export interface Plan {
  readonly preset: PresetName;
  readonly boundaries: readonly Boundary[];
  /** Globs of build output. */
  readonly ignores: readonly string[];
  /** The kinds of component that the project has. */
  readonly dialects: readonly Dialect[];
}

const quote = (text: string): string => JSON.stringify(text);
const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);
const block = (open: string, lines: readonly string[], close: string): string[] => [open, ...indented(lines), close];

/** Each run of globs stands under its reason. `last` ends the last of them, since JSON allows no comma there. */
function boundaryLines(key: string, boundaries: readonly Boundary[], last: string): string[] {
  const lines = boundaries.flatMap(({ glob, why }, index) => [
    ...(why === boundaries[index - 1]?.why ? [] : [`// ${why}`]),
    quote(glob) + (index < boundaries.length - 1 ? "," : last),
  ]);
  return lines.length > 0 ? block(`${key}: [`, lines, "],") : [`${key}: [],`];
}

const PLUGIN_IMPORT = `import purity from "eslint-plugin-purity";`;

export const parserImport = (dialect: Dialect): string =>
  `import ${dialect}Parser from ${quote(COMPONENT_PARSERS[dialect])};`;

/** `withParser` is for a config that has not set one up for these files already. */
export function componentEntry(dialect: Dialect, preset: PresetName, withParser: boolean): string[] {
  const config = `purity.configs.${preset}`;
  const parser = `languageOptions: { parser: ${dialect}Parser, parserOptions: { parser: ${config}.languageOptions.parser } },`;
  const lines = [`files: ["**/*.${dialect}"],`, "plugins: { purity },", `rules: ${config}.rules,`];
  return block("{", withParser ? [...lines, parser] : lines, "},");
}

function flatEntries({ preset, boundaries, dialects }: Plan, withParsers: boolean): string[] {
  const settings = block("purity: {", [...boundaryLines("boundaries", boundaries, ","), `reportAt: "cause",`], "},");
  return [
    `purity.configs.${preset},`,
    ...dialects.flatMap((dialect) => componentEntry(dialect, preset, withParsers)),
    ...block("{", block("settings: {", settings, "},"), "},"),
  ];
}

export function flatConfig(plan: Plan): string[] {
  const ignores = plan.ignores.length > 0 ? [`{ ignores: [${plan.ignores.map(quote).join(", ")}] },`] : [];
  const imports = [PLUGIN_IMPORT, ...plan.dialects.map(parserImport)];
  return [...imports, "", ...block("export default [", [...ignores, ...flatEntries(plan, true)], "];")];
}

export function flatAdditions(plan: Plan, isCommonJs: boolean): string[] {
  const load = isCommonJs ? `const purity = require("eslint-plugin-purity");` : PLUGIN_IMPORT;
  return [load, "", "// At the end of the exported list:", ...flatEntries(plan, false)];
}

function jsonSettings({ boundaries }: Plan): string[] {
  const purity = block(`"purity": {`, [...boundaryLines(`"boundaries"`, boundaries, ""), `"reportAt": "cause"`], "}");
  return block(`"settings": {`, purity, "}");
}

const extension = (host: string, { preset }: Plan): string =>
  `"extends": ["./node_modules/eslint-plugin-purity/dist/${host}/${preset}.json"]`;

export const oxlintAdditions = (plan: Plan): string[] => [`${extension("oxlint", plan)},`, ...jsonSettings(plan)];

export function eslintrcAdditions(plan: Plan): string[] {
  const files = ["ts", "tsx", ...plan.dialects].map((each) => quote(`*.${each}`)).join(", ");
  const override = block("{", [`"files": [${files}],`, extension("eslintrc", plan)], "}");
  return [...block(`"overrides": [`, override, "],"), ...jsonSettings(plan)];
}
