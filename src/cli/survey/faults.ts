import type ts from "typescript";
import type { FileAnalysis } from "../../analysis/analysis.ts";
import type { Effect } from "../../analysis/facts/summary.ts";
import { impureCalls } from "../../checks/impure-calls/impure-calls.ts";
import { sharedMutations } from "../../checks/shared-mutation/shared-mutation.ts";

export interface Fault extends Effect {
  readonly site: ts.Node;
  readonly ways: number;
}

/** What the layer of a file forbids in it: the reports of the two rules, under their default options. */
export function faultsIn(analysis: FileAnalysis): Fault[] {
  const calls = impureCalls(analysis, false).flatMap(({ site, effects, ways }) =>
    effects.map((effect, index) => ({ ...effect, site, ways: index === 0 ? ways : (effect.ways ?? 0) })),
  );
  const changes = sharedMutations(analysis, true).map(({ site, kind, change: { witness } }) => {
    const ways = analysis.answerable.get(site)?.find((effect) => effect.witness === witness)?.ways ?? 0;
    return { site, kind, writes: true, witness, ways };
  });
  return [...calls, ...changes].sort((a, b) => a.site.pos - b.site.pos);
}
