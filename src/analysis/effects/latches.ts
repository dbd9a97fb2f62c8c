import ts from "typescript";
import { sole } from "../model/values.ts";
import { isWritten } from "../resolve/references.ts";
import { accessedKey, baseOf, contains, isAccess, isAssignment, unwrap } from "../syntax/expressions.ts";
import { namesWithin } from "../syntax/file-index.ts";
import { equalityOf, isNegation } from "../syntax/operators.ts";
import { statementsOf } from "../syntax/statements.ts";
import { isConstant, isModuleLevel } from "../syntax/variables.ts";
import { Run } from "./run.ts";

const { SyntaxKind } = ts;

/** The name that a statement marks as seen: `copied` in `copied = true` and in `copied.add(key)`. */
function flagSetBy(statement: ts.Statement): ts.Expression | undefined {
  const node = ts.isExpressionStatement(statement) ? statement.expression : undefined;
  if (node && ts.isCallExpression(node) && isAccess(node.expression) && accessedKey(node.expression) === "add") {
    return node.expression.expression;
  }
  if (!node || !isAssignment(node)) return undefined;
  const { kind } = node.right;
  return kind === SyntaxKind.TrueKeyword || kind === SyntaxKind.FalseKeyword ? baseOf(node.left) : undefined;
}

/** `if (next[key] === last[key]) next[key] = …`, which replaces what is still the original's. */
function replacesOriginal(test: ts.Expression, statement: ts.Statement): boolean {
  const node = ts.isExpressionStatement(statement) ? statement.expression : undefined;
  const isSame = ts.isBinaryExpression(test) && test.operatorToken.kind === SyntaxKind.EqualsEqualsEqualsToken;
  if (!isSame || !node || !isAssignment(node) || !isAccess(test.left) || !isAccess(test.right)) return false;
  return [test.left, test.right].some((side) => side.getText() === node.left.getText());
}

/** The name in `copied`, `count++` or `count === 0`, and how the test comes out where that is `false` or zero. */
function zeroTestIn(written: ts.Expression): { name: ts.Identifier; whenZero: boolean } | undefined {
  const node = unwrap(written);
  if (ts.isIdentifier(node)) return { name: node, whenZero: false };
  if (ts.isPostfixUnaryExpression(node)) return zeroTestIn(node.operand);
  const isWithZero = ts.isBinaryExpression(node) && ts.isNumericLiteral(node.right) && node.right.text === "0";
  const equality = isWithZero ? equalityOf(node) : undefined;
  const inner = isNegation(node)
    ? zeroTestIn(node.operand)
    : isWithZero && equality
      ? zeroTestIn(node.left)
      : undefined;
  return inner && (equality?.isNegated ? inner : { name: inner.name, whenZero: !inner.whenZero });
}

/** How a test first comes out, if it is of a latch: a local flag or count that the block around the test trips. */
export function firstOutcomeOf({ resolver }: Run, condition: ts.Expression): boolean | undefined {
  const test = zeroTestIn(condition);
  const latch = test && resolver.bindings.variableOf(test.name);
  const start = latch && ts.isVariableDeclaration(latch) && !isConstant(latch) ? latch.initializer : undefined;
  if (!test || !latch || !start || isModuleLevel(latch)) return undefined;
  const startsSet = start.kind === SyntaxKind.TrueKeyword;
  if (!startsSet && start.kind !== SyntaxKind.FalseKeyword && !(ts.isNumericLiteral(start) && start.text === "0"))
    return undefined;
  const block = ts.findAncestor(condition, ts.isBlock);
  const writes = resolver.references.to(latch).filter(isWritten);
  const isTrippedHere =
    writes.length > 0 && writes.every((write) => write.pos >= condition.pos && !!block && contains(block, write));
  return isTrippedHere ? test.whenZero !== startsSet : undefined;
}

/** `if (!copied) { list = [...list]; copied = true; }`: whichever way this goes, the body has run at some time. */
export function runsOnce(run: Run, { expression, thenStatement, elseStatement }: ts.IfStatement): boolean {
  if (elseStatement) return false;
  const statements = statementsOf(thenStatement);
  const isGuardedByItself = (statement: ts.Statement): boolean => {
    const flag = statements.length > 1 ? flagSetBy(statement) : undefined;
    if (!flag) return replacesOriginal(expression, statement);
    return ts.isIdentifier(flag) && namesWithin(expression, flag.text).length > 0;
  };
  return statements.some(isGuardedByItself) || firstOutcomeOf(run, expression) === true;
}

/** `if (copied) return;`, which leaves things as the rest of the function has made them before. */
export function skipsRepetition(run: Run, { expression, thenStatement, elseStatement }: ts.IfStatement): boolean {
  const exit = sole(statementsOf(thenStatement));
  const isBare = exit && ts.isReturnStatement(exit) && (!exit.expression || ts.isIdentifier(exit.expression));
  return !elseStatement && isBare === true && run.frame.call !== undefined && firstOutcomeOf(run, expression) === false;
}
