// Keeps what was found in a file with all that it rests on, so that a later run works only on what a change can reach.
import type ts from "typescript";
import { programAnalysisOf, type ProgramAnalysis, type Subject } from "../../analysis/analysis.ts";
import type { Evidence } from "../../analysis/incremental/evidence.ts";
import { portableJson } from "../../analysis/incremental/globals.ts";
import { CACHE_FOLDER, homesFrom } from "../../analysis/packages/cache-folder.ts";
import { digest, entryAt } from "../../analysis/packages/disk.ts";
import { dropPremises, premisesOf, type Premises } from "../../analysis/resolve/premises.ts";
import { FILE, folderOfProgram, portableName, queryOfWord } from "../../analysis/resolve/queries.ts";
import { cached } from "../../cached.ts";
import { absolute, relative } from "../../settings/paths.ts";
import { queriesIn, tracked, type Dependency } from "../../tracking.ts";
import { Poll } from "../programs/polling.ts";
import { lineageOf } from "../programs/project.ts";
import { workspaceOf } from "../programs/workspace.ts";
import { Store, type Basis, type Location, type Result } from "./store.ts";

const isCacheOn = (): boolean => !/^(off|false|no|0)$/i.test(process.env.PURITY_CACHE?.trim() ?? "");

const PLACE = queryOfWord("place", ({ program }) => [folderOfProgram(program)])("");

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

/** The store, as one program under one set of settings sees it. */
class Memory {
  readonly #program: ts.Program;
  readonly #evidence: Evidence;
  readonly #store: Store;
  readonly #settings: string;
  /** How much of each has been seen to hold. Another program may add to the premises. */
  readonly #held = new Map<Basis, number | false>();
  readonly #bases = new WeakMap<Dependency, Basis | undefined>();
  #premises: Basis | undefined;

  constructor({ resolver, evidence }: ProgramAnalysis, store: Store) {
    this.#program = resolver.program;
    this.#evidence = evidence;
    this.#store = store;
    this.#settings = digest(portableJson(resolver.program, JSON.parse(resolver.settings.key)));
  }

  recall<Value>(source: ts.SourceFile, question: unknown, work: () => Value): Value {
    const name = portableName(this.#program, source.fileName);
    const key = digest(this.#settings + JSON.stringify(question)).slice(0, 16);
    const results = this.#store.contents.files.get(name) ?? new Map<string, Result>();
    const last = results.get(key);
    if (last && this.#holds(last)) return (JSON.parse(last.value) as [Value])[0];

    const { result, dependency } = tracked(work);
    const value = JSON.stringify([result]);
    const place = value.includes(folderOfProgram(this.#program)) ? PLACE : undefined;
    const bases = [FILE(source), place, dependency].flatMap((each) => (each ? [this.#basisOf(each)] : []));
    if (!bases.every((each) => each !== undefined)) return result;
    // One that is out of date shows that its neighbours are, also those of rules that are no longer on.
    const others = last ? [...results].filter(([, each]) => this.#holds(each)) : results;
    this.#store.set(name, new Map(others).set(key, { bases: [...bases, this.#allPremises()], value }));
    return result;
  }

  #holds({ bases }: Result): boolean {
    return bases.every((basis) => this.#stands(basis));
  }

  #stands(basis: Basis): boolean {
    const seen = this.#held.get(basis) ?? 0;
    if (seen === false || seen === basis.size) return seen !== false;
    const holds = [...basis].slice(seen).every((each) => this.#evidence.holds(each));
    this.#held.set(basis, holds && basis.size);
    return holds;
  }

  #basisOf(dependency: Dependency): Basis | undefined {
    return cached(this.#bases, dependency, () => {
      const observations = queriesIn(dependency).map((query) => this.#evidence.of(query));
      return observations.every((each) => each !== undefined) ? new Set(observations) : undefined;
    });
  }

  #allPremises(): Basis {
    const { contents } = this.#store;
    const premises = (this.#premises ??= this.#stands(contents.premises) ? contents.premises : new Set());
    const stands = this.#stands(premises);
    for (const each of this.#evidence.newPremises()) premises.add(each);
    if (stands) this.#held.set(premises, premises.size);
    return (contents.premises = premises);
  }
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
