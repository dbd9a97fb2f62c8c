import ts from "typescript";
import { cached } from "../../cached.ts";
import { termOf } from "../logic/places.ts";
import { RECEIVER, type Term } from "../logic/terms.ts";
import { hasSource } from "../resolve/bindings.ts";
import { isAccess, unwrap } from "../syntax/expressions.ts";
import { codeOf, isFunctionNode, type FunctionNode } from "../syntax/functions.ts";

const symbols = new WeakMap<ts.TypeChecker, WeakMap<ts.Node, ts.Symbol | undefined>>();

/** The symbol that a name or member stands for, past imports. Each round of a loop asks again, so it is kept. */
export function calleeSymbolOf(checker: ts.TypeChecker, callee: ts.Expression): ts.Symbol | undefined {
  const node = unwrap(callee);
  if (!ts.isIdentifier(node) && !isAccess(node)) return undefined;
  return cached(
    cached(symbols, checker, () => new WeakMap()),
    node,
    () => {
      const isComputed = ts.isElementAccessExpression(node);
      if (isComputed && !ts.isStringLiteralLike(node.argumentExpression)) return undefined;
      const symbol = checker.getSymbolAtLocation(isComputed ? node.argumentExpression : node);
      return symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    },
  );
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
  return node.expression.kind === ts.SyntaxKind.SuperKeyword ? RECEIVER : termOf(node.expression);
}
