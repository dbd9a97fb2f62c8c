import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import picomatch from "picomatch";
import ts from "typescript";
import { cached } from "../../cached.ts";
import { foldersAbove } from "../programs/disk.ts";

type Rules = Readonly<Record<string, unknown>>;

interface Override {
  readonly files?: readonly string[];
  readonly excludeFiles?: readonly string[];
  readonly rules?: Rules;
}

/** As much of an oxlint config as says which files the rules see, and with which settings. */
interface Written {
  readonly extends?: readonly (string | Written)[];
  readonly rules?: Rules;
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

/** A pattern with no slash inside it matches at any depth. */
function matches(pattern: string, name: string, orBelow: boolean): boolean {
  const bare = pattern.replace(/\/$/, "");
  const glob = bare.includes("/") ? bare.replace(/^\.?\//, "") : `**/${bare}`;
  return picomatch.isMatch(name, orBelow ? [glob, `${glob}/**`] : glob, { dot: true });
}

function isIgnoredBy(patterns: readonly string[], name: string): boolean {
  const last = patterns.findLast((pattern) => matches(pattern.replace(/^!/, ""), name, true));
  return last !== undefined && !last.startsWith("!");
}

function rulesFor(layers: readonly Written[], name: string): Rules {
  const isIn = (patterns: readonly string[] = []): boolean => patterns.some((each) => matches(each, name, false));
  const overrides = layers.flatMap((layer) => layer.overrides ?? []);
  const entries = [...layers, ...overrides.filter(({ files, excludeFiles }) => isIn(files) && !isIn(excludeFiles))];
  return Object.fromEntries(entries.flatMap(({ rules = {} }) => Object.entries(rules)));
}

/** What the nearest oxlint config, or the one that is named, says about a file. */
export async function oxlintConfigFor(fileName: string, configFile?: string): Promise<OxlintConfig | undefined> {
  const candidates = foldersAbove(fileName).flatMap((folder) => CONFIG_NAMES.map((name) => path.join(folder, name)));
  const file = configFile === undefined ? candidates.find((each) => fs.existsSync(each)) : path.resolve(configFile);
  if (file === undefined) return undefined;
  const layers = await cached(loaded, file, async () => layersOf(await read(file), [file]));
  const { settings, ignorePatterns = [] } = layers.at(-1) ?? {};
  const name = path.relative(path.dirname(file), fileName).replaceAll(path.sep, "/");
  const isOn = ([id, entry]: [string, unknown]): boolean => id.startsWith("purity/") && !OFF.has([entry].flat()[0]);
  return {
    file,
    settings: settings?.purity,
    isIgnored: isIgnoredBy(ignorePatterns, name),
    hasPurityRule: Object.entries(rulesFor(layers, name)).some(isOn),
  };
}
