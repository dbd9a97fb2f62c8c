import ts from "typescript";
import { isInSetUp } from "./components.ts";
import { declaredKey } from "./expressions.ts";
import { enclosingFunction, type FunctionNode } from "./functions.ts";

/** A variable is known by the node that declares it. */
export type Variable = ts.Declaration;

/** The declaration or parameter that a destructured name belongs to. */
export function rootDeclarationOf(variable: Variable): Variable {
  return ts.isBindingElement(variable) ? ts.walkUpBindingElementsAndPatterns(variable) : variable;
}

export function isParameter(variable: Variable): boolean {
  return ts.isParameter(rootDeclarationOf(variable));
}

/** Declared directly in a file or a namespace, so that there is one of it in the program. */
export function isModuleLevel(variable: Variable): boolean {
  const root = rootDeclarationOf(variable);
  const statement = ts.isVariableDeclaration(root) ? root.parent.parent : root;
  if (!ts.isStatement(statement)) return false;
  return ts.isSourceFile(statement.parent) ? !isInSetUp(statement) : ts.isModuleBlock(statement.parent);
}

/** The function or file whose every run has its own copy of a variable. */
export function containerOf(variable: Variable): FunctionNode | ts.SourceFile {
  return enclosingFunction(variable) ?? variable.getSourceFile();
}

export function isConstant(variable: Variable): boolean {
  const root = rootDeclarationOf(variable);
  if (ts.isVariableDeclaration(root)) return (ts.getCombinedNodeFlags(root) & ts.NodeFlags.Constant) !== 0;
  return !ts.isParameter(root);
}

export function variableName(variable: Variable): string {
  return declaredKey(ts.getNameOfDeclaration(variable)) ?? "default";
}

/** The keys that lead from a destructured value to one of its names. A rest element stands for its whole level. */
export function bindingPathOf(variable: Variable, anyKey: string): string[] {
  const path: string[] = [];
  for (let node: ts.Node = variable; ts.isBindingElement(node); node = node.parent.parent) {
    if (node.dotDotDotToken) continue;
    const key = ts.isArrayBindingPattern(node.parent)
      ? String(node.parent.elements.indexOf(node))
      : declaredKey(node.propertyName ?? node.name);
    path.unshift(key ?? anyKey);
  }
  return path;
}
