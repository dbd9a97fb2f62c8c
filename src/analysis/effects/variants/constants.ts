import ts from "typescript";
import { Ref } from "../../model/values.ts";
import type { Resolver } from "../../resolve/resolver.ts";
import { isOverwritten } from "../../resolve/references.ts";
import {
  accessedKey,
  baseOf,
  chainOf,
  declaredKey,
  dottedName,
  isAccess,
  isUndefined,
  unwrap,
} from "../../syntax/expressions.ts";
import { initializerOf, isFunctionLiteral, isFunctionNode } from "../../syntax/functions.ts";
import { equalityOf, isNegation } from "../../syntax/operators.ts";
import { isConstant, isModuleLevel, isParameter } from "../../syntax/variables.ts";
import { areEqual, FUNCTION, isNullish, literal, OBJECT, UNDEFINED, type Known } from "./known.ts";

const { SyntaxKind } = ts;

/** Where an expression is worked out. */
export interface Setting {
  readonly resolver: Resolver;
  /** What a parameter, or `arguments`, is given. */
  readonly argumentFor: (use: ts.Identifier, parameter?: ts.ParameterDeclaration) => Known | undefined;
  /** A second opinion, where the syntax tells nothing. */
  readonly otherwise?: (node: ts.Expression) => Known | undefined;
}

const MAX_DEPTH = 12;

function memberOf(holder: Known | undefined, key: string | undefined): Known | undefined {
  // Only an optional chain gets past a missing holder.
  if (holder && isNullish(holder)) return UNDEFINED;
  return key === undefined ? undefined : holder?.member?.(key);
}

function ofObject(setting: Setting, { properties }: ts.ObjectLiteralExpression, depth: number): Known {
  const names = properties.map(({ name }) => declaredKey(name));
  const member = (key: string): Known | undefined => {
    // A spread or a computed name may be any property.
    const index = names.findLastIndex((name) => name === key || name === undefined);
    const property = properties[index];
    if (!property) return key in {} ? undefined : UNDEFINED;
    if (names[index] === undefined || ts.isAccessor(property)) return undefined;
    const initializer = initializerOf(property);
    return initializer ? constantOf(setting, initializer, depth) : FUNCTION;
  };
  return { ...OBJECT, member, keys: names.every((name) => name !== undefined) ? names : undefined };
}

/** What a destructured name is given, before its default. */
export function givenTo(
  setting: Setting,
  element: ts.BindingElement,
  depth = 0,
  use?: ts.Identifier,
): Known | undefined {
  if (!ts.isObjectBindingPattern(element.parent) || element.dotDotDotToken) return undefined;
  const holder = ofDeclaration(setting, use, element.parent.parent, depth);
  return memberOf(holder, declaredKey(element.propertyName ?? element.name));
}

function ofDeclaration(
  setting: Setting,
  use: ts.Identifier | undefined,
  node: ts.Node,
  depth: number,
): Known | undefined {
  if (isFunctionNode(node)) return FUNCTION;
  const initializer = initializerOf(node);
  if (ts.isVariableDeclaration(node)) return initializer && constantOf(setting, initializer, depth);
  const passed = ts.isParameter(node) && use ? setting.argumentFor(use, node) : undefined;
  const given = ts.isBindingElement(node) ? givenTo(setting, node, depth, use) : passed;
  if (initializer && given?.type === "undefined") return constantOf(setting, initializer, depth);
  // `name || fallback()` asks whether an optional argument is there, and is not meant for an empty one.
  const isThere =
    ts.isParameter(node) &&
    node.questionToken &&
    given &&
    given.type !== "boolean" &&
    node.type?.kind !== SyntaxKind.BooleanKeyword;
  return isThere ? { isTruthy: true, ...given } : given;
}

function ofName(setting: Setting, name: ts.Identifier, depth: number): Known | undefined {
  if (name.text === "arguments") return setting.argumentFor(name);
  const variable = setting.resolver.bindings.variableOf(name);
  if (!variable || (!isConstant(variable) && !isParameter(variable))) return undefined;
  const known = ofDeclaration(setting, name, variable, depth);
  const { member } = known ?? {};
  if (!member || isParameter(variable)) return known;
  // A constant's properties can still be set, also from other files.
  const { references } = setting.resolver;
  const isFilled = (): boolean =>
    (isModuleLevel(variable) && !references.isPrivate(variable)) ||
    references.to(variable).map(chainOf).some(isOverwritten);
  return { ...OBJECT, member: (key) => (isFilled() ? undefined : member(key)) };
}

/** A member of an enum, or a primitive constant that is reached through a namespace. */
function ofExport(setting: Setting, access: ts.AccessExpression, depth: number): Known | undefined {
  const { bindings, checker, declaredTypes } = setting.resolver;
  const base = baseOf(access);
  const binding = ts.isIdentifier(base) ? bindings.of(base) : undefined;
  const keys = binding instanceof Ref && binding.root.kind === "external" ? dottedName(access)?.split(".") : undefined;
  const ref = keys?.slice(1).reduce((holder, key) => holder.child(key), binding as Ref);
  const declaration = ref && declaredTypes.symbolOf(ref)?.valueDeclaration;
  if (declaration && ts.isEnumMember(declaration)) {
    const value = checker.getConstantValue(declaration);
    return value === undefined ? undefined : literal(value);
  }
  const isFixed = declaration && ts.isVariableDeclaration(declaration) && isConstant(declaration);
  const known = isFixed && declaration.initializer ? constantOf(setting, declaration.initializer, depth) : undefined;
  return known?.literal && known;
}

function compare(node: ts.BinaryExpression, left: Known, right: Known): boolean | undefined {
  const equality = equalityOf(node);
  if (equality) {
    const equal = areEqual(left, right, equality.isStrict);
    return equal === undefined ? undefined : equal !== equality.isNegated;
  }
  const { kind } = node.operatorToken;
  const a = left.literal?.value;
  const b = right.literal?.value;
  if (typeof a !== "number" || typeof b !== "number") return undefined;
  if (kind === SyntaxKind.LessThanToken || kind === SyntaxKind.GreaterThanEqualsToken)
    return a < b === (kind === SyntaxKind.LessThanToken);
  if (kind === SyntaxKind.GreaterThanToken || kind === SyntaxKind.LessThanEqualsToken)
    return a > b === (kind === SyntaxKind.GreaterThanToken);
  return undefined;
}

function ofBinary(setting: Setting, node: ts.BinaryExpression, depth: number): Known | undefined {
  const { kind } = node.operatorToken;
  const left = constantOf(setting, node.left, depth);
  const right = (): Known | undefined => constantOf(setting, node.right, depth);
  if (!left) return undefined;
  if (kind === SyntaxKind.QuestionQuestionToken) return isNullish(left) ? right() : left;
  if (kind === SyntaxKind.BarBarToken || kind === SyntaxKind.AmpersandAmpersandToken) {
    if (left.isTruthy === undefined) return undefined;
    return left.isTruthy === (kind === SyntaxKind.BarBarToken) ? left : right();
  }
  const other = right();
  const outcome = other && compare(node, left, other);
  return outcome === undefined ? undefined : literal(outcome);
}

function bySyntax(setting: Setting, node: ts.Expression, depth: number): Known | undefined {
  if (isUndefined(node)) return UNDEFINED;
  if (ts.isIdentifier(node)) return ofName(setting, node, depth);
  if (isAccess(node))
    return ofExport(setting, node, depth) ?? memberOf(constantOf(setting, node.expression, depth), accessedKey(node));
  if (ts.isBinaryExpression(node)) return ofBinary(setting, node, depth);
  if (ts.isStringLiteralLike(node)) return literal(node.text);
  if (ts.isNumericLiteral(node)) return literal(Number(node.text));
  if (
    ts.isPrefixUnaryExpression(node) &&
    node.operator === SyntaxKind.MinusToken &&
    ts.isNumericLiteral(node.operand)
  ) {
    return literal(-Number(node.operand.text));
  }
  if (ts.isObjectLiteralExpression(node)) return ofObject(setting, node, depth);
  if (isFunctionLiteral(node)) return FUNCTION;
  if (ts.isArrayLiteralExpression(node)) return OBJECT;
  if (ts.isNewExpression(node)) return { isTruthy: true };
  if (ts.isTemplateExpression(node)) return { type: "string" };
  if (ts.isTypeOfExpression(node)) {
    const { type, types } = constantOf(setting, node.expression, depth) ?? {};
    return type === undefined ? types && { type: "string", among: types } : literal(type);
  }
  if (isNegation(node)) {
    const isTruthy = constantOf(setting, node.operand, depth)?.isTruthy;
    return isTruthy === undefined ? undefined : literal(!isTruthy);
  }
  if (node.kind === SyntaxKind.NullKeyword) return literal(null);
  const isTrue = node.kind === SyntaxKind.TrueKeyword;
  return isTrue || node.kind === SyntaxKind.FalseKeyword ? literal(isTrue) : undefined;
}

/** What is certain about an expression, from literals, constants and the arguments of one call. */
export function constantOf(setting: Setting, written: ts.Expression, depth = 0): Known | undefined {
  if (depth >= MAX_DEPTH) return undefined;
  const node = unwrap(written);
  return bySyntax(setting, node, depth + 1) ?? setting.otherwise?.(node);
}
