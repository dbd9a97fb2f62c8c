import ts from "typescript";
import type { FileAnalysis } from "../../../checks/file-analysis.ts";
import { failsAtRunTime } from "../../../checks/readonly-mutation/forced-writes.ts";
import type { Change, Target } from "../../../analysis/model/findings.ts";
import { sourceOf } from "../../../analysis/model/summary.ts";
import { Ref } from "../../../analysis/model/values.ts";
import { contains, declaredKey, isAccess, unwrap } from "../../../analysis/syntax/expressions.ts";
import { initializerOf, isPrivateMember } from "../../../analysis/syntax/functions.ts";
import { isConstant } from "../../../analysis/syntax/variables.ts";
import { mayBeReadAgain } from "./original.ts";
import { approach } from "./paths.ts";

/** Nobody may rely on a change to a readonly value. A caller may rely on a change to a shared one. */
export type Reliance = "readonly" | "shared";

/** What a call does to its subject. Only a `sort` has the same result whether or not the last call's change was kept. */
export type Operation = "sort" | "reverse" | "write";

/** Whether a module's variable is given its value in place, so that no other name has it from the start. */
function startsFresh(node: ts.Expression | undefined, [key, ...rest]: readonly string[]): boolean {
  const value = node && unwrap(node);
  if (!value || !(ts.isArrayLiteralExpression(value) || ts.isObjectLiteralExpression(value))) return false;
  if (key === undefined) return true;
  const members: readonly ts.Node[] = ts.isArrayLiteralExpression(value) ? value.elements : value.properties;
  const named = members.find((member) => ts.isPropertyAssignment(member) && declaredKey(member.name) === key);
  return named !== undefined && startsFresh(initializerOf(named), rest);
}

/** Whether `subject` is the one place in the program that can get at a module's value. */
function isOnlyUse({ resolver, file }: FileAnalysis, subject: ts.Node, { root, path }: Ref): boolean {
  if (root.kind !== "module" || root.variable.getSourceFile() !== file) return false;
  const { variable } = root;
  const { references, checker } = resolver;
  return (
    references.isPrivate(variable) &&
    isConstant(variable) &&
    startsFresh(initializerOf(variable), path) &&
    references.to(variable).every((node) => contains(subject, node) || !approach(checker, { node, path }))
  );
}

/** Whether `subject` is the one place that names a private field. */
function isOnlyAccess({ resolver }: FileAnalysis, subject: ts.Node): boolean {
  const access = unwrap(subject as ts.Expression);
  const field = isAccess(access) ? resolver.members.at(access)?.valueDeclaration : undefined;
  if (!field || !ts.isPropertyDeclaration(field) || !isPrivateMember(field)) return false;
  return startsFresh(field.initializer, []) && resolver.references.to(field).every((use) => use === access);
}

/** Whether a value outlives the call, and other code or the next call may read it. */
function isLastingState(question: Question, subject: ts.Node, target: Target): boolean {
  const { analysis, reliance, operation } = question;
  const { owner, atom } = target;
  if (owner === "local" || owner === "argument" || failsAtRunTime(target)) return false;
  // A readonly list is as good in one order as in another to whoever holds it, while a write stores something.
  const isOnlyReordered = reliance === "readonly" && operation !== "write";
  if (owner === "unknown") return !isOnlyReordered;
  if (owner === "receiver" && isOnlyReordered) return false;
  if (reliance === "shared" && operation !== "sort") return true;
  if (owner === "receiver") return !isOnlyAccess(analysis, subject);
  return !(atom instanceof Ref && isOnlyUse(analysis, subject, atom));
}

interface Question {
  readonly analysis: FileAnalysis;
  readonly reliance: Reliance;
  readonly operation: Operation;
}

/** Whether code outside the function that makes a change may read it: by way of lasting state, or as a caller in the file. */
export function mayBeReadElsewhere(question: Question, change: Change): boolean {
  const { analysis, reliance } = question;
  const isState = ({ subject, targets }: Change): boolean =>
    targets.some((target) => !subject || isLastingState(question, subject, target));
  if (isState(change)) return true;
  if (reliance === "readonly") return false;
  const isReadByCaller = (outer: Change): boolean =>
    isState(outer) ||
    !outer.subject ||
    mayBeReadAgain(analysis, outer.witness.site, { node: outer.subject, path: outer.path });
  return [...analysis.findings.changes.values()]
    .flat()
    .some((outer) => outer.inCallee && sourceOf(outer.witness).site === change.witness.site && isReadByCaller(outer));
}
