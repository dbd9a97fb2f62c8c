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

function remembered(key: string, find: () => string | undefined): string | undefined {
  const known = answers.get(key);
  if (known && performance.now() - known.at < REMEMBER_MS) return known.file;
  const file = find();
  answers.set(key, { file, at: performance.now() });
  return file;
}

export function configIn(folder: string, format: ConfigFormat): string | undefined {
  return remembered(`${format} ${folder}`, () =>
    CONFIG_NAMES[format].map((name) => path.join(folder, name)).find((each) => fs.existsSync(each)),
  );
}

/** The nearest config of a format, in a folder or above it. */
export function configAbove(start: string, format: ConfigFormat): string | undefined {
  for (let folder = start; ; folder = path.dirname(folder)) {
    const file = configIn(folder, format);
    if (file !== undefined || folder === path.dirname(folder)) return file;
  }
}

/** As `root`, the folder of the config that says so. JSON and YAML have no other way to name it. */
export const CONFIG_DIR = "<configDir>";

const CONFIG_STEMS = { flat: "eslint.", oxlint: "oxlint", eslintrc: ".eslintrc" };

/** What a file holds of a config. One that cannot be read is the linter's to report. */
function configTextIn(file: string): string {
  try {
    const text = fs.readFileSync(file, "utf8").trim();
    if (path.basename(file) !== "package.json") return text;
    return JSON.stringify((JSON.parse(text) as { eslintConfig?: unknown }).eslintConfig ?? {});
  } catch {
    return "";
  }
}

function textsIn(folder: string, formats: readonly ConfigFormat[]): string[] {
  const isConfig = (name: string): boolean =>
    name === "package.json" || formats.some((format) => name.includes(CONFIG_STEMS[format]));
  try {
    return fs.readdirSync(folder).flatMap((name) => (isConfig(name) ? configTextIn(path.join(folder, name)) : []));
  } catch {
    return [];
  }
}

/** The nearest folder in which a config holds some text. Bases such as `.eslintrc.base.json` count. */
export function configWith(start: string, text: string, ...formats: ConfigFormat[]): string | undefined {
  for (let folder = start; ; folder = path.dirname(folder)) {
    const holds = (): string | undefined =>
      textsIn(folder, formats).some((each) => each.includes(text)) ? folder : undefined;
    const found = remembered(`${formats.join()} ${text} ${folder}`, holds);
    if (found !== undefined || folder === path.dirname(folder)) return found;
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
