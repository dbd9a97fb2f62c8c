import path from "node:path";
import { oxlintConfigFor } from "../../host/oxlint/config.ts";
import { isPassedOver } from "../../host/oxlint/ignores.ts";
import { CommandError, messageOf } from "../exit.ts";
import { directProject, listFiles } from "./direct.ts";
import { sourceFilesBelow } from "./files.ts";
import { coveredBy, optionsByRule } from "./policy.ts";
import { NO_RULE, type Candidate, type Project } from "./project.ts";

/** The files that `oxlint <patterns>` would visit, whether or not a tsconfig includes them. */
export async function oxlintProject(patterns: readonly string[], configFile?: string): Promise<Project> {
  const named = new Set(patterns.map((each) => path.resolve(each)));
  const candidateOf = async (fileName: string): Promise<Candidate> => {
    const config = await oxlintConfigFor(fileName, configFile);
    if (config?.isIgnored || isPassedOver(fileName, named.has(fileName)))
      return { fileName, leftOut: "oxlint ignores it" };
    if (!config?.hasPurityRule) return { fileName, leftOut: NO_RULE };
    const rules = optionsByRule(config.purityRules);
    return coveredBy({ linter: "oxlint", written: config.settings, rules, tsconfigs: [] }, fileName);
  };
  const consider: Project["consider"] = (fileNames) => Promise.all(fileNames.map(candidateOf));
  try {
    const fileNames = listFiles(patterns, (folder) => sourceFilesBelow(path.resolve(folder)));
    return directProject(await consider(fileNames), consider);
  } catch (error) {
    throw new CommandError(messageOf(error));
  }
}
