import ts from "typescript";
import type { Findings } from "../../analysis/facts/findings.ts";
import { isInSetUp } from "../../analysis/syntax/components.ts";
import { byText, contains, declaredKey, shortName, withWrappers } from "../../analysis/syntax/expressions.ts";
import {
  baseClassOf,
  codeOf,
  constructorOf,
  enclosingFunction,
  hasModifier,
  holderOf,
  isFunctionLiteral,
  isFunctionNode,
  nameNodeOf,
  nameOf,
  type Code,
} from "../../analysis/syntax/functions.ts";
import { isInstanceField } from "../../analysis/syntax/runners.ts";
import { lineOf } from "../../wording/paths.ts";
import { shownPath } from "../terminal.ts";

export const isCode = (node: ts.Node): node is Code => isFunctionNode(node) || ts.isClassLike(node);

/** Whether the variables that a function captures belong to a call of another function. */
export const isNested = (code: ts.Node): boolean =>
  !ts.isSourceFile(code) && (enclosingFunction(code) !== undefined || isInSetUp(code));

/** The call that a function is written as an argument of, or that calls it on the spot. */
function callAround(code: ts.Node): ts.CallExpression | ts.NewExpression | undefined {
  const { parent } = withWrappers(code);
  return ts.isCallOrNewExpression(parent) ? parent : undefined;
}

function constructs(node: ts.ClassLikeDeclaration): boolean {
  const hasWork = (member: ts.Node): boolean => isInstanceField(member) && !!member.initializer && !codeOf(member);
  if (hasModifier(node, ts.ModifierFlags.Ambient) || node.getSourceFile().isDeclarationFile) return false;
  return constructorOf(node) !== undefined || baseClassOf(node) !== undefined || node.members.some(hasWork);
}

/** Whether it counts as a function of its own. One that only runs in place is a part of the code around it. */
export function standsApart(code: Code, { callers, escaping }: Findings): boolean {
  if (ts.isClassLike(code)) return constructs(code);
  const sites = callers.get(code);
  if (!sites || escaping.has(code) || ts.isClassLike(holderOf(code).parent)) return true;
  if (enclosingFunction(code)) return false;
  const call = callAround(code);
  return !call || !sites.has(call);
}

export function ownNameOf(node: ts.Node): string | undefined {
  const holder = holderOf(node);
  const name = nameOf(node) ?? nameNodeOf(node)?.getText();
  if (name === undefined) {
    const isDefault = ts.isExportAssignment(holder) || hasModifier(node, ts.ModifierFlags.Default);
    return isDefault ? "default" : undefined;
  }
  if (ts.isClassLike(holder.parent) && !name.includes(".")) {
    return [nameNodeOf(holder.parent)?.getText(), name].filter(Boolean).join(".");
  }
  const object = ts.isObjectLiteralExpression(holder.parent) ? withWrappers(holder.parent).parent : undefined;
  const isHeld = object && (ts.isVariableDeclaration(object) || ts.isPropertyAssignment(object));
  const objectName = isHeld ? declaredKey(object.name) : undefined;
  return objectName === undefined ? name : `${objectName}.${name}`;
}

/** The nearest function or class with a name, from a node outwards; outside them all, the variable or field. */
export function namedHostOf(node: ts.Node): ts.Node | undefined {
  const isMember = (outer: ts.Node): boolean => ts.isPropertyDeclaration(outer) && contains(outer, node);
  return (
    ts.findAncestor(node, (outer) => isCode(outer) && ownNameOf(outer) !== undefined) ??
    ts.findAncestor(
      node,
      (outer) => isMember(outer) || (ts.isVariableDeclaration(outer) && ts.isIdentifier(outer.name)),
    )
  );
}

/** `total`, `Cart.add`, `new Cart`; an anonymous function is named by its place: `load (callback of then)`. */
export function labelOf(node: ts.Node): string {
  if (ts.isSourceFile(node)) return "(set-up)";
  const name = ownNameOf(node);
  if (name !== undefined) return name;
  const call = callAround(node);
  const taker = call && !contains(call.expression, node) ? shortName(call.expression)?.split(".").at(-1) : undefined;
  const { parent } = withWrappers(node);
  const isResult = isFunctionLiteral(node) && (ts.isReturnStatement(parent) || ts.isArrowFunction(parent));
  const role = taker === undefined ? (isResult ? "returned function" : "anonymous") : `callback of ${taker}`;
  const host = namedHostOf(node.parent);
  return host ? `${labelOf(host)} (${role})` : `(${role})`;
}

export interface Place {
  readonly file: string;
  readonly line: number;
}

export const byPlace = (a: Place, b: Place): number => byText(a.file, b.file) || a.line - b.line;

export const placeAt = (node: ts.Node): Place => ({
  file: shownPath(node.getSourceFile().fileName),
  line: lineOf(node),
});

/** Where a function is declared: at its name, which a decorator may precede. */
export const declaredAt = (node: ts.Node): Place => placeAt(nameNodeOf(node) ?? node);
