import path from "node:path";
import ts from "typescript";
import { once } from "../../cached.ts";
import { presetRules, type PresetName } from "../../host/preset-rules.ts";
import { resolveSettings } from "../../settings/resolve.ts";
import { configFolderOf } from "../../settings/root.ts";
import type { Covered, Policy } from "./project.ts";

export const coveredBy = (policy: Policy, fileName: string): Covered => ({
  fileName,
  settings: resolveSettings(policy.written, fileName, process.cwd()),
  policy,
});

/** A config's entries for some rules, less their severities. */
export const optionsByRule = (entries: readonly (readonly [string, unknown])[]): Policy["rules"] =>
  Object.fromEntries(entries.map(([id, entry]) => [id, [entry].flat().slice(1)]));

export const rulesOfPreset = (preset: PresetName): Policy["rules"] =>
  optionsByRule(Object.entries(presetRules(preset)));

const filesMatching = once((pattern: string): string[] => {
  const wild = pattern.indexOf("*");
  return wild < 0
    ? [pattern]
    : ts.sys.readDirectory(path.dirname(pattern.slice(0, wild + 1)), [".json"], undefined, [pattern]);
});

/** The tsconfigs that typescript-eslint's `project` option names for a file. */
export function tsconfigsNamedIn(parserOptions: unknown, fileName: string): string[] {
  const { project, tsconfigRootDir } = Object(parserOptions) as { project?: unknown; tsconfigRootDir?: string };
  const names = [project].flat().filter((each) => typeof each === "string");
  if (names.length === 0) return [];
  const folders = tsconfigRootDir === undefined ? [configFolderOf(fileName) ?? ".", "."] : [tsconfigRootDir];
  return folders.flatMap((folder) => names.flatMap((name) => filesMatching(path.resolve(folder, name))));
}
