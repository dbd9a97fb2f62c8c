import { ghost, isGhost, isLength, mentions, rename, type Pattern, type Term } from "../logic/terms.ts";
import {
  atLeast,
  either,
  equal,
  isAbout,
  keyOf,
  negationOf,
  renamed,
  rewrite,
  sizeOf,
  termsIn,
  type Fact,
  type Facts,
} from "./facts.ts";
import { plainlyProves, resolved, states } from "./proof.ts";
import { factorsKey, minus, plus, substitute, unknown, valueOf } from "./sums.ts";
import { valueBehind } from "./vocabulary.ts";

/** What is known at a point; nothing at all where control cannot reach it. */
export type Knowledge = Facts | undefined;

/** The least and the most that a number changes by. */
export type Step = readonly [least: number, most: number];

const MAX_FACTS = 250;
const MAX_PROOFS = 16;
const MAX_CHOICES = 24;
const MAX_BRANCH_FACTS = 10;
const MAX_CHOICE_SIZE = 48;

const isHistory = (fact: Fact): boolean => isAbout(fact, isGhost);

/** Over the limits, choices and history go first, facts about lengths and calls last, and the old before the new. */
function trimmed(facts: Facts): Facts {
  const surplus = new Set<Fact>(facts.filter(({ kind }) => kind === "either").slice(0, -MAX_CHOICES));
  if (facts.length > MAX_FACTS) {
    const isExpendable = (fact: Fact): boolean => isHistory(fact) || fact.kind === "alias";
    const isComputed = (term: Term): boolean => isLength(term) || term.kind === "call" || term.kind === "operation";
    const isAside = (fact: Fact): boolean => !termsIn(fact).some((term) => isComputed(valueBehind(term)));
    for (const fact of [...facts.filter(isExpendable), ...facts.filter(isAside), ...facts]) {
      if (facts.length - surplus.size > MAX_FACTS * 0.9) surplus.add(fact);
    }
  }
  return surplus.size === 0 ? facts : facts.filter((fact) => !surplus.has(fact));
}

export function learn(known: Facts, facts: Facts): Facts {
  const isTrivial = (fact: Fact): boolean => fact.kind === "bound" && (valueOf(fact.sum) ?? -1) >= 0;
  const news = new Map(facts.filter((fact) => !isTrivial(fact)).map((fact) => [keyOf(fact), fact]));
  if (news.size === 0) return known;
  // A call may give another answer the second time.
  const outdated = new Set(facts.flatMap((fact) => (fact.kind === "flag" ? (negationOf(fact) ?? []) : [])).map(keyOf));
  const kept = known.filter((fact) => !news.has(keyOf(fact)) && !outdated.has(keyOf(fact)));
  return trimmed([...kept, ...news.values()]);
}

function areOpposite([a, ...moreA]: Facts, [b, ...moreB]: Facts): boolean {
  const negation = a && negationOf(a);
  return !!negation && !!b && moreA.length + moreB.length === 0 && keyOf(negation) === keyOf(b);
}

/** Those of some facts that hold under other knowledge too. Only the newest few are worth a proof. */
export function holdingIn(facts: Facts, other: Facts): Facts {
  const strongest = new Map<string, number>();
  for (const { sum } of other.filter((fact) => fact.kind === "bound")) {
    strongest.set(factorsKey(sum), Math.min(sum.constant, strongest.get(factorsKey(sum)) ?? Infinity));
  }
  const isStated = (fact: Fact): boolean =>
    fact.kind === "bound"
      ? (strongest.get(factorsKey(fact.sum)) ?? Infinity) <= fact.sum.constant
      : states(other, fact);
  const doubtful = facts.filter((fact) => fact.kind === "bound" && !isStated(fact) && !isHistory(fact));
  const simplest = doubtful.reverse().sort((x, y) => termsIn(x).length - termsIn(y).length);
  const proved = new Set(simplest.slice(0, MAX_PROOFS).filter((fact) => plainlyProves(other, fact)));
  return facts.filter((fact) => isStated(fact) || proved.has(fact));
}

function joinTwo(a: Facts, b: Facts): Facts {
  if (a === b) return a;
  const common = new Set([
    ...holdingIn(a, b),
    ...holdingIn(
      b.filter((fact) => !states(a, fact)),
      a,
    ),
  ]);
  const ownFacts = (facts: Facts, other: Facts): Facts =>
    facts
      .filter((fact) => !common.has(fact) && !states(other, fact) && fact.kind !== "alias" && fact.kind !== "every")
      .filter((fact) => sizeOf(fact) < MAX_CHOICE_SIZE / 3)
      .slice(-MAX_BRANCH_FACTS);
  const [onlyA, onlyB] = [ownFacts(a, b), ownFacts(b, a)];
  const choice = areOpposite(onlyA, onlyB) ? [] : either(onlyA, onlyB);
  return trimmed([...common, ...choice.filter((fact) => sizeOf(fact) < MAX_CHOICE_SIZE)]);
}

/** What is known where several paths meet. */
export function join(...paths: readonly Knowledge[]): Knowledge {
  return paths.reduce((a, b) => (a && b ? joinTwo(a, b) : (a ?? b)), undefined);
}

export function forget(known: Facts, part: Pattern): Facts {
  return rewrite(known, part, () => []);
}

/** All the names that a value goes by. */
export function spellingsOf(known: Facts, term: Term): Term[] {
  const aliases = known.filter((fact) => fact.kind === "alias");
  if (aliases.length === 0) return [term];
  const { resolve } = resolved(known);
  const value = resolve(term);
  const others = aliases.map(({ name }) => rename(value, resolve(name), name));
  return [...new Set([term, value, ...others])];
}

/** A number has changed by some amount. Bounds on it move along, and all else about it is lost. */
export function moved(known: Facts, term: Term, [least, most]: Step): Facts {
  return rewrite(known, term, (fact) => {
    if (fact.kind !== "bound" || termsIn(fact).some((each) => each !== term && mentions(each, term))) return [];
    const amount = (fact.sum.factors.get(term) ?? 0) > 0 ? least : most;
    if (!Number.isFinite(amount)) return [];
    return [amount === 0 ? fact : atLeast(substitute(fact.sum, term, minus(unknown(term), amount)), 0)];
  });
}

/** `i++`: as `moved`, but a copy of the old value (`const j = i`) keeps all that was known of it. */
export function stepped(known: Facts, term: Term, amount: number): Facts {
  const isCopied = known.some((fact) => fact.kind === "alias" && isAbout(fact, term));
  const current = moved(known, term, [amount, amount]);
  if (!isCopied) return current;
  const old = ghost();
  return learn(renamed(known, term, old), [
    ...current.filter((fact) => isAbout(fact, term)),
    ...equal(unknown(term), plus(unknown(old), amount)),
  ]);
}
