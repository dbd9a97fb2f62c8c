import type ts from "typescript";
import type { Obstacle } from "../../fixes/passing/obstacle.ts";
import type { Sort } from "../../settings/kinds.ts";
import type { Progress } from "../terminal.ts";
import type { Drafts } from "./drafts.ts";
import type { Selection } from "./selection.ts";
import type { Workbench } from "./workbench.ts";

/** The work on one program. */
export interface Job {
  readonly workbench: Workbench;
  readonly drafts: Drafts;
  readonly selection: Selection;
  readonly wants: (effect: Sort) => boolean;
  readonly progress: Progress;
}

/** A reported site that was not repaired. */
export interface Held extends Obstacle {
  readonly site: ts.Node;
}

export interface Outcome {
  /** How many readings were passed in, or how many tags were written. */
  readonly done: number;
  readonly held: readonly Held[];
}
