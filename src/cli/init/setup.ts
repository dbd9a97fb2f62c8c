import path from "node:path";
import { isComponentFile, isJavaScriptFile, isTypeScriptFile } from "../../host/file-kinds.ts";
import { isJavaScriptProject } from "../../host/javascript-project.ts";
import { meta } from "../../host/meta.ts";
import { absolute } from "../../settings/paths.ts";
import { CONFIG_DIR, configAbove, configFolderOf } from "../../settings/root.ts";
import { messageOf } from "../exit.ts";
import { printable } from "../terminal.ts";
import { nameOf } from "./config-file.ts";
import { summaryOf } from "./layers/layers.ts";
import { writtenLayer, type Plan } from "./plan.ts";
import { Comment, type Fields } from "./syntax.ts";

/** How a project's linter will run, once its config has the plan. */
export interface Setup {
  readonly linter: "eslint" | "oxlint";
  /** The last major version that reads the config, if later ones do not. */
  readonly lastRelease?: string;
  /** The config's folder. */
  readonly root: string;
  /** The files that the command will give to the rules. */
  readonly files: readonly string[];
  /** The command's arguments, and the variables that it needs. */
  readonly paths: readonly string[];
  readonly variables?: string;
  /** The packages that the config needs, beside the linter and the plugin. */
  readonly packages: readonly string[];
  /** The names of the layers that the config has today. */
  readonly layers: readonly string[];
  /** Writes the config, or says how to. Gives the paragraphs to print. */
  readonly apply: (plan: Plan) => string[];
  readonly notes: readonly string[];
}

export const COMPONENT_PARSERS = { vue: "vue-eslint-parser", svelte: "svelte-eslint-parser" } as const;

export type Dialect = keyof typeof COMPONENT_PARSERS;

export const DIALECTS = Object.keys(COMPONENT_PARSERS) as readonly Dialect[];

export const isIn = (dialect: Dialect) => (fileName: string) => fileName.endsWith(`.${dialect}`);

/** Tells the files that ESLint's presets cover in a project, and its components. */
export function coverageAt(root: string): (fileName: string) => boolean {
  // A nested config makes a project of its own, and the one in `root` may be yet to be written.
  const takesJavaScript = (folder: string): boolean => isJavaScriptProject(configAbove(folder, "flat") ? folder : root);
  return (name) =>
    isJavaScriptFile(name) ? takesJavaScript(path.dirname(name)) : isTypeScriptFile(name) || isComponentFile(name);
}

/** Globs start at the config that is nearest to each file. Where that is another, the settings need a `root`. */
export function rootSetting(folder: string, files: readonly string[], nearestOf = configFolderOf): string | undefined {
  return files.every((each) => absolute(folder, nearestOf(each) ?? "..") === folder) ? undefined : CONFIG_DIR;
}

export function settingsOf({ boundaries, layers, logging }: Plan, root: string | undefined): Fields {
  const globs = boundaries.flatMap(({ glob, why }, index) =>
    why === boundaries[index - 1]?.why ? glob : [new Comment(why), glob],
  );
  const why = logging && `logging is ${logging.calls} of the ${logging.total} impure calls that would be left`;
  const entries = layers.flatMap((layer) => [new Comment(summaryOf(layer)), { ...writtenLayer(layer) }]);
  return {
    purity: {
      ...(root !== undefined && { root }),
      boundaries: globs,
      ...(why !== undefined && { allow: [new Comment(why), "console"] }),
      ...(layers.length > 0 && { layers: entries }),
    },
  };
}

/** The names of the layers in some values of `settings.purity`, which need not be valid. */
export function layerNamesIn(settings: readonly unknown[]): string[] {
  const layers = settings.flatMap((each) => (Object(each) as { layers?: unknown }).layers);
  const names = layers.map((each) => (Object(each) as { name?: unknown }).name);
  return [...new Set(names.filter((name) => typeof name === "string"))];
}

export const folderOf = (file: string): string => absolute(path.dirname(file), ".");

/** The paragraphs about a config that exists. */
export function unchanged(file: string, hasRules: boolean, [first = "", ...rest]: readonly string[]): string[] {
  const warning = hasRules ? ` It uses ${meta.name} already, so take that out first.` : "";
  return [`${nameOf(file)} exists, and was not changed.${warning} ${first}`, ...rest];
}

export function separateNotes(configs: Iterable<string>): string[] {
  const names = [...new Set(configs)].sort().map((each) => `\n  ${nameOf(each)}`);
  const advice = "These configs do not build on it, so their files are left out. Run `purity init` in their folders:";
  return names.length > 0 ? [advice + names.join("")] : [];
}

/** A config may need packages that are not installed yet, or a newer Node. That need not stop a proposal. */
export function unloadedNote(error: unknown): string {
  const [cause = ""] = messageOf(error).trim().split("\n");
  return `The config could not be loaded, so the count may include files that it ignores: ${printable(cause)}`;
}
