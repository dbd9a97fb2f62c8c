// Rewrites a program into an equivalent one with the same lines. `SEED` picks other rewrites, and `RESPELL` is the share
// of the rules' test programs that get one.
import { createHash } from "node:crypto";
import ts from "typescript";

const { SyntaxKind } = ts;
const SEED = process.env.SEED ?? "1";
const SHARE = Number(process.env.RESPELL ?? 0.25);

/** A number from 0 to 1 that depends on the seed and the text alone. */
const draw = (text: string) => createHash("sha1").update(SEED).update(text).digest().readUInt32BE() / 2 ** 32;

export const isDrawn = (code: string) => draw(code) < SHARE;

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

/** The names that are only ever local variables or parameters, and so can be changed everywhere at once. */
function renameableIn(source: ts.SourceFile): Set<string> {
  const [local, other] = [new Set<string>(), new Set<string>()];
  const visit = (node: ts.Node) => {
    ts.forEachChild(node, visit);
    if (!ts.isIdentifier(node)) return;
    const parent = node.parent as ts.Node & { name?: ts.Node; propertyName?: ts.Node };
    const isLocal = ts.isVariableDeclaration(parent)
      ? !!ts.findAncestor(parent, ts.isFunctionLike) && !(parent.initializer && ts.isFunctionLike(parent.initializer))
      : ts.isParameter(parent) && !parent.modifiers;
    if (parent.name === node && !ts.isPropertyAccessExpression(parent)) (isLocal ? local : other).add(node.text);
    else if (parent.name === node || (parent as ts.BindingElement).propertyName === node) other.add(node.text);
  };
  visit(source);
  return new Set(
    [...local].filter(
      (name) => !other.has(name) && name !== "this" && !(name in globalThis) && draw(name + source.text) < 0.5,
    ),
  );
}

export function respelt(name: string, code: string): string {
  if (!/(?<!\.d)\.tsx?$/.test(name) || name.includes("node_modules") || code.length > 20_000) return code;
  const source = ts.createSourceFile(name, code, ts.ScriptTarget.Latest, true);
  const renamed = renameableIn(source);
  const chance = (node: ts.Node, what: string) => draw(`${what} ${node.pos} ${node.end} ${code.length}`);
  const plain = (node: ts.Node): string => {
    if (ts.isIdentifier(node)) return renamed.has(node.text) ? `${node.text}2` : node.getText();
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
