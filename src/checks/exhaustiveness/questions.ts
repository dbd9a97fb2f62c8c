import ts from "typescript";
import { isPlace, termOf } from "../../analysis/logic/places.ts";
import type { Term } from "../../analysis/logic/terms.ts";
import { fixedness, type Question } from "../../analysis/logic/tests.ts";
import { accessedKey, isAccess, methodCallOf, unwrap } from "../../analysis/syntax/expressions.ts";

/** The value that a question is about, which for a call is what is handed to it. Nothing, unless that is a place. */
export function subjectOf(question: Question): ts.Expression | undefined {
  const { node } = question;
  let subject: ts.Expression | undefined = question.subject;
  if (question.kind === "entry") subject = question.operand;
  else if (question.kind === "truthy" && ts.isCallExpression(node))
    subject = node.arguments.find((each) => fixedness(each) === 0) ?? methodCallOf(node)?.receiver;
  const isOpen =
    question.kind === "less" || (question.kind === "property" && termOf(question.operand).kind !== "constant");
  return subject && !isOpen && isPlace(subject) ? subject : undefined;
}

export function placeAskedAbout(question: Question): Term | undefined {
  const subject = subjectOf(question);
  return subject && termOf(subject);
}

/** The key of the tag of `subject` that a question is about, if it is about one. */
export function tagKeyIn(question: Question, subject: Term): string | undefined {
  const asked = subjectOf(question);
  const node = asked && unwrap(asked);
  return node && isAccess(node) && termOf(node.expression) === subject ? accessedKey(node) : undefined;
}
