import type ts from "typescript";
import type { Witness } from "../../analysis/facts/summary.ts";

/** Whether the cause of something is reported further along its path, before that path leaves the file. */
export function isReportedAtCause(witness: Witness, isReported: (site: ts.Node) => boolean): boolean {
  const file = witness.site.getSourceFile();
  for (let step = witness.next; step?.site.getSourceFile() === file; step = step.next) {
    if (step.site !== witness.site && isReported(step.site)) return true;
  }
  return false;
}

export const bySourceOrder = ({ site: a }: { site: ts.Node }, { site: b }: { site: ts.Node }): number =>
  a.pos - b.pos || a.end - b.end;
