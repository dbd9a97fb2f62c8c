/** @impureModule The presets look at the project, to tell whether it is all JavaScript. */

import type { ESLint, Linter, Rule } from "eslint";
import { rules as ruleModules } from "../rules/index.ts";
import { meta } from "./host/meta.ts";
import type { PresetName } from "./host/preset-rules.ts";
import { createPresets } from "./host/presets.ts";

export type { PuritySettings } from "./settings/written.ts";

export interface PurityPlugin extends ESLint.Plugin {
  meta: typeof meta;
  rules: Record<string, Rule.RuleModule>;
  configs: Record<PresetName, Linter.Config>;
}

const rules: PurityPlugin["rules"] = ruleModules;
const base = { meta, rules };
const configs: PurityPlugin["configs"] = createPresets(base);
// The presets hold this very object: ESLint refuses two different plugins under one name.
const plugin: PurityPlugin = Object.assign(base, { configs });

export default plugin;
export { configs, meta, rules };

/**
 * What `require` returns. It is kept out of the declarations, since TypeScript before 5.6 cannot parse it.
 * @internal
 */
export { plugin as "module.exports" };
