// The tests under which a piece of code runs.
import ts from "typescript";
import { cached } from "../../cached.ts";
import { exits, siblingsOf } from "../syntax/exits.ts";
import { statementsOf } from "../syntax/statements.ts";
import { not, nullishTest, readTest, type Test } from "./tests.ts";

const { SyntaxKind } = ts;

/** `region` runs only where `test` holds, and `otherwise` only where it does not. */
export interface Guard {
  readonly test: Test;
  readonly region: readonly ts.Node[];
  readonly otherwise: readonly ts.Node[];
}

/** The test under which the right side of `&&`, `||` or `??` runs, or that of its assigning form. */
export function testBeforeRight({ left, operatorToken }: ts.BinaryExpression): Test | undefined {
  switch (operatorToken.kind) {
    case SyntaxKind.AmpersandAmpersandToken:
    case SyntaxKind.AmpersandAmpersandEqualsToken:
      return readTest(left);
    case SyntaxKind.BarBarToken:
    case SyntaxKind.BarBarEqualsToken:
      return not(readTest(left));
    case SyntaxKind.QuestionQuestionToken:
    case SyntaxKind.QuestionQuestionEqualsToken:
      return nullishTest(left);
    default:
      return undefined;
  }
}

function guardOfChild(parent: ts.Node, child: ts.Node): Guard | undefined {
  const guard = (test: Test | undefined, other?: ts.Node): Guard | undefined =>
    test && { test, region: [child], otherwise: other ? [other] : [] };
  const side = (condition: ts.Expression, first: ts.Node, second: ts.Node | undefined): Guard | undefined =>
    child === first
      ? guard(readTest(condition), second)
      : child === second
        ? guard(not(readTest(condition)), first)
        : undefined;
  if (ts.isIfStatement(parent)) return side(parent.expression, parent.thenStatement, parent.elseStatement);
  if (ts.isConditionalExpression(parent)) return side(parent.condition, parent.whenTrue, parent.whenFalse);
  if (ts.isBinaryExpression(parent))
    return child === parent.right ? guard(testBeforeRight(parent), parent.left) : undefined;
  const condition = ts.isWhileStatement(parent)
    ? parent.expression
    : ts.isForStatement(parent)
      ? parent.condition
      : undefined;
  return condition && child === (parent as ts.IterationStatement).statement ? guard(readTest(condition)) : undefined;
}

interface EarlyExit extends Guard {
  readonly end: number;
}

const earlyExits = new WeakMap<readonly ts.Statement[], readonly EarlyExit[]>();

/** An `if` that leaves on one side guards the statements after it, as an `else` would. */
function earlyExitsAmong(statements: readonly ts.Statement[]): readonly EarlyExit[] {
  return cached(earlyExits, statements, () =>
    statements.flatMap((node, index): EarlyExit | [] => {
      if (!ts.isIfStatement(node)) return [];
      const { expression, thenStatement, elseStatement, end } = node;
      const [leaving, staying] = exits(thenStatement) ? [thenStatement, elseStatement] : [elseStatement, thenStatement];
      if (!leaving || !exits(leaving)) return [];
      const test = leaving === thenStatement ? not(readTest(expression)) : readTest(expression);
      return {
        test,
        end,
        otherwise: [leaving],
        get region() {
          return [...(staying ? [staying] : []), ...statements.slice(index + 1)];
        },
      };
    }),
  );
}

/** The guards of a node in its own function, innermost first. */
export function guardsOf(start: ts.Node): Guard[] {
  const guards: Guard[] = [];
  for (let node = start; !ts.isFunctionLike(node) && !ts.isSourceFile(node); node = node.parent) {
    const own = guardOfChild(node.parent, node);
    if (own) guards.push(own);
    const siblings = siblingsOf(node);
    const { pos } = node;
    for (const exit of siblings ? earlyExitsAmong(siblings).toReversed() : []) if (exit.end <= pos) guards.push(exit);
  }
  return guards;
}

/** Whether the code throws where a guard fails. */
export const isAssertion = ({ otherwise }: Guard): boolean =>
  otherwise.some((each) => ts.isStatement(each) && statementsOf(each).some(ts.isThrowStatement));
