// The members that a switch or a ladder of tests names.
import ts from "typescript";
import { decide, type Answer } from "../../analysis/logic/answers.ts";
import { termOf } from "../../analysis/logic/places.ts";
import type { Term } from "../../analysis/logic/terms.ts";
import { questionsIn, readTest, type Question } from "../../analysis/logic/tests.ts";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { siblingsOf } from "../../analysis/syntax/exits.ts";
import { accessedKey, isAccess, methodCallOf, unwrap, walk } from "../../analysis/syntax/expressions.ts";
import { equalityOf } from "../../analysis/syntax/operators.ts";
import { judgeOf, tagOf, type Candidate } from "../exhaustiveness/answers.ts";
import { excludedAt } from "../exhaustiveness/exclusions.ts";
import { domainOf, isNullish, labelDomain, type Member } from "../exhaustiveness/members.ts";
import { subjectOf } from "../exhaustiveness/questions.ts";
import { statementsFrom } from "../exhaustiveness/switches.ts";
import { namesInCollection } from "./collections.ts";
import {
  alternativesOf,
  discriminantOf,
  distinct,
  familyOf,
  finiteOf,
  finiteTypeAlong,
  finiteTypeOf,
  keyOf,
  memberAt,
  type FiniteType,
} from "./finite-types.ts";
import { ownerOf, questionsOf, sortedBy, type Ladder } from "./ladders.ts";
import type { ChainCoverage, SwitchCoverage } from "./model.ts";
import { writtenAs } from "./written.ts";

/** What an expression's type is declared as, before any narrowing. A tag stands for the union that it tags. */
export function declaredTypeOf(checker: ts.TypeChecker, subject: ts.Expression): FiniteType | undefined {
  const node = unwrap(subject);
  const declared = (each: ts.Expression): ts.Type => {
    const symbol = checker.getSymbolAtLocation(each);
    return symbol ? checker.getTypeOfSymbol(symbol) : checker.getTypeAtLocation(each);
  };
  const key = isAccess(node) ? accessedKey(node) : undefined;
  return isAccess(node) && key !== undefined
    ? finiteTypeAlong(checker, declared(node.expression), [key])
    : finiteTypeOf(checker, declared(node));
}

/** The members that an expression can be where it stands. */
export function finiteTypeAt(resolver: Resolver, subject: ts.Expression): FiniteType | undefined {
  const { checker } = resolver;
  const { members, isOpen } = domainOf(checker, subject);
  if (isOpen) return undefined;
  const isExcluded = excludedAt(resolver, subject);
  const symbol =
    finiteTypeOf(checker, checker.getTypeAtLocation(subject))?.symbol ?? declaredTypeOf(checker, subject)?.symbol;
  return finiteOf(
    members.filter((member) => !isExcluded(member)),
    symbol,
  );
}

const present = (members: readonly Member[]): Member[] => distinct(members.filter(({ value }) => !isNullish(value)));

export function coverageOfSwitch(resolver: Resolver, node: ts.SwitchStatement): SwitchCoverage | undefined {
  const { checker } = resolver;
  const { expression: subject, caseBlock } = node;
  const labels = caseBlock.clauses.filter(ts.isCaseClause).map(({ expression }) => expression);
  const domains = labels.map((label) => labelDomain(checker, label));
  if (domains.some(({ isOpen }) => isOpen)) return undefined;
  const fallback = caseBlock.clauses.find(ts.isDefaultClause);
  const rest = fallback ? statementsFrom(fallback) : (siblingsOf(node) ?? []).filter(({ pos }) => pos >= node.end);
  const named = present(domains.flatMap(({ members }) => members));
  const type = finiteTypeAt(resolver, subject) ?? familyOf(checker, labels);
  return { form: "switch", node, subject, labels, named, rest, type };
}

/** The members that `x === "a"`, `["a", "b"].includes(x)` or `FINAL.has(x)` asks for. */
export function askedFor(resolver: Resolver, question: Question): readonly Member[] | undefined {
  if (question.kind === "equals") {
    const member = memberAt(resolver.checker, question.operand);
    return member && [member];
  }
  const call = question.kind === "truthy" ? methodCallOf(question.node) : undefined;
  const list = question.kind === "entry" ? question.subject : call?.name === "includes" ? call.receiver : undefined;
  const written = list && writtenAs(resolver, list);
  const [reading] = written ? namesInCollection(resolver, written) : [];
  return reading && (reading.column === undefined || reading.form === "table") ? reading.named : undefined;
}

/** A union of objects, with the members that each alternative stands for: its tags, or else its name. */
interface Union {
  readonly place: Term;
  readonly alternatives: ReadonlyMap<Candidate, readonly Member[]>;
  readonly type: FiniteType | undefined;
}

function unionOf(checker: ts.TypeChecker, node: ts.Expression, tag: string | undefined): Union | undefined {
  const whole = checker.getTypeAtLocation(node);
  const candidates = alternativesOf(checker, whole);
  const key = tag ?? discriminantOf(checker, candidates);
  const membersOf = (candidate: Candidate): (Member | undefined)[] => {
    if (candidate.member) return [candidate.member];
    if (key !== undefined) return tagOf(checker, candidate, key).map(({ member }) => member);
    const symbol = candidate.type.aliasSymbol ?? candidate.type.getSymbol();
    return [
      symbol && !symbol.name.startsWith("__")
        ? { value: symbol, symbol }
        : { value: checker.typeToString(candidate.type), isType: true },
    ];
  };
  const alternatives = new Map<Candidate, Member[]>();
  for (const candidate of candidates) {
    const members = membersOf(candidate);
    if (!members.every((each) => each !== undefined)) return undefined;
    alternatives.set(candidate, members);
  }
  const type = finiteOf([...alternatives.values()].flat(), whole.aliasSymbol);
  return candidates.length < 2 ? undefined : { place: termOf(node), alternatives, type };
}

type Judge = (member: Member) => Answer;

const UNKNOWN: Judge = () => undefined;

function judgeInUnion(checker: ts.TypeChecker, question: Question, { place, alternatives }: Union): Judge {
  const judge = judgeOf(checker, question, place);
  const answers = new Map<ReturnType<typeof keyOf>, Answer>();
  for (const [candidate, members] of alternatives) {
    const answer = judge(candidate);
    for (const key of members.map(keyOf))
      answers.set(key, answers.has(key) && answers.get(key) !== answer ? undefined : answer);
  }
  return (member) => answers.get(keyOf(member));
}

export function coverageOfLadder(resolver: Resolver, ladder: Ladder): ChainCoverage | undefined {
  const { checker } = resolver;
  const { rungs, rest } = ladder;
  const questions = rungs.flatMap(questionsOf);
  const start = termOf(ladder.subject);
  const isOn = (place: Term | undefined, node: ts.Expression | undefined): boolean => !!node && termOf(node) === place;
  const comparisons = questions.flatMap((each) => (each.kind === "equals" ? (sortedBy(each) ?? []) : []));
  const subject =
    comparisons.find((each) => isOn(start, each)) ??
    comparisons.find((each) => isOn(start, ownerOf(each))) ??
    ladder.subject;
  const place = termOf(subject);
  const asked = new Map(
    questions.filter((each) => isOn(place, sortedBy(each))).map((each) => [each, askedFor(resolver, each)]),
  );

  // Type guards, `instanceof`, `in` and `typeof` sort the value itself, or the one that it tags.
  const owner = comparisons.includes(subject) ? ownerOf(subject) : undefined;
  const sorters = questions.filter(
    (each) =>
      each.kind !== "equals" &&
      !asked.get(each) &&
      (isOn(place, sortedBy(each)) || isOn(owner && termOf(owner), sortedBy(each))),
  );
  const whole = sorters[0] && sortedBy(sorters[0]);
  const inner = unwrap(subject);
  const tag = whole && termOf(whole) !== place && isAccess(inner) ? accessedKey(inner) : undefined;
  const union = whole && unionOf(checker, isOn(start, whole) ? ladder.subject : whole, tag);

  const judges = new Map(
    questions.map((question): [Question, Judge] => {
      const keys = asked.get(question)?.map(keyOf);
      if (keys) return [question, (member) => keys.includes(keyOf(member))];
      if (union && sorters.includes(question)) return [question, judgeInUnion(checker, question, union)];
      const isAbout = [place, owner && termOf(owner)].some((each) => isOn(each, subjectOf(question)));
      if (isAbout && question.kind === "nullish") return [question, () => false];
      const isTruth = isAbout && question.kind === "truthy" && !ts.isCallExpression(question.node);
      return [question, isTruth ? ({ value }) => !isOn(place, question.subject) || Boolean(value) : UNKNOWN];
    }),
  );
  const labels = [...asked.keys()].flatMap((each) => (each.kind === "equals" ? each.operand : []));
  const type =
    union && !isOn(start, subject)
      ? union.type
      : union && !comparisons.includes(subject)
        ? union.type
        : (finiteTypeAt(resolver, isOn(start, subject) ? ladder.subject : subject) ?? familyOf(checker, labels));
  const members = type?.members ?? [];
  const guarded = members.filter((member) => sorters.some((each) => judges.get(each)?.(member) === true));
  const named = present([...[...asked.values()].flatMap((each) => each ?? []), ...guarded]);
  const fails = (member: Member): boolean =>
    rungs.every(({ condition }) => decide(readTest(condition), (each) => judges.get(each)?.(member)) === false);
  // A test that cannot be read may name any member.
  const isRead = [...asked].every(
    ([question, keys]) => keys !== undefined || (union !== undefined && question.kind !== "equals"),
  );
  if (named.length === 0 || !isRead) return undefined;
  return {
    form: "chain",
    node: rungs[0].node,
    ladder,
    subject,
    labels,
    named,
    rest,
    type,
    untaken: members.filter(fails),
  };
}

/** The members that some code compares a value with. */
export function comparedIn(resolver: Resolver, code: readonly ts.Node[], subject: ts.Expression): Member[] {
  const place = termOf(subject);
  const members: Member[] = [];
  const visit = (node: ts.Node): boolean => {
    if (ts.isCaseClause(node) && termOf(node.parent.parent.expression) === place)
      members.push(...labelDomain(resolver.checker, node.expression).members);
    const isTest = ts.isCallExpression(node) || (ts.isBinaryExpression(node) && equalityOf(node));
    for (const question of isTest ? questionsIn(readTest(node)) : []) {
      const about = sortedBy(question);
      if (about && termOf(about) === place) members.push(...(askedFor(resolver, question) ?? []));
    }
    return true;
  };
  for (const node of code) walk(node, visit);
  return present(members);
}
