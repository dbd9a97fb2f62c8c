// Rewrites a program's conditions and assignments into equivalent ones, on the same lines.
import ts from "typescript";
import { draw } from "./draw.ts";

const { SyntaxKind } = ts;

const MIRRORED = new Map([
  ["===", "==="],
  ["!==", "!=="],
  ["==", "=="],
  ["!=", "!="],
  ["<", ">"],
  [">", "<"],
  ["<=", ">="],
  [">=", "<="],
]);

const isName = (node: ts.Node): boolean =>
  ts.isIdentifier(node) ||
  node.kind === SyntaxKind.ThisKeyword ||
  (ts.isPropertyAccessExpression(node) && !node.questionDotToken && isName(node.expression));
const isSimple = (node: ts.Node): boolean =>
  isName(node) ||
  ts.isLiteralExpression(node) ||
  node.kind === SyntaxKind.NullKeyword ||
  (ts.isTypeOfExpression(node) && isName(node.expression));
const isComparison = (node: ts.Node): node is ts.BinaryExpression =>
  ts.isBinaryExpression(node) && MIRRORED.has(node.operatorToken.getText());
const isOneLine = (node: ts.Node) => !node.getText().includes("\n");
const isInBlock = ({ parent }: ts.Node) => ts.isBlock(parent);
const leaves = (node: ts.Statement | undefined): boolean =>
  !!node &&
  (ts.isBlock(node) ? leaves(node.statements.at(-1)) : ts.isReturnStatement(node) || ts.isThrowStatement(node));

function assignmentIn(node: ts.Node, operator: ts.SyntaxKind): ts.BinaryExpression | undefined {
  const inner = ts.isExpressionStatement(node) ? node.expression : undefined;
  return inner && ts.isBinaryExpression(inner) && inner.operatorToken.kind === operator && isName(inner.left)
    ? inner
    : undefined;
}

/** Each gives a node's new text, if it applies. `text` gives a part's, with the rewrites inside it. */
type Rewrite = (node: ts.Node, text: (part: ts.Node) => string) => string | false | undefined;

const REWRITES = {
  swappedOperands: (node, text) =>
    isComparison(node) &&
    isSimple(node.left) &&
    isSimple(node.right) &&
    isOneLine(node) &&
    `${text(node.right)} ${MIRRORED.get(node.operatorToken.getText())!} ${text(node.left)}`,
  typeofUndefined: (node, text) =>
    isComparison(node) &&
    /^[=!]==$/.test(node.operatorToken.getText()) &&
    isName(node.left) &&
    node.right.getText() === "undefined" &&
    isOneLine(node) &&
    `typeof ${text(node.left)} ${node.operatorToken.getText()} "undefined"`,
  earlyReturnForElse: (node, text) =>
    ts.isIfStatement(node) &&
    node.elseStatement &&
    isInBlock(node) &&
    leaves(node.thenStatement) &&
    isOneLine(node) &&
    `if (${text(node.expression)}) ${text(node.thenStatement)} ${text(node.elseStatement)}`,
  ifForNullishAssignment(node, text) {
    const write =
      isInBlock(node) && isOneLine(node) ? assignmentIn(node, SyntaxKind.QuestionQuestionEqualsToken) : undefined;
    return write && `if (${text(write.left)} == null) ${text(write.left)} = ${text(write.right)};`;
  },
  orAssignmentForIf(node, text) {
    if (!ts.isIfStatement(node) || node.elseStatement || !isOneLine(node)) return undefined;
    const write = assignmentIn(node.thenStatement, SyntaxKind.EqualsToken);
    return (
      write &&
      node.expression.getText() === `!${write.left.getText()}` &&
      `${text(write.left)} ||= ${text(write.right)};`
    );
  },
  namedCondition: (node, text) =>
    ts.isIfStatement(node) &&
    isInBlock(node) &&
    isComparison(node.expression) &&
    isSimple(node.expression.right) &&
    isName(node.expression.left) &&
    isOneLine(node) &&
    `const holds${node.pos} = ${text(node.expression)}; if (holds${node.pos}) ${text(node.thenStatement)}${node.elseStatement ? ` else ${text(node.elseStatement)}` : ""}`,
} satisfies Record<string, Rewrite>;

/** Whether a node is a value that parentheses may go round. */
function isOperand(node: ts.Node): boolean {
  const { parent } = node;
  if (!ts.isExpression(node) || ts.isSpreadElement(node) || !isOneLine(node)) return false;
  if (ts.isCallExpression(parent))
    return (
      parent.expression !== node &&
      parent.expression.kind !== SyntaxKind.ImportKeyword &&
      !ts.isTypeNode(node) &&
      parent.expression.getText() !== "require"
    );
  if (ts.isBinaryExpression(parent)) return parent.right === node;
  if (ts.isVariableDeclaration(parent)) return parent.initializer === node;
  return ts.isIfStatement(parent) || ts.isReturnStatement(parent) || ts.isConditionalExpression(parent);
}

export function rewritten(name: string, code: string): string {
  const source = ts.createSourceFile(name, code, ts.ScriptTarget.Latest, true);
  const chance = (node: ts.Node, what: string) => draw(`${what} ${node.pos} ${node.end} ${code.length}`);
  const plain = (node: ts.Node): string => {
    let [result, at] = ["", node === source ? 0 : node.getStart()];
    ts.forEachChild(node, (child) => {
      result += code.slice(at, child.getStart()) + text(child);
      at = child.end;
    });
    return result + code.slice(at, node.end);
  };
  const text = (node: ts.Node): string => {
    let result: string | false | undefined;
    for (const [what, rewrite] of Object.entries<Rewrite>(REWRITES))
      if (chance(node, what) < 0.6) result ||= rewrite(node, text);
    result ||= plain(node);
    const wrapping = isOperand(node) ? chance(node, "wrapping") : 1;
    if (wrapping < 0.1 && ts.isIdentifier(node) && node.text !== "undefined" && ts.isCallExpression(node.parent))
      return `${result} as typeof ${result}`;
    return wrapping < 0.25 ? `(${result})` : result;
  };
  return plain(source);
}
