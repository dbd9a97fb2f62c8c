import { unionConstituents } from "ts-api-utils";
import ts from "typescript";
import {
  answerOf,
  decide,
  FUNCTION,
  isAbsent,
  isNullish,
  literal,
  OBJECT,
  UNDEFINED,
  type Answer,
  type Known,
} from "../../logic/answers.ts";
import { testBeforeRight } from "../../logic/guards.ts";
import { termOf } from "../../logic/places.ts";
import { isTest, readTest, type Test } from "../../logic/tests.ts";
import { Ref } from "../../model/values.ts";
import { isOverwritten } from "../../resolve/references.ts";
import type { Resolver } from "../../resolve/resolver.ts";
import {
  accessedKey,
  baseOf,
  chainOf,
  declaredKey,
  dottedName,
  isAccess,
  isPrimitiveLiteral,
  unwrap,
} from "../../syntax/expressions.ts";
import { initializerOf, isFunctionLiteral, isFunctionNode } from "../../syntax/functions.ts";
import { isShortCircuit } from "../../syntax/operators.ts";
import { isConstant, isModuleLevel, isParameter } from "../../syntax/variables.ts";
import { failsTypeGuard } from "./by-type.ts";

/** Where an expression is worked out. */
export interface Setting {
  readonly resolver: Pick<Resolver, "bindings" | "checker" | "declaredTypes" | "references">;
  /** What a parameter, or `arguments`, is given. */
  readonly argumentFor: (use: ts.Identifier, parameter?: ts.ParameterDeclaration) => Known | undefined;
  /** Whether a type guard is worth a question to the checker. */
  readonly asksChecker?: boolean;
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

export const mayBeFalse = (checker: ts.TypeChecker, type: ts.TypeNode | undefined): boolean =>
  !!type && unionConstituents(checker.getTypeFromTypeNode(type)).some(({ flags }) => flags & ts.TypeFlags.BooleanLike);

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
  if (initializer && given && isAbsent(given)) return constantOf(setting, initializer, depth);
  // `name || fallback()` asks whether an optional argument is there, and is not meant for an empty one.
  const isThere =
    ts.isParameter(node) &&
    node.questionToken &&
    given &&
    !given.types?.includes("boolean") &&
    !mayBeFalse(setting.resolver.checker, node.type);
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

/** `a ?? b`, `a || b` and `a && b` are one of their sides. */
function ofShortCircuit(setting: Setting, node: ts.BinaryExpression, depth: number): Known | undefined {
  const test = testBeforeRight(node);
  const goesOn = test && outcomeIn(setting, test, depth);
  return goesOn === undefined ? undefined : constantOf(setting, goesOn ? node.right : node.left, depth);
}

function bySyntax(setting: Setting, node: ts.Expression, depth: number): Known | undefined {
  if (isPrimitiveLiteral(node)) {
    const term = termOf(node);
    return term.kind === "constant" ? literal(term.value) : undefined;
  }
  if (ts.isIdentifier(node)) return ofName(setting, node, depth);
  if (isAccess(node))
    return ofExport(setting, node, depth) ?? memberOf(constantOf(setting, node.expression, depth), accessedKey(node));
  if (isShortCircuit(node)) return ofShortCircuit(setting, node, depth);
  if (ts.isObjectLiteralExpression(node)) return ofObject(setting, node, depth);
  if (isFunctionLiteral(node)) return FUNCTION;
  if (ts.isArrayLiteralExpression(node)) return { ...OBJECT, isList: true };
  if (ts.isNewExpression(node)) return { isTruthy: true };
  if (ts.isTemplateExpression(node)) return { types: ["string"] };
  if (ts.isTypeOfExpression(node)) {
    const among = constantOf(setting, node.expression, depth)?.types;
    return among?.length === 1 ? literal(among[0]) : among && { types: ["string"], among };
  }
  const test = ts.isCallExpression(node) || !isTest(node) ? undefined : readTest(node);
  const outcome = test && outcomeIn(setting, test, depth);
  return outcome === undefined ? undefined : literal(outcome);
}

/** How a test comes out for one call. */
export function outcomeIn(setting: Setting, test: Test, depth = 0): Answer {
  const knownOf = (node: ts.Expression): Known | undefined => constantOf(setting, node, depth);
  return decide(test, (question) => {
    const { kind, node } = question;
    const isGuard = kind === "truthy" && setting.asksChecker && ts.isCallExpression(node);
    return isGuard && failsTypeGuard(setting.resolver.checker, node, knownOf) ? false : answerOf(question, knownOf);
  });
}

/** What is certain about an expression, from literals, constants and the arguments of one call. */
export function constantOf(setting: Setting, written: ts.Expression, depth = 0): Known | undefined {
  if (depth >= MAX_DEPTH) return undefined;
  const node = unwrap(written);
  return bySyntax(setting, node, depth + 1) ?? setting.otherwise?.(node);
}
