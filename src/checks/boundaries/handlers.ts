import ts from "typescript";
import type { Findings } from "../../analysis/facts/findings.ts";
import type { References } from "../../analysis/resolve/references.ts";
import { attributeName, calledName, contains, declaredKey, withWrappers } from "../../analysis/syntax/expressions.ts";
import {
  baseClassOf,
  decoratorsOf,
  hasModifier,
  holderOf,
  type FunctionNode,
} from "../../analysis/syntax/functions.ts";
import { isModuleLevel, variableName } from "../../analysis/syntax/variables.ts";
import { hasContract, isEntryExport, isHandlerMember, isHandlerProp } from "../../catalog/frameworks/index.ts";
import type { Contract } from "../../catalog/frameworks/types.ts";

/** A function with the calls that wrap it: `handleSubmit(send)` for `send`. */
function wrapped(value: ts.Node): ts.Node {
  let node = withWrappers(value);
  while (ts.isCallExpression(node.parent) && node.parent.expression !== node) node = withWrappers(node.parent);
  return node;
}

/** The member of an object literal that a function is, or is the value of. */
function memberOf(value: ts.Node): ts.ObjectLiteralElement | undefined {
  const member = ts.isMethodDeclaration(value) ? value : wrapped(value).parent;
  return ts.isObjectLiteralElement(member) && ts.isObjectLiteralExpression(member.parent) ? member : undefined;
}

export function propNameOf(value: ts.Node): string | undefined {
  const { parent } = wrapped(value);
  if (!ts.isJsxExpression(parent)) return undefined;
  return ts.isJsxAttribute(parent.parent) ? attributeName(parent.parent) : "children";
}

export function hasDecorator(node: ts.Node, role: keyof Contract): boolean {
  return decoratorsOf(node).some(({ expression: call }) => hasContract(role, calledName(call)));
}

/** Whether an object or a function is what a Vue component is defined by. */
export function definesComponent(value: ts.Node): boolean {
  const { parent } = withWrappers(value);
  if (ts.isCallExpression(parent)) return hasContract("componentDefiners", calledName(parent));
  return ts.isExportAssignment(parent) && value.getSourceFile().fileName.includes(".vue");
}

/** `mounted`, or anything under `methods` or `watch`. */
function isHandlerOption(member: ts.ObjectLiteralElement): boolean {
  const options = member.parent as ts.ObjectLiteralExpression;
  const isTelling = ({ name }: ts.ObjectLiteralElement): boolean => hasContract("tellingOptions", declaredKey(name));
  if (hasContract("handlerOptions", declaredKey(member.name))) {
    if (definesComponent(options) || options.properties.some(isTelling)) return true;
  }
  const { parent } = withWrappers(options);
  return ts.isPropertyAssignment(parent) && isHandlerOption(parent);
}

function isLifecycleMethod(member: ts.Node): boolean {
  if (!ts.isClassElement(member) || !ts.isClassLike(member.parent)) return false;
  const name = declaredKey(member.name) ?? "";
  const isInherited = hasContract("inheritedLifecycle", name) && baseClassOf(member.parent) !== undefined;
  return isInherited || hasContract("lifecycle", name) || hasDecorator(member, "handlerDecorators");
}

export function hasDirective(body: ts.Node, directive: string): boolean {
  for (const statement of ts.isBlock(body) || ts.isSourceFile(body) ? body.statements : []) {
    if (!ts.isExpressionStatement(statement) || !ts.isStringLiteral(statement.expression)) return false;
    if (statement.expression.text === directive) return true;
  }
  return false;
}

export const usesServer = (body: ts.Node): boolean => hasDirective(body, "use server");

export function exportedNamesOf(references: References, declaration: ts.Declaration): string[] {
  if (ts.isExportAssignment(declaration) || hasModifier(declaration, ts.ModifierFlags.Default)) return ["default"];
  if (hasModifier(declaration, ts.ModifierFlags.Export)) return [variableName(declaration)];
  return references
    .to(declaration)
    .flatMap(({ parent }) =>
      ts.isExportSpecifier(parent) ? parent.name.text : ts.isExportAssignment(parent) ? "default" : [],
    );
}

/** The names under which its file exports a route handler or a server action that a function is, or goes into making. */
export function entryNamesOf(references: References, value: ts.Node): string[] {
  const member = memberOf(value);
  if (member) return entryNamesOf(references, member.parent);
  const holder = ts.isFunctionDeclaration(value) ? value : wrapped(value).parent;
  const isNamed = ts.isFunctionDeclaration(holder) || ts.isVariableDeclaration(holder) || ts.isExportAssignment(holder);
  if (!isNamed || !isModuleLevel(holder)) return [];
  const file = value.getSourceFile();
  return exportedNamesOf(references, holder).filter((name) => usesServer(file) || isEntryExport(file.fileName, name));
}

/** Whether a function, written out or named, stands where only a handler does. */
export function standsAsHandler(references: References, value: ts.Node): boolean {
  const member = memberOf(value);
  if (member && (isHandlerMember(declaredKey(member.name) ?? "") || isHandlerOption(member))) return true;
  return isHandlerProp(propNameOf(value) ?? "") || entryNamesOf(references, value).length > 0;
}

export function isNamedAsHandler(references: References, { callers }: Findings, code: FunctionNode): boolean {
  // The `onNone` of `match(option, { onNone })` is a branch of the code around it.
  const isBranch = memberOf(code) !== undefined && [...(callers.get(code) ?? [])].some((site) => contains(site, code));
  return (!isBranch && standsAsHandler(references, code)) || isLifecycleMethod(holderOf(code)) || usesServer(code.body);
}
