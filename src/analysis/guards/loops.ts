import type ts from "typescript";
import { atLeast, every, instantiated, isAbout, termsIn, type Fact, type Facts } from "./facts.ts";
import { learn } from "./knowledge.ts";
import { plus } from "./sums.ts";
import { EACH, termOf, type Term } from "./terms.ts";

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

/** The element that a loop over a list has come to. */
export interface Turn {
  readonly list: Term;
  readonly element: Term;
}

/** What holds for all of a list holds for the elements that the enclosing loops have come to. */
export function withInstances(facts: Facts, turns: readonly Turn[]): Facts {
  const instancesOf = (fact: Fact): Facts =>
    turns.flatMap(({ list, element }) =>
      fact.kind === "every" && fact.list === list ? instantiated(fact.facts, element) : [],
    );
  return [...facts, ...facts.flatMap(instancesOf)];
}

/** What a complete pass over a list has made sure of, given what held of each element at the end of its turn. */
export function forAll(list: ts.Expression, visited: Facts): Facts {
  const isLasting = (fact: Fact): boolean => termsIn(fact).every((term) => !term.includes("'"));
  return every(
    termOf(list),
    visited.filter((fact) => fact.kind !== "either" && isAbout(fact, EACH) && isLasting(fact)),
  );
}
