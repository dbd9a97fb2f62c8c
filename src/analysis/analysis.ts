// The one door to the interpreter. What comes through it is the plain data of `facts/`.
import type ts from "typescript";
import { cached } from "../cached.ts";
import type { Layer } from "../settings/layers.ts";
import type { Settings } from "../settings/types.ts";
import { dependOn, mark, takeSince, type Dependency } from "../tracking.ts";
import { audit, auditRun } from "./effects/audit.ts";
import { Engine } from "./effects/engine.ts";
import { inheritSummaries } from "./effects/inheritance.ts";
import { originsOfExpression, originsOfRef } from "./effects/origins.ts";
import { claimOn, outcomeOfCode, outcomeOfExpression } from "./effects/outcomes.ts";
import type { Lead } from "./effects/reach/leads.ts";
import { noReads } from "./effects/state/reads.ts";
import { breachesIn, escapingFromCode, escapingFromValue, passedOnByCode } from "./effects/throws/search.ts";
import type { Findings, Origins, Outcome } from "./facts/findings.ts";
import { addEffect, isKnown, type CallClaim, type Effect, type Summary } from "./facts/summary.ts";
import type { Breach, Escaping, Supplied } from "./facts/throws.ts";
import { Revision } from "./incremental/revision.ts";
import { Roots } from "./model/roots.ts";
import type { Ref } from "./model/values.ts";
import type { Workspace } from "./resolve/ports/workspace.ts";
import { premisesOf } from "./resolve/premises.ts";
import { createResolver, type Resolver } from "./resolve/resolver.ts";
import { codeOf, initializerOf, type Code } from "./syntax/functions.ts";

/**
 * Findings are large, so only those of the last few files are kept: the one that is being linted, on which all rules
 * run in turn, and those that they look into.
 */
const FILES_KEPT = 16;

/** What all rules share about one file. It is walked when the first of them asks. */
export class FileAnalysis {
  readonly program: ProgramAnalysis;
  readonly resolver: Resolver;
  readonly file: ts.SourceFile;
  readonly #engine: Engine;
  readonly #origins = new Map<Ref, Origins>();
  #findings: Findings | undefined;
  #dependency: Dependency | undefined;
  #timesRead = 0;
  #leads: Lead[] | undefined;
  readonly #reached = new Map<number, Findings["effects"]>();

  constructor(program: ProgramAnalysis, engine: Engine, file: ts.SourceFile) {
    this.program = program;
    this.resolver = program.resolver;
    this.file = file;
    this.#engine = engine;
  }

  get findings(): Findings {
    if (!this.#findings) {
      this.#leads = this.#layer?.isOpen === false ? [] : undefined;
      this.#findings = this.#audit();
    }
    this.#timesRead += 1;
    dependOn(this.#dependency);
    return this.#findings;
  }

  #audit(): Findings {
    const start = mark();
    const findings = audit(this.#engine, this.file, { leads: this.#leads });
    dependOn(this.#dependency);
    dependOn((this.#dependency = takeSince(start)));
    return findings;
  }

  /** The effects at each site. In a layer, also those behind ports, in deferred effects and in handlers. */
  get reached(): Findings["effects"] {
    return this.#layer ? this.reachedSkipping(0) : this.findings.effects;
  }

  /** As `reached`, without the work of looking for what the file's layer lets off anyway. */
  get answerable(): Findings["effects"] {
    return this.#layer?.isOpen === false ? this.reachedSkipping(this.#layer.through) : this.findings.effects;
  }

  get #layer(): Layer | undefined {
    return this.resolver.settings.layerOf(this.file.fileName);
  }

  /** The effects at each site however they are reached, but that those in some `ways` may be left out. */
  reachedSkipping(ways: number): Findings["effects"] {
    return cached(this.#reached, ways, () => {
      const all = new Map([...this.findings.effects].map(([site, each]) => [site, [...each]]));
      if (!this.#leads) {
        this.#leads = [];
        this.#audit();
      }
      for (const effect of this.#engine.reach.follow(this.#leads, ways).filter(isKnown))
        addEffect(
          cached(all, effect.witness.site, () => []),
          effect,
        );
      return all;
    });
  }

  /** How often its findings have been asked for. */
  get timesRead(): number {
    return this.#timesRead;
  }

  /** What a field, a module-level variable or a parameter with a default was given, far from the code that changes it. */
  originsOf(ref: Ref): Origins {
    return cached(this.#origins, ref, () => originsOfRef(this.#engine, this.file, ref, this.findings.copied));
  }

  /** What a part of an expression's value is, as far as that is made of module-level values. */
  originsAt(node: ts.Expression, path: readonly string[]): Origins {
    return originsOfExpression(this.#engine, node, path);
  }
}

/** What is known about a program under one set of settings. It all fills in on demand. */
export class ProgramAnalysis {
  readonly resolver: Resolver;
  readonly revision: Revision;
  readonly #engine: Engine;
  #throwsEngine: Engine | undefined;
  readonly #latest = new Map<ts.SourceFile, FileAnalysis>();
  readonly #workspace = (): Workspace | undefined => this.#engine.reach.ports.elsewhere?.workspace;

  /** `last` is the analysis of the program before an edit, under the same settings. */
  constructor(program: ts.Program, settings: Settings, last?: ProgramAnalysis) {
    this.resolver = createResolver(program, settings, last?.resolver.bindings.roots ?? new Roots());
    this.#engine = new Engine(this.resolver);
    this.revision = new Revision({ ...this.resolver, workspace: this.#workspace });
    const hasChanged = last && this.revision.succeed(last.revision);
    // The summaries with exceptions hold the checker's types, and go with it.
    if (hasChanged) inheritSummaries(this.#engine, last.#engine, hasChanged);
  }

  /** Lets it look for implementations in a workspace. It cannot, if it has looked in another, which is then out of date. */
  join(workspace: Workspace): boolean {
    const { settings } = this.resolver;
    const engineOf = (program: ts.Program): Engine => programAnalysisOf({ program, settings, workspace }).#engine;
    return (this.#engine.reach.ports.elsewhere ??= { workspace, engineOf }).workspace === workspace;
  }

  ofFile(file: ts.SourceFile): FileAnalysis {
    const analysis = this.#latest.get(file) ?? new FileAnalysis(this, this.#engine, file);
    this.#latest.delete(file);
    this.#latest.set(file, analysis);
    const [oldest = file] = this.#latest.keys();
    if (this.#latest.size > FILES_KEPT) this.#latest.delete(oldest);
    return analysis;
  }

  /** The findings of one run of a file's top level or of a function, without those of the code that it only defines. */
  runOf(unit: ts.SourceFile | Code): Findings {
    return auditRun(this.#engine, unit);
  }

  /** Of a function, a class, a default argument or a module-level variable. */
  summaryOf(unit: ts.Node): Summary {
    return this.#engine.solver.summaryOf(unit);
  }

  /**
   * What the function that a declaration is, or is given, does whoever calls it: `const stamp = compose(format, now)`.
   * `withObjects` counts its reads of module-level objects that something changes.
   */
  outcomeOf(declaration: ts.Node, { withDefaults = false, withObjects = true } = {}): Outcome {
    const engine = this.#engine;
    const code = codeOf(declaration);
    const initializer = initializerOf(declaration);
    const reads = noReads();
    const own = code
      ? outcomeOfCode(engine, code, withDefaults)
      : initializer && outcomeOfExpression(engine, initializer, reads);
    if (!own || !withObjects || own.effects.some(({ kind }) => kind === "state"))
      return own ?? { effects: [], callsInjected: false };
    return { ...own, effects: [...own.effects, ...(code ? this.objectsReadBy(code) : engine.stateReads.among(reads))] };
  }

  /** A function's nearest read of a module-level object that something changes, which its summary leaves out. */
  objectsReadBy(code: Code): readonly Effect[] {
    return this.#engine.stateReads.by(code);
  }

  /** What a function reaches beyond its outcome: through ports, in deferred effects and in handlers. */
  reachOf(code: Code): readonly Effect[] {
    return this.#engine.reach.from(code);
  }

  /** What a function throws or rejects with, whoever calls it. `withPorts` counts the implementations of its ports. */
  escapingFrom(code: Code, withPorts = true): readonly Escaping[] {
    return escapingFromCode(this.#throwing, code, withPorts);
  }

  /** The same for a function that is made and not written: `const parse = flow(trim, cents)`. */
  escapingFromMade(declaration: ts.Node): readonly Escaping[] {
    return escapingFromValue(this.#throwing, declaration);
  }

  /** Where a function lets out whatever its caller's functions, promises and errors bring. */
  passedOnBy(code: Code): readonly Supplied[] {
    return passedOnByCode(this.#throwing, code);
  }

  /** What gets out of the code of a file that has promised to throw nothing. */
  breachesIn(file: ts.SourceFile): readonly Breach[] {
    return breachesIn(this.#throwing, file);
  }

  get #throwing(): Engine {
    return (this.#throwsEngine ??= new Engine(this.resolver, true));
  }

  claimOn(code: Code): CallClaim {
    return claimOn(this.#engine, code);
  }
}

/** What is analysed. */
export interface Subject extends Pick<Resolver, "program" | "settings"> {
  /** Without it, a port has only the implementations in the program. */
  readonly workspace?: Workspace;
  /** The same for the programs that one project goes through as it is edited. Each inherits from the last. */
  readonly lineage?: object | undefined;
}

/** Of each program by its premises, and the last of each lineage. */
const analyses = new WeakMap<object, Map<Settings, ProgramAnalysis>>();

const analysesOf = (key: object): Map<Settings, ProgramAnalysis> => cached(analyses, key, () => new Map());

export function programAnalysisOf({ program, settings, workspace, lineage }: Subject): ProgramAnalysis {
  const bySettings = analysesOf(premisesOf(program));
  if (workspace && bySettings.get(settings)?.join(workspace) === false) bySettings.delete(settings);
  const latest = lineage && analysesOf(lineage);
  const analysis = cached(bySettings, settings, () => new ProgramAnalysis(program, settings, latest?.get(settings)));
  latest?.set(settings, analysis);
  if (workspace) analysis.join(workspace);
  return analysis;
}

export const analysisOf = (file: Subject & { source: ts.SourceFile }): FileAnalysis =>
  programAnalysisOf(file).ofFile(file.source);
