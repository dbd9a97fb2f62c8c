import type ts from "typescript";
import type { ProgramAnalysis } from "../../analysis/analysis.ts";
import type { Evidence } from "../../analysis/incremental/evidence.ts";
import { portableJson } from "../../analysis/incremental/globals.ts";
import { digest } from "../../analysis/packages/disk.ts";
import { FILE, folderOfProgram, portableName, queryOfWord } from "../../analysis/resolve/queries.ts";
import { cached } from "../../cached.ts";
import { queriesIn, tracked, type Dependency } from "../../tracking.ts";
import type { Basis, Result, Store } from "./store.ts";

/** A result that spells out the project's path serves in no other checkout. */
const PLACE = queryOfWord("place", ({ program }) => [folderOfProgram(program)])("");

/** The store, as one program under one set of settings sees it. */
export class Memory {
  readonly #program: ts.Program;
  readonly #evidence: Evidence;
  readonly #store: Store;
  readonly #settings: string;
  /** How much of each has been seen to hold. Another program may add to the premises. */
  readonly #held = new Map<Basis, number | false>();
  readonly #bases = new WeakMap<Dependency, Basis | undefined>();
  #premises: Basis | undefined;

  constructor({ resolver, revision }: ProgramAnalysis, store: Store) {
    this.#program = resolver.program;
    this.#evidence = revision.evidenceFor((...args) => this.recall(...args));
    this.#store = store;
    this.#settings = digest(portableJson(resolver.program, JSON.parse(resolver.settings.key)));
  }

  recall<Value>(source: ts.SourceFile, question: unknown, work: () => Value): Value {
    const name = portableName(this.#program, source.fileName);
    const key = digest(this.#settings + JSON.stringify(question)).slice(0, 16);
    const { files } = this.#store.contents;
    const last = files.get(name)?.get(key);
    if (last && this.#holds(last)) return (JSON.parse(last.value) as [Value])[0];

    const { result, dependency } = tracked(work);
    const value = JSON.stringify([result]);
    const place = value.includes(folderOfProgram(this.#program)) ? PLACE : undefined;
    const bases = [FILE(source), place, dependency].flatMap((each) => (each ? [this.#basisOf(each)] : []));
    if (!bases.every((each) => each !== undefined)) return result;
    // Those of an earlier text or other premises go, since some are never asked for again.
    const isCurrent = ({ bases: all }: Result): boolean =>
      [all[0], all.at(-1)].every((basis) => basis && this.#stands(basis));
    const others = [...(files.get(name) ?? [])].filter(([, each]) => isCurrent(each));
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
