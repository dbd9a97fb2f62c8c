import ts from "typescript";
import { ANY } from "../../catalog/flows.ts";
import type { Operand } from "../facts/summary.ts";
import { termOf } from "../logic/places.ts";
import { constantTerm, lengthTerm, operationTerm, type Term } from "../logic/terms.ts";
import { NOTHING, Ref, union, type Value } from "../model/values.ts";
import { accessedKey, declaredKey, dottedName, isAccess, isAssignment, unwrap } from "../syntax/expressions.ts";
import { isConstant, variableName } from "../syntax/variables.ts";
import { iterated } from "./calls/implicit.ts";
import { evaluate } from "./expressions.ts";
import { collectionOf, computedKey, copyInto, elementsOf, LAST, read, type FieldKey } from "./heap.ts";
import { readProperty, writeProperty } from "./properties.ts";
import type { Run } from "./run.ts";
import { assignName, declare } from "./variables.ts";

/** The key that a constant stands for: its text if it is a string, and its name if it is a symbol. */
function constantKey(run: Run, written: ts.Expression): string | undefined {
  const node = unwrap(written);
  const spelling = dottedName(node);
  if (spelling === undefined || spelling.startsWith("Symbol.")) return spelling && `[${spelling}]`;
  const { bindings, declaredTypes } = run.resolver;
  const holder =
    ts.isPropertyAccessExpression(node) && ts.isIdentifier(node.expression) && bindings.of(node.expression);
  const isModule = holder instanceof Ref && holder.root.kind === "external";
  const member = isModule ? declaredTypes.member(holder, (node as ts.PropertyAccessExpression).name.text) : undefined;
  const variable = ts.isIdentifier(node) ? bindings.variableOf(node) : member?.valueDeclaration;
  if (!variable || !ts.isVariableDeclaration(variable) || !isConstant(variable)) return undefined;
  const literal = variable.initializer && unwrap(variable.initializer);
  if (literal && ts.isStringLiteralLike(literal)) return literal.text;
  const isSymbol =
    literal && ts.isCallExpression(literal) && /^Symbol(\.for)?$/.test(dottedName(literal.expression) ?? "");
  return isSymbol ? `[${variableName(variable)}]` : undefined;
}

export function keyOfAccess(run: Run, access: ts.AccessExpression): FieldKey {
  const key = accessedKey(access);
  if (key !== undefined || !ts.isElementAccessExpression(access)) return key ?? ANY;
  const index = access.argumentExpression;
  evaluate(run, index);
  const last = (): Term =>
    operationTerm(ts.SyntaxKind.MinusToken, [lengthTerm(termOf(access.expression)), constantTerm(1)]);
  return ts.isBinaryExpression(unwrap(index)) && termOf(index) === last()
    ? LAST
    : (constantKey(run, index) ?? computedKey(run, index));
}

/** The key of a name whose expression, if it is computed, has run before. */
export function keyOfKnownName(run: Run, name: ts.Node): FieldKey {
  const key = declaredKey(name);
  if (key !== undefined || !ts.isComputedPropertyName(name)) return key ?? ANY;
  return constantKey(run, name.expression) ?? computedKey(run, name.expression);
}

export function keyOfName(run: Run, name: ts.Node): FieldKey {
  if (ts.isComputedPropertyName(name)) evaluate(run, name.expression);
  return keyOfKnownName(run, name);
}

function restOfObject(run: Run, value: Value, taken: readonly string[]): Value {
  const rest = run.make();
  copyInto(run, rest, value, taken);
  return [rest];
}

function elementAt(run: Run, list: Value, index: number, isRest: boolean): Value {
  return isRest ? [collectionOf(run, elementsOf(run, list), "Array")] : read(run, list, String(index));
}

function orDefault(run: Run, value: Value, initializer: ts.Expression | undefined): Value {
  const isInForce = initializer && run.variant?.outcomes.get(initializer) !== false;
  return isInForce ? union(value, evaluate(run, initializer)) : value;
}

/**
 * Declares the names of a variable, parameter or binding element. The defaults in a parameter belong to the
 * caller, so `applyDefault` decides about them.
 */
export function bind(
  run: Run,
  declaration: ts.VariableDeclaration | ts.ParameterDeclaration | ts.BindingElement,
  source: Operand,
  applyDefault: typeof orDefault = orDefault,
): void {
  const { name } = declaration;
  if (ts.isIdentifier(name)) {
    declare(run, declaration, source.value);
    return;
  }
  const taken: string[] = [];
  const isWritten = ts.isArrayBindingPattern(name) && !source.path && source.node === declaration.initializer;
  const list =
    isWritten && declaration.initializer ? iterated(run, declaration.initializer, source.value) : source.value;
  name.elements.forEach((element, index) => {
    if (ts.isOmittedExpression(element)) return;
    let value: Value;
    if (ts.isArrayBindingPattern(name)) value = elementAt(run, list, index, !!element.dotDotDotToken);
    else if (element.dotDotDotToken) value = restOfObject(run, source.value, taken);
    else {
      const key = keyOfName(run, element.propertyName ?? element.name);
      taken.push(key);
      value = readProperty(run, source, key, element);
    }
    bind(run, element, { value: applyDefault(run, value, element.initializer) }, applyDefault);
  });
}

function assignObject(run: Run, pattern: ts.ObjectLiteralExpression, value: Value): void {
  const taken: string[] = [];
  for (const property of pattern.properties) {
    if (ts.isSpreadAssignment(property)) {
      assign(run, property.expression, restOfObject(run, value, taken));
      continue;
    }
    const key = keyOfName(run, property.name);
    const part = readProperty(run, { value }, key, property);
    taken.push(key);
    if (ts.isPropertyAssignment(property)) assign(run, property.initializer, part);
    else if (ts.isShorthandPropertyAssignment(property)) {
      assign(run, property.name, orDefault(run, part, property.objectAssignmentInitializer));
    }
  }
}

/** Stores a value in whatever can stand left of `=`. */
export function assign(run: Run, written: ts.Expression, value: Value): void {
  const target = unwrap(written);
  if (ts.isIdentifier(target)) assignName(run, target, value, target);
  else if (isAccess(target)) {
    const holder = evaluate(run, target.expression);
    writeProperty(run, holder, keyOfAccess(run, target), value, target);
  } else if (isAssignment(target)) assign(run, target.left, orDefault(run, value, target.right));
  else if (ts.isObjectLiteralExpression(target)) assignObject(run, target, value);
  else if (ts.isArrayLiteralExpression(target)) {
    target.elements.forEach((element, index) => {
      const isRest = ts.isSpreadElement(element);
      assign(run, isRest ? element.expression : element, elementAt(run, value, index, isRest));
    });
  }
}

/** `x += y`, `x++` and `delete x.y`, which leave a primitive or nothing. */
export function update(run: Run, target: ts.Expression, operand?: ts.Expression): Value {
  if (!isAccess(unwrap(target))) evaluate(run, target);
  if (operand) evaluate(run, operand);
  assign(run, target, NOTHING);
  return NOTHING;
}
