import fs from "node:fs";
import path from "node:path";
import { meta } from "../../../host/meta.ts";
import { oxlintConfigFor } from "../../../host/oxlint/config.ts";
import { isPassedOver } from "../../../host/oxlint/ignores.ts";
import { foldersAbove } from "../../../host/programs/disk.ts";
import { relative } from "../../../settings/paths.ts";
import { CONFIG_DIR, configAbove } from "../../../settings/root.ts";
import { sourceFilesBelow } from "../../project/files.ts";
import { additionsTo, buildsOn, nameOf } from "../config-file.ts";
import { isPlugAndPlay } from "../manifest.ts";
import type { Plan } from "../plan.ts";
import {
  folderOf,
  layerNamesIn,
  rootSetting,
  separateNotes,
  settingsOf,
  unchanged,
  unloadedNote,
  type Setup,
} from "../setup.ts";
import type { Fields, Item } from "../syntax.ts";
import { listing } from "../text.ts";
import { presetFiles, rulesOf } from "./preset-file.ts";

/** oxlint cannot look into the archives of Plug'n'Play, but Node can. */
const RELAY = "purity-plugin.mjs";

/** Where package managers put the code of others. */
const STORES = ["node_modules", ".yarn"];

/** What the config as it is says about a file. */
interface State {
  readonly fileName: string;
  readonly isSeen: boolean;
  readonly hasRules: boolean;
  readonly settings: unknown;
}

function presetFields(file: string, { preset }: Plan): Record<string, Item[] | Fields> {
  if (isPlugAndPlay) return { jsPlugins: [`./${RELAY}`], rules: rulesOf(preset) };
  // A config that is a module extends objects, and no paths.
  const isJson = /\.jsonc?$/.test(file);
  const bases = isJson
    ? presetFiles(folderOf(file), "oxlint", preset)
    : [{ jsPlugins: [meta.name], rules: rulesOf(preset) }];
  return { extends: bases };
}

export async function oxlintSetup(cwd: string, file: string): Promise<Setup> {
  const root = folderOf(file);
  const notes = new Set<string>();
  const stateOf = async (fileName: string): Promise<State> => {
    const config = await oxlintConfigFor(fileName).catch((error: unknown) => void notes.add(unloadedNote(error)));
    return {
      fileName,
      isSeen: !config?.isIgnored && !isPassedOver(fileName),
      hasRules: !!config?.hasPurityRule,
      settings: config?.settings,
    };
  };
  const own = sourceFilesBelow(cwd).filter((each) => !STORES.some((name) => each.includes(`/${name}/`)));
  const seen = (await Promise.all(own.map(stateOf))).filter(({ isSeen }) => isSeen);

  const configOf = (fileName: string): string => configAbove(path.dirname(fileName), "oxlint") ?? file;
  function reaches(config: string): boolean {
    if (config === file || buildsOn(config, file)) return true;
    const outer = configOf(path.dirname(config));
    return buildsOn(config, outer) && reaches(outer);
  }
  const configs = [...new Set(seen.map(({ fileName }) => configOf(fileName)))];
  const heirs = configs.filter((each) => each !== file && reaches(each));
  const separate = configs.filter((each) => each !== file && !heirs.includes(each));
  const files = seen.map(({ fileName }) => fileName).filter((each) => !separate.includes(configOf(each)));

  // oxlint lints installed packages too, unless something tells it not to.
  const stores = [...new Set(files.flatMap(foldersAbove))]
    .flatMap((folder) => STORES.map((name) => path.join(folder, name)))
    .filter((each) => each.startsWith(path.join(cwd, "/")) && fs.existsSync(each));
  const packages = await Promise.all(stores.map((each) => stateOf(path.join(each, "package/index.js"))));
  function ignoresOf(config: string): Record<string, Item[]> {
    const open = stores.filter((_, at) => packages[at]?.isSeen && configOf(packages[at].fileName) === config);
    return open.length > 0 ? { ignorePatterns: [...new Set(open.map((each) => `${path.basename(each)}/`))] } : {};
  }

  function apply(plan: Plan): string[] {
    const filesOf = (config: string): string[] => files.filter((each) => configOf(each) === config);
    const settings = settingsOf(plan, rootSetting(root, filesOf(file)));
    const hasRules = seen.some((each) => each.hasRules && configOf(each.fileName) === file);
    const relay = listing([`export { default } from "${meta.name}";`]);
    return [
      ...unchanged(file, hasRules, additionsTo(file, { ...presetFields(file, plan), ...ignoresOf(file), settings })),
      ...(isPlugAndPlay ? [`Create ${nameOf(path.join(root, RELAY))} with this line:\n\n${relay}`] : []),
      ...heirs.flatMap((heir) => {
        const way = `${CONFIG_DIR}/${relative(folderOf(heir), root)}`;
        const fields = { ...ignoresOf(heir), settings: settingsOf(plan, way) };
        const [first = "", ...rest] = additionsTo(heir, fields);
        return [`${nameOf(heir)} extends it, but oxlint passes on no settings. ${first}`, ...rest];
      }),
    ];
  }
  return {
    linter: "oxlint",
    root,
    files,
    paths: [],
    packages: [],
    layers: layerNamesIn(
      seen.filter(({ fileName }) => !separate.includes(configOf(fileName))).map(({ settings }) => settings),
    ),
    apply,
    notes: [...notes, ...separateNotes(separate)],
  };
}
