import ts from "typescript";
import { ANY } from "../../catalog/flows.ts";
import type { Change, Target } from "../../analysis/model/findings.ts";
import { sourceOf } from "../../analysis/model/summary.ts";
import { Ref } from "../../analysis/model/values.ts";
import { alternativesOf, isPrimitive } from "../../analysis/resolve/type-paths.ts";
import { isFunctionNode, type FunctionNode } from "../../analysis/syntax/functions.ts";
import { Handovers } from "../boundaries/handovers.ts";
import type { FileAnalysis } from "../file-analysis.ts";
import type { Accident } from "./accident.ts";
import { isUsedForValue, takenForCopy } from "./copy-meant.ts";
import { isCommand } from "./names.ts";
import { operationAt, type Operation } from "./operations.ts";
import { suffererOf } from "./ownership.ts";

function answersOf({ resolver: { checker } }: FileAnalysis, code: FunctionNode): readonly ts.Type[] {
  const returned = checker.getSignatureFromDeclaration(code)?.getReturnType();
  return returned ? alternativesOf(checker, checker.getAwaitedType(returned) ?? returned) : [];
}

/** Whether a function is there to answer something about the part of a parameter that an operation in it changes. */
function isQuestionAbout(analysis: FileAnalysis, { root, path }: Ref, { call }: Operation): boolean {
  if (root.kind !== "parameter" || !isFunctionNode(root.code)) return false;
  const answers = answersOf(analysis, root.code);
  if (answers.length === 0) return false;
  if (takenForCopy(analysis, call)) return true;
  const { result } = analysis.engine.solver.summaryOf(root.code);
  if (isCommand(root.code) || result.some((atom) => atom instanceof Ref && atom.root === root)) return false;
  // One that is given a whole record may be there to prepare it.
  return path.every((key) => key === ANY) || answers.every(isPrimitive);
}

/** A date that a function sets, though it was only asked something. Nobody expects that, so any caller may suffer. */
function setInQuestion(analysis: FileAnalysis, change: Change, operation: Operation): Target | undefined {
  const handovers = new Handovers(
    analysis,
    (each, { owner }) =>
      (owner !== "local" && owner !== "unknown") || suffererOf(analysis.resolver, each, operation) !== undefined,
  );
  return change.targets.find(
    (target) =>
      target.atom instanceof Ref &&
      isQuestionAbout(analysis, target.atom, operation) &&
      !handovers.isFilledForCallers(target),
  );
}

/** A function that changes a date or reorders a list on the way to an answer, for a caller that still needs it. */
export function changedSubject(analysis: FileAnalysis, change: Change): Accident | undefined {
  const { witness, inCallee } = change;
  const { site, next, callee } = witness;
  const isHandedOver = inCallee?.root.kind === "parameter";
  if (next ? !isHandedOver : !change.targets.some(({ owner }) => owner === "argument")) return undefined;
  const operation = operationAt(analysis.resolver, sourceOf(witness).site);
  if (!operation || operation.material === "record") return undefined;
  const isDate = operation.material === "date";
  if (!next) {
    const isFirst = isDate && !operationAt(analysis.resolver, operation.subject);
    const target = isFirst ? setInQuestion(analysis, change, operation) : undefined;
    return target && { site, change, target, reason: "question", operation };
  }
  if (!inCallee || !callee || !isUsedForValue(analysis, site)) return undefined;
  // A date that is set and given back is a mistake only where the caller shows it, and likewise a list in any question.
  const isQuestion = isQuestionAbout(analysis, inCallee, operation);
  const isSuspect = isDate ? !isQuestion && witness.length === 2 && inCallee.depth === 0 : isQuestion;
  const sufferer = isSuspect ? suffererOf(analysis.resolver, change, operation) : undefined;
  return sufferer && { site, change, ...sufferer, reason: "question", operation };
}
