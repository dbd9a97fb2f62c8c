import path from "node:path";
import type { Linter } from "eslint";
import { once } from "../../../cached.ts";
import { absolute } from "../../../settings/paths.ts";
import { configAbove } from "../../../settings/root.ts";
import { hasPurityRule, LIST_ONLY, loadEslint, type ResolvedConfig } from "../../project/eslint.ts";
import { sourceFilesBelow } from "../../project/files.ts";
import { buildsOn, isCommonJs } from "../config-file.ts";
import { hasEslintSince } from "../manifest.ts";
import {
  coverageAt,
  DIALECTS,
  folderOf,
  isIn,
  layerNamesIn,
  separateNotes,
  unchanged,
  unloadedNote,
} from "../setup.ts";
import { COMPONENT_PARSERS, type Dialect, type Setup } from "../setup.ts";
import { additionsOf, coverageOf, entriesOf, importsOf, waitingText } from "./flat-entries.ts";

interface Loaded {
  readonly files: readonly string[];
  /** The kinds of component that have their parser. */
  readonly parsed: readonly Dialect[];
  readonly hasRules: boolean;
  readonly layers: readonly string[];
  readonly notes: readonly string[];
}

interface Resolved extends ResolvedConfig {
  readonly languageOptions?: {
    readonly parser?: { readonly name?: string; readonly meta?: { readonly name?: string } };
  };
}

const LIST_SOURCE: Linter.Config[] = [
  { files: ["**/*.{ts,tsx,mts,cts,js,jsx,mjs,cjs,vue,svelte}"] },
  { processor: LIST_ONLY },
];

async function load(isCovered: (fileName: string) => boolean): Promise<Loaded> {
  const Eslint = await loadEslint(true);
  const eslint = new Eslint({ overrideConfig: LIST_SOURCE, errorOnUnmatchedPattern: false });
  const files = (await eslint.lintFiles(["."])).map(({ filePath }) => absolute(filePath, ".")).filter(isCovered);
  const configs = (await Promise.all(files.map((each) => eslint.calculateConfigForFile(each)))) as Resolved[];
  const parsed = DIALECTS.filter((dialect) =>
    files.some((file, index) => {
      const parser = configs[index]?.languageOptions?.parser;
      return isIn(dialect)(file) && (parser?.meta ?? parser)?.name === COMPONENT_PARSERS[dialect];
    }),
  );
  const layers = layerNamesIn(configs.map(({ settings }) => settings?.purity));
  return { files: files.sort(), parsed, hasRules: configs.some(hasPurityRule), layers, notes: [] };
}

/** The config that a file gets in place of `own`, if any. Before version 10, ESLint uses one config for a whole run. */
export function separateConfigs(cwd: string, own: string | undefined): (fileName: string) => string | undefined {
  const usesNearest = hasEslintSince(cwd, "10");
  const above = (name: string): string | undefined => configAbove(path.dirname(name), "flat");
  function reaches(config: string): boolean {
    if (own === undefined || config === own || buildsOn(config, own)) return own !== undefined;
    const outer = above(path.dirname(config));
    return outer !== undefined && buildsOn(config, outer) && reaches(outer);
  }
  const isSeparate = once((config: string) => !reaches(config));
  return (fileName) => {
    const config = usesNearest ? above(fileName) : undefined;
    return config !== undefined && isSeparate(config) ? config : undefined;
  };
}

export async function flatSetup(cwd: string, file: string): Promise<Setup> {
  const root = folderOf(file);
  const isCovered = coverageAt(root);
  const { files, parsed, hasRules, layers, notes } = await load(isCovered).catch((error: unknown): Loaded => {
    return {
      files: sourceFilesBelow(cwd).filter(isCovered),
      parsed: [],
      hasRules: false,
      layers: [],
      notes: [unloadedNote(error)],
    };
  });
  const separateOf = separateConfigs(cwd, file);
  const own = files.filter((each) => separateOf(each) === undefined);
  const coverage = coverageOf(root, isCommonJs(file), own, (dialect) => parsed.includes(dialect));
  return {
    linter: "eslint",
    root,
    files: coverage.files,
    paths: ["."],
    packages: [],
    layers,
    apply: (plan) =>
      unchanged(file, hasRules, [
        `Add these lines to it:\n\n${additionsOf(importsOf(coverage), entriesOf(coverage, plan))}`,
        ...waitingText(coverage, plan),
      ]),
    notes: [...notes, ...separateNotes(files.flatMap((each) => separateOf(each) ?? []))],
  };
}
