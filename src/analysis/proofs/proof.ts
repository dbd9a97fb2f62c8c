import { cached } from "../../cached.ts";
import { isLength, rename, subtermsOf, type Term } from "../logic/terms.ts";
import { keyOf, mapTerms, negationOf, renamed, termsIn, type Fact, type Facts } from "./facts.ts";
import { areContradictory, unknown } from "./sums.ts";
import { EACH, elementOf } from "./vocabulary.ts";

/** How hard a proof tries. */
interface Effort {
  readonly facts: number;
  readonly splits: number;
}

const FULL: Effort = { facts: 60, splits: 7 };
/** For the many small questions at each join and loop. */
const QUICK: Effort = { facts: 16, splits: 2 };
const MAX_TERM_SIZE = 200;

/** Facts with their aliases resolved, so that each value has one term. */
interface Resolved {
  readonly resolve: (term: Term) => Term;
  readonly facts: Facts;
  readonly byTerm: ReadonlyMap<Term, Facts>;
}

const resolvedFacts = new WeakMap<Facts, Resolved>();

function resolveFact(fact: Fact, resolve: Resolved["resolve"]): Fact {
  return termsIn(fact).some((term) => resolve(term) !== term) ? mapTerms(fact, resolve) : fact;
}

export function resolved(known: Facts): Resolved {
  return cached(resolvedFacts, known, () => {
    const aliases = known.filter((fact) => fact.kind === "alias");
    const terms = new Map<Term, Term>();
    const resolve = (term: Term): Term =>
      cached(terms, term, () =>
        aliases.reduceRight(
          (each, alias) => (subtermsOf(each).size > MAX_TERM_SIZE ? each : rename(each, alias.name, alias.term)),
          term,
        ),
      );
    const facts = known.filter((fact) => fact.kind !== "alias").map((fact) => resolveFact(fact, resolve));
    const byTerm = new Map<Term, Fact[]>();
    for (const fact of facts.toReversed()) {
      if (fact.kind !== "every") for (const term of termsIn(fact)) cached(byTerm, term, () => []).push(fact);
    }
    return { resolve, facts, byTerm };
  });
}

/** What is known of every element of a list, as facts about `EACH`. */
export function aboutElements(known: Facts, list: Term): Facts {
  const { resolve, facts } = resolved(known);
  return facts.flatMap((fact) => (fact.kind === "every" && fact.list === resolve(list) ? fact.facts : []));
}

/** The facts that share a term with the assumptions, directly or through each other, nearest first. */
function relevantTo({ facts, byTerm }: Resolved, assumptions: Facts, limit: number): Facts {
  const general = facts.filter((fact) => fact.kind === "every");
  const relevant = new Set(assumptions);
  const terms = new Set(assumptions.flatMap(termsIn));
  for (const term of terms) {
    const instances = general.flatMap((fact) => {
      const element = [...subtermsOf(term)].find(elementOf(fact.list));
      return element === undefined ? [] : renamed(fact.facts, EACH, element);
    });
    for (const fact of [...(byTerm.get(term) ?? []), ...instances]) {
      if (relevant.size >= limit + assumptions.length) return [...relevant];
      relevant.add(fact);
      for (const other of termsIn(fact)) terms.add(other);
    }
  }
  return [...relevant];
}

function clash(facts: Facts): boolean {
  const flags = facts.filter((fact) => fact.kind === "flag");
  const truths = new Set(flags.filter(({ truth }) => truth).map(({ term }) => term));
  if (flags.some(({ term, truth }) => !truth && truths.has(term))) return true;
  const sums = facts.flatMap((fact) => (fact.kind === "bound" ? fact.sum : []));
  const lengths = new Set(sums.flatMap(({ factors }) => [...factors.keys()].filter(isLength)));
  return areContradictory([...sums, ...[...lengths].map(unknown)]);
}

function refute(facts: Facts, splits: number): boolean {
  if (clash(facts)) return true;
  const choice = facts.find((fact) => fact.kind === "either");
  if (!choice || splits === 0) return false;
  const rest = facts.filter((fact) => fact !== choice);
  return choice.branches.every((branch) => refute([...branch, ...rest], splits - 1));
}

/** Whether what is known rules out that all the assumptions hold. */
export function rulesOut(known: Facts, assumptions: Facts, { facts, splits } = FULL): boolean {
  const view = resolved(known);
  const assumed = assumptions.map((fact) => resolveFact(fact, view.resolve));
  return refute(relevantTo(view, assumed, facts), splits);
}

const keySets = new WeakMap<Facts, ReadonlySet<string>>();

export function states(known: Facts, fact: Fact): boolean {
  return cached(keySets, known, () => new Set(known.map(keyOf))).has(keyOf(fact));
}

export function proves(known: Facts, fact: Fact, effort = FULL): boolean {
  if (states(known, fact)) return true;
  const negation = negationOf(fact);
  return negation !== undefined && rulesOut(known, [negation], effort);
}

export function plainlyProves(known: Facts, fact: Fact): boolean {
  return proves(known, fact, QUICK);
}
