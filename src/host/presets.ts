import type { ESLint, Linter } from "eslint";
import { isJavaScriptProject } from "./javascript-project.ts";
import { parser } from "./parser.ts";
import { presetRules, type PresetName } from "./preset-rules.ts";

const TYPESCRIPT = ["**/*.ts", "**/*.tsx", "**/*.mts", "**/*.cts"];
const JAVASCRIPT = ["**/*.js", "**/*.jsx", "**/*.mjs", "**/*.cjs"];

function createPreset(plugin: ESLint.Plugin, preset: PresetName, files: readonly string[]): Linter.Config {
  return {
    name: `purity/${preset}`,
    files: [...files],
    plugins: { purity: plugin },
    // An object merges with the user's own `projectService` options, where `true` would replace them.
    languageOptions: { parser, parserOptions: { projectService: {} } },
    rules: presetRules(preset, Object.keys(plugin.rules ?? {})),
  };
}

export function createPresets(plugin: ESLint.Plugin): Record<PresetName, Linter.Config> {
  const files = isJavaScriptProject(process.cwd()) ? [...TYPESCRIPT, ...JAVASCRIPT] : TYPESCRIPT;
  return {
    incremental: createPreset(plugin, "incremental", files),
    recommended: createPreset(plugin, "recommended", files),
    strict: createPreset(plugin, "strict", files),
  };
}
