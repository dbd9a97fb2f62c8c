import type ts from "typescript";
import { once } from "../cached.ts";
import { audit } from "../analysis/effects/audit.ts";
import { Boundaries, isBoundaryFile } from "./boundaries/boundaries.ts";
import { readonlyTargetOf } from "./readonly-mutation/readonly-change.ts";
import type { Change, Findings } from "../analysis/model/findings.ts";
import type { Engine } from "../analysis/effects/engine.ts";
import type { Resolver } from "../analysis/resolve/resolver.ts";

/** What all rules share about one file. Each part is computed when the first of them asks. */
export class FileAnalysis {
  readonly engine: Engine;
  readonly resolver: Resolver;
  readonly file: ts.SourceFile;
  /** Both mutation rules ask, since a readonly target belongs to one of them alone. */
  readonly readonlyTargetOf = once((change: Change) => readonlyTargetOf(this.resolver, change));
  #findings: Findings | undefined;
  #boundaries: Boundaries | undefined;

  constructor(engine: Engine, file: ts.SourceFile) {
    this.engine = engine;
    this.resolver = engine.resolver;
    this.file = file;
  }

  get isBoundary(): boolean {
    return isBoundaryFile(this.resolver, this.file);
  }

  get findings(): Findings {
    return (this.#findings ??= audit(this.engine, this.file));
  }

  /** The first place that was nested too deeply to follow, if the file has been walked at all. */
  get skipped(): ts.Node | undefined {
    return this.#findings?.skipped[0];
  }

  get boundaries(): Boundaries {
    return (this.#boundaries ??= new Boundaries(this.resolver, this.file, this.findings));
  }
}
