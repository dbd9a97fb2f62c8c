import ts from "typescript";
import type { FileAnalysis } from "../../analysis/analysis.ts";
import type { Change, Target } from "../../analysis/facts/findings.ts";
import { sourceOf } from "../../analysis/facts/summary.ts";
import { standsFor } from "../../analysis/logic/aliases.ts";
import { Ref } from "../../analysis/model/values.ts";
import { alternativesOf, isPrimitive } from "../../analysis/resolve/type-paths.ts";
import { unwrap } from "../../analysis/syntax/expressions.ts";
import { enclosingFunction, isFunctionNode, type FunctionNode } from "../../analysis/syntax/functions.ts";
import { ANY } from "../../catalog/flows.ts";
import { Handovers } from "../boundaries/handovers.ts";
import type { Accident } from "./accident.ts";
import { isUsedForValue, takenForCopy } from "./copy-meant.ts";
import { isCommand, isQuestionName } from "./names.ts";
import { observerOf, type Observer } from "./observers.ts";
import { operationAt, type Operation } from "./operations.ts";

function answersOf({ resolver: { checker } }: FileAnalysis, code: FunctionNode): readonly ts.Type[] {
  const returned = checker.getSignatureFromDeclaration(code)?.getReturnType();
  return returned ? alternativesOf(checker, checker.getAwaitedType(returned) ?? returned) : [];
}

/** Whether a function is there to answer something about the part of a parameter that an operation in it changes. */
function isQuestionAbout(analysis: FileAnalysis, { root, path }: Ref, { call, subject }: Operation): boolean {
  if (root.kind !== "parameter" || !isFunctionNode(root.code)) return false;
  const answers = answersOf(analysis, root.code);
  if (answers.length === 0) return false;
  if (takenForCopy(analysis, call)) return true;
  const { result } = analysis.program.summaryOf(root.code);
  // To give a parameter back is to own up to the change, unless it has been given a new name as if it were a copy.
  const givesBack = result.some((atom) => atom instanceof Ref && atom.root === root);
  if (isCommand(root.code) || (givesBack && !(path.length === 0 && standsFor(subject)))) return false;
  // One that is given a whole record may be there to prepare it.
  return path.every((key) => key === ANY) || answers.every(isPrimitive);
}

/** A date that a function sets, though it was only asked something. Nobody expects that, so any caller may suffer. */
function setInQuestion(analysis: FileAnalysis, change: Change, operation: Operation): Observer | undefined {
  const handovers = new Handovers(
    analysis,
    (each, { owner }) =>
      (owner !== "local" && owner !== "unknown") || observerOf(analysis.resolver, each, operation) !== undefined,
  );
  const isAsked = (target: Target): boolean =>
    target.atom instanceof Ref &&
    isQuestionAbout(analysis, target.atom, operation) &&
    !handovers.isFilledForCallers(target);
  const target = change.targets.find(isAsked);
  return target && { target };
}

/** The operation is in the function itself: a value is set in a question about a parameter, or about lasting state. */
function inQuestion(analysis: FileAnalysis, change: Change, operation: Operation): Observer | undefined {
  if (operation.material !== "value" || operationAt(analysis.resolver, unwrap(operation.subject))) return undefined;
  const host = enclosingFunction(operation.call);
  const lasting = host && isQuestionName(host) ? observerOf(analysis.resolver, change, operation) : undefined;
  return lasting && !lasting.read && lasting.target.owner !== "argument"
    ? lasting
    : setInQuestion(analysis, change, operation);
}

/** The operation is in a callee: a list that it reorders, or a value that it sets and gives back. */
function inCalledQuestion(analysis: FileAnalysis, change: Change, operation: Operation): Observer | undefined {
  const { witness, inCallee } = change;
  if (!inCallee || operation.material === "record" || !isUsedForValue(analysis, witness.site)) return undefined;
  const isQuestion = isQuestionAbout(analysis, inCallee, operation);
  if (operation.material === "list") return isQuestion ? observerOf(analysis.resolver, change, operation) : undefined;
  // A value that is set in a question is reported there.
  if (isQuestion || witness.length > 2 || inCallee.depth > 0) return undefined;
  return observerOf(analysis.resolver, change, operation) ?? setInQuestion(analysis, change, operation);
}

/** A function that sets a date or reorders a list on the way to an answer, for a caller that still needs it. */
export function changedSubject(analysis: FileAnalysis, change: Change): Accident | undefined {
  const { witness, inCallee, targets } = change;
  const isWorthAsking = witness.next
    ? inCallee?.root.kind === "parameter"
    : targets.some(({ owner }) => owner !== "local");
  const operation = isWorthAsking ? operationAt(analysis.resolver, sourceOf(witness).site) : undefined;
  const observer = operation && (witness.next ? inCalledQuestion : inQuestion)(analysis, change, operation);
  return observer && { site: witness.site, change, ...observer, reason: "question", operation };
}
