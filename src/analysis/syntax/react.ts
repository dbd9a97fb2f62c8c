import ts from "typescript";
import { isComponentName, isHookName } from "../../catalog/frameworks/react.ts";
import { calledName, declaredKey, unwrap, withWrappers } from "./expressions.ts";
import { holderOf, isFunctionNode, nameNodeOf } from "./functions.ts";
import { someNode } from "./search.ts";

/** The declaration that names a function, also through the calls that wrap it: `const Row = memo(() => …)`. */
function namedBy(code: ts.Node): ts.Node {
  let outer = withWrappers(code);
  while (ts.isCallExpression(outer.parent) && outer.parent.arguments[0] === outer) outer = withWrappers(outer.parent);
  const isNamed = ts.isVariableDeclaration(outer.parent) || ts.isExportAssignment(outer.parent);
  return isNamed ? outer.parent : holderOf(code);
}

function renders(node: ts.Node): boolean {
  if (ts.isCallExpression(node)) return isHookName(calledName(node) ?? "") || calledName(node) === "createElement";
  if (ts.isReturnStatement(node) && node.expression && unwrap(node.expression).kind === ts.SyntaxKind.NullKeyword)
    return node.getSourceFile().fileName.endsWith("x");
  return ts.isJsxElement(node) || ts.isJsxSelfClosingElement(node) || ts.isJsxFragment(node);
}

/** A function component: one that has a capital or is its module's default export, and renders or calls hooks. */
export function isComponent(code: ts.Node): boolean {
  if (!isFunctionNode(code) || ts.isClassLike(code.parent)) return false;
  const holder = namedBy(code);
  const name = declaredKey(nameNodeOf(code)) ?? declaredKey(nameNodeOf(holder));
  const isDefault = ts.isExportAssignment(holder) || ts.isFunctionDeclaration(holder);
  return (name === undefined ? isDefault : isComponentName(name)) && someNode(code.body, renders);
}
