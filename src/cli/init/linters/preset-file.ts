import path from "node:path";
import { rules } from "../../../../rules/index.ts";
import { meta } from "../../../host/meta.ts";
import { presetRules, type PresetName } from "../../../host/preset-rules.ts";
import { relative } from "../../../settings/paths.ts";
import { folderOfPackage } from "../manifest.ts";
import type { Fields } from "../syntax.ts";

/** The path by which a config in `root` extends a preset. The plugin may be installed further up. */
export function presetFile(root: string, format: "oxlint" | "eslintrc", preset: PresetName): string {
  const plugin = folderOfPackage(root, meta.name) ?? path.join(root, "node_modules", meta.name);
  const name = relative(root, path.join(plugin, "dist", format, `${preset}.json`));
  return name.startsWith("../") ? name : `./${name}`;
}

/** A preset's rules written out, for a config that cannot extend that file. */
export const rulesOf = (preset: PresetName): Fields => presetRules(preset, Object.keys(rules)) as Fields;
