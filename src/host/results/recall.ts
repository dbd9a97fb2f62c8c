// Keeps what was found in a file with all that it rests on, so that a later run works only on what a change can reach.
import type ts from "typescript";
import { programAnalysisOf, type ProgramAnalysis, type Subject } from "../../analysis/analysis.ts";
import { CACHE_FOLDER, homesFrom } from "../../analysis/packages/cache-folder.ts";
import { digest, entryAt } from "../../analysis/packages/disk.ts";
import { dropPremises, premisesOf, type Premises } from "../../analysis/resolve/premises.ts";
import { folderOfProgram } from "../../analysis/resolve/queries.ts";
import { cached } from "../../cached.ts";
import { absolute, relative } from "../../settings/paths.ts";
import { tracked } from "../../tracking.ts";
import { Poll } from "../programs/polling.ts";
import { lineageOf } from "../programs/project.ts";
import { workspaceOf } from "../programs/workspace.ts";
import { Memory } from "./memory.ts";
import { Store, type Location } from "./store.ts";

const isCacheOn = (): boolean => !/^(off|false|no|0)$/i.test(process.env.PURITY_CACHE?.trim() ?? "");

let divert = (path: string): string => path;

/** For a copy of the project that will be gone by the next run: says where its results go instead. */
export function divertResults(to: (path: string) => string): void {
  divert = to;
}

/** Apart from the program, which it must not keep alive. */
function locationOf(folder: string, config: string): Location | undefined {
  const [home] = homesFrom(folder);
  if (home === undefined) return undefined;
  return {
    path: divert(`${home}/${CACHE_FOLDER}/results-${digest(relative(home, config)).slice(0, 8)}`),
    // A deeper checkout has folders above it that no observation speaks of.
    circumstances: String(folder.split("/").length),
    exists: (file) => entryAt(absolute(folder, file)) !== undefined,
  };
}

const memories = new WeakMap<ProgramAnalysis, Memory | undefined>();

function memoryOf(analysis: ProgramAnalysis): Memory | undefined {
  const { program } = analysis.resolver;
  const { configFilePath } = program.getCompilerOptions();
  const location =
    typeof configFilePath === "string" ? locationOf(folderOfProgram(program), configFilePath) : undefined;
  return location && new Memory(analysis, Store.at(location));
}

/**
 * The result of some work on a file: an earlier one, if nothing that it rests on has changed. `question` has all that
 * the work takes besides the program and the settings. Both it and the result are plain data.
 */
export function recall<Value>(
  analysis: ProgramAnalysis,
  file: ts.SourceFile,
  question: unknown,
  work: () => Value,
): Value {
  const memory = isCacheOn() ? cached(memories, analysis, () => memoryOf(analysis)) : undefined;
  return memory ? memory.recall(file, question, work) : tracked(work).result;
}

const polls = new WeakMap<Premises, Poll>();

/** A program's analysis, in its workspace and with the summaries that its project had before the last edit. */
export function analysisInHost({ program, settings }: Subject): ProgramAnalysis {
  // A package can be patched, or a manifest edited, with no change to the program.
  const premises = premisesOf(program);
  if (cached(polls, premises, () => new Poll()).ifDue(() => premises.hasDiskChanged)) dropPremises(program);
  const lineage = isCacheOn() ? lineageOf(program) : undefined;
  return programAnalysisOf({ program, settings, workspace: workspaceOf(settings), lineage });
}
