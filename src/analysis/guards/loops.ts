import { atLeast, type Facts } from "./facts.ts";
import { learn } from "./knowledge.ts";
import { plus } from "./sums.ts";

const MAX_COUNTERS = 6;

/**
 * Counters that start at known values often move in step, as `i` and `xs.length` do where each round pushes once. Their
 * differences are worth trying as invariants.
 */
export function withDifferences(known: Facts): Facts {
  const simple = known.flatMap((fact) => (fact.kind === "bound" && fact.sum.factors.size === 1 ? fact.sum : []));
  const withSign = (sign: number): typeof simple =>
    simple.filter(({ factors }) => [...factors].every(([term, factor]) => factor === sign && !term.includes("'")));
  const uppers = withSign(-1).slice(-MAX_COUNTERS);
  const lowers = withSign(1).slice(-MAX_COUNTERS);
  const differences = lowers.flatMap((lower) => uppers.map((upper) => plus(lower, upper)));
  return learn(
    known,
    differences.filter(({ factors }) => factors.size === 2).map((sum) => atLeast(sum, 0)),
  );
}
