import type { FileAnalysis } from "../../analysis/analysis.ts";
import { UNREPEATABLE } from "../../analysis/resolve/queries.ts";
import type { Sort } from "../../catalog/platforms/types.ts";
import { dependOn } from "../../tracking.ts";
import { bySourceOrder } from "../boundaries/causes.ts";
import { mismatchesIn } from "./hydration/mismatches.ts";
import { requestLeaks } from "./requests/leaks.ts";
import { droppedWithFile } from "./side-effects/side-effects.ts";
import type { PlaceCheck, Violation } from "./violation.ts";
import { refusedAtLoad } from "./workers/workers.ts";
import { workflowViolations } from "./workflows/index.ts";

const CHECKS: Readonly<Partial<Record<Sort, PlaceCheck>>> = {
  requests: requestLeaks,
  workflows: workflowViolations,
  workers: refusedAtLoad,
  sideEffects: droppedWithFile,
  hydration: mismatchesIn,
};

/** One for each site, whatever the number of places that it is in. */
export function violationsIn(analysis: FileAnalysis, sorts: readonly Sort[]): Violation[] {
  // A place is made by code anywhere in the program, and by files outside it.
  dependOn(UNREPEATABLE);
  const all = sorts.flatMap((sort) => CHECKS[sort]?.(analysis) ?? []);
  return all.filter(({ site }, index) => all.findIndex((each) => each.site === site) === index).sort(bySourceOrder);
}
