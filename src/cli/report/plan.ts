import type { PlanStep, ReportedFunction } from "./model.ts";

/**
 * Chooses up to `length` sources greedily. A function counts for each of its remaining sources in equal parts, so that
 * two sources which together hold up a hundred functions come before one that alone holds up three.
 */
export function planFor(
  functions: readonly Pick<ReportedFunction, "sources" | "incomplete">[],
  length: number,
): PlanStep[] {
  let waiting = functions.filter(({ incomplete }) => !incomplete).map(({ sources }) => sources);
  const plan: PlanStep[] = [];
  while (plan.length < length) {
    waiting = waiting.filter((sources) => sources.length > 0 && sources.length <= length - plan.length);
    const scores = new Map<number, number>();
    for (const sources of waiting) {
      for (const source of sources) scores.set(source, (scores.get(source) ?? 0) + 1 / sources.length);
    }
    const [best] = [...scores].sort(([a, first], [b, second]) => second - first || a - b);
    if (!best) break;
    const [source] = best;
    waiting = waiting.map((sources) => sources.filter((each) => each !== source));
    plan.push({ source, purifies: waiting.filter((sources) => sources.length === 0).length });
  }
  return plan.slice(0, plan.findLastIndex(({ purifies }) => purifies > 0) + 1);
}
