import type ts from "typescript";
import type { FileAnalysis } from "../../analysis/analysis.ts";
import { allChanges, type Change } from "../../analysis/facts/findings.ts";
import { isKnown, type Effect, type Witness } from "../../analysis/facts/summary.ts";
import { once } from "../../cached.ts";
import { boundariesOf, isBoundaryFile } from "../boundaries/boundaries.ts";
import { bySourceOrder, isReportedAtCause } from "../boundaries/causes.ts";
import { FaultsElsewhere } from "../boundaries/elsewhere.ts";
import { readonlyTargetOf } from "../readonly-mutation/readonly-change.ts";
import type { MutationFault } from "../readonly-mutation/readonly-mutation.ts";
import { kindOf, SharedMutationJudge } from "./judge.ts";

export interface SharedMutation extends MutationFault {
  readonly kind: "mutation" | "state";
}

/** A tag or a setting may say that a function writes state, without saying which. So may what is behind a port. */
function claimedWriteAt(analysis: FileAnalysis, site: ts.Node): Witness | undefined {
  const isFaulty = (effect: Effect): boolean =>
    isKnown(effect) && effect.kind === "state" && effect.writes && !boundariesOf(analysis).allows(site, effect);
  return analysis.answerable.get(site)?.find(isFaulty)?.witness;
}

function claimedChanges(analysis: FileAnalysis): SharedMutation[] {
  const isReported = (site: ts.Node): boolean => claimedWriteAt(analysis, site) !== undefined;
  return [...analysis.answerable.keys()].flatMap((site) => {
    const witness = claimedWriteAt(analysis, site);
    if (!witness || isReportedAtCause(witness, isReported)) return [];
    const target = { atom: undefined, owner: "global", frozen: false } as const;
    const unnamed = { subject: undefined, path: [], key: undefined, keysFrom: undefined, inCallee: undefined };
    return { site, kind: "state", target, change: { ...unnamed, witness, rebinds: false, targets: [target] } };
  });
}

/** Every change that its place forbids, also those that are reported at their cause. */
export function forbiddenChanges(analysis: FileAnalysis, allowsThis: boolean): Pick<Effect, "kind" | "witness">[] {
  if (isBoundaryFile(analysis.resolver, analysis.file)) return [];
  const judge = new SharedMutationJudge(analysis, allowsThis);
  return [
    ...allChanges(analysis.findings).flatMap((change) => {
      const target = judge.targetAtFault(change);
      return target ? { kind: kindOf(target), witness: change.witness } : [];
    }),
    ...[...analysis.answerable.keys()].flatMap((site) => {
      const witness = claimedWriteAt(analysis, site);
      return witness ? { kind: "state" as const, witness } : [];
    }),
  ];
}

const faultsElsewhere = once(
  (allowsThis: boolean) =>
    new FaultsElsewhere(
      (analysis) => new Map(forbiddenChanges(analysis, allowsThis).map(({ witness }) => [witness.site, true])),
    ),
);

/** Changes, outside boundaries, to values that the code does not own. */
export function sharedMutations(analysis: FileAnalysis, allowsThis: boolean): SharedMutation[] {
  if (isBoundaryFile(analysis.resolver, analysis.file)) return [];
  const { changes } = analysis.findings;
  const judge = new SharedMutationJudge(analysis, allowsThis);
  const isReported = once((site: ts.Node) =>
    (changes.get(site) ?? []).some(
      (change) => judge.targetAtFault(change) ?? readonlyTargetOf(analysis.resolver, change),
    ),
  );
  const isEcho = ({ witness }: Change): boolean => faultsElsewhere(allowsThis).lieOn(analysis, witness);
  const faults = new Map(
    claimedChanges(analysis).flatMap((fault) => (isEcho(fault.change) ? [] : [[fault.site, fault]])),
  );
  for (const [site, all] of changes) {
    const change = all.find(
      (each) => !isReportedAtCause(each.witness, isReported) && judge.targetAtFault(each) && !isEcho(each),
    );
    const target = change && judge.targetAtFault(change);
    if (target) faults.set(site, { site, change, target, kind: kindOf(target) });
  }
  return [...faults.values()].sort(bySourceOrder);
}
