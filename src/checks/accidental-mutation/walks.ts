import ts from "typescript";
import { lastGiven } from "../../analysis/logic/aliases.ts";
import { termOf } from "../../analysis/logic/places.ts";
import { isLength, variableTerm, type Term } from "../../analysis/logic/terms.ts";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import {
  calledName,
  isAccess,
  isAssignment,
  isUpdate,
  unwrap,
  withWrappers,
} from "../../analysis/syntax/expressions.ts";
import { isFunctionLiteral, parametersOf, type Code } from "../../analysis/syntax/functions.ts";
import { variablesIn } from "../../analysis/syntax/scopes.ts";
import { someNode } from "../../analysis/syntax/search.ts";
import { statementsOf } from "../../analysis/syntax/statements.ts";
import { VIEWS } from "../../catalog/by-name.ts";
import type { Traversal } from "../../catalog/traversals.ts";

/** A loop that goes through a list from its first element to its last. */
export interface Walk {
  readonly node: ts.Node;
  /** For a call, what it makes of the elements. */
  readonly traversal?: Traversal;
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

const termsIn = (declaration: ts.NamedDeclaration | undefined): Term[] =>
  declaration ? variablesIn(declaration).map(variableTerm) : [];

/** Whether a function of the project's has a loop over one parameter, in which it calls the next. */
function visitsArgument(resolver: Resolver, code: Code, at: number): boolean {
  const [list, visit] = parametersOf(code)
    .slice(at - 1)
    .map(variableTerm);
  const callsVisitor = (node: ts.Node): boolean => ts.isCallExpression(node) && termOf(node.expression) === visit;
  return someNode(code, (node) => {
    const walk = ts.isIterationStatement(node, false) ? walkAt(resolver, node) : undefined;
    return !!walk && termOf(walk.list) === list && someNode(walk.body, callsVisitor);
  });
}

/** `list.forEach(visit)`, or `forEach(list, visit)`. A search ends at its answer, and is none. */
function callbackWalk(resolver: Resolver, node: ts.CallExpression): Walk | undefined {
  const given = node.arguments.map(unwrap);
  const at = given.findIndex(isFunctionLiteral);
  const callee = unwrap(node.expression);
  const list = at === 0 && isAccess(callee) ? callee.expression : node.arguments[at - 1];
  if (!list) return undefined;
  const { calls } = resolver;
  const isOwn = at > 0 && calls.at(node).codes.some((code) => visitsArgument(resolver, code, at));
  const traversal = isOwn ? "visit" : calls.traversalAt(node);
  if (!traversal || traversal === "search" || calls.goesBackward(node)) return undefined;
  const body = given[at] as ts.ArrowFunction;
  const [element, index] = body.parameters.slice(traversal === "fold" ? 1 : 0);
  return { node, traversal, list, body, elements: termsIn(element), index: termsIn(index)[0] };
}

function iteration(node: ts.ForInOrOfStatement): Walk {
  const { initializer, expression, statement: body } = node;
  const variables = termsIn(ts.isVariableDeclarationList(initializer) ? initializer.declarations[0] : undefined);
  if (ts.isForInStatement(node)) return { node, list: expression, body, elements: [], index: variables[0] };
  const source = unwrap(expression);
  const view = ts.isCallExpression(source) && VIEWS.has(calledName(source) ?? "") && source;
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

export function walkAt(resolver: Resolver, node: ts.Node): Walk | undefined {
  if (ts.isCallExpression(node)) return callbackWalk(resolver, node);
  if (ts.isForOfStatement(node) || ts.isForInStatement(node)) return iteration(node);
  return ts.isForStatement(node) || ts.isWhileStatement(node) ? countingLoop(node) : undefined;
}

/** Whether a function makes one element of a list from each of another's. */
export const isMapper = ({ calls }: Resolver, code: ts.Node): boolean =>
  calls.traversalAt(withWrappers(code).parent) === "map";
