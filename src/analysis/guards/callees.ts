import ts from "typescript";
import { hasSource } from "../symbols/bindings.ts";
import { isAccess, unwrap } from "../syntax/expressions.ts";
import { codeOf, isFunctionNode, type FunctionNode } from "../syntax/functions.ts";
import { termOf, type Term } from "./terms.ts";

/** The symbol that a name or member stands for, past imports. */
export function calleeSymbolOf(checker: ts.TypeChecker, callee: ts.Expression): ts.Symbol | undefined {
  const node = unwrap(callee);
  const name = ts.isElementAccessExpression(node) ? node.argumentExpression : node;
  const symbol = ts.isIdentifier(node) || isAccess(node) ? checker.getSymbolAtLocation(name) : undefined;
  return symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

/** The one function of the project that an expression names. */
export function sourceNamedBy(checker: ts.TypeChecker, callee: ts.Expression): FunctionNode | undefined {
  const declarations = calleeSymbolOf(checker, callee)?.declarations ?? [];
  const [code, other] = declarations
    .filter((declaration) => !ts.isSetAccessor(declaration) && hasSource(declaration))
    .flatMap((declaration) => codeOf(declaration) ?? []);
  return code && !other && isFunctionNode(code) && !code.asteriskToken ? code : undefined;
}

export function calledSourceOf(checker: ts.TypeChecker, call: ts.CallExpression): FunctionNode | undefined {
  const callee = unwrap(call.expression);
  return isFunctionNode(callee) ? callee : sourceNamedBy(checker, callee);
}

export function receiverTermOf(callee: ts.Expression): Term | undefined {
  const node = unwrap(callee);
  if (!isAccess(node)) return undefined;
  return node.expression.kind === ts.SyntaxKind.SuperKeyword ? "this" : termOf(node.expression);
}
