// What follows from each answer to a question.
import ts from "typescript";
import { UNWRAPS, wordsIn } from "../../catalog/conventions.ts";
import { SEARCH_METHODS } from "../../catalog/partial-operations.ts";
import { termOf } from "../logic/places.ts";
import { constantTerm, isLength, lastNameOf, nameTerm, operationTerm, rootOf, type Term } from "../logic/terms.ts";
import type { Question } from "../logic/tests.ts";
import { calledName, isAccess, isAssignment, methodCallOf, unwrap } from "../syntax/expressions.ts";
import { atLeast, atMost, below, either, equal, flag, present, type Fact, type Facts } from "./facts.ts";
import { Measure } from "./measures.ts";
import { constant, valueOf, type Sum } from "./sums.ts";
import { equalityTerm, lookupTerm, presenceTerm, searchTerm } from "./vocabulary.ts";

/** What follows from a test passing, and from its failing. */
export type Outcomes = readonly [passed: Facts, failed: Facts];

export const swapped = <Outcome>([a, b]: readonly [Outcome, Outcome]): [Outcome, Outcome] => [b, a];

const yesOrNo = (term: Term, passed: Facts = [], failed: Facts = []): Outcomes => [
  [flag(term), ...passed],
  [flag(term, false), ...failed],
];

function differ(a: Sum, b: Sum): Fact[] {
  const isCount = a.constant === 0 && [...a.factors].every(([term, factor]) => factor > 0 && isLength(term));
  return isCount && valueOf(b) === 0 ? [atLeast(a, 1)] : either([below(a, b)], [below(b, a)]);
}

/** `xs[i]`, `xs.at(i)`, `xs.find(f)` or `map.get(k)`, which are absent where there is no such element. */
export function isLookup(expression: ts.Expression): boolean {
  const name = methodCallOf(expression)?.name ?? "";
  const isCall = name === "get" || name === "at" || SEARCH_METHODS.get(name) === "element";
  return isCall || ts.isElementAccessExpression(unwrap(expression));
}

/** The term that is present where a lookup succeeds. */
export function soughtTerm(node: ts.Expression): Term {
  const method = methodCallOf(node);
  return method && SEARCH_METHODS.has(method.name) ? searchTerm(method) : termOf(node);
}

/** What follows from an expression having a value: so has all that it was taken from. */
export function presenceOf(expression: ts.Expression, measure: Measure): Fact[] {
  const facts = [present(soughtTerm(expression))];
  let node = unwrap(expression);
  if (isAssignment(node)) node = unwrap(node.right);
  for (; isAccess(node) || ts.isCallExpression(node); node = unwrap(node.expression)) {
    if (ts.isCallExpression(node) && node.arguments[0] && UNWRAPS.ends.is(calledName(node))) {
      facts.push(atLeast(measure.lengthOf(node.arguments[0]), 1));
    }
    if (!isLookup(node)) continue;
    facts.push(present(soughtTerm(node)));
    const method = methodCallOf(node);
    const list = method?.receiver ?? node.expression;
    const position = ts.isElementAccessExpression(node) ? node.argumentExpression : method?.args[0];
    if (!position || ts.isStringLiteralLike(position)) continue;
    const length = measure.lengthOf(list);
    facts.push(atLeast(length, 1));
    if (method && method.name !== "at") continue;
    const index = measure.of(position);
    const fromEnd = method ? -(valueOf(index) ?? 0) : 0;
    facts.push(...(fromEnd > 0 ? [atLeast(length, fromEnd)] : [atLeast(index, 0), below(index, length)]));
  }
  return facts;
}

function isSurelyNumeric(node: ts.Expression, sum: Sum): boolean {
  const term = termOf(node);
  const isIndex = term.kind === "call" && UNWRAPS.indexes.ends(lastNameOf(term.callee));
  return (
    !sum.factors.has(term) ||
    isLength(term) ||
    isIndex ||
    term.kind === "operation" ||
    rootOf(term) === nameTerm("Math")
  );
}

function equalityOutcomes(subject: ts.Expression, operand: ts.Expression, measure: Measure): Outcomes {
  const fixed = termOf(operand);
  const value = fixed.kind === "constant" ? fixed.value : undefined;
  if (typeof value === "boolean")
    return value ? truthOutcomes(subject, measure) : swapped(truthOutcomes(subject, measure));
  const term = equalityTerm(termOf(subject), fixed);
  const found = [subject, operand].flatMap((node) =>
    presenceOf(node, measure).slice(ts.isCallExpression(node) ? 0 : 1),
  );
  if (typeof value === "string") {
    const length = measure.lengthOf(subject);
    return value === "" ? yesOrNo(term, [...found, atMost(length, 0)], [atLeast(length, 1)]) : yesOrNo(term, found);
  }
  const [left, right] = [measure.of(subject), measure.of(operand)];
  const mayCount =
    isSurelyNumeric(subject, left) || isSurelyNumeric(operand, right) || [subject, operand].some(ts.isIdentifier);
  return mayCount ? yesOrNo(term, [...found, ...equal(left, right)], differ(left, right)) : yesOrNo(term, found);
}

/** Whether a pattern may match the empty string, as far as its source shows. */
const mayMatchNothing = (pattern: ts.Expression): boolean =>
  ts.isRegularExpressionLiteral(pattern) && /[*?|]|\{0|\^\$/.test(pattern.text.replace(/\\./g, ""));

function callOutcomes(call: ts.CallExpression, measure: Measure): Outcomes | undefined {
  const method = methodCallOf(call);
  const [first] = call.arguments;
  const words = wordsIn(calledName(call) ?? "").filter((word) => !UNWRAPS.collections.is(word));
  const isNegated = UNWRAPS.negations.is(words[0]);
  const emptiness = UNWRAPS.emptiness.is(words.slice(Number(isNegated)).join(""));
  const collection = first ?? method?.receiver;
  if (emptiness && collection) {
    const length = measure.lengthOf(collection);
    const sizes: Outcomes = [[atMost(length, 0)], [atLeast(length, 1)]];
    return yesOrNo(termOf(call), ...(isNegated ? swapped(sizes) : sizes));
  }
  if (!method || !first) return undefined;
  const length = measure.lengthOf(method.receiver);
  if (SEARCH_METHODS.get(method.name) === "boolean")
    return yesOrNo(presenceTerm(searchTerm(method)), [atLeast(length, 1)]);
  if (method.name === "every") return [[], [atLeast(length, 1)]];
  if (method.name === "startsWith" || method.name === "endsWith") {
    return [[atLeast(length, measure.lengthOf(first)), atLeast(length, 1)], []];
  }
  const needsText = method.name === "test" && !mayMatchNothing(unwrap(method.receiver));
  return needsText ? [[atLeast(measure.lengthOf(first), 1)], []] : undefined;
}

function truthOutcomes(node: ts.Expression, measure: Measure): Outcomes {
  const special = ts.isCallExpression(node) ? callOutcomes(node, measure) : undefined;
  if (special) return special;
  const term = termOf(node);
  const value = measure.of(node);
  // Code that tests a variable both as `node` and as `node !== undefined` means one thing by the two.
  const absence = ts.isIdentifier(node) || ts.isPropertyAccessExpression(node) ? [present(term, false)] : [];
  const [nonZero, zero] =
    isSurelyNumeric(node, value) || !ts.isCallExpression(node)
      ? [differ(value, constant(0)), equal(value, 0)]
      : [[], []];
  return yesOrNo(term, [...presenceOf(node, measure), ...nonZero], [...absence, ...zero]);
}

function answersTo(question: Question, measure: Measure): Outcomes {
  const subject = unwrap(question.subject);
  const term = termOf(subject);
  switch (question.kind) {
    case "truthy":
      return truthOutcomes(subject, measure);
    case "nullish": {
      const equalities = question.values.map((value) => equalityTerm(term, constantTerm(value)));
      const same = equalities.length === 1 ? equalities.map((each) => flag(each)) : [];
      return [
        [...same, present(soughtTerm(subject), false)],
        [...equalities.map((each) => flag(each, false)), ...presenceOf(subject, measure)],
      ];
    }
    case "typeof":
      return yesOrNo(
        equalityTerm(operationTerm(ts.SyntaxKind.TypeOfExpression, [term]), constantTerm(question.name)),
        presenceOf(subject, measure),
      );
    case "equals":
      return equalityOutcomes(subject, unwrap(question.operand), measure);
    case "less": {
      const [small, large] = [measure.of(subject), measure.of(question.operand)];
      return [[below(small, large)], [atLeast(small, large)]];
    }
    case "instanceof":
      return yesOrNo(
        operationTerm(ts.SyntaxKind.InstanceOfKeyword, [term, termOf(question.operand)]),
        presenceOf(subject, measure),
      );
    case "property": {
      const index = measure.of(question.operand);
      const inRange = ts.isStringLiteralLike(question.operand)
        ? []
        : [atLeast(index, 0), below(index, measure.lengthOf(subject))];
      return yesOrNo(operationTerm(ts.SyntaxKind.InKeyword, [termOf(question.operand), term]), inRange);
    }
    case "entry":
      return yesOrNo(presenceTerm(lookupTerm(term, termOf(question.operand))), [atLeast(measure.lengthOf(subject), 1)]);
  }
}

export function outcomesOf(question: Question): Outcomes {
  const measure = new Measure();
  const [passed, failed] = answersTo(question, measure);
  return [
    [...measure.notes, ...passed],
    [...measure.notes, ...failed],
  ];
}
