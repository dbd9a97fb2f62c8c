import path from "node:path";
import { boundaryTest } from "./boundaries.ts";
import { Kinds } from "./kinds.ts";
import { toLayer, type Layer } from "./layers.ts";
import { absolute } from "./paths.ts";
import { CONFIG_DIR, CONFIG_FORMATS, configFolderOf, configWith } from "./root.ts";
import type { FunctionDescription, Settings, Specifier } from "./types.ts";
import { validateSettings } from "./validate.ts";
import type { WrittenFunction, WrittenSettings, WrittenSpecifier } from "./written.ts";

function toSpecifier(written: WrittenSpecifier | WrittenFunction, root: string): Specifier {
  if (typeof written === "string") return { from: "anywhere", names: [written] };
  const names = written.name === undefined ? undefined : [written.name].flat();
  switch (written.from) {
    case undefined:
      return { from: "anywhere", names };
    case "lib":
      return { from: "lib", names };
    case "package":
      return { from: "package", package: written.package, names };
    case "file":
      return { from: "file", path: written.path === undefined ? undefined : absolute(root, written.path), names };
  }
}

function toDescription(written: WrittenFunction, root: string): FunctionDescription {
  const { effects = [], reads, writes } = written;
  const all = new Set([...effects, ...(reads ?? []), ...(writes ?? [])]);
  return { specifier: toSpecifier(written, root), effects: [...all], reads: reads?.slice(), writes: writes?.slice() };
}

function build(written: WrittenSettings, root: string, key: string): Settings {
  const specifiers = (list: readonly WrittenSpecifier[] = []): Specifier[] =>
    list.map((each) => toSpecifier(each, root));
  const kinds = new Kinds(written.kinds);
  const allow = [...(written.allow ?? [])];
  const layers = (written.layers ?? []).map((layer) => toLayer(layer, root, kinds));
  const layerOf = (fileName: string): Layer | undefined => layers.findLast(({ includes }) => includes(fileName));
  const isInLayer = (fileName: string): boolean => layerOf(fileName) !== undefined;
  const isBoundaryFile = boundaryTest(root, written.boundaries ?? [], written.defaultBoundaries ?? true, isInLayer);
  const isNamedAsTest = boundaryTest(root, [], true);
  return {
    key,
    root,
    boundaries: [...(written.boundaries ?? [])],
    isBoundaryFile,
    isTestFile: (fileName) => isNamedAsTest(fileName) && isBoundaryFile(fileName),
    kinds,
    allow,
    layers,
    layerOf,
    allowsIn: (fileName, sort) => layerOf(fileName)?.allows(sort) ?? kinds.covers(allow, sort),
    effectTypes: specifiers(written.effectTypes),
    effectCallbacks: specifiers(written.effectCallbacks),
    resultTypes: specifiers(written.resultTypes),
    functions: (written.functions ?? []).map((entry) => toDescription(entry, root)),
    reportAt: written.reportAt ?? "callers",
  };
}

function withSortedKeys(_key: string, value: unknown): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

function rootFor(written: string, fileName: string, cwd: string): string {
  const nearest = configFolderOf(fileName) ?? cwd;
  if (!written.startsWith(CONFIG_DIR)) return absolute(nearest, written);
  const folder = configWith(path.dirname(fileName), CONFIG_DIR, ...CONFIG_FORMATS) ?? nearest;
  return absolute(folder, `.${written.slice(CONFIG_DIR.length)}`);
}

const resolved = new Map<string, Settings>();

/**
 * The settings for a file, or a `SettingsError`. Equal settings give the same object, since the analysis is cached on
 * its identity and ESLint makes a new `settings.purity` for each combination of config entries.
 */
export function resolveSettings(value: unknown, fileName: string, cwd: string): Settings {
  const written = validateSettings(value);
  const root = rootFor(written.root ?? ".", absolute(cwd, fileName), cwd);
  const key = JSON.stringify({ ...written, root }, withSortedKeys);
  const settings = resolved.get(key) ?? build(written, root, key);
  resolved.set(key, settings);
  return settings;
}
