import type { Linter } from "eslint";

export const PRESET_NAMES = ["incremental", "recommended", "strict"] as const;

export type PresetName = (typeof PRESET_NAMES)[number];

/** Off, on, or on with these options. */
type Use = boolean | Readonly<Record<string, unknown>>;

const USES: Readonly<Record<string, Readonly<Record<PresetName, Use>>>> = {
  "no-impure-calls": { incremental: false, recommended: true, strict: { unknown: "report" } },
  "no-shared-mutation": { incremental: false, recommended: true, strict: { allowThis: false } },
  "no-readonly-mutation": {
    incremental: { forcedWrites: "allow", objectAssign: "allow" },
    recommended: true,
    strict: true,
  },
  "exhaustive-switch": { incremental: { partial: "allow" }, recommended: true, strict: { catchAll: "report" } },
  "verify-annotations": { incremental: { changedObjects: "allow" }, recommended: true, strict: true },
  "no-impure-callbacks": { incremental: { harmless: "allow" }, recommended: true, strict: { collections: true } },
  "no-discarded-result": { incremental: true, recommended: true, strict: true },
  "no-accidental-mutation": { incremental: { harmless: "allow" }, recommended: true, strict: true },
  "no-unchecked-unwrap": { incremental: false, recommended: false, strict: true },
};

/** What a preset sets for these rules, under any linter. */
export function presetRules(preset: PresetName, names: readonly string[] = Object.keys(USES)): Linter.RulesRecord {
  const rules: Linter.RulesRecord = {};
  for (const name of names) {
    const use = USES[name]?.[preset];
    if (use) rules[`purity/${name}`] = use === true ? "error" : ["error", use];
  }
  return rules;
}
