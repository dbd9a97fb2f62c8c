import fs from "node:fs";
import path from "node:path";

const CONFIG_NAMES = ["js", "mjs", "cjs", "ts", "mts", "cts"].map((extension) => `eslint.config.${extension}`);

/** Every rule asks about every file, but an editor must still notice a config that is added later. */
const REMEMBER_MS = 2000;
const answers = new Map<string, { readonly hasConfig: boolean; readonly at: number }>();

function holdsConfig(folder: string): boolean {
  const known = answers.get(folder);
  if (known && performance.now() - known.at < REMEMBER_MS) return known.hasConfig;
  const hasConfig = CONFIG_NAMES.some((name) => fs.existsSync(path.join(folder, name)));
  answers.set(folder, { hasConfig, at: performance.now() });
  return hasConfig;
}

/** The folder of the nearest `eslint.config.*` above a file. */
export function configFolderOf(fileName: string): string | undefined {
  if (!path.isAbsolute(fileName)) return undefined;
  for (let folder = path.dirname(fileName); ; folder = path.dirname(folder)) {
    if (holdsConfig(folder)) return folder;
    if (folder === path.dirname(folder)) return undefined;
  }
}
