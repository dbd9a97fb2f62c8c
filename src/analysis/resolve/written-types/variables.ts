import ts from "typescript";
import { declaredKey, isEmptyContainer, isPrimitiveLiteral } from "../../syntax/expressions.ts";
import { isFunctionLiteral, parametersOf } from "../../syntax/functions.ts";
import { isConstant } from "../../syntax/variables.ts";
import type { WrittenTypes } from "./written-types.ts";
import { parameterAt, signaturePart } from "./calls.ts";
import { awaited, elementOf, partOf, type Terms } from "./terms.ts";

function ofParameter(writtenTypes: WrittenTypes, parameter: ts.ParameterDeclaration): Terms {
  const { checker } = writtenTypes;
  const { parent: code, dotDotDotToken } = parameter;
  if (dotDotDotToken || !(isFunctionLiteral(code) || ts.isObjectLiteralExpression(code.parent))) return undefined;
  const index = parametersOf(code).indexOf(parameter);
  return signaturePart(checker, writtenTypes.expectedOf(code), (signature) => parameterAt(checker, signature, index));
}

function ofElement(writtenTypes: WrittenTypes, element: ts.BindingElement): Terms {
  const { parent: pattern, dotDotDotToken, propertyName, name } = element;
  const isList = ts.isArrayBindingPattern(pattern);
  const key = isList ? String(pattern.elements.indexOf(element)) : declaredKey(propertyName ?? name);
  if (dotDotDotToken || key === undefined) return undefined;
  return partOf(writtenTypes.checker, writtenTypes.of(pattern.parent), key);
}

function ofDeclaration(writtenTypes: WrittenTypes, variable: ts.VariableDeclaration): Terms {
  const { initializer } = variable;
  const loop = variable.parent.parent;
  if (ts.isForOfStatement(loop)) {
    const elements = elementOf(writtenTypes.checker, writtenTypes.of(loop.expression));
    return loop.awaitModifier ? awaited(writtenTypes.checker, elements) : elements;
  }
  // What starts out as `null` or `[]` takes its type from what is put into it later.
  if (!initializer || (isEmptyContainer(initializer) && !ts.isNewExpression(initializer))) return undefined;
  return !isConstant(variable) && isPrimitiveLiteral(initializer) ? undefined : writtenTypes.of(initializer);
}

/** The type of a variable, parameter or destructured name where it is declared. */
export function declaredTermsOf(
  writtenTypes: WrittenTypes,
  variable: ts.VariableDeclaration | ts.ParameterDeclaration | ts.BindingElement,
): Terms {
  if (ts.isBindingElement(variable)) return ofElement(writtenTypes, variable);
  if (variable.type) return writtenTypes.ofAnnotation(variable.type);
  return ts.isParameter(variable) ? ofParameter(writtenTypes, variable) : ofDeclaration(writtenTypes, variable);
}
