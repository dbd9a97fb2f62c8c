import ts from "typescript";
import { accessedKey, isAccess, unwrap } from "../syntax/expressions.ts";

/** An expression in one spelling, so that `a?.b`, `a!["b"]` and `(a as T).b` are all the place `a.b`. */
export type Place = string;

/** Names, members and literals are spelt evenly; anything else stands for its own text. */
export function placeOf(node: ts.Expression): Place {
  let steps = "";
  let base = unwrap(node);
  for (; isAccess(base); base = unwrap(base.expression)) {
    const key = accessedKey(base);
    const isComputed = key === undefined && ts.isElementAccessExpression(base);
    steps = `.${isComputed ? `[${placeOf((base as ts.ElementAccessExpression).argumentExpression)}]` : String(key)}${steps}`;
  }
  if (ts.isIdentifier(base)) return base.text + steps;
  return (ts.isStringLiteralLike(base) ? JSON.stringify(base.text) : base.getText().replace(/\s+/g, " ")) + steps;
}

/** Whether `place` is `outer` or one of its members, at any depth. */
export function isWithin(place: Place, outer: Place): boolean {
  return place === outer || place.startsWith(`${outer}.`);
}

/** Whether an expression is a name or a chain of members from one, so that writing it twice means the same value. */
export function isReference(node: ts.Expression): boolean {
  let base = unwrap(node);
  while (isAccess(base)) base = unwrap(base.expression);
  return ts.isIdentifier(base) || base.kind === ts.SyntaxKind.ThisKeyword;
}

/** The initialiser of the `const` that a name refers to. */
export function constantValueOf(checker: ts.TypeChecker, node: ts.Expression): ts.Expression | undefined {
  const name = unwrap(node);
  const declaration = ts.isIdentifier(name) ? checker.getSymbolAtLocation(name)?.valueDeclaration : undefined;
  if (!declaration || !ts.isVariableDeclaration(declaration) || !declaration.initializer) return undefined;
  return ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const ? unwrap(declaration.initializer) : undefined;
}
