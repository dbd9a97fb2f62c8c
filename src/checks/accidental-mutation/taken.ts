import type ts from "typescript";
import type { FileAnalysis } from "../../analysis/analysis.ts";
import { passesThrough, type Witness } from "../../analysis/facts/summary.ts";
import { impureCallbacks, type CallbackPolicy } from "../callbacks/impure-callbacks.ts";
import { readonlyMutations, type ReadonlyPolicy } from "../readonly-mutation/readonly-mutation.ts";
import { sharedMutations } from "../shared-mutation/shared-mutation.ts";
import type { Accident } from "./accident.ts";

/** The options of those of the other rules about changes that are on. */
export interface OtherRules {
  readonly shared: { readonly allowThis?: boolean } | undefined;
  readonly readonly: ReadonlyPolicy | undefined;
  readonly callbacks: CallbackPolicy | undefined;
}

function reportedBy(analysis: FileAnalysis, { shared, readonly, callbacks }: OtherRules): Witness[] {
  const mutations = [
    ...(shared ? sharedMutations(analysis, shared.allowThis ?? true) : []),
    ...(readonly ? readonlyMutations(analysis, readonly) : []),
  ];
  const impure = callbacks ? impureCallbacks(analysis, callbacks) : [];
  return [
    ...mutations.map(({ change }) => change.witness),
    ...impure.flatMap(({ effects }) => effects.map(({ witness }) => witness)),
  ];
}

/** The accidents that no other rule reports. */
export function withoutTaken(
  analysis: FileAnalysis,
  accidents: readonly Accident[],
  otherRules: OtherRules,
): Accident[] {
  if (accidents.length === 0) return [];
  const witnesses = reportedBy(analysis, otherRules);
  const isTaken = (site: ts.Node): boolean =>
    witnesses.some((witness) => passesThrough(witness, (step) => step.site === site));
  return accidents.filter(({ site }) => !isTaken(site));
}
