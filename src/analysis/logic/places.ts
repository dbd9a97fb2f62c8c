// Reads expressions as terms. A place is the term of a variable or the receiver, with a path of keys.
import ts from "typescript";
import { cached } from "../../cached.ts";
import { baseOf, declaredKey, isAccess, isAssignment, isUndefined, unwrap } from "../syntax/expressions.ts";
import { isFunctionLiteral, soleResultOf } from "../syntax/functions.ts";
import { declarationOf } from "../syntax/scopes.ts";
import type { Variable } from "../syntax/variables.ts";
import {
  callTerm,
  constantTerm,
  ghost,
  hole,
  memberTerm,
  nameTerm,
  operationTerm,
  RECEIVER,
  replaced,
  variableTerm,
  type Constant,
  type Term,
} from "./terms.ts";

const { SyntaxKind } = ts;

/** An expression that is deeper or wider than this equals only itself. */
const MAX_DEPTH = 40;
const MAX_OPERANDS = 64;

const terms = new WeakMap<ts.Node, Term>();
const depths = new WeakMap<Term, number>();
const parameterHoles = new Map<number, Term>();

/** Stands for a parameter in the term of a function. */
export const parameterHole = (index: number): Term => cached(parameterHoles, index, hole);

/** The variables that a declaration binds, each with the part of `value` that it takes. A rest or a default has none. */
export function partsBoundBy(
  declaration: ts.NamedDeclaration,
  value: Term | undefined,
): [Variable, Term | undefined][] {
  const pattern = declaration.name as ts.BindingName;
  if (ts.isIdentifier(pattern)) return [[declaration, value]];
  return pattern.elements.flatMap((element: ts.ArrayBindingElement, index) => {
    if (ts.isOmittedExpression(element)) return [];
    const key = ts.isArrayBindingPattern(pattern) ? String(index) : declaredKey(element.propertyName ?? element.name);
    const isPart = value && key !== undefined && !element.dotDotDotToken && !element.initializer;
    return partsBoundBy(element, isPart ? memberTerm(value, key) : undefined);
  });
}

/** Two callbacks that differ only in what they call their parameters are one term. */
function functionTerm(node: ts.ArrowFunction | ts.FunctionExpression, body: Term): Term {
  const bound = node.parameters.flatMap((parameter, index) => partsBoundBy(parameter, parameterHole(index)));
  const values = new Map(bound.map(([variable, value]) => [variableTerm(variable), value]));
  return operationTerm(SyntaxKind.ArrowFunction, [replaced(body, (part) => values.get(part))]);
}

function leafOf(node: ts.Node): Term | undefined {
  if (
    ts.isExpression(node) &&
    isUndefined(node) &&
    (!ts.isVoidExpression(node) || ts.isLiteralExpression(node.expression))
  )
    return constantTerm(undefined);
  if (ts.isMemberName(node)) {
    const { parent } = node;
    const isKey = (parent as Partial<ts.NamedDeclaration>).name === node && !ts.isShorthandPropertyAssignment(parent);
    if (isKey || ts.isPrivateIdentifier(node)) return constantTerm(node.text);
    const variable = declarationOf(node);
    return variable ? variableTerm(variable) : nameTerm(node.text);
  }
  if (ts.isStringLiteralLike(node) || ts.isTemplateLiteralToken(node)) return constantTerm(node.text);
  if (ts.isNumericLiteral(node)) return constantTerm(Number(node.text));
  if (ts.isLiteralExpression(node)) return operationTerm(node.kind, [constantTerm(node.text)]);
  if (node.kind === SyntaxKind.NullKeyword) return constantTerm(null);
  if (node.kind === SyntaxKind.ThisKeyword) return RECEIVER;
  const isTrue = node.kind === SyntaxKind.TrueKeyword;
  return isTrue || node.kind === SyntaxKind.FalseKeyword ? constantTerm(isTrue) : undefined;
}

function operandsOf(written: ts.Node): readonly ts.Node[] {
  if (ts.isBinaryExpression(written)) return isAssignment(written) ? [written.left] : [written.left, written.right];
  if (isFunctionLiteral(written)) return [soleResultOf(written) ?? written.body];
  const operands: ts.Node[] = [];
  ts.forEachChild(written, (child) => {
    const isMeaningful = ts.isExpression(child) || !(ts.isTypeNode(child) || ts.isQuestionDotToken(child));
    if (isMeaningful) operands.push(child);
  });
  return operands;
}

function compoundOf(node: ts.Node, parts: readonly Term[]): Term {
  const [first, second] = parts as readonly [Term, Term];
  if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) return memberTerm(first, second);
  if (ts.isCallExpression(node)) return callTerm(first, parts.slice(1));
  if (ts.isBinaryExpression(node)) return isAssignment(node) ? first : operationTerm(node.operatorToken.kind, parts);
  if (isFunctionLiteral(node)) return functionTerm(node, first);
  if (!ts.isPrefixUnaryExpression(node)) return operationTerm(node.kind, parts);
  const isNegative = node.operator === SyntaxKind.MinusToken && first.kind === "constant";
  return isNegative && typeof first.value === "number"
    ? constantTerm(-first.value)
    : operationTerm(node.operator, parts);
}

const bare = (node: ts.Node): ts.Node => (ts.isExpression(node) ? unwrap(node) : node);

/** The meaning of an expression, in which `a?.b`, `a!["b"]` and `(a as T).b` are all the place `a.b`. */
export function termOf(expression: ts.Expression): Term {
  const root = unwrap(expression);
  // A worklist, since `a + b + c + …` may be deeper than the stack.
  const pending: ts.Node[] = terms.has(root) ? [] : [root];
  for (let node; (node = pending.at(-1));) {
    let term = leafOf(node);
    if (!term) {
      const operands = operandsOf(node).map(bare);
      const unread = operands.length > MAX_OPERANDS ? [] : operands.filter((each) => !terms.has(each));
      pending.push(...unread);
      if (unread.length > 0) continue;
      const parts = operands.flatMap((each) => terms.get(each) ?? []);
      const depth = parts.reduce((most, part) => Math.max(most, depths.get(part) ?? 0), 0) + 1;
      term = operands.length > MAX_OPERANDS || depth > MAX_DEPTH ? ghost() : compoundOf(node, parts);
      if (term.parts.length > 0 && !isAssignment(node)) depths.set(term, depth);
    }
    terms.set(node, term);
    pending.pop();
  }
  return terms.get(root) ?? ghost();
}

/** The `this` that a callee is given. */
export function receiverTermOf(callee: ts.Expression): Term | undefined {
  const node = unwrap(callee);
  if (!isAccess(node)) return undefined;
  return node.expression.kind === SyntaxKind.SuperKeyword ? RECEIVER : termOf(node.expression);
}

/** Whether an expression is a name or a chain of members from one, so that writing it twice means the same value. */
export function isPlace(node: ts.Expression): boolean {
  const base = baseOf(node);
  return ts.isIdentifier(base) || base.kind === SyntaxKind.ThisKeyword;
}

/** Whether an expression is a number, string, boolean, `null` or `undefined` with this value. */
export const isConstantOf = (node: ts.Expression, value: Constant): boolean => termOf(node) === constantTerm(value);

export const isNothing = (node: ts.Expression): boolean => isConstantOf(node, undefined) || isConstantOf(node, null);
