// Works out how a test comes out, from what is known about the values that it looks at.
import ts from "typescript";
import { NO_LISTS } from "../../catalog/by-name.ts";
import { termOf } from "./places.ts";
import { lastNameOf, type Constant } from "./terms.ts";
import type { Question, Test } from "./tests.ts";

/** Whether a test passes; `undefined` where it may come out either way. */
export type Answer = boolean | undefined;

/** What is certain about a value. Unless it is a literal, it is neither `null` nor `undefined`. */
export interface Known {
  readonly literal?: { readonly value: Constant };
  /** All that `typeof` may give. */
  readonly types?: readonly string[];
  /** All that it may be, where that is one of a few literals. */
  readonly among?: readonly Constant[];
  readonly isTruthy?: boolean;
  readonly isList?: boolean;
  readonly member?: (key: string) => Known | undefined;
  readonly lacks?: (key: string) => boolean;
  /** All the properties that it has. */
  readonly keys?: readonly string[];
}

export const literal = (value: Constant): Known => ({ literal: { value }, types: [typeof value], isTruthy: !!value });

export const UNDEFINED = literal(undefined);
export const FUNCTION: Known = { types: ["function"], isTruthy: true };
export const OBJECT: Known = { types: ["object"], isTruthy: true };

export const isNullish = ({ literal: fixed }: Known): boolean => fixed !== undefined && (fixed.value ?? null) === null;
export const isAbsent = ({ literal: fixed }: Known): boolean => fixed !== undefined && fixed.value === undefined;

/** The answer that all agree on. */
export const agreed = (answers: readonly Answer[]): Answer =>
  answers.every((answer) => answer === answers[0]) ? answers[0] : undefined;

/** How a test comes out, given an answer to each of its questions. */
export function decide(test: Test, ask: (question: Question) => Answer): Answer {
  if (test.kind === "not") {
    const answer = decide(test.test, ask);
    return answer === undefined ? undefined : !answer;
  }
  if (!("tests" in test))
    return ask(test) ?? (test.kind === "truthy" && test.meaning ? decide(test.meaning, ask) : undefined);
  const answers = test.tests.map((each) => decide(each, ask));
  const decisive = test.kind === "any";
  return answers.includes(decisive) ? decisive : agreed(answers);
}

function areEqual(a: Known, b: Known, isLoose: boolean): Answer {
  if (isLoose && (isNullish(a) || isNullish(b))) return isNullish(a) === isNullish(b);
  const haveOtherTypes =
    a.types !== undefined && b.types !== undefined && !a.types.some((type) => b.types?.includes(type));
  if (isLoose && haveOtherTypes) return undefined;
  if (a.literal && b.literal) return a.literal.value === b.literal.value;
  const excludes = ({ among }: Known, { literal: other }: Known): boolean =>
    among !== undefined && other !== undefined && !among.includes(other.value);
  return excludes(a, b) || excludes(b, a) || isNullish(a) !== isNullish(b) || haveOtherTypes ? false : undefined;
}

/** Answers a question from what `given` says about its subject and its operand. */
export function answerOf(question: Question, given: (node: ts.Expression) => Known | undefined): Answer {
  const knownOf = (node: ts.Expression): Known | undefined => {
    const term = termOf(node);
    return term.kind === "constant" ? literal(term.value) : given(node);
  };
  const subject = knownOf(question.subject);
  if (!subject) return undefined;
  switch (question.kind) {
    case "truthy":
      return subject.isTruthy;
    case "nullish":
      return question.values.some((value) => subject.literal !== undefined && subject.literal.value === value);
    case "typeof":
      return subject.types && agreed(subject.types.map((type) => type === question.name));
    case "equals": {
      const operand = knownOf(question.operand);
      return operand && areEqual(subject, operand, question.isLoose);
    }
    case "less": {
      const [small, large] = [subject.literal?.value, knownOf(question.operand)?.literal?.value];
      return typeof small === "number" && typeof large === "number" ? small < large : undefined;
    }
    case "instanceof": {
      const isOtherClass = subject.isList === true && NO_LISTS.has(lastNameOf(termOf(question.operand)) ?? "");
      return subject.literal !== undefined || isOtherClass ? false : undefined;
    }
    case "property": {
      const key = knownOf(question.operand)?.literal?.value;
      if (typeof key !== "string" || key in {}) return undefined;
      if (subject.lacks?.(key)) return false;
      // `in` also finds what is inherited.
      const member = ts.isBinaryExpression(question.node) ? subject.member?.(key) : undefined;
      return member && !isAbsent(member) ? true : undefined;
    }
    case "entry":
      return undefined;
  }
}

export const outcomeOf = (test: Test, knownOf: (node: ts.Expression) => Known | undefined): Answer =>
  decide(test, (question) => answerOf(question, knownOf));
