import ts from "typescript";
import { accessedKey, isAccess, unwrap } from "../syntax/expressions.ts";

/** The symbol behind an import, or the symbol itself. */
export const dealiased = <Named extends ts.Symbol | undefined>(
  checker: ts.TypeChecker,
  symbol: Named,
): Named | ts.Symbol => (symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);

/** What a name or a member with a plain key stands for, past imports. */
export function valueSymbolAt(checker: ts.TypeChecker, written: ts.Expression): ts.Symbol | undefined {
  const node = unwrap(written);
  const name = ts.isElementAccessExpression(node) ? node.argumentExpression : node;
  const isNamed = isAccess(node) ? accessedKey(node) !== undefined : ts.isIdentifier(node);
  return isNamed ? dealiased(checker, checker.getSymbolAtLocation(name)) : undefined;
}

/** The type that a node refers to by name. */
export const typeSymbolAt = (checker: ts.TypeChecker, node: ts.Node): ts.Symbol | undefined =>
  ts.isTypeReferenceNode(node) ? dealiased(checker, checker.getSymbolAtLocation(node.typeName)) : undefined;
