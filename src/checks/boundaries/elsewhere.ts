import type ts from "typescript";
import type { FileAnalysis } from "../../analysis/analysis.ts";
import { passesThrough, type Witness } from "../../analysis/facts/summary.ts";
import { homeOf } from "../../analysis/resolve/origins.ts";
import { cached } from "../../cached.ts";

/**
 * Answers, under `reportAt: "cause"`, whether a path passes a site that a rule faults in another file. It judges that
 * file itself, so that it does not matter whether or when the file is linted. Make one for each rule and set of options.
 */
export class FaultsElsewhere<Fault> {
  readonly #faultsIn: (analysis: FileAnalysis) => ReadonlyMap<ts.Node, Fault>;
  readonly #known = new WeakMap<object, Map<ts.SourceFile, ReadonlyMap<ts.Node, Fault>>>();

  /** `faultsIn` gives a file's faulty sites, with those that only repeat another. Its answers are kept. */
  constructor(faultsIn: (analysis: FileAnalysis) => ReadonlyMap<ts.Node, Fault>) {
    this.#faultsIn = faultsIn;
  }

  lieOn(analysis: FileAnalysis, witness: Witness, isSame?: (fault: Fault) => boolean): boolean {
    return analysis.resolver.settings.reportAt === "cause" && this.arePassedBy(analysis, witness, isSame);
  }

  /** The same question, whatever `reportAt` is. */
  arePassedBy(
    { program, file }: FileAnalysis,
    witness: Witness,
    isSame: (fault: Fault) => boolean = () => true,
  ): boolean {
    const known = cached(this.#known, program, () => new Map());
    return passesThrough(witness, ({ site }) => {
      const source = site.getSourceFile();
      // Nobody lints a package, even if it ships its source.
      if (source === file || homeOf(source)) return false;
      // A port's implementation may be in another package's program.
      if (program.resolver.program.getSourceFile(source.fileName) !== source) return false;
      const fault = cached(known, source, () => this.#faultsIn(program.ofFile(source))).get(site);
      return fault !== undefined && isSame(fault);
    });
  }
}
