import ts from "typescript";
import { constantValueOf } from "../../analysis/logic/aliases.ts";
import { isPlace, termOf } from "../../analysis/logic/places.ts";
import type { Term } from "../../analysis/logic/terms.ts";
import { isAccess, isUndefined, unwrap } from "../../analysis/syntax/expressions.ts";
import { constituentsOf } from "./members.ts";

function isUnionTyped(checker: ts.TypeChecker, node: ts.Expression): boolean {
  const symbol = checker.getSymbolAtLocation(node);
  const types = [checker.getTypeAtLocation(node), ...(symbol ? [checker.getTypeOfSymbol(symbol)] : [])];
  return types.some((type) => constituentsOf(checker, type).length > 1);
}

/** The names destructured together with this one, and the object that they were taken from. */
function destructuredWith(checker: ts.TypeChecker, name: ts.Expression): ts.Expression[] {
  const element = checker.getSymbolAtLocation(name)?.valueDeclaration;
  if (!element || !ts.isBindingElement(element)) return [];
  const { elements, parent: holder } = element.parent;
  if (constituentsOf(checker, checker.getTypeAtLocation(element.parent)).length < 2) return [];
  const names = elements.flatMap((each) => (ts.isBindingElement(each) && ts.isIdentifier(each.name) ? each.name : []));
  return holder.initializer ? [...names, holder.initializer] : names;
}

/** The places whose types change when the subject is narrowed: itself, the union that it tags, and their aliases. */
export function narrowedWith(checker: ts.TypeChecker, subject: ts.Expression): Set<Term> {
  const nodes = new Set([unwrap(subject)]);
  for (const node of nodes) {
    if (ts.isTypeOfExpression(node)) nodes.add(unwrap(node.expression));
    else if (isAccess(node) && isUnionTyped(checker, node.expression)) nodes.add(unwrap(node.expression));
    else if (ts.isIdentifier(node) && nodes.size === 1) {
      const stored = constantValueOf(node);
      for (const other of stored ? [stored] : destructuredWith(checker, node)) nodes.add(unwrap(other));
    }
  }
  return new Set([...nodes].filter(isPlace).map(termOf));
}

/** Whether a node reads a value by name, as opposed to declaring or labelling something. */
export function isMention(node: ts.Node): node is ts.Expression {
  if (isAccess(node)) return isPlace(node);
  if (!ts.isIdentifier(node)) return node.kind === ts.SyntaxKind.ThisKeyword;
  const parent = node.parent as ts.Node & { name?: ts.Node; propertyName?: ts.Node };
  const isLabel = parent.name === node || parent.propertyName === node;
  return !isUndefined(node) && (!isLabel || ts.isShorthandPropertyAssignment(parent));
}
