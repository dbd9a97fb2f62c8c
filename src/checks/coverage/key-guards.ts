// What the code before a lookup has made sure of, beyond what the compiler narrows.
import ts from "typescript";
import { placesBehind, standsFor } from "../../analysis/logic/aliases.ts";
import { decide, type Answer } from "../../analysis/logic/answers.ts";
import { guardsOf } from "../../analysis/logic/guards.ts";
import { isPlace, termOf } from "../../analysis/logic/places.ts";
import { isWithin, RECEIVER, type Term } from "../../analysis/logic/terms.ts";
import { caseTest, isTest, questionsIn, readTest, type Question, type Test } from "../../analysis/logic/tests.ts";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { exits, siblingsOf } from "../../analysis/syntax/exits.ts";
import { accessOn, calledName, callOf, unwrap } from "../../analysis/syntax/expressions.ts";
import { enclosingFunction } from "../../analysis/syntax/functions.ts";
import { someNode } from "../../analysis/syntax/search.ts";
import { EXHAUSTIVENESS } from "../../catalog/conventions.ts";
import type { Member } from "../exhaustiveness/members.ts";
import { subjectOf } from "../exhaustiveness/questions.ts";
import { isMention } from "../exhaustiveness/subject.ts";
import { askedFor } from "./branches.ts";
import { keyOf } from "./finite-types.ts";

const MAX_COPIES = 8;

/** The key as it is written, and the places that it is a copy of. */
function placesOf(key: ts.Expression): Term[] {
  const copies = [unwrap(key)];
  for (const copy of copies) {
    const value = copies.length < MAX_COPIES ? standsFor(copy) : undefined;
    if (value && isPlace(value)) copies.push(value);
  }
  return copies.flatMap((copy) => placesBehind(copy));
}

function ancestorsOf(start: ts.Node): ts.Node[] {
  const nodes: ts.Node[] = [];
  for (let node = start; !ts.isSourceFile(node); node = node.parent) nodes.push(node);
  return nodes;
}

/** The tests that have passed on the way to a node, also in the functions around its own. */
function testsAround(start: ts.Node): Test[] {
  const outer = ancestorsOf(start)
    .filter(ts.isFunctionLike)
    .flatMap((code) => guardsOf(code.parent));
  return [...guardsOf(start), ...outer].map(({ test }) => test);
}

/** A call that is there to throw where its argument will not do. */
function checkIn({ calls }: Resolver, statement: ts.Statement): ts.CallExpression | undefined {
  const value = ts.isExpressionStatement(statement) ? unwrap(statement.expression) : undefined;
  const call = value && ts.isAwaitExpression(value) ? unwrap(value.expression) : value;
  if (!call || !ts.isCallExpression(call)) return undefined;
  const mayThrow = (): boolean => calls.at(call).codes.some((code) => someNode(code, ts.isThrowStatement));
  return EXHAUSTIVENESS.checks.occursIn(calledName(call)) || call.arguments.some(isTest) || mayThrow()
    ? call
    : undefined;
}

/** Those of some members that get past the tests before a lookup. None, where a test may know more than the types do. */
export function reaching(resolver: Resolver, key: ts.Expression, members: readonly Member[]): readonly Member[] {
  const keys = placesOf(key);
  const owners = keys.flatMap((term) => (term.kind === "member" && term.owner !== RECEIVER ? term.owner : []));
  const isAmong = (node: ts.Node | undefined, terms: readonly Term[]): boolean =>
    !!node && isMention(node) && terms.includes(termOf(node));
  const mentionsKey = (root: ts.Node): boolean => someNode(root, (node) => isAmong(node, keys));
  // `order.isPaid` may go with `order.status`. `order.lines.length` does not.
  const isKin = (node: ts.Node): boolean => {
    const field = isAmong(node, owners) ? (accessOn(node) ?? node) : undefined;
    return field !== undefined && (callOf(field) !== undefined || accessOn(field) === undefined);
  };
  const concerns = (node: ts.Node): boolean => mentionsKey(node) || someNode(node, isKin);
  const isPresence = (question: Question): boolean =>
    (question.kind === "nullish" || (question.kind === "truthy" && isPlace(question.node))) &&
    keys.some((term) => isWithin(term, termOf(question.subject)));
  const isPlain = (question: Question): boolean =>
    isPresence(question) || (question.kind === "equals" && isAmong(unwrap(question.subject), keys.slice(0, 1)));

  for (const node of ancestorsOf(key)) {
    const isNarrowed = (each: Question): boolean => isPlain(each) && enclosingFunction(node) === enclosingFunction(key);
    if (
      ts.isCaseClause(node) &&
      questionsIn(caseTest(node)).some((each) => !isNarrowed(each) && [each.node, each.subject].some(concerns))
    )
      return [];
    for (const earlier of siblingsOf(node)?.filter(({ end }) => end <= node.pos) ?? []) {
      if (concerns(earlier) && checkIn(resolver, earlier)) return [];
      // Its branch may leave by a call, or fill the gap.
      const questions =
        ts.isIfStatement(earlier) && !exits(earlier.thenStatement) ? questionsIn(readTest(earlier.expression)) : [];
      if (questions.some((each) => !isPlain(each) && mentionsKey(each.node))) return [];
    }
  }

  const tests = testsAround(key);
  const asked = new Map<Question, readonly Member[]>();
  for (const question of tests.flatMap(questionsIn).filter((each) => !isPresence(each))) {
    const subject = subjectOf(question);
    const listed = subject && keys.includes(termOf(subject)) ? askedFor(resolver, question) : undefined;
    if (listed) asked.set(question, listed);
    else if (question.kind === "less" ? mentionsKey(question.node) : concerns(question.node)) return [];
    else if (concerns(standsFor(question.subject) ?? question.subject) && question.kind !== "less") return [];
  }
  const answerFor =
    (member: Member) =>
    (question: Question): Answer =>
      asked.get(question)?.some((each) => keyOf(each) === keyOf(member));
  return members.filter((member) => tests.every((test) => decide(test, answerFor(member)) !== false));
}
