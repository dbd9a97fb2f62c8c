import ts from "typescript";
import { ANY } from "../../catalog/flows.ts";
import type { Change, Target } from "../model/findings.ts";
import { Ref } from "../model/values.ts";
import type { Project } from "../project.ts";
import { dottedName, isAccess, isIndex, isWrapper } from "../syntax/expressions.ts";
import { indexOf } from "../syntax/file-index.ts";
import { initializerOf } from "../syntax/functions.ts";

const OPENING_TYPE = /(Mutable|Write?able)$/;
const DIRECTIVE = /@ts-(expect-error|ignore)\b/;
/** What nobody calls by accident, unlike `Object.assign`. */
const REDEFINER = /^(Object|Reflect)\.(definePropert(y|ies)|deleteProperty|set|setPrototypeOf)$/;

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

function isUnderDirective(node: ts.Node): boolean {
  const source = node.getSourceFile();
  const starts = source.getLineStarts();
  const { line } = source.getLineAndCharacterOfPosition(node.end);
  return line > 0 && DIRECTIVE.test(source.text.slice(starts[line - 1], starts[line]));
}

/**
 * Whether the author has gone round the compiler for this very write: `(node as any).parent = …`, also by way of a local
 * variable, a directive above an assignment, or `Object.defineProperty`.
 */
export function isForcedWrite(project: Project, change: Change, isRejected: () => boolean): boolean {
  const { site, next } = change.witness;
  if (!next && ts.isCallExpression(site)) return REDEFINER.test(dottedName(site.expression) ?? "");
  const { holder, alias } = assignmentIn(project, change) ?? {};
  if (holder && isUnderDirective(site)) return true;
  return (isCast(holder) || opens(alias?.type) || isCast(alias?.initializer)) && !isRejected();
}

/** `as const` is a promise to the compiler alone, while a write to a frozen value fails. */
export function failsAtRunTime({ frozen, atom }: Target): boolean {
  const variable = atom instanceof Ref && atom.root.kind === "module" && !atom.parent ? atom.root.variable : undefined;
  const made = variable && initializerOf(variable);
  const isOnlyConst = !!made && ts.isAssertionExpression(made) && !indexOf(made.getSourceFile()).accesses.has("freeze");
  return frozen && !isOnlyConst;
}

/** `const draft: Mutable<Page> = copyOf(page); draft.title = …` completes a value that the author knows to be new. */
export function completesResult(project: Project, change: Change): boolean {
  const { alias } = assignmentIn(project, change) ?? {};
  const isResult = alias?.initializer !== undefined && ts.isCallExpression(alias.initializer);
  const isUntraced = change.targets.every(({ owner }) => owner === "unknown" || owner === "local");
  return isResult && isUntraced && alias.type?.kind !== ts.SyntaxKind.AnyKeyword && opens(alias.type);
}
