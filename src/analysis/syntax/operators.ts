import ts from "typescript";

const { SyntaxKind } = ts;

const operatorOf = (node: ts.Node): ts.SyntaxKind | undefined =>
  ts.isBinaryExpression(node) ? node.operatorToken.kind : undefined;

export const isNegation = (
  node: ts.Node,
): node is ts.PrefixUnaryExpression & { operator: ts.SyntaxKind.ExclamationToken } =>
  ts.isPrefixUnaryExpression(node) && node.operator === SyntaxKind.ExclamationToken;

/** `a ?? b` or `a || b`. */
export function isFallback(node: ts.Node): node is ts.BinaryExpression {
  const operator = operatorOf(node);
  return operator === SyntaxKind.QuestionQuestionToken || operator === SyntaxKind.BarBarToken;
}

/** `a ?? b`, `a || b` or `a && b`. */
export function isShortCircuit(node: ts.Node): node is ts.BinaryExpression {
  return isFallback(node) || operatorOf(node) === SyntaxKind.AmpersandAmpersandToken;
}

/** What `==`, `===`, `!=` or `!==` asks. Nothing for any other node. */
export function equalityOf(node: ts.Node): { readonly isStrict: boolean; readonly isNegated: boolean } | undefined {
  switch (operatorOf(node)) {
    case SyntaxKind.EqualsEqualsEqualsToken:
      return { isStrict: true, isNegated: false };
    case SyntaxKind.ExclamationEqualsEqualsToken:
      return { isStrict: true, isNegated: true };
    case SyntaxKind.EqualsEqualsToken:
      return { isStrict: false, isNegated: false };
    case SyntaxKind.ExclamationEqualsToken:
      return { isStrict: false, isNegated: true };
    default:
      return undefined;
  }
}
