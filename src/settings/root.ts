import fs from "node:fs";
import path from "node:path";

const named = (stem: string, extensions: string): string[] => extensions.split(" ").map((each) => `${stem}.${each}`);

/** The files of each format of config, in the order in which the formats count. */
const CONFIG_NAMES = {
  flat: named("eslint.config", "js mjs cjs ts mts cts"),
  oxlint: [...named(".oxlintrc", "json jsonc"), ...named("oxlint.config", "ts mts")],
  eslintrc: [...named(".eslintrc", "js cjs yaml yml json"), ".eslintrc"],
};

export type ConfigFormat = keyof typeof CONFIG_NAMES;

export const CONFIG_FORMATS = Object.keys(CONFIG_NAMES) as readonly ConfigFormat[];

/** Every rule asks about every file, but an editor must still notice a config that is added later. */
const REMEMBER_MS = 2000;
const answers = new Map<string, { readonly file: string | undefined; readonly at: number }>();

function configIn(folder: string, format: ConfigFormat): string | undefined {
  const key = `${format} ${folder}`;
  const known = answers.get(key);
  if (known && performance.now() - known.at < REMEMBER_MS) return known.file;
  const file = CONFIG_NAMES[format].map((name) => path.join(folder, name)).find((each) => fs.existsSync(each));
  answers.set(key, { file, at: performance.now() });
  return file;
}

/** The nearest config of a format, in a folder or above it. */
export function configAbove(start: string, format: ConfigFormat): string | undefined {
  for (let folder = start; ; folder = path.dirname(folder)) {
    const file = configIn(folder, format);
    if (file !== undefined || folder === path.dirname(folder)) return file;
  }
}

/** The folder of the nearest `eslint.config.*` above a file, or else of oxlint's config or an `.eslintrc`. */
export function configFolderOf(fileName: string): string | undefined {
  for (const format of path.isAbsolute(fileName) ? CONFIG_FORMATS : []) {
    const file = configAbove(path.dirname(fileName), format);
    if (file !== undefined) return path.dirname(file);
  }
  return undefined;
}
