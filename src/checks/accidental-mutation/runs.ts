import type ts from "typescript";
import { termOf } from "../../analysis/logic/places.ts";
import { rootOf, type Term } from "../../analysis/logic/terms.ts";
import { isAccess } from "../../analysis/syntax/expressions.ts";
import { enclosingFunction } from "../../analysis/syntax/functions.ts";
import { cached } from "../../cached.ts";
import type { Accident } from "./accident.ts";

/** Two assignments may be two slips. From here on they are one way of working, which one copy mends. */
const RUN_LENGTH = 3;

/** Lets the first of a function's many assignments into one kept value stand for them all. */
export function withRunsMerged(accidents: readonly Accident[]): Accident[] {
  const runs = new Map<ts.Node | undefined, Map<Term, Accident[]>>();
  const runOf = (accident: Accident): Accident[] => {
    const { site, reason } = accident;
    if (reason !== "kept" || !isAccess(site)) return [];
    const root = rootOf(termOf(site));
    // All that a class keeps starts from `this`.
    if (root.kind !== "variable") return [];
    return cached(
      cached(runs, enclosingFunction(site), () => new Map<Term, Accident[]>()),
      root,
      () => [],
    );
  };
  for (const accident of accidents) runOf(accident).push(accident);
  return accidents.flatMap((accident) => {
    const run = runOf(accident);
    if (run.length < RUN_LENGTH) return [accident];
    return run[0] === accident ? [{ ...accident, repeats: run.length - 1 }] : [];
  });
}
