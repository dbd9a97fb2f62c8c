import fs from "node:fs";
import path from "node:path";
import { meta } from "../../host/meta.ts";
import { absolute } from "../../settings/paths.ts";
import { configAbove, configWith, type ConfigFormat } from "../../settings/root.ts";
import { CommandError } from "../exit.ts";
import { directProject, listFiles } from "./direct.ts";
import { eslintrcCandidates, flatProject } from "./eslint.ts";
import { oxlintProject } from "./oxlint.ts";
import { outputFolderOf } from "./files.ts";
import { coveredBy, rulesOfPreset } from "./policy.ts";
import type { Candidate, Policy, Project } from "./project.ts";

const NO_CONFIG = "No config has a purity rule on, so the default settings are used. `purity init` proposes one.";

const hasRules = (candidates: readonly Candidate[]): boolean => candidates.some((each) => "settings" in each);

function formatOf(configFile: string): ConfigFormat {
  const name = path.basename(configFile);
  if (name.includes("eslintrc")) return "eslintrc";
  return name.includes("oxlint") || /\.jsonc?$/.test(name) ? "oxlint" : "flat";
}

async function openWith(format: ConfigFormat, patterns: readonly string[], configFile?: string): Promise<Project> {
  if (format === "flat") return flatProject(patterns, configFile);
  if (format === "oxlint") return oxlintProject(patterns, configFile);
  const consider: Project["consider"] = (fileNames) => eslintrcCandidates(fileNames, configFile);
  return directProject(await consider(listFiles(patterns)), consider);
}

/** Takes the first config that has a purity rule on: ESLint's, oxlint's, or an `.eslintrc`. */
export async function openProject(patterns: readonly string[], configFile: string | undefined): Promise<Project> {
  if (configFile !== undefined) {
    if (!fs.existsSync(configFile)) throw new CommandError(`The config file ${configFile} does not exist.`);
    return openWith(formatOf(configFile), patterns, configFile);
  }
  const folders = [".", ...patterns].map((each) => path.resolve(each));
  const configOf = (format: ConfigFormat): string | undefined =>
    folders.map((folder) => configAbove(folder, format)).find((each) => each !== undefined);
  // The packages of a monorepo may each have a config, with none above them.
  const isFlat = configOf("flat") ?? listFiles(patterns).every((each) => configAbove(path.dirname(each), "flat"));
  const flat = isFlat ? await openWith("flat", patterns) : undefined;
  if (flat && hasRules(flat.candidates)) return flat;

  // Loading one runs its plugins, which need not be installed for the sake of this command.
  const usesEslintrc = folders.some((folder) => configWith(folder, meta.namespace, "eslintrc"));
  const others: ConfigFormat[] = [
    ...(configOf("oxlint") ? ["oxlint" as const] : []),
    ...(usesEslintrc ? ["eslintrc" as const] : []),
  ];
  for (const format of others) {
    const project = await openWith(format, patterns);
    if (hasRules(project.candidates)) return project;
  }
  if (flat) return flat;
  const policy: Policy = { linter: "eslint", written: {}, rules: rulesOfPreset("incremental"), tsconfigs: [] };
  const withDefaults = (fileName: string): Candidate => coveredBy(policy, fileName);
  const consider: Project["consider"] = (fileNames) =>
    Promise.resolve(
      fileNames.filter((each) => outputFolderOf(absolute(process.cwd(), "."), each) === undefined).map(withDefaults),
    );
  return { ...directProject(listFiles(patterns).map(withDefaults), consider), notice: NO_CONFIG };
}
