import path from "node:path";
import type { ESLint, Linter } from "eslint";
import { isJavaScriptFile } from "./file-kinds.ts";
import { isJavaScriptProject } from "./javascript-project.ts";
import { parser } from "./parser.ts";
import { presetRules, type PresetName } from "./preset-rules.ts";

const TYPESCRIPT = ["**/*.ts", "**/*.tsx", "**/*.mts", "**/*.cts"];

/** ESLint takes a function in place of a glob, though its types do not say so. Nothing else knows which file is meant. */
const JAVASCRIPT = ((fileName: string): boolean =>
  isJavaScriptFile(fileName) && isJavaScriptProject(path.dirname(fileName))) as unknown as string;

function createPreset(plugin: ESLint.Plugin, preset: PresetName): Linter.Config {
  return {
    name: `purity/${preset}`,
    files: [...TYPESCRIPT, JAVASCRIPT],
    plugins: { purity: plugin },
    // An object merges with the user's own `projectService` options, where `true` would replace them.
    languageOptions: { parser, parserOptions: { projectService: {} } },
    rules: presetRules(preset, Object.keys(plugin.rules ?? {})),
  };
}

export function createPresets(plugin: ESLint.Plugin): Record<PresetName, Linter.Config> {
  return {
    incremental: createPreset(plugin, "incremental"),
    recommended: createPreset(plugin, "recommended"),
    strict: createPreset(plugin, "strict"),
    contracts: createPreset(plugin, "contracts"),
  };
}
