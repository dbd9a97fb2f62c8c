import ts from "typescript";
import { hasSource } from "../symbols/bindings.ts";
import { isAccess, unwrap } from "../syntax/expressions.ts";
import { codeOf, isFunctionNode, parametersOf, type FunctionNode } from "../syntax/functions.ts";
import { namesIn, rename, rootOf, termOf, type Term } from "./terms.ts";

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

/** Puts a callee's term in its caller's terms, if the caller can name it. Rebinding a parameter is a private matter. */
export function translationOf(
  callee: FunctionNode,
  call: ts.CallExpression,
): (term: Term, isRebound: boolean) => Term | undefined {
  const given = new Map<Term, Term | undefined>(
    parametersOf(callee).flatMap(({ name, dotDotDotToken }, index) => {
      const argument = dotDotDotToken ? undefined : call.arguments[index];
      return namesIn(name, argument ? termOf(argument) : "§").map(([each, value]) => [each.text, value] as const);
    }),
  );
  const receiver = receiverTermOf(call.expression);
  if (receiver !== undefined || !ts.isArrowFunction(callee)) given.set("this", receiver);
  return (term, isRebound) => {
    const root = rootOf(term);
    if (!given.has(root)) return callee.getSourceFile() === call.getSourceFile() ? term : undefined;
    const value = given.get(root);
    return value === undefined || (isRebound && term === root) ? undefined : rename(term, root, value);
  };
}
