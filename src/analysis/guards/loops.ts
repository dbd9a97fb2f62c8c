import ts from "typescript";
import { walk } from "../syntax/expressions.ts";
import { atLeast, every, instantiated, isAbout, termsIn, type Fact, type Facts } from "./facts.ts";
import { learn } from "./knowledge.ts";
import { plus, unknown } from "./sums.ts";
import { EACH, termOf, type Term } from "./terms.ts";

const MAX_COUNTERS = 6;

/** A counter that starts at zero is not beyond any length that it runs up to. */
function lengthsTestedBy(loop: ts.IterationStatement): Facts {
  const condition = ts.isForStatement(loop) ? loop.condition : ts.isWhileStatement(loop) ? loop.expression : undefined;
  const facts: Fact[] = [];
  if (!condition) return facts;
  walk(condition, (node) => {
    if (ts.isPropertyAccessExpression(node) && node.name.text === "length")
      facts.push(atLeast(unknown(termOf(node)), 0));
    return !ts.isFunctionLike(node);
  });
  return facts;
}

/**
 * Counters that start at known values often move in step, as `i` and `xs.length` do where each round pushes once. Their
 * differences are worth trying as invariants.
 */
export function withDifferences(known: Facts, loop: ts.IterationStatement): Facts {
  const simple = [...known, ...lengthsTestedBy(loop)].flatMap((fact) =>
    fact.kind === "bound" && fact.sum.factors.size === 1 ? fact.sum : [],
  );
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
export function forAll(list: ts.Expression, visited: Facts, before: Facts): Facts {
  // A ghost that the loop itself made stands for another value in each turn.
  const isOld = (ghost: Term): boolean => before.some((fact) => isAbout(fact, ghost));
  const isLasting = (fact: Fact): boolean => termsIn(fact).every((term) => (term.match(/§'\w+/g) ?? []).every(isOld));
  return every(
    termOf(list),
    visited.filter((fact) => fact.kind !== "either" && isAbout(fact, EACH) && isLasting(fact)),
  );
}
