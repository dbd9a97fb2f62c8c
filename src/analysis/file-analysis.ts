import type ts from "typescript";
import { audit } from "./interpreter/audit.ts";
import { Boundaries, isBoundaryFile } from "./judges/boundaries.ts";
import { ReadonlyJudge } from "./judges/readonly.ts";
import type { Findings } from "./model/findings.ts";
import type { Project } from "./project.ts";

/** What all rules share about one file. Each part is computed when the first of them asks. */
export class FileAnalysis {
  readonly project: Project;
  readonly file: ts.SourceFile;
  readonly readonly: ReadonlyJudge;
  #findings: Findings | undefined;
  #boundaries: Boundaries | undefined;

  constructor(project: Project, file: ts.SourceFile) {
    this.project = project;
    this.file = file;
    this.readonly = new ReadonlyJudge(project);
  }

  get isBoundary(): boolean {
    return isBoundaryFile(this.project, this.file);
  }

  get findings(): Findings {
    return (this.#findings ??= audit(this.project, this.file));
  }

  /** The first place that was nested too deeply to follow, if the file has been walked at all. */
  get skipped(): ts.Node | undefined {
    return this.#findings?.skipped[0];
  }

  get boundaries(): Boundaries {
    return (this.#boundaries ??= new Boundaries(this.project, this.file, this.findings));
  }
}
