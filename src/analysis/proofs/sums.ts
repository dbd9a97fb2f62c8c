import { cached } from "../../cached.ts";
import type { Term } from "../logic/terms.ts";

/** A whole number as a linear expression: `2 * i - xs.length + 1`. */
export interface Sum {
  readonly factors: ReadonlyMap<Term, number>;
  readonly constant: number;
}

const NO_FACTORS = new Map<Term, number>();
const MAX_INEQUALITIES = 150;

export const constant = (value: number): Sum => ({ factors: NO_FACTORS, constant: value });
export const unknown = (term: Term): Sum => ({ factors: new Map([[term, 1]]), constant: 0 });

/** `a + times * b`. */
export function plus(a: Sum, b: Sum | number, times = 1): Sum {
  if (typeof b === "number") return { factors: a.factors, constant: a.constant + times * b };
  const factors = new Map(a.factors);
  for (const [term, factor] of b.factors) {
    const total = (factors.get(term) ?? 0) + times * factor;
    if (total === 0) factors.delete(term);
    else factors.set(term, total);
  }
  return { factors, constant: a.constant + times * b.constant };
}

export const minus = (a: Sum, b: Sum | number): Sum => plus(a, b, -1);
export const scaled = (sum: Sum, times: number): Sum => plus(constant(0), sum, times);

export function valueOf(sum: Sum): number | undefined {
  return sum.factors.size === 0 ? sum.constant : undefined;
}

export function substitute(sum: Sum, term: Term, value: Sum): Sum {
  const factor = sum.factors.get(term);
  return factor === undefined ? sum : plus(plus(sum, unknown(term), -factor), value, factor);
}

const factorsKeys = new WeakMap<Sum["factors"], string>();

export function factorsKey({ factors }: Sum): string {
  return cached(factorsKeys, factors, () =>
    [...factors]
      .map(([term, factor]) => `${term.id}*${String(factor)}`)
      .sort()
      .join(" + "),
  );
}

function commonDivisor(a: number, b: number): number {
  return b > 0 ? commonDivisor(b, a % b) : a;
}

/** Among whole numbers, `2x - 1 >= 0` is `x - 1 >= 0`. */
function tightened(sum: Sum): Sum {
  const divisor = [...sum.factors.values()].reduce((all, factor) => commonDivisor(all, Math.abs(factor)), 0);
  if (divisor <= 1) return sum;
  const factors = new Map([...sum.factors].map(([term, factor]) => [term, factor / divisor]));
  return { factors, constant: Math.floor(sum.constant / divisor) };
}

function strongest(sums: readonly Sum[]): Sum[] {
  const byFactors = new Map<string, Sum>();
  for (const sum of sums.map(tightened)) {
    const key = factorsKey(sum);
    if (sum.constant < (byFactors.get(key)?.constant ?? Infinity)) byFactors.set(key, sum);
  }
  return [...byFactors.values()];
}

/** How many of the sums bound each unknown from below, and how many from above. */
function tally(sums: readonly Sum[]): Map<Term, [lower: number, upper: number]> {
  const counts = new Map<Term, [number, number]>();
  for (const { factors } of sums) {
    for (const [term, factor] of factors) cached(counts, term, (): [number, number] => [0, 0])[factor > 0 ? 0 : 1]++;
  }
  return counts;
}

function eliminate(sums: readonly Sum[], term: Term): Sum[] {
  const factorIn = (sum: Sum): number => sum.factors.get(term) ?? 0;
  const uppers = sums.filter((sum) => factorIn(sum) < 0);
  const combined = sums
    .filter((sum) => factorIn(sum) > 0)
    .flatMap((lower) => uppers.map((upper) => plus(scaled(lower, -factorIn(upper)), upper, factorIn(lower))));
  return strongest([...sums.filter((sum) => factorIn(sum) === 0), ...combined]);
}

/** Whether these sums surely cannot all be zero or more, by Fourier-Motzkin elimination. */
export function areContradictory(nonNegative: readonly Sum[]): boolean {
  for (let sums = strongest(nonNegative); sums.length <= MAX_INEQUALITIES;) {
    if (sums.some((sum) => (valueOf(sum) ?? 0) < 0)) return true;
    const costs = new Map([...tally(sums)].map(([term, [lower, upper]]) => [term, lower * upper]));
    if (costs.size === 0) return false;
    const [cheapest, cost] = [...costs].reduce((a, b) => (b[1] < a[1] ? b : a));
    // An unknown that is free on one side can always be chosen so that its sums hold.
    sums =
      cost > 0
        ? eliminate(sums, cheapest)
        : sums.filter(({ factors }) => ![...factors.keys()].some((term) => costs.get(term) === 0));
  }
  return false;
}
