import { createRequire } from "node:module";
import path from "node:path";
import { isComponentFile, isTypeScriptFile } from "../../../host/file-kinds.ts";
import { meta } from "../../../host/meta.ts";
import { foldersAbove } from "../../../host/programs/disk.ts";
import { absolute, relative } from "../../../settings/paths.ts";
import { configIn } from "../../../settings/root.ts";
import { hasPurityRule, LIST_ONLY, loadEslint, type ResolvedConfig } from "../../project/eslint.ts";
import { sourceFilesBelow } from "../../project/files.ts";
import { additionsTo } from "../config-file.ts";
import { hasEslintSince, isPlugAndPlay, manifestIn } from "../manifest.ts";
import type { Plan } from "../plan.ts";
import { COMPONENT_PARSERS, coverageAt, DIALECTS, folderOf, isIn, layerNamesIn, type Setup } from "../setup.ts";
import { rootSetting, separateNotes, settingsOf, unchanged, unloadedNote } from "../setup.ts";
import type { Fields } from "../syntax.ts";
import { presetFiles, rulesOf } from "./preset-file.ts";

const SCRIPT_PARSER = "@typescript-eslint/parser";

interface Resolved extends ResolvedConfig {
  readonly parser: string | null;
  readonly env: object;
  readonly parserOptions: { readonly ecmaVersion?: unknown; readonly ecmaFeatures?: { readonly jsx?: boolean } };
}

interface Loaded {
  /** The config to add to, and the files that it reaches. */
  readonly file: string;
  readonly files: readonly string[];
  /** Those of them that the config as it is cannot parse. */
  readonly unparsed: readonly string[];
  readonly paths: readonly string[];
  readonly hasRules: boolean;
  readonly layers: readonly string[];
  readonly notes: readonly string[];
}

/** The part of ESLint's own loader that tells which configs apply to a file. ESLint's class keeps that to itself. */
interface Loader {
  readonly Legacy: {
    readonly CascadingConfigArrayFactory: new (options: object) => {
      getConfigArrayForFile(fileName: string): readonly { readonly filePath: string }[];
    };
  };
}

export function eslintrcIn(folder: string): string | undefined {
  const manifest = path.join(folder, "package.json");
  return configIn(folder, "eslintrc") ?? (manifestIn(folder).hasEslintConfig ? manifest : undefined);
}

const globsOf = (files: readonly string[]): string[] =>
  [...new Set(files.map((each) => `*${path.extname(each)}`))].sort();

/** The configs around a file that apply to it, by cascade or by `extends`, the nearest first. */
function chainFinder(): (fileName: string) => string[] {
  const eslint = createRequire(import.meta.url).resolve("eslint/package.json");
  const { Legacy } = createRequire(eslint)("@eslint/eslintrc") as Loader;
  const empty = (): object => ({});
  const factory = new Legacy.CascadingConfigArrayFactory({
    getEslintAllConfig: empty,
    getEslintRecommendedConfig: empty,
  });
  return (fileName) => {
    const used = new Set([...factory.getConfigArrayForFile(fileName)].map(({ filePath }) => filePath).reverse());
    const isConfig = (name: string): boolean => /^(\.eslintrc|package\.json$)/.test(path.basename(name));
    return foldersAbove(path.resolve(fileName)).flatMap((folder) =>
      [...used].filter((each) => path.dirname(each) === folder && isConfig(each)),
    );
  };
}

function canParse(fileName: string, { parser, env, parserOptions }: Resolved): boolean {
  if (isComponentFile(fileName))
    return DIALECTS.some((dialect) => isIn(dialect)(fileName) && parser?.includes(COMPONENT_PARSERS[dialect]));
  if (parser !== null && !parser.includes("espree")) return true;
  if (isTypeScriptFile(fileName) || (fileName.endsWith(".jsx") && !parserOptions.ecmaFeatures?.jsx)) return false;
  return parserOptions.ecmaVersion !== undefined || Object.keys(env).some((name) => name.startsWith("es"));
}

/** A root that ignores everything, as Nx's does, hides the folders whose own configs take files back. */
async function reachable(cwd: string, wanted: readonly string[]): Promise<{ paths: string[]; files: Set<string> }> {
  const Eslint = await loadEslint(false);
  // The first makes ESLint look for these files, which a glob that ends in `*` does not.
  const overrides = [globsOf(wanted), ["*"]].map((files) => ({ files, processor: "list/only" }));
  const options: object = {
    errorOnUnmatchedPattern: false,
    plugins: { list: { processors: { only: LIST_ONLY } } },
    overrideConfig: { plugins: ["list"], overrides },
  };
  const eslint = new Eslint(options);
  const paths: string[] = [];
  const files = new Set<string>();
  const folders = [...new Set(wanted.flatMap(foldersAbove))].filter((each) => each.startsWith(`${cwd}/`));
  for (const folder of [cwd, ...folders.filter(eslintrcIn).sort()]) {
    const left = wanted.filter((each) => each.startsWith(`${folder}/`) && !files.has(each));
    const results = left.length > 0 ? await eslint.lintFiles([folder]) : [];
    for (const { filePath } of results) files.add(absolute(cwd, filePath));
    if (left.some((each) => files.has(each))) paths.push(relative(cwd, folder).replace(/^-/, "./-") || ".");
  }
  return { paths, files };
}

async function load(cwd: string, nearest: string, wanted: readonly string[]): Promise<Loaded> {
  const reached = await reachable(cwd, wanted);
  const chainOf = chainFinder();
  const chains = new Map(wanted.filter((each) => reached.files.has(each)).map((each) => [each, chainOf(each)]));
  const filesUnder = (config: string): string[] =>
    [...chains.keys()].filter((each) => chains.get(each)?.includes(config));
  // The config that serves the most files may be a base that the others extend.
  const isAround = (config: string): boolean => `${cwd}/`.startsWith(`${folderOf(config)}/`);
  const candidates = [...new Set([nearest, ...[...chains.values()].flat()])].filter(isAround);
  const [file = nearest] = candidates.sort((a, b) => filesUnder(b).length - filesUnder(a).length);
  const files = filesUnder(file);

  const eslint = new (await loadEslint(false))();
  const configs = await Promise.all(files.map((each) => eslint.calculateConfigForFile(each) as Promise<unknown>));
  return {
    file,
    files,
    unparsed: files.filter((each, index) => !canParse(each, configs[index] as Resolved)),
    paths: reached.paths,
    hasRules: (configs as Resolved[]).some(hasPurityRule),
    layers: layerNamesIn((configs as Resolved[]).map(({ settings }) => settings?.purity)),
    notes: separateNotes([...chains.values()].flatMap((chain) => (chain.includes(file) ? [] : chain.slice(0, 1)))),
  };
}

function parserEntries(unparsed: readonly string[]): (Fields & { readonly parser: string })[] {
  const scripts = unparsed.filter((each) => !isComponentFile(each));
  return [
    ...(scripts.length > 0 ? [{ files: globsOf(scripts), parser: SCRIPT_PARSER }] : []),
    ...DIALECTS.filter((dialect) => unparsed.some(isIn(dialect))).map((dialect) => ({
      files: [`*.${dialect}`],
      parser: COMPONENT_PARSERS[dialect],
      parserOptions: { parser: SCRIPT_PARSER, sourceType: "module" },
    })),
  ];
}

export async function eslintrcSetup(cwd: string, nearest: string): Promise<Setup> {
  const isCovered = coverageAt(cwd);
  // ESLint passes over hidden files unless the config takes them back, which `load` finds out.
  const wanted = sourceFilesBelow(cwd).filter(isCovered);
  const { file, files, unparsed, paths, hasRules, layers, notes } = await load(cwd, nearest, wanted).catch(
    (error: unknown): Loaded => {
      const files = wanted.filter((each) => !`/${relative(cwd, each)}`.includes("/."));
      return {
        file: nearest,
        files,
        unparsed: [],
        paths: ["."],
        hasRules: false,
        layers: [],
        notes: [unloadedNote(error)],
      };
    },
  );
  const root = folderOf(file);
  // Kinds that the project has none of yet are named too. ESLint finds the files of an override with no `--ext`.
  const kinds = ["a.ts", "a.tsx", "a.js", "a.jsx"].filter(isCovered);
  const parsers = parserEntries([
    ...unparsed,
    ...(unparsed.some(isTypeScriptFile) ? kinds.filter(isTypeScriptFile) : []),
  ]);

  function apply(plan: Plan): string[] {
    const preset: Fields = isPlugAndPlay
      ? { plugins: [meta.namespace], rules: rulesOf(plan.preset) }
      : { extends: presetFiles(root, "eslintrc", plan.preset) };
    const entry = {
      files: globsOf([...kinds, ...files]),
      ...preset,
      settings: settingsOf(plan, rootSetting(root, files)),
    };
    return unchanged(file, hasRules, additionsTo(file, { overrides: [...parsers, entry] }));
  }
  return {
    linter: "eslint",
    lastRelease: "9",
    root,
    files,
    paths,
    ...(hasEslintSince(cwd, "9") && { variables: "ESLINT_USE_FLAT_CONFIG=false" }),
    packages: [...new Set(parsers.flatMap(({ parser }) => [SCRIPT_PARSER, parser]))],
    layers,
    apply,
    notes,
  };
}
