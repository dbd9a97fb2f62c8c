import ts from "typescript";
import { SEARCH_METHODS } from "../../catalog/partial-operations.ts";
import { isAccess, isAssignment, isPrimitiveLiteral, shortName, unwrap } from "../syntax/expressions.ts";
import { atLeast, atMost, below, either, equal, equalityTerm, flag, present, type Fact, type Facts } from "./facts.ts";
import { lookupTerm, Measure, methodCallOf, searchTerm } from "./measures.ts";
import { constant, valueOf, type Sum } from "./sums.ts";
import { termOf, type Term } from "./terms.ts";

const { SyntaxKind } = ts;

const END_TAKER = /(^|\.)(first|head|last|peek|top)$/;

/** What follows from a test passing, and from its failing. */
export type Outcomes = readonly [passed: Facts, failed: Facts];

export const swapped = <Outcome>([a, b]: readonly [Outcome, Outcome]): [Outcome, Outcome] => [b, a];

function differ(a: Sum, b: Sum): Fact[] {
  const isLength = a.constant === 0 && [...a.factors].every(([term, factor]) => factor > 0 && term.endsWith(".length"));
  return isLength && valueOf(b) === 0 ? [atLeast(a, 1)] : either([below(a, b)], [below(b, a)]);
}

/** `xs[i]`, `xs.at(i)`, `xs.find(f)` or `map.get(k)`, which are absent where there is no such element. */
export function isLookup(expression: ts.Expression): boolean {
  const name = methodCallOf(expression)?.name ?? "";
  const isCall = name === "get" || name === "at" || SEARCH_METHODS.get(name) === "element";
  return isCall || ts.isElementAccessExpression(unwrap(expression));
}

/** The term that is present where a lookup succeeds. */
export function presenceTerm(node: ts.Expression): Term {
  const method = methodCallOf(node);
  return method && SEARCH_METHODS.has(method.name) ? searchTerm(method) : termOf(node);
}

/** What follows from an expression having a value: so has all that it was taken from. */
export function presenceOf(expression: ts.Expression, measure: Measure): Fact[] {
  const facts = [present(presenceTerm(expression))];
  let node = unwrap(expression);
  if (isAssignment(node)) node = unwrap(node.right);
  for (; isAccess(node) || ts.isCallExpression(node); node = unwrap(node.expression)) {
    if (ts.isCallExpression(node) && node.arguments[0] && END_TAKER.test(shortName(node.expression) ?? "")) {
      facts.push(atLeast(measure.lengthOf(node.arguments[0]), 1));
    }
    if (!isLookup(node)) continue;
    facts.push(present(presenceTerm(node)));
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

const isNullish = (node: ts.Expression): boolean => /^(null|undefined|<\d+ 0>)$/.test(termOf(node));

function isSurelyNumeric(node: ts.Expression, sum: Sum): boolean {
  const term = termOf(node);
  return !sum.factors.has(term) || /\.length$|^Math\.|[iI]ndex(Of)?\(|^\(/.test(term);
}

const withNotes = ({ notes }: Measure, [passed, failed]: Outcomes): Outcomes => [
  [...notes, ...passed],
  [...notes, ...failed],
];

export function equalityOutcomes(a: ts.Expression, b: ts.Expression): Outcomes {
  const [subject, operand] = isPrimitiveLiteral(a) ? [unwrap(b), unwrap(a)] : [unwrap(a), unwrap(b)];
  const measure = new Measure();
  const term = equalityTerm(termOf(subject), termOf(operand));
  const [same, different] = [flag(term), flag(term, false)];
  const nullTest = (node: ts.Expression): Outcomes => [[present(presenceTerm(node), false)], presenceOf(node, measure)];
  if (operand.kind === SyntaxKind.TrueKeyword) return testOutcomes(subject);
  if (operand.kind === SyntaxKind.FalseKeyword) return swapped(testOutcomes(subject));
  if (isNullish(operand)) {
    const [absent, found] = nullTest(subject);
    return withNotes(measure, [
      [same, ...absent],
      [different, ...found],
    ]);
  }
  if (ts.isTypeOfExpression(subject)) {
    const [absent, found] = nullTest(subject.expression);
    return withNotes(measure, termOf(operand) === '"undefined"' ? [absent, found] : [[same, ...found], [different]]);
  }
  const found = [subject, operand].flatMap((node) =>
    presenceOf(node, measure).slice(ts.isCallExpression(node) ? 0 : 1),
  );
  if (ts.isStringLiteralLike(operand)) {
    const length = measure.lengthOf(subject);
    const sizes: Outcomes = operand.text === "" ? [[atMost(length, 0)], [atLeast(length, 1)]] : [[], []];
    return withNotes(measure, [
      [same, ...found, ...sizes[0]],
      [different, ...sizes[1]],
    ]);
  }
  const [left, right] = [measure.of(subject), measure.of(operand)];
  const mayCount = isSurelyNumeric(subject, left) || isSurelyNumeric(operand, right) || ts.isIdentifier(operand);
  return withNotes(measure, [
    [same, ...found, ...(mayCount ? equal(left, right) : [])],
    [different, ...(mayCount ? differ(left, right) : [])],
  ]);
}

function binaryOutcomes({ left, right, operatorToken }: ts.BinaryExpression, measure: Measure): Outcomes | undefined {
  const isLess = (a: ts.Expression, b: ts.Expression): Outcomes => {
    const [small, large] = [measure.of(a), measure.of(b)];
    return [[below(small, large)], [atLeast(small, large)]];
  };
  switch (operatorToken.kind) {
    case SyntaxKind.EqualsEqualsToken:
    case SyntaxKind.EqualsEqualsEqualsToken:
      return equalityOutcomes(left, right);
    case SyntaxKind.ExclamationEqualsToken:
    case SyntaxKind.ExclamationEqualsEqualsToken:
      return swapped(equalityOutcomes(left, right));
    case SyntaxKind.LessThanToken:
      return isLess(left, right);
    case SyntaxKind.GreaterThanToken:
      return isLess(right, left);
    case SyntaxKind.GreaterThanEqualsToken:
      return swapped(isLess(left, right));
    case SyntaxKind.LessThanEqualsToken:
      return swapped(isLess(right, left));
    case SyntaxKind.InKeyword: {
      const index = measure.of(left);
      const term = `(${termOf(left)} in ${termOf(right)})`;
      const inRange = ts.isStringLiteralLike(left) ? [] : [atLeast(index, 0), below(index, measure.lengthOf(right))];
      return [[flag(term), ...inRange], [flag(term, false)]];
    }
    case SyntaxKind.InstanceOfKeyword: {
      const term = `(${termOf(left)} instanceof ${termOf(right)})`;
      return [[flag(term), ...presenceOf(left, measure)], [flag(term, false)]];
    }
    default:
      return undefined;
  }
}

function callOutcomes(call: ts.CallExpression, measure: Measure): Outcomes | undefined {
  const method = methodCallOf(call);
  const [first] = call.arguments;
  const name = shortName(call.expression) ?? "";
  if (name === "Boolean" && first) return testOutcomes(first);
  const emptiness = /(?:^|\.)(?:is)?(No[nt])?Empty(?:Readonly)?(?:Array|List|String)?$/i.exec(name);
  const collection = first ?? method?.receiver;
  if (emptiness && collection) {
    const length = measure.lengthOf(collection);
    const outcomes: Outcomes = [
      [flag(termOf(call), !emptiness[1]), atMost(length, 0)],
      [flag(termOf(call), !!emptiness[1]), atLeast(length, 1)],
    ];
    return emptiness[1] ? swapped(outcomes) : outcomes;
  }
  if (!method || !first) return undefined;
  const length = measure.lengthOf(method.receiver);
  const finds = (term: Term): Outcomes => [[present(term), atLeast(length, 1)], [present(term, false)]];
  if (method.name === "has") return finds(lookupTerm(termOf(method.receiver), termOf(first)));
  if (SEARCH_METHODS.get(method.name) === "boolean") return finds(searchTerm(method));
  if (method.name === "every") return [[], [atLeast(length, 1)]];
  if (method.name === "startsWith" || method.name === "endsWith") {
    return [[atLeast(length, measure.lengthOf(first)), atLeast(length, 1)], []];
  }
  const needsText = method.name === "test" && !/[*?|]|\{0|\^\$/.test(method.receiver.getText().replace(/\\./g, ""));
  return needsText ? [[atLeast(measure.lengthOf(first), 1)], []] : undefined;
}

/** The outcomes of a condition that has no `&&` or `||` at its top. */
export function testOutcomes(condition: ts.Expression): Outcomes {
  const node = unwrap(condition);
  if (ts.isPrefixUnaryExpression(node) && node.operator === SyntaxKind.ExclamationToken) {
    return swapped(testOutcomes(node.operand));
  }
  const measure = new Measure();
  const special = ts.isBinaryExpression(node)
    ? binaryOutcomes(node, measure)
    : ts.isCallExpression(node) && callOutcomes(node, measure);
  if (special) return withNotes(measure, special);
  const term = termOf(node);
  const value = measure.of(node);
  // Code that tests a variable both as `node` and as `node !== undefined` means one thing by the two.
  const absence = ts.isIdentifier(node) || ts.isPropertyAccessExpression(node) ? [present(term, false)] : [];
  const mayCount = isSurelyNumeric(node, value) || !ts.isCallExpression(node);
  return withNotes(measure, [
    [flag(term), ...presenceOf(node, measure), ...(mayCount ? differ(value, constant(0)) : [])],
    [flag(term, false), ...absence, ...(mayCount ? equal(value, 0) : [])],
  ]);
}
