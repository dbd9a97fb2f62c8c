// The members that a ladder of tests names, and those that fail them all.
import type ts from "typescript";
import { decide, type Answer } from "../../analysis/logic/answers.ts";
import { termOf } from "../../analysis/logic/places.ts";
import type { Term } from "../../analysis/logic/terms.ts";
import { readTest, type Question } from "../../analysis/logic/tests.ts";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { textOfType } from "../../analysis/resolve/type-text.ts";
import { accessedKey, isAccess, unwrap } from "../../analysis/syntax/expressions.ts";
import { judgeOf, tagOf, type Candidate } from "../exhaustiveness/answers.ts";
import type { Member } from "../exhaustiveness/members.ts";
import { askedFor, finiteTypeAt } from "./branches.ts";
import {
  alternativesOf,
  discriminantOf,
  familyOf,
  finiteOf,
  keyOf,
  present,
  type FiniteType,
  type Key,
} from "./finite-types.ts";
import { ownerOf, questionsOf, sortedBy, type Ladder } from "./ladders.ts";
import type { ChainCoverage } from "./model.ts";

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
        : { value: textOfType(checker, candidate.type), isType: true },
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

function judgeInUnion(checker: ts.TypeChecker, question: Question, { place, alternatives }: Union): Judge {
  const judge = judgeOf(checker, question, place);
  const answers = new Map<Key, Answer>();
  for (const [candidate, members] of alternatives) {
    const answer = judge(candidate);
    for (const key of members.map(keyOf))
      answers.set(key, answers.has(key) && answers.get(key) !== answer ? undefined : answer);
  }
  return (member) => answers.get(keyOf(member));
}

const isSame = (a: ts.Expression | undefined, b: ts.Expression | undefined): boolean =>
  !!a && !!b && termOf(a) === termOf(b);

/** What is compared with members: the ladder's own subject, or the tag of one that it starts by passing to a guard. */
function comparedBy({ subject }: Ladder, questions: readonly Question[]): ts.Expression | undefined {
  const compared = questions.flatMap((each) => (each.kind === "equals" ? (sortedBy(each) ?? []) : []));
  return compared.find((each) => isSame(each, subject)) ?? compared.find((each) => isSame(ownerOf(each), subject));
}

/** A member is there, and so is the object that it tags. */
function judgeOfPresence(question: Question, subject: ts.Expression): Judge {
  const isOwn = isSame(question.subject, subject);
  if (!isOwn && !isSame(question.subject, ownerOf(subject))) return () => undefined;
  if (question.kind === "nullish") return () => false;
  const isTruth = question.kind === "truthy" && !sortedBy(question);
  return ({ value }) => (isTruth ? !isOwn || Boolean(value) : undefined);
}

export function coverageOfLadder(resolver: Resolver, ladder: Ladder): ChainCoverage | undefined {
  const { checker } = resolver;
  const { rungs, rest } = ladder;
  const questions = rungs.flatMap(questionsOf);
  const compared = comparedBy(ladder, questions);
  const subject = compared ?? ladder.subject;
  const own = questions.filter((each) => isSame(sortedBy(each), subject));
  const asked = new Map(own.map((each) => [each, askedFor(resolver, each)]));

  // Type guards, `instanceof`, `in` and `typeof` sort the value itself, or the one that it tags.
  const onOwner = questions.filter((each) => compared && isSame(sortedBy(each), ownerOf(compared)));
  const sorters = [...own, ...onOwner].filter((each) => each.kind !== "equals" && !asked.get(each));
  const whole = sorters[0] && sortedBy(sorters[0]);
  const inner = unwrap(subject);
  const tag = !isSame(whole, subject) && isAccess(inner) ? accessedKey(inner) : undefined;
  // The first mention has the widest type.
  const isFirst = isSame(whole, ladder.subject);
  const union = whole && unionOf(checker, isFirst ? ladder.subject : whole, tag);
  // A test that cannot be read may name any member.
  if (own.some((each) => !asked.get(each) && !(union && sorters.includes(each)))) return undefined;

  const judgeFor = (question: Question): Judge => {
    const keys = asked.get(question)?.map(keyOf);
    if (keys) return (member) => keys.includes(keyOf(member));
    return union && sorters.includes(question)
      ? judgeInUnion(checker, question, union)
      : judgeOfPresence(question, subject);
  };
  const judges = new Map(questions.map((question) => [question, judgeFor(question)]));
  const labels = own.flatMap((each) => (each.kind === "equals" ? each.operand : []));
  const typed =
    union && isFirst ? union.type : finiteTypeAt(resolver, isSame(subject, ladder.subject) ? ladder.subject : subject);
  const type = typed ?? familyOf(checker, labels);
  const members = type?.members ?? [];
  const guarded = members.filter((member) => sorters.some((each) => judges.get(each)?.(member) === true));
  const named = present([...[...asked.values()].flatMap((each) => each ?? []), ...guarded]);
  if (named.length === 0) return undefined;
  const untaken = members.filter((member) =>
    rungs.every(({ condition }) => decide(readTest(condition), (each) => judges.get(each)?.(member)) === false),
  );
  return { form: "chain", node: rungs[0].node, ladder, subject, labels, named, rest, type, untaken, isOpen: !typed };
}
