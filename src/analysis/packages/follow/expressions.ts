import ts from "typescript";
import { isAccess, unwrap } from "../../syntax/expressions.ts";
import { assign, assignTo } from "./assignments.ts";
import { evaluateCall } from "./calls.ts";
import { classOf } from "./classes.ts";
import { evaluateTest, narrowed } from "./conditions.ts";
import { closureOf } from "./functions.ts";
import { evaluateItems, evaluateObject } from "./literals.ts";
import { listOf } from "./lists.ts";
import { absenceOf, operate, typeNameOf } from "./operators.ts";
import { importMetaOf } from "./modules.ts";
import { awaited } from "./promises.ts";
import { get, present, set } from "./properties.ts";
import { Implicit, type Scope } from "./scopes.ts";
import { derived, maybe, mix, optionsOf, truthOf, Unknown, UNKNOWN, type JsValue } from "./values.ts";
import { cellNamed, readName } from "./variables.ts";
import type { Walk } from "./walk.ts";

export const nameOfAccess = (walk: Walk, node: ts.AccessExpression, scope: Scope): JsValue =>
  ts.isPropertyAccessExpression(node) ? node.name.text : evaluate(walk, node.argumentExpression, scope);

/** Goes on with an optional chain where its holder is there. */
export function whenPresent(walk: Walk, node: ts.Node, holder: JsValue, go: (holder: JsValue) => JsValue): JsValue {
  const absence = node.flags & ts.NodeFlags.OptionalChain ? absenceOf(holder) : 0;
  if (absence === 0) return go(holder);
  return walk.fork([
    [1 - absence, (): JsValue => go(present(holder))],
    [absence, (): JsValue => undefined],
  ]);
}

function evaluateAccess(walk: Walk, node: ts.AccessExpression, scope: Scope): JsValue {
  const holder = evaluate(walk, node.expression, scope);
  const self = node.expression.kind === ts.SyntaxKind.SuperKeyword ? readName(walk, scope, Implicit.self) : holder;
  return whenPresent(walk, node, holder, (each) => get(walk, each, nameOfAccess(walk, node, scope), self));
}

/** The part of a value for which something holds, given the chance of that for each atom. */
const partOf = (value: JsValue, chanceOf: (atom: JsValue) => number): JsValue =>
  mix(optionsOf(value).map(([atom, share]) => [atom, share * chanceOf(atom)]));

/** `&&`, `||` and `??`, and their assignments. */
export function shortCircuit(walk: Walk, operator: ts.SyntaxKind, left: JsValue, right: () => JsValue): JsValue {
  const isAnd = operator === ts.SyntaxKind.AmpersandAmpersandToken;
  const goesOn = (value: JsValue): number => {
    if (operator === ts.SyntaxKind.QuestionQuestionToken) return absenceOf(value);
    return isAnd ? truthOf(value) : 1 - truthOf(value);
  };
  const chance = goesOn(left);
  const settled = (): JsValue => {
    const part = partOf(left, (atom) => 1 - goesOn(atom));
    const known = (atom: JsValue): JsValue => {
      if (operator === ts.SyntaxKind.QuestionQuestionToken || !(atom instanceof Unknown)) return atom;
      return new Unknown({ ...atom.traits, chance: isAnd ? 0 : 1 });
    };
    return isAnd && !optionsOf(part).some(([atom]) => atom instanceof Unknown) && truthOf(part) > 0
      ? undefined
      : mix(optionsOf(part).map(([atom, share]) => [known(atom), share]));
  };
  return walk.fork([
    [chance, right],
    [1 - chance, settled],
  ]);
}

function evaluateBinary(walk: Walk, node: ts.BinaryExpression, scope: Scope): JsValue {
  // Minified code and long texts chain thousands of operators, which nest to the left.
  const chain: ts.BinaryExpression[] = [];
  let first: ts.Expression = node;
  for (; ts.isBinaryExpression(first) && !isAssigning(first); first = first.left) chain.push(first);
  if (chain.length === 0) return assign(walk, node, scope);
  return chain.reduceRight<JsValue>(
    (value, { left, operatorToken: { kind }, right }) => {
      const next = (): JsValue => evaluate(walk, right, scope);
      if (!LOGICAL.has(kind)) return operate(walk, kind, value, next());
      const holds = kind === ts.SyntaxKind.AmpersandAmpersandToken;
      return shortCircuit(walk, kind, value, () => narrowed(walk, left, holds, scope, next));
    },
    evaluate(walk, first, scope),
  );
}

const LOGICAL: ReadonlySet<ts.SyntaxKind> = new Set([
  ts.SyntaxKind.AmpersandAmpersandToken,
  ts.SyntaxKind.BarBarToken,
  ts.SyntaxKind.QuestionQuestionToken,
]);

export const isAssigning = ({ operatorToken: { kind } }: ts.BinaryExpression): boolean =>
  kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;

function evaluateUnary(walk: Walk, node: ts.PrefixUnaryExpression | ts.PostfixUnaryExpression, scope: Scope): JsValue {
  const value = evaluate(walk, node.operand, scope);
  switch (node.operator) {
    case ts.SyntaxKind.ExclamationToken:
      return maybe(1 - truthOf(value), [value]);
    case ts.SyntaxKind.MinusToken:
      return operate(walk, node.operator, 0, value);
    case ts.SyntaxKind.PlusPlusToken:
    case ts.SyntaxKind.MinusMinusToken: {
      const next = operate(
        walk,
        ts.SyntaxKind.MinusToken,
        value,
        node.operator === ts.SyntaxKind.PlusPlusToken ? -1 : 1,
      );
      assignTo(walk, node.operand, next, scope);
      return ts.isPrefixUnaryExpression(node) ? next : value;
    }
    default:
      return derived([value], "number");
  }
}

function evaluateConditional(walk: Walk, node: ts.ConditionalExpression, scope: Scope): JsValue {
  const test = evaluateTest(walk, node.condition, scope);
  const arm = (holds: boolean, branch: ts.Expression) => (): JsValue =>
    narrowed(walk, node.condition, holds, scope, () => evaluate(walk, branch, scope));
  walk.use([test]);
  return walk.fork([
    [truthOf(test), arm(true, node.whenTrue)],
    [1 - truthOf(test), arm(false, node.whenFalse)],
  ]);
}

function evaluateTemplate(walk: Walk, { head, templateSpans }: ts.TemplateExpression, scope: Scope): JsValue {
  return templateSpans
    .flatMap(({ expression, literal }) => [evaluate(walk, expression, scope), literal.text])
    .reduce<JsValue>((text, part) => operate(walk, ts.SyntaxKind.PlusToken, text, part), head.text);
}

function evaluateDelete(walk: Walk, node: ts.DeleteExpression, scope: Scope): JsValue {
  const target = unwrap(node.expression);
  if (!isAccess(target)) return true;
  set(walk, evaluate(walk, target.expression, scope), nameOfAccess(walk, target, scope), undefined);
  return true;
}

function evaluateRare(walk: Walk, node: ts.Expression, scope: Scope): JsValue {
  if (ts.isTemplateExpression(node)) return evaluateTemplate(walk, node, scope);
  if (ts.isClassExpression(node)) return classOf(walk, node, scope);
  if (ts.isDeleteExpression(node)) return evaluateDelete(walk, node, scope);
  if (ts.isTypeOfExpression(node)) return typeNameOf(evaluate(walk, node.expression, scope));
  if (ts.isVoidExpression(node)) return void evaluate(walk, node.expression, scope);
  if (ts.isRegularExpressionLiteral(node)) return derived([], "object");
  if (ts.isMetaProperty(node))
    return node.name.text === "target" ? readName(walk, scope, Implicit.target) : importMetaOf(walk, scope.file);
  // A generator is walked as if it ran at once, which is how compilers use one in place of `await`.
  if (ts.isAwaitExpression(node) || ts.isYieldExpression(node)) {
    const value = node.expression && evaluate(walk, node.expression, scope);
    if (ts.isYieldExpression(node)) walk.use([value]);
    return awaited(walk, value);
  }
  const inner = unwrap(node);
  return inner === node ? UNKNOWN : evaluate(walk, inner, scope);
}

function evaluateKind(walk: Walk, kind: ts.SyntaxKind, node: ts.Expression, scope: Scope): JsValue {
  switch (kind) {
    case ts.SyntaxKind.Identifier:
      return readName(walk, scope, (node as ts.Identifier).text);
    case ts.SyntaxKind.PropertyAccessExpression:
    case ts.SyntaxKind.ElementAccessExpression:
      return evaluateAccess(walk, node as ts.AccessExpression, scope);
    case ts.SyntaxKind.CallExpression:
    case ts.SyntaxKind.NewExpression:
    case ts.SyntaxKind.TaggedTemplateExpression:
      return evaluateCall(walk, node as ts.CallExpression, scope);
    case ts.SyntaxKind.BinaryExpression:
      return evaluateBinary(walk, node as ts.BinaryExpression, scope);
    case ts.SyntaxKind.StringLiteral:
    case ts.SyntaxKind.NoSubstitutionTemplateLiteral:
    case ts.SyntaxKind.PrivateIdentifier:
      return (node as ts.StringLiteral).text;
    case ts.SyntaxKind.NumericLiteral:
      return Number((node as ts.NumericLiteral).text);
    case ts.SyntaxKind.TrueKeyword:
    case ts.SyntaxKind.FalseKeyword:
      return kind === ts.SyntaxKind.TrueKeyword;
    case ts.SyntaxKind.NullKeyword:
      return null;
    case ts.SyntaxKind.ThisKeyword:
    case ts.SyntaxKind.SuperKeyword: {
      const cell = cellNamed(walk, scope, kind === ts.SyntaxKind.ThisKeyword ? Implicit.self : Implicit.parent);
      return cell ? walk.read(cell) : UNKNOWN;
    }
    case ts.SyntaxKind.FunctionExpression:
    case ts.SyntaxKind.ArrowFunction:
      return closureOf(walk, node as ts.ArrowFunction, scope);
    case ts.SyntaxKind.ObjectLiteralExpression:
      return evaluateObject(walk, node as ts.ObjectLiteralExpression, scope);
    case ts.SyntaxKind.ArrayLiteralExpression:
      return listOf(walk, evaluateItems(walk, (node as ts.ArrayLiteralExpression).elements, scope));
    case ts.SyntaxKind.PrefixUnaryExpression:
    case ts.SyntaxKind.PostfixUnaryExpression:
      return evaluateUnary(walk, node as ts.PrefixUnaryExpression, scope);
    case ts.SyntaxKind.ConditionalExpression:
      return evaluateConditional(walk, node as ts.ConditionalExpression, scope);
    default:
      return evaluateRare(walk, node, scope);
  }
}

export function evaluate(walk: Walk, node: ts.Expression, scope: Scope): JsValue {
  const value = evaluateKind(walk, walk.enter(node), node, scope);
  walk.nesting -= 1;
  return value;
}
