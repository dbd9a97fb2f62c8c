import ts from "typescript";
import { FORWARD_WALKS } from "../../catalog/in-place.ts";
import { lastGiven } from "../../analysis/logic/aliases.ts";
import { termOf } from "../../analysis/logic/places.ts";
import { isLength, type Term } from "../../analysis/logic/terms.ts";
import { calledName } from "../../analysis/syntax/react.ts";
import { isAccess, isAssignment, isUpdate, unwrap } from "../../analysis/syntax/expressions.ts";
import { isFunctionLiteral } from "../../analysis/syntax/functions.ts";

/** A loop that goes through a list from its first element to its last. */
export interface Walk {
  readonly node: ts.Node;
  readonly list: ts.Expression;
  /** What runs for each element. */
  readonly body: ts.Node;
  /** The names that it has for the element and for its place. */
  readonly element: ts.BindingName | undefined;
  readonly index: ts.BindingName | undefined;
}

const declaredBy = ({ initializer }: ts.ForStatement | ts.ForOfStatement): ts.BindingName | undefined =>
  initializer && ts.isVariableDeclarationList(initializer) ? initializer.declarations[0]?.name : undefined;

function callbackWalk(node: ts.CallExpression): Walk | undefined {
  const callee = unwrap(node.expression);
  const name = calledName(node) ?? "";
  const [body] = node.arguments;
  if (!isAccess(callee) || !FORWARD_WALKS.has(name) || !body || !isFunctionLiteral(body)) return undefined;
  const [element, index] = body.parameters.slice(name === "reduce" ? 1 : 0);
  return { node, list: callee.expression, body, element: element?.name, index: index?.name };
}

function iteration(node: ts.ForOfStatement): Walk {
  const source = unwrap(node.expression);
  const name = declaredBy(node);
  const isEntries = ts.isCallExpression(source) && isAccess(source.expression) && calledName(source) === "entries";
  if (!isEntries || !name || !ts.isArrayBindingPattern(name))
    return { node, list: source, body: node.statement, element: name, index: undefined };
  const [index, element] = name.elements.map((each) => (ts.isBindingElement(each) ? each.name : undefined));
  return { node, list: (source.expression as ts.AccessExpression).expression, body: node.statement, element, index };
}

/** The variable that an expression counts up. */
function countedUpBy(step: ts.Expression | undefined): Term | undefined {
  if (step && isUpdate(step) && step.operator === ts.SyntaxKind.PlusPlusToken) return termOf(step.operand);
  const adds = step && isAssignment(step) && step.operatorToken.kind === ts.SyntaxKind.PlusEqualsToken;
  return adds ? termOf(step.left) : undefined;
}

function countingLoop(node: ts.ForStatement): Walk | undefined {
  const counter = countedUpBy(node.incrementor);
  const test = node.condition && unwrap(node.condition);
  const sides = test && ts.isBinaryExpression(test) ? [test.left, test.right].map(unwrap) : [];
  // `for (let at = 0, count = list.length; at < count; at++)`
  const given = sides.map((side) => (ts.isIdentifier(side) ? lastGiven(side)?.value : undefined) ?? side);
  const bound = sides.some((side) => termOf(side) === counter) && given.find((side) => isLength(termOf(side)));
  if (!bound || !isAccess(bound)) return undefined;
  return { node, list: bound.expression, body: node.statement, element: undefined, index: declaredBy(node) };
}

export function walkAt(node: ts.Node): Walk | undefined {
  if (ts.isCallExpression(node)) return callbackWalk(node);
  if (ts.isForOfStatement(node)) return iteration(node);
  return ts.isForStatement(node) ? countingLoop(node) : undefined;
}
