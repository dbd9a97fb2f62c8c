import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import ts from "typescript";
import { cached } from "../../cached.ts";
import { relative } from "../../settings/paths.ts";
import { meta } from "../meta.ts";
import { foldersAbove } from "../programs/disk.ts";
import { globTest, isIgnoredByPatterns } from "./ignores.ts";

interface Entry {
  readonly jsPlugins?: readonly (string | { readonly name: string; readonly specifier: string })[] | null;
  readonly rules?: Readonly<Record<string, unknown>>;
}

interface Override extends Entry {
  readonly files?: readonly string[];
  readonly excludeFiles?: readonly string[];
}

/** As much of an oxlint config as says which files the rules see, and with which settings. */
interface Written extends Entry {
  readonly extends?: readonly (string | Written)[];
  readonly overrides?: readonly Override[];
  readonly ignorePatterns?: readonly string[];
  readonly settings?: { readonly purity?: unknown };
}

/** What an oxlint config says about one file. */
export interface OxlintConfig {
  /** The config file. */
  readonly file: string;
  /** `settings.purity`, as written. oxlint does not take settings from the configs that one extends. */
  readonly settings: unknown;
  readonly isIgnored: boolean;
  readonly hasPurityRule: boolean;
  /** Those that are on, each with its id and its entry. */
  readonly purityRules: readonly (readonly [id: string, entry: unknown])[];
}

const CONFIG_NAMES = [".oxlintrc.json", ".oxlintrc.jsonc", "oxlint.config.ts", "oxlint.config.mts"];
const OFF = new Set<unknown>(["off", "allow", 0]);

const loaded = new Map<string, Promise<Written[]>>();

async function read(file: string): Promise<Written> {
  try {
    if (!/\.jsonc?$/.test(file)) return ((await import(pathToFileURL(file).href)) as { default: Written }).default;
    const parsed = ts.parseConfigFileTextToJson(file, fs.readFileSync(file, "utf8"));
    if (parsed.error) throw new Error(ts.flattenDiagnosticMessageText(parsed.error.messageText, " "));
    return parsed.config as Written;
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw new Error(`The oxlint config ${file} could not be read: ${reason}`, { cause });
  }
}

/** A config after all those that it extends. `trail` holds the files that lead to it, itself last. */
async function layersOf(written: Written, trail: readonly [...string[], string]): Promise<Written[]> {
  const layers: Written[] = [];
  for (const base of written.extends ?? []) {
    if (typeof base !== "string") layers.push(...(await layersOf(base, trail)));
    else {
      const file = path.resolve(path.dirname(trail[trail.length - 1] as string), base);
      if (trail.includes(file)) throw new Error(`The oxlint config ${file} extends itself.`);
      layers.push(...(await layersOf(await read(file), [...trail, file])));
    }
  }
  return [...layers, written];
}

function entriesFor(layers: readonly Written[], name: string): Entry[] {
  const isIn = (globs: readonly string[] = []): boolean => globs.some((each) => globTest(each)(name));
  const overrides = layers.flatMap((layer) => layer.overrides ?? []);
  return [...layers, ...overrides.filter(({ files, excludeFiles }) => isIn(files) && !isIn(excludeFiles))];
}

/** The names that `jsPlugins` gives to this plugin, or to a file that passes it on. */
function aliasesIn(entries: readonly Entry[], folder: string): string[] {
  const isOurs = (specifier: string): boolean =>
    [specifier, ts.sys.readFile(path.resolve(folder, specifier))].some((text) => text?.includes(meta.name));
  return entries
    .flatMap(({ jsPlugins }) => jsPlugins ?? [])
    .flatMap((plugin) => (typeof plugin !== "string" && isOurs(plugin.specifier) ? plugin.name : []));
}

function purityRulesIn(entries: readonly Entry[], folder: string): OxlintConfig["purityRules"] {
  const prefixes = [meta.namespace, meta.name, ...aliasesIn(entries, folder)];
  const rules = new Map(entries.flatMap(({ rules = {} }) => Object.entries(rules)));
  return [...rules].filter(
    ([id, entry]) => prefixes.some((prefix) => id.startsWith(`${prefix}/`)) && !OFF.has([entry].flat()[0]),
  );
}

/** What the nearest oxlint config, or the one that is named, says about a file. */
export async function oxlintConfigFor(fileName: string, configFile?: string): Promise<OxlintConfig | undefined> {
  const candidates = foldersAbove(fileName).flatMap((folder) => CONFIG_NAMES.map((name) => path.join(folder, name)));
  const file = configFile === undefined ? candidates.find((each) => fs.existsSync(each)) : path.resolve(configFile);
  if (file === undefined) return undefined;
  const layers = await cached(loaded, file, async () => layersOf(await read(file), [file]));
  const { settings, ignorePatterns = [] } = layers.at(-1) ?? {};
  const folder = path.dirname(file);
  const purityRules = purityRulesIn(entriesFor(layers, relative(folder, fileName)), folder);
  return {
    file,
    settings: settings?.purity,
    isIgnored: isIgnoredByPatterns(folder, ignorePatterns, fileName),
    hasPurityRule: purityRules.length > 0,
    purityRules,
  };
}
