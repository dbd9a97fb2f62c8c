import ts from "typescript";
import { ANY } from "../../catalog/flows.ts";
import type { Change } from "../model/findings.ts";
import { Project } from "../project.ts";
import { isAccess, isIndex, isWrapper } from "../syntax/expressions.ts";

const OPENING_TYPE = /(Mutable|Write?able)$/;

/** `any`, or a type such as `Mutable<T>`, whose whole purpose is to take `readonly` away. */
function opens(annotation: ts.TypeNode | undefined): boolean {
  const name = annotation && ts.isTypeReferenceNode(annotation) ? annotation.typeName : undefined;
  const last = name && ts.isQualifiedName(name) ? name.right : name;
  return annotation?.kind === ts.SyntaxKind.AnyKeyword || OPENING_TYPE.test(last?.text ?? "");
}

const isCast = (node: ts.Node | undefined): boolean =>
  !!node && isWrapper(node) && (ts.isAssertionExpression(node) || isCast(node.expression));

/** The place that a plain assignment to a named property writes, and the variable that it goes through. */
function assignmentIn(
  { bindings }: Project,
  { witness: { site, next }, key }: Change,
): { holder: ts.Expression; alias?: ts.VariableDeclaration } | undefined {
  if (next || !isAccess(site) || key === undefined || key === ANY || key === "length" || isIndex(key)) return undefined;
  const variable = ts.isIdentifier(site.expression) ? bindings.variableOf(site.expression) : undefined;
  return { holder: site.expression, alias: variable && ts.isVariableDeclaration(variable) ? variable : undefined };
}

/** `(node as any).parent = …`, also by way of a local variable: the cast is there for this very assignment. */
export function isCastWrite(project: Project, change: Change): boolean {
  const { holder, alias } = assignmentIn(project, change) ?? {};
  return isCast(holder) || opens(alias?.type) || isCast(alias?.initializer);
}

/** `const draft: Mutable<Page> = copyOf(page); draft.title = …` completes a value that the author knows to be new. */
export function completesResult(project: Project, change: Change): boolean {
  const { alias } = assignmentIn(project, change) ?? {};
  const isResult = alias?.initializer !== undefined && ts.isCallExpression(alias.initializer);
  const isUntraced = change.targets.every(({ owner }) => owner === "unknown" || owner === "local");
  return isResult && isUntraced && alias.type?.kind !== ts.SyntaxKind.AnyKeyword && opens(alias.type);
}
