import ts from "typescript";
import { isReference } from "../../analysis/guards/places.ts";
import { isAccess, isPrimitiveLiteral, unwrap } from "../../analysis/syntax/expressions.ts";

/** One question about one value. */
export type Question = { readonly subject: ts.Expression } & (
  | { readonly kind: "equals"; readonly operand: ts.Expression; readonly isLoose: boolean }
  | { readonly kind: "typeof" | "in"; readonly name: string }
  | { readonly kind: "instanceof"; readonly constructor: ts.Expression }
  | { readonly kind: "guard"; readonly call: ts.CallExpression }
  | { readonly kind: "truthy" }
);

/** A condition, read by syntax alone. */
export type Test =
  | Question
  | { readonly kind: "not"; readonly test: Test }
  | { readonly kind: "all" | "any"; readonly tests: readonly Test[] }
  | { readonly kind: "other" };

const OTHER: Test = { kind: "other" };

/** The operands of `a && b && c`, without recursion down its left side. */
export function operandsOf(node: ts.BinaryExpression): ts.Expression[] {
  const operands: ts.Expression[] = [];
  let left: ts.Expression = node;
  for (; ts.isBinaryExpression(left) && left.operatorToken.kind === node.operatorToken.kind; left = unwrap(left.left)) {
    operands.push(left.right);
  }
  return [left, ...operands.reverse()];
}

/** `Kind.Disc` or `DISC` in a comparison is the constant, on whichever side it stands. */
function looksConstant(node: ts.Expression): boolean {
  return ts.isStringLiteralLike(unwrap(node)) || isPrimitiveLiteral(node) || /(^|\.)[A-Z]/.test(node.getText());
}

function readEquality({ left, right }: ts.BinaryExpression, isLoose: boolean): Test {
  const [subject, operand] = looksConstant(left) && !looksConstant(right) ? [right, left] : [left, right];
  const [inner, name] = [unwrap(subject), unwrap(operand)];
  if (!ts.isTypeOfExpression(inner)) return { kind: "equals", subject, operand, isLoose };
  return ts.isStringLiteralLike(name) ? { kind: "typeof", subject: inner.expression, name: name.text } : OTHER;
}

function readBinary(node: ts.BinaryExpression): Test {
  const { kind } = node.operatorToken;
  const name = unwrap(node.left);
  switch (kind) {
    case ts.SyntaxKind.AmpersandAmpersandToken:
    case ts.SyntaxKind.BarBarToken:
      return { kind: kind === ts.SyntaxKind.BarBarToken ? "any" : "all", tests: operandsOf(node).map(readTest) };
    case ts.SyntaxKind.EqualsEqualsEqualsToken:
    case ts.SyntaxKind.EqualsEqualsToken:
      return readEquality(node, kind === ts.SyntaxKind.EqualsEqualsToken);
    case ts.SyntaxKind.ExclamationEqualsEqualsToken:
    case ts.SyntaxKind.ExclamationEqualsToken:
      return { kind: "not", test: readEquality(node, kind === ts.SyntaxKind.ExclamationEqualsToken) };
    case ts.SyntaxKind.InstanceOfKeyword:
      return { kind: "instanceof", subject: node.left, constructor: node.right };
    case ts.SyntaxKind.InKeyword:
      return ts.isStringLiteralLike(name) ? { kind: "in", subject: node.right, name: name.text } : OTHER;
    default:
      return OTHER;
  }
}

function readCall(call: ts.CallExpression): Test {
  const callee = unwrap(call.expression);
  const subject =
    call.arguments.find((each) => !looksConstant(each)) ?? (isAccess(callee) ? callee.expression : undefined);
  return subject ? { kind: "guard", subject, call } : OTHER;
}

export function readTest(condition: ts.Expression): Test {
  const node = unwrap(condition);
  if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.ExclamationToken) {
    return { kind: "not", test: readTest(node.operand) };
  }
  if (ts.isBinaryExpression(node)) return readBinary(node);
  if (ts.isCallExpression(node)) return readCall(node);
  return isReference(node) ? { kind: "truthy", subject: node } : OTHER;
}

/** The simple parts of a test; `undefined` stands for a part that is no question about one named value. */
export function questionsIn(test: Test): (Question | undefined)[] {
  if (test.kind === "not") return questionsIn(test.test);
  if ("tests" in test) return test.tests.flatMap(questionsIn);
  return [test.kind !== "other" && isReference(test.subject) ? test : undefined];
}
