import type { ESLint, Linter } from "eslint";
import { parser } from "./parser.ts";

export type PresetName = "incremental" | "recommended" | "strict";

/** Off, on, or on with these options. */
type Use = boolean | Readonly<Record<string, unknown>>;

const USES: Readonly<Record<string, Readonly<Record<PresetName, Use>>>> = {
  "no-impure-calls": { incremental: false, recommended: true, strict: { unknown: "report" } },
  "no-shared-mutation": { incremental: false, recommended: true, strict: { allowThis: false } },
  "no-readonly-mutation": { incremental: { forcedWrites: "allow" }, recommended: true, strict: true },
  "exhaustive-switch": { incremental: { partial: "allow" }, recommended: true, strict: { catchAll: "report" } },
  "verify-annotations": { incremental: true, recommended: true, strict: true },
  "no-impure-callbacks": { incremental: true, recommended: true, strict: { collections: true } },
  "no-discarded-result": { incremental: true, recommended: true, strict: true },
  "no-accidental-mutation": { incremental: true, recommended: true, strict: true },
  "no-unchecked-unwrap": { incremental: false, recommended: false, strict: true },
};

function createPreset(plugin: ESLint.Plugin, preset: PresetName): Linter.Config {
  const rules: Linter.RulesRecord = {};
  for (const rule of Object.keys(plugin.rules ?? {})) {
    const use = USES[rule]?.[preset];
    if (use) rules[`purity/${rule}`] = use === true ? "error" : ["error", use];
  }
  return {
    name: `purity/${preset}`,
    files: ["**/*.ts", "**/*.tsx", "**/*.mts", "**/*.cts"],
    plugins: { purity: plugin },
    // An object merges with the user's own `projectService` options, where `true` would replace them.
    languageOptions: { parser, parserOptions: { projectService: {} } },
    rules,
  };
}

export function createPresets(plugin: ESLint.Plugin): Record<PresetName, Linter.Config> {
  return {
    incremental: createPreset(plugin, "incremental"),
    recommended: createPreset(plugin, "recommended"),
    strict: createPreset(plugin, "strict"),
  };
}
