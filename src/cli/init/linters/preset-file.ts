import path from "node:path";
import { meta } from "../../../host/meta.ts";
import { rulesOfPresets, withContracts, type PresetName } from "../../../host/preset-rules.ts";
import { relative } from "../../../settings/paths.ts";
import { folderOfPackage } from "../manifest.ts";
import type { Fields } from "../syntax.ts";

/** The paths by which a config in `root` extends a preset and `contracts`. The plugin may be installed further up. */
export function presetFiles(root: string, format: "oxlint" | "eslintrc", preset: PresetName): string[] {
  const plugin = folderOfPackage(root, meta.name) ?? path.join(root, "node_modules", meta.name);
  return withContracts(preset)
    .map((each) => relative(root, path.join(plugin, "dist", format, `${each}.json`)))
    .map((name) => (name.startsWith("../") ? name : `./${name}`));
}

/** Their rules written out, for a config that cannot extend those files. */
export const rulesOf = (preset: PresetName): Fields => rulesOfPresets(withContracts(preset)) as Fields;
