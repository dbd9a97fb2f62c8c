import ts from "typescript";
import { termOf } from "../../analysis/logic/places.ts";
import { isWithin, type Term } from "../../analysis/logic/terms.ts";
import { questionsIn, readTest, type Question } from "../../analysis/logic/tests.ts";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { textOfType } from "../../analysis/resolve/type-text.ts";
import { soleCallOf } from "../../analysis/syntax/exits.ts";
import { accessedKey, accessOn, calleeAt, isAccess, unwrap } from "../../analysis/syntax/expressions.ts";
import { parametersOf } from "../../analysis/syntax/functions.ts";
import { someNode } from "../../analysis/syntax/search.ts";
import { EXHAUSTIVENESS } from "../../catalog/conventions.ts";
import { candidatesOf, judgeOf, tagOf, type Candidate } from "./answers.ts";
import { isBitFlags } from "./bit-flags.ts";
import type { Chain } from "./chains.ts";
import { endingOf, essenceOf, isNeverKeyword, leavesMost, type Ending } from "./endings.ts";
import { excludedAt } from "./exclusions.ts";
import { isNullish } from "./members.ts";
import { compareNames, inStableOrder, memberName } from "./naming.ts";
import { placeAskedAbout, subjectOf, tagKeyIn } from "./questions.ts";
import { isMention, narrowedWith } from "./subject.ts";

/** A chain that rejects members of its subject's type. */
export interface ChainGap {
  readonly subject: ts.Expression;
  readonly missing: readonly string[];
  readonly ending: Ending;
  readonly isDeliberate: boolean;
}

/** `never` as a type, in the signature of a function that is called by its name, or as a word. */
function hintsAtNever({ calls }: Resolver, node: ts.Node): boolean {
  if (ts.isMemberName(node) || ts.isStringLiteralLike(node)) return EXHAUSTIVENESS.impossible.occursIn(node.text);
  const callee = calleeAt(node);
  const codes = callee && ts.isIdentifier(callee) ? calls.at(node).codes : [];
  return isNeverKeyword(node) || codes.some((code) => isNeverKeyword(parametersOf(code)[0]?.type));
}

/**
 * Without the checker. A lone `if` before a throw is a precondition, and one before a call is too common to ask the
 * checker about, so it takes a hint of an assertion.
 */
function mayReject(resolver: Resolver, { head, conditions, otherwise }: Chain): boolean {
  const essence = essenceOf(otherwise);
  const hints = (): boolean => essence.some((statement) => someNode(statement, (node) => hintsAtNever(resolver, node)));
  const last = essence.at(-1);
  if (!last) return false;
  if (conditions.length < 2 && ts.isIfStatement(head)) return essence.length <= 2 && hints();
  return ts.isThrowStatement(last) || soleCallOf(last) !== undefined || hints();
}

/** The one value that all the questions are about, themselves or through one tag of it. */
function commonSubject(questions: readonly Question[]): ts.Expression | undefined {
  const first = questions[0] && subjectOf(questions[0]);
  if (!first) return undefined;
  const inner = unwrap(first);
  return (isAccess(inner) ? [first, inner.expression] : [first]).find((subject) => {
    const place = termOf(subject);
    const others = questions.filter((question) => placeAskedAbout(question) !== place);
    const keys = new Set(others.map((question) => tagKeyIn(question, place)));
    return keys.size <= 1 && !keys.has(undefined);
  });
}

/** Comparing a `string` with some literals and throwing on the rest is validation. */
function comparesOpenType(
  checker: ts.TypeChecker,
  questions: readonly Question[],
  subject: Term,
  all: readonly Candidate[],
): boolean {
  const comparisons = questions.filter(({ kind }) => kind === "equals");
  return [...new Set(comparisons.map((each) => tagKeyIn(each, subject)))]
    .flatMap((key) => (key === undefined ? all : all.flatMap((candidate) => tagOf(checker, candidate, key))))
    .some(({ type, member }) => (member ? isBitFlags(checker, member.symbol) : !(type.flags & ts.TypeFlags.Object)));
}

/** `throw error` and `throw new Error(result.reason)` are how the last member is handled. */
function throwsWhatIsLeft(
  checker: ts.TypeChecker,
  { otherwise }: Chain,
  subject: ts.Expression,
  places: ReadonlySet<Term>,
): boolean {
  const last = essenceOf(otherwise).at(-1);
  if (!last || !ts.isThrowStatement(last)) return false;
  const inner = unwrap(subject);
  const union = isAccess(inner) && places.has(termOf(inner.expression)) ? inner.expression : inner;
  const place = termOf(union);
  if (isWithin(termOf(last.expression), place)) return true;
  const shared = checker.getTypeAtLocation(union).getNonNullableType();
  return someNode(last, (node) => {
    const access = isMention(node) && termOf(node) === place ? accessOn(node) : undefined;
    const key = access && access.expression === node ? accessedKey(access) : undefined;
    return key !== undefined && shared.isUnion() && !shared.getProperty(key);
  });
}

function namesOf(
  checker: ts.TypeChecker,
  subject: ts.Expression,
  left: readonly Candidate[],
  key: string | undefined,
): string[] {
  const named = left.flatMap((candidate) => {
    const tags = key === undefined || candidate.member ? [] : tagOf(checker, candidate, key);
    return tags.length > 0 && tags.every(({ member }) => member && !isNullish(member.value)) ? tags : [candidate];
  });
  const members = inStableOrder(
    checker,
    subject,
    named.flatMap(({ member }) => member ?? []),
  ).map(memberName);
  const types = named.filter(({ member }) => !member).map(({ type }) => textOfType(checker, type));
  const names = [...new Set([...types.sort(compareNames), ...members])];
  if (!names.includes("true") || !names.includes("false")) return names;
  return [...names.filter((name) => name !== "true" && name !== "false"), "boolean"];
}

export function gapInChain(resolver: Resolver, chain: Chain): ChainGap | undefined {
  const { checker } = resolver;
  if (!mayReject(resolver, chain)) return undefined;
  const tests = chain.conditions.map(readTest);
  const questions = tests.flatMap(questionsIn);
  const subject = commonSubject(questions);
  if (!subject) return undefined;

  const place = termOf(subject);
  let places: Set<Term> | undefined;
  const narrowed = (): Set<Term> => (places ??= narrowedWith(checker, subject));
  const ending = endingOf(checker, chain.otherwise, (node) => isMention(node) && narrowed().has(termOf(node)));
  const isLoneIf = tests.length < 2 && ts.isIfStatement(chain.head);
  if (ending !== "asserts-never" && (ending !== "throws" || isLoneIf)) return undefined;

  const all = candidatesOf(checker, checker.getTypeAtLocation(subject));
  if (all.length < 2 || comparesOpenType(checker, questions, place, all)) return undefined;
  let untaken = all;
  for (const test of tests) {
    const judge = judgeOf(checker, test, place);
    untaken = untaken.filter((candidate) => judge(candidate) === false);
  }
  if (untaken.length === 0) return undefined;
  const isExcluded = excludedAt(resolver, subject);
  const isPossible = ({ member }: Candidate): boolean => !member || !isExcluded(member);
  const left = untaken.filter(isPossible);
  if (left.length === 0 || left.length === all.filter(isPossible).length) return undefined;

  // Testing what kind of value came in, and throwing where none did, is a check of the input.
  const isValidation =
    questions.every(({ kind }) => kind !== "equals") && left.every(({ member }) => member && isNullish(member.value));
  const isDeliberate =
    ending === "throws" &&
    (isValidation || leavesMost(left.length, all.length) || throwsWhatIsLeft(checker, chain, subject, narrowed()));
  const key = questions.map((question) => tagKeyIn(question, place)).find((each) => each !== undefined);
  return { subject, missing: namesOf(checker, subject, left, key), ending, isDeliberate };
}
