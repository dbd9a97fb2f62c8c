import ts from "typescript";
import { FORWARD_WALKS } from "../../catalog/in-place.ts";
import { lastGiven } from "../../analysis/logic/aliases.ts";
import { termOf } from "../../analysis/logic/places.ts";
import { isLength, variableTerm, type Term } from "../../analysis/logic/terms.ts";
import { isAccess, isAssignment, isUpdate, unwrap, withWrappers } from "../../analysis/syntax/expressions.ts";
import { isFunctionLiteral } from "../../analysis/syntax/functions.ts";
import { calledName } from "../../analysis/syntax/react.ts";
import { statementsOf } from "../../analysis/syntax/statements.ts";

/** A loop that goes through a list from its first element to its last. */
export interface Walk {
  readonly node: ts.Node;
  readonly list: ts.Expression;
  /** What runs for each element. */
  readonly body: ts.Node;
  /** The variables that hold the element or its parts. */
  readonly elements: readonly Term[];
  /** The variable that holds its place. */
  readonly index?: Term;
  /** The expression that counts `index` up, where the loop does that itself. */
  readonly step?: ts.Expression;
}

function variablesIn(declaration: ts.Node | undefined): Term[] {
  const { name } = (declaration ?? {}) as Partial<ts.VariableDeclaration>;
  if (!name) return [];
  return ts.isIdentifier(name) ? [variableTerm(declaration as ts.Declaration)] : name.elements.flatMap(variablesIn);
}

/** `list.forEach(visit)`, or a library's `forEach(list, visit)`. */
function callbackWalk(node: ts.CallExpression): Walk | undefined {
  const name = calledName(node) ?? "";
  const given = FORWARD_WALKS.has(name) ? node.arguments.map(unwrap) : [];
  const at = given.findIndex(isFunctionLiteral);
  const callee = unwrap(node.expression);
  const list = at === 0 && isAccess(callee) ? callee.expression : node.arguments[at - 1];
  if (!list) return undefined;
  const body = given[at] as ts.ArrowFunction;
  const [element, index] = body.parameters.slice(name === "reduce" ? 1 : 0);
  return { node, list, body, elements: variablesIn(element), index: variablesIn(index)[0] };
}

function iteration(node: ts.ForInOrOfStatement): Walk {
  const { initializer, expression, statement: body } = node;
  const variables = variablesIn(ts.isVariableDeclarationList(initializer) ? initializer.declarations[0] : undefined);
  if (ts.isForInStatement(node)) return { node, list: expression, body, elements: [], index: variables[0] };
  const source = unwrap(expression);
  const view = ts.isCallExpression(source) && /^(entries|keys|values)$/.test(calledName(source) ?? "") && source;
  if (!view || view.arguments.length > 0 || !isAccess(view.expression))
    return { node, list: expression, body, elements: variables };
  const [index, ...elements] = calledName(view) === "values" ? [undefined, ...variables] : variables;
  return { node, list: view.expression.expression, body, elements: elements.filter((each) => !!each), index };
}

/** The variable that an expression counts up. */
function countedUpBy(step: ts.Expression): Term | undefined {
  if (isUpdate(step)) return step.operator === ts.SyntaxKind.PlusPlusToken ? termOf(step.operand) : undefined;
  return isAssignment(step) && step.operatorToken.kind === ts.SyntaxKind.PlusEqualsToken
    ? termOf(step.left)
    : undefined;
}

function countingLoop(node: ts.ForStatement | ts.WhileStatement): Walk | undefined {
  const last = statementsOf(node.statement).at(-1);
  const [condition, step] = ts.isForStatement(node)
    ? [node.condition, node.incrementor]
    : [node.expression, last && ts.isExpressionStatement(last) ? last.expression : undefined];
  const test = condition && unwrap(condition);
  const index = step && countedUpBy(unwrap(step));
  const sides = test && ts.isBinaryExpression(test) ? [test.left, test.right].map(unwrap) : [];
  if (!index || !sides.some((side) => termOf(side) === index)) return undefined;
  // `for (let at = 0, count = list.length; at < count; at++)`
  const given = sides.map((side) => (ts.isIdentifier(side) ? lastGiven(side)?.value : undefined) ?? side);
  const bound = given
    .map(unwrap)
    .filter(isAccess)
    .find((side) => isLength(termOf(side)));
  return bound && { node, list: bound.expression, body: node.statement, elements: [], index, step: unwrap(step) };
}

export function walkAt(node: ts.Node): Walk | undefined {
  if (ts.isCallExpression(node)) return callbackWalk(node);
  if (ts.isForOfStatement(node) || ts.isForInStatement(node)) return iteration(node);
  return ts.isForStatement(node) || ts.isWhileStatement(node) ? countingLoop(node) : undefined;
}

/** Whether a function makes one element of a list from each of another's. */
export function isMapper(code: ts.Node): boolean {
  const { parent } = withWrappers(code);
  return ts.isCallExpression(parent) && /^(map|flatMap|from)$/.test(calledName(parent) ?? "");
}
