import ts from "typescript";
import { isAccess, unwrap } from "../../syntax/expressions.ts";
import { evaluate, isAssigning, nameOfAccess, shortCircuit } from "./expressions.ts";
import { itemsOf, listOf } from "./lists.ts";
import { isDeferrable, nameOfMember } from "./literals.ts";
import { absenceOf, operate } from "./operators.ts";
import { copyInto, get, keyOf, put, putLazily, set } from "./properties.ts";
import { namesIn, type Scope } from "./scopes.ts";
import { mix, optionsOf, Thing, type JsValue } from "./values.ts";
import { cellNamed, defer, readName, writeName } from "./variables.ts";
import type { Walk } from "./walk.ts";

export function withDefault(walk: Walk, value: JsValue, fallback: ts.Expression | undefined, scope: Scope): JsValue {
  const absence = fallback && value !== null ? absenceOf(value) : 0;
  if (!fallback || absence === 0) return value;
  return walk.fork([
    [absence, (): JsValue => evaluate(walk, fallback, scope)],
    [1 - absence, (): JsValue => mix(optionsOf(value).filter(([atom]) => atom !== undefined))],
  ]);
}

/** One part of a pattern, whether it declares or assigns. */
interface Part {
  readonly key?: ts.PropertyName;
  readonly target?: ts.Node;
  readonly fallback?: ts.Expression;
  readonly isRest?: boolean;
}

function partOf(node: ts.Node): Part {
  if (ts.isBindingElement(node)) {
    const key = node.propertyName ?? (node.name as ts.Identifier);
    return { key, target: node.name, fallback: node.initializer, isRest: !!node.dotDotDotToken };
  }
  if (ts.isSpreadElement(node) || ts.isSpreadAssignment(node)) return { target: node.expression, isRest: true };
  if (ts.isShorthandPropertyAssignment(node)) {
    return { key: node.name, target: node.name, fallback: node.objectAssignmentInitializer };
  }
  if (ts.isPropertyAssignment(node)) return { ...partOf(node.initializer), key: node.name };
  if (ts.isBinaryExpression(node)) return { target: node.left, fallback: node.right };
  return ts.isOmittedExpression(node) ? {} : { target: node };
}

function takeApartList(walk: Walk, parts: readonly Part[], value: JsValue, scope: Scope): void {
  const { args, more } = itemsOf(walk, value);
  parts.forEach(({ target, fallback, isRest }, index) => {
    const part = isRest ? listOf(walk, { args: args.slice(index), more }) : index < args.length ? args[index] : more;
    if (target) assignTo(walk, target, withDefault(walk, part, fallback, scope), scope);
  });
}

function takeApartObject(walk: Walk, parts: readonly Part[], value: JsValue, scope: Scope): void {
  const taken: JsValue[] = [];
  const rest = (): JsValue => {
    const copy = walk.make();
    copyInto(walk, copy, value);
    for (const name of taken) copy.cells.delete(keyOf(name) ?? "");
    return copy;
  };
  for (const { key, target, fallback, isRest } of parts) {
    const name = key && !isRest ? nameOfMember(walk, key, scope) : undefined;
    taken.push(name);
    const find = (): JsValue => (isRest ? rest() : withDefault(walk, get(walk, value, name), fallback, scope));
    if (target && scope.isLazy && ts.isIdentifier(target)) defer(walk, scope, target.text, find);
    else if (target) assignTo(walk, target, find(), scope);
  }
}

/** Gives a value to a name, a property or a pattern. */
export function assignTo(walk: Walk, written: ts.Node, value: JsValue, scope: Scope): void {
  const node = unwrap(written as ts.Expression) as ts.Node;
  if (ts.isIdentifier(node)) writeName(walk, scope, node.text, value);
  else if (isAccess(node)) set(walk, evaluate(walk, node.expression, scope), nameOfAccess(walk, node, scope), value);
  else if (ts.isArrayBindingPattern(node) || ts.isArrayLiteralExpression(node)) {
    takeApartList(walk, node.elements.map(partOf), value, scope);
  } else if (ts.isObjectBindingPattern(node)) takeApartObject(walk, node.elements.map(partOf), value, scope);
  else if (ts.isObjectLiteralExpression(node)) takeApartObject(walk, node.properties.map(partOf), value, scope);
}

export function declare(walk: Walk, { name, initializer }: ts.VariableDeclaration, scope: Scope): void {
  if (!initializer) return;
  if (!scope.isLazy || !isDeferrable(walk, initializer, scope, true)) {
    assignTo(walk, name, evaluate(walk, initializer, scope), scope);
    return;
  }
  const whole = put(walk.make(), "", undefined);
  whole.lazy = (): JsValue => {
    const value = evaluate(walk, initializer, scope);
    if (!ts.isIdentifier(name)) assignTo(walk, name, value, scope);
    return value;
  };
  for (const each of namesIn(name)) {
    defer(walk, scope, each, () => {
      const value = walk.read(whole);
      return ts.isIdentifier(name) ? value : readName(walk, scope, each);
    });
  }
}

const COMPOUND: ReadonlyMap<ts.SyntaxKind, ts.SyntaxKind> = new Map([
  [ts.SyntaxKind.PlusEqualsToken, ts.SyntaxKind.PlusToken],
  [ts.SyntaxKind.MinusEqualsToken, ts.SyntaxKind.MinusToken],
]);

const LOGICAL: ReadonlyMap<ts.SyntaxKind, ts.SyntaxKind> = new Map([
  [ts.SyntaxKind.AmpersandAmpersandEqualsToken, ts.SyntaxKind.AmpersandAmpersandToken],
  [ts.SyntaxKind.BarBarEqualsToken, ts.SyntaxKind.BarBarToken],
  [ts.SyntaxKind.QuestionQuestionEqualsToken, ts.SyntaxKind.QuestionQuestionToken],
]);

/** `exports.a = exports.b = void 0` may have a thousand links. */
function assignChain(walk: Walk, node: ts.BinaryExpression, scope: Scope): JsValue {
  const stores: ((value: JsValue) => void)[] = [];
  let last: ts.Expression = node;
  for (; ts.isBinaryExpression(last) && last.operatorToken.kind === ts.SyntaxKind.EqualsToken; last = last.right) {
    const { left } = last;
    const [holder, name] = isAccess(left)
      ? [evaluate(walk, left.expression, scope), nameOfAccess(walk, left, scope)]
      : [];
    stores.push((value) => {
      if (isAccess(left)) set(walk, holder, name, value);
      else assignTo(walk, left, value, scope);
    });
  }
  const value = evaluate(walk, last, scope);
  for (const store of stores.reverse()) store(value);
  return value;
}

export function assign(walk: Walk, node: ts.BinaryExpression, scope: Scope): JsValue {
  const { left, right, operatorToken } = node;
  if (operatorToken.kind === ts.SyntaxKind.EqualsToken) return assignChain(walk, node, scope);
  const before = evaluate(walk, left, scope);
  const logical = LOGICAL.get(operatorToken.kind);
  const change = (): JsValue => {
    const operand = evaluate(walk, right, scope);
    const operator = COMPOUND.get(operatorToken.kind) ?? operatorToken.kind;
    const value = logical ? operand : operate(walk, operator, before, operand);
    assignTo(walk, left, value, scope);
    return value;
  };
  return logical ? shortCircuit(walk, logical, before, change) : change();
}

/** Leaves `exports.name = require("./name")` until it is read. Returns whether the statement is of that sort. */
export function assignLazily(walk: Walk, node: ts.Expression, scope: Scope): boolean {
  if (!ts.isBinaryExpression(node) || !isAssigning(node) || !ts.isPropertyAccessExpression(node.left)) return false;
  const { left, right, operatorToken } = node;
  const holder = ts.isIdentifier(left.expression) ? cellNamed(walk, scope, left.expression.text)?.value : undefined;
  const isNew = holder instanceof Thing && holder.cells.get(left.name.text)?.value === undefined;
  if (operatorToken.kind !== ts.SyntaxKind.EqualsToken || !isNew || !isDeferrable(walk, right, scope)) return false;
  putLazily(holder, left.name.text, () => evaluate(walk, right, scope));
  return true;
}
