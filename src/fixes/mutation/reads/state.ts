// Whether a changed value outlives the call, so that other code or the next call may read it.
import ts from "typescript";
import type { FileAnalysis } from "../../../analysis/analysis.ts";
import type { Target } from "../../../analysis/facts/findings.ts";
import { Ref } from "../../../analysis/model/values.ts";
import { contains, declaredKey, isAccess, unwrap } from "../../../analysis/syntax/expressions.ts";
import { initializerOf, isPrivateMember } from "../../../analysis/syntax/functions.ts";
import { isConstant, type Variable } from "../../../analysis/syntax/variables.ts";
import { failsAtRunTime } from "../../../checks/readonly-mutation/forced-writes.ts";
import { approach, type Path } from "./paths.ts";

/** Why a change is a fault. One to a `readonly` value is never meant, one to a `shared` value may be, and an `accident` seems not to be. */
export type FaultKind = "readonly" | "shared" | "accident";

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
export function isOnlyUse({ resolver, file }: FileAnalysis, subject: ts.Node, variable: Variable, path: Path): boolean {
  if (variable.getSourceFile() !== file) return false;
  const { references, checker } = resolver;
  return (
    references.isPrivate(variable) &&
    isConstant(variable) &&
    startsFresh(initializerOf(variable), path) &&
    references.to(variable).every((node) => contains(subject, node) || !approach(checker, { node, path }))
  );
}

/** Whether `subject` is the one place that names a private field. */
export function isOnlyAccess({ resolver }: FileAnalysis, subject: ts.Node): boolean {
  const access = unwrap(subject as ts.Expression);
  const field = isAccess(access) ? resolver.members.at(access)?.valueDeclaration : undefined;
  if (!field || !ts.isPropertyDeclaration(field) || !isPrivateMember(field)) return false;
  return startsFresh(field.initializer, []) && resolver.references.to(field).every((use) => use === access);
}

/** A call that changes its subject. Only a `sort` has the same result whether or not the last call's change was kept. */
export interface MutatingCall {
  readonly analysis: FileAnalysis;
  readonly subject: ts.Expression;
  readonly method: string;
}

/** An argument, and a receiver whose list is only reordered, are left to the search of the callers. */
export function isLastingState(
  { analysis, subject, method }: MutatingCall,
  faultKind: FaultKind,
  target: Target,
): boolean {
  const { owner, atom } = target;
  if (owner === "local" || owner === "argument" || failsAtRunTime(analysis.resolver, target)) return false;
  if (faultKind !== "readonly" && method !== "sort") return true;
  const isOnlyReordered = faultKind === "readonly" && (method === "sort" || method === "reverse");
  if (owner === "receiver") return !isOnlyReordered && !isOnlyAccess(analysis, subject);
  return !(
    atom instanceof Ref &&
    atom.root.kind === "module" &&
    isOnlyUse(analysis, subject, atom.root.variable, atom.path)
  );
}
