import path from "node:path";
import { oxlintConfigFor } from "../../host/oxlint/config.ts";
import { isPassedOver } from "../../host/oxlint/ignores.ts";
import { resolveSettings } from "../../settings/resolve.ts";
import { CommandError, messageOf } from "../exit.ts";
import { listFiles } from "./direct.ts";
import { sourceFilesBelow } from "./files.ts";
import { NO_RULE, type Candidate } from "./project.ts";

/** The files that `oxlint <patterns>` would visit, whether or not a tsconfig includes them. */
export async function oxlintCandidates(patterns: readonly string[], configFile?: string): Promise<Candidate[]> {
  const named = new Set(patterns.map((each) => path.resolve(each)));
  const candidateOf = async (fileName: string): Promise<Candidate> => {
    const config = await oxlintConfigFor(fileName, configFile);
    if (config?.isIgnored || isPassedOver(fileName, named.has(fileName)))
      return { fileName, leftOut: "oxlint ignores it" };
    if (!config?.hasPurityRule) return { fileName, leftOut: NO_RULE };
    return { fileName, settings: resolveSettings(config.settings, fileName, process.cwd()) };
  };
  try {
    return await Promise.all(listFiles(patterns, (folder) => sourceFilesBelow(path.resolve(folder))).map(candidateOf));
  } catch (error) {
    throw new CommandError(messageOf(error));
  }
}
