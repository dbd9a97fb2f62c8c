import ts from "typescript";
import { constantValueOf } from "../../analysis/logic/aliases.ts";
import { isPlace, termOf } from "../../analysis/logic/places.ts";
import { isOperation, lengthTerm, mentions, type Term } from "../../analysis/logic/terms.ts";
import { makesSuccess } from "../../analysis/proofs/definitions.ts";
import { atLeast, atMost, below, present, termsIn, type Facts } from "../../analysis/proofs/facts.ts";
import { Measure } from "../../analysis/proofs/measures.ts";
import { soughtTerm } from "../../analysis/proofs/outcomes.ts";
import { proves, resolved, rulesOut } from "../../analysis/proofs/proof.ts";
import type { Prover } from "../../analysis/proofs/prover.ts";
import { constant, minus, plus, scaled, unknown, valueOf, type Sum } from "../../analysis/proofs/sums.ts";
import { EACH, lookupTerm } from "../../analysis/proofs/vocabulary.ts";
import type { References } from "../../analysis/resolve/references.ts";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import {
  callOf,
  dottedName,
  methodCallOf,
  shortName,
  unwrap,
  withWrappers,
} from "../../analysis/syntax/expressions.ts";
import { enclosingFunction, holderOf, type FunctionNode } from "../../analysis/syntax/functions.ts";
import { mentionsWord } from "../../analysis/syntax/search.ts";
import { UNWRAPS } from "../../catalog/conventions.ts";
import { SIDE_KEEPERS, type Side } from "../../catalog/partial-operations.ts";
import { backgroundOf, limitsBefore } from "./background.ts";
import { isSurelyOn, isTestedFor, sideNamed } from "./sides.ts";
import type { Site } from "./sites.ts";
import { hasEveryKey, listsMatch } from "./tables.ts";

const MAX_CALLERS = 8;
const FAR_BELOW_ZERO = -(2 ** 30);

/** A number that nothing bounds from below is taken for a count, so that `i < xs.length` is a whole check. */
function countsAmong(known: Facts, terms: Iterable<Term>): Facts {
  const counts = [...terms].map(unknown);
  return counts.filter((count) => !proves(known, atLeast(count, FAR_BELOW_ZERO))).map((count) => atLeast(count, 0));
}

/** `cells[y * width + x]` is beyond linear arithmetic, and so is a stride after a check of `xs.length % 2`. */
function isBeyondJudging(known: Facts, subject: ts.Expression, index: Sum): boolean {
  const { facts, resolve } = resolved(known);
  const length = resolve(lengthTerm(termOf(subject)));
  const terms = facts.flatMap(termsIn);
  const hasProduct = (term: Term): boolean => mentions(term, (part) => isOperation(part, ts.SyntaxKind.AsteriskToken));
  if (
    terms.some((term) => isOperation(term, ts.SyntaxKind.PercentToken) && term.parts[0] === length) &&
    index.factors.size > 0
  )
    return true;
  const related = facts.filter((fact) => termsIn(fact).some((term) => index.factors.has(term))).flatMap(termsIn);
  return [...index.factors.keys(), ...related].some(hasProduct) && terms.some((term) => mentions(term, length));
}

function isInBounds(known: Facts, { operation, operand }: Site, subject: ts.Expression): boolean {
  const measure = new Measure();
  const length = measure.lengthOf(subject);
  const written = operand ? measure.of(operand) : constant(0);
  const facts = [...known, ...measure.notes];
  const isAt = ts.isCallExpression(operation);
  const index = isAt && (valueOf(written) ?? 0) < 0 ? plus(length, written) : written;
  const assumed = [...countsAmong(facts, index.factors.keys()), present(termOf(operation), false)];
  const lowest = isAt && index === written ? scaled(length, -1) : constant(0);
  const fits =
    rulesOut(facts, [...assumed, atLeast(index, length)]) &&
    rulesOut(facts, [...assumed, below(minus(index, lowest), 0)]);
  return fits || isBeyondJudging(facts, subject, index);
}

function hasElement(known: Facts, subject: ts.Expression): boolean {
  const measure = new Measure();
  const length = measure.lengthOf(subject);
  const facts = [...known, ...measure.notes];
  if (rulesOut(facts, [atMost(length, 0)])) return true;
  const limits = new Set(known.filter(({ kind }) => kind === "bound").flatMap(termsIn));
  return limits.size > 0 && rulesOut(facts, [...countsAmong(facts, limits), atMost(length, 0)]);
}

/** `map.set(key, value).get(key)`. */
function isJustSet(map: ts.Expression, key: ts.Expression | undefined): boolean {
  const method = methodCallOf(map);
  const written = method?.name === "set" ? method.args[0] : undefined;
  return !!method && !!written && !!key && (termOf(written) === termOf(key) || isJustSet(method.receiver, key));
}

/** Decides whether anything makes sure of what a site needs. */
export class Verdicts {
  readonly #checker: ts.TypeChecker;
  readonly #references: References;
  readonly #prover: Prover;

  constructor({ checker, references }: Resolver, prover: Prover) {
    this.#references = references;
    this.#checker = checker;
    this.#prover = prover;
  }

  isGuarded(site: Site): boolean {
    const { operation, subject, operand, needs } = site;
    const known = this.#prover.before(operation);
    if (!known || (!site.assertion && isCaught(operation))) return true;
    if (!subject) return this.#isGuardedStep(known, site);
    if (this.#holds(known, site, subject)) return true;
    const roots = [subject, ...(operand && needs !== "element" ? [operand] : []), ...limitsBefore(operation, known)];
    const holdsWith = (facts: Facts, parts: readonly ts.Expression[]): boolean =>
      this.#holds([...backgroundOf(this.#checker, this.#prover, parts), ...facts], site, subject);
    if (holdsWith(known, roots)) return true;
    const code = enclosingFunction(operation);
    const calls = code && this.#allCallsOf(code);
    return !!calls?.every((call) => {
      const inside = code && this.#prover.beforeWhenCalledAt(operation, code, call);
      return !inside || holdsWith(inside, [...roots, ...call.arguments]);
    });
  }

  /** The calls of a private helper, if it has a few and is never handed to anyone. */
  #allCallsOf(code: FunctionNode): ts.CallExpression[] | undefined {
    const holder = holderOf(code) as ts.Declaration;
    const uses = this.#references.isPrivate(holder) ? this.#references.to(holder) : [];
    const calls = uses.flatMap((use) => callOf(use) ?? []).filter(ts.isCallExpression);
    const isPlain = (call: ts.CallExpression): boolean => !call.arguments.some(ts.isSpreadElement);
    const areAll = calls.length > 0 && calls.length === uses.length && calls.every(isPlain);
    return areAll && calls.length <= MAX_CALLERS ? calls : undefined;
  }

  #holds(known: Facts, site: Site, subject: ts.Expression): boolean {
    switch (site.needs) {
      case "element":
        return hasElement(known, subject);
      case "position":
        return isInBounds(known, site, subject);
      case "match":
        return (
          proves(known, present(soughtTerm(site.operation))) || listsMatch(this.#checker, known, subject, site.operand)
        );
      case "key":
        return (
          isJustSet(subject, site.operand) ||
          proves(known, present(termOf(site.operation))) ||
          hasEveryKey(this.#checker, known, subject, site.operand) ||
          this.#isKeyOfOriginal(known, site, subject)
        );
      case "success":
      case "failure":
        return this.#isOnSide(known, subject, site.needs, site.isOwn);
    }
  }

  /** A copy of a map has each key of its original, for as long as it loses none and the original gains none. */
  #isKeyOfOriginal(known: Facts, { operation, operand }: Site, map: ts.Expression): boolean {
    const made = constantValueOf(map);
    const original =
      made && ts.isNewExpression(made) && dottedName(made.expression) === "Map" ? made.arguments?.[0] : undefined;
    const host = made && enclosingFunction(made);
    if (!operand || !original || !host || !isPlace(original)) return false;
    const [copy, source] = [termOf(map), termOf(original)];
    const changes = this.#prover.changes.ofVariablesIn(
      host.body,
      (name) => name === copy || mentions(source, name),
      () => true,
    );
    const drifts = changes.some(({ target, kind }) => (target === copy ? kind !== "set" : mentions(source, target)));
    return (
      !drifts &&
      rulesOut(known, [present(termOf(operation), false), present(lookupTerm(source, termOf(operand)), false)])
    );
  }

  #isOnSide(known: Facts, container: ts.Expression, side: Side, isOwn: boolean): boolean {
    const node = unwrap(container);
    if ((side === "success" && makesSuccess(node)) || isTestedFor(known, termOf(node), side, isOwn)) return true;
    if (isSurelyOn(this.#checker, this.#checker.getTypeAtLocation(node), side)) return true;
    if (!ts.isCallExpression(node) || !SIDE_KEEPERS.test(shortName(node.expression) ?? "")) return false;
    const source = node.arguments.length > 1 ? node.arguments[0] : methodCallOf(node)?.receiver;
    return source !== undefined && this.#isOnSide(known, source, side, isOwn);
  }

  /** An unwrap that is handed to `pipe` or `map` works on what came before it there. */
  #isGuardedStep(known: Facts, { operation, needs, isOwn }: Site): boolean {
    const step = withWrappers(operation) as ts.Expression;
    const call = step.parent;
    if (!ts.isCallExpression(call) || (needs !== "success" && needs !== "failure")) return true;
    const method = methodCallOf(call);
    const name = method?.name ?? shortName(call.expression);
    const earlier = call.arguments.slice(0, call.arguments.indexOf(step)).map(unwrap);
    if (name === "pipe") {
      const isMethod = method && this.#checker.getTypeAtLocation(method.receiver).getProperty("flow") === undefined;
      const steps = isMethod ? [method.receiver, ...earlier] : earlier;
      const keepsSide = (each: ts.Expression): boolean =>
        ts.isCallExpression(each) && SIDE_KEEPERS.test(shortName(each.expression) ?? "");
      const last = steps.findLastIndex((each, index) => index === 0 || !keepsSide(each));
      const source = steps[last];
      if (!source) return true;
      return last === 0 ? this.#isOnSide(known, source, needs, isOwn) : sideNamed(shortName(source) ?? "") === needs;
    }
    if (!method && name !== "map" && name !== "flow") return true;
    const list = earlier[0] ?? method?.receiver;
    if (list && isTestedFor([...known, ...this.#prover.elementsOf(known, list)], EACH, needs, isOwn)) return true;
    const [parameter] = this.#checker.getContextualType(operation)?.getCallSignatures()[0]?.parameters ?? [];
    const given = list && this.#checker.getTypeAtLocation(list).getNumberIndexType();
    const type = given ?? (parameter && this.#checker.getTypeOfSymbol(parameter));
    return !type || isSurelyOn(this.#checker, type, needs) || (!given && followsFilter(call));
  }
}

/** A step of a pipeline that has filtered its values before. */
function followsFilter(step: ts.CallExpression): boolean {
  const { parent } = withWrappers(step);
  return (
    ts.isCallExpression(parent) &&
    parent.arguments.some((each) => each.end <= step.pos && mentionsWord(each, UNWRAPS.filters))
  );
}

/** A throw that the same function catches is a way of handling the failure. */
function isCaught(node: ts.Node): boolean {
  const isTried = (block: ts.Node): boolean =>
    ts.isTryStatement(block.parent) && block.parent.tryBlock === block && !!block.parent.catchClause;
  return (
    ts.findAncestor(node, (each) => (ts.isFunctionLike(each) || ts.isSourceFile(each) ? "quit" : isTried(each))) !==
    undefined
  );
}
