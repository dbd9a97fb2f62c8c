import type { PlanStep, ReportedFunction } from "./model.ts";

type Tainted = Pick<ReportedFunction, "sources" | "incomplete">;

/**
 * Chooses greedily. A function counts for each of its remaining sources in equal parts, so that two sources which
 * together hold up a hundred functions come before one that alone holds up three.
 */
function choose(functions: readonly Tainted[], length: number): number[] {
  let waiting = functions.map(({ sources }) => sources);
  const chosen: number[] = [];
  while (chosen.length < length) {
    waiting = waiting.filter((sources) => sources.length <= length - chosen.length);
    const scores = new Map<number, number>();
    for (const sources of waiting) {
      for (const source of sources) scores.set(source, (scores.get(source) ?? 0) + 1 / sources.length);
    }
    const [best] = [...scores].sort(([a, first], [b, second]) => second - first || a - b);
    if (!best) break;
    chosen.push(best[0]);
    waiting = waiting.map((sources) => sources.filter((each) => each !== best[0]));
  }
  return chosen;
}

/** Up to `length` sources whose removal leaves many functions with no known effect. */
export function planFor(functions: readonly Tainted[], length: number): PlanStep[] {
  const chosen = choose(functions, length);
  const cured = functions.filter(({ sources }) => sources.every((source) => chosen.includes(source)));
  return chosen.flatMap((source, step) => {
    const helped = cured.filter(({ sources }) => sources.includes(source));
    const now = helped.filter(({ sources }) => sources.every((each) => chosen.indexOf(each) <= step));
    const leavesUnknown = now.filter(({ incomplete }) => incomplete).length;
    return helped.length === 0 ? [] : { source, purifies: now.length - leavesUnknown, leavesUnknown };
  });
}
