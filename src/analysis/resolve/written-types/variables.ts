import ts from "typescript";
import { declaredKey, isEmptyContainer, isPrimitiveLiteral } from "../../syntax/expressions.ts";
import { isFunctionLiteral, parametersOf } from "../../syntax/functions.ts";
import { isConstant } from "../../syntax/variables.ts";
import type { Annotations } from "./written-types.ts";
import { parameterAt, signaturePart } from "./calls.ts";
import { awaited, elementOf, partOf, type Terms } from "./terms.ts";

function ofParameter(annotations: Annotations, parameter: ts.ParameterDeclaration): Terms {
  const { checker } = annotations;
  const { parent: code, dotDotDotToken } = parameter;
  if (dotDotDotToken || !(isFunctionLiteral(code) || ts.isObjectLiteralExpression(code.parent))) return undefined;
  const index = parametersOf(code).indexOf(parameter);
  return signaturePart(checker, annotations.expectedOf(code), (signature) => parameterAt(checker, signature, index));
}

function ofElement(annotations: Annotations, element: ts.BindingElement): Terms {
  const { parent: pattern, dotDotDotToken, propertyName, name } = element;
  const isList = ts.isArrayBindingPattern(pattern);
  const key = isList ? String(pattern.elements.indexOf(element)) : declaredKey(propertyName ?? name);
  if (dotDotDotToken || key === undefined) return undefined;
  return partOf(annotations.checker, annotations.of(pattern.parent), key);
}

function ofDeclaration(annotations: Annotations, variable: ts.VariableDeclaration): Terms {
  const { initializer } = variable;
  const loop = variable.parent.parent;
  if (ts.isForOfStatement(loop)) {
    const elements = elementOf(annotations.checker, annotations.of(loop.expression));
    return loop.awaitModifier ? awaited(annotations.checker, elements) : elements;
  }
  // What starts out as `null` or `[]` takes its type from what is put into it later.
  if (!initializer || (isEmptyContainer(initializer) && !ts.isNewExpression(initializer))) return undefined;
  return !isConstant(variable) && isPrimitiveLiteral(initializer) ? undefined : annotations.of(initializer);
}

/** The type of a variable, parameter or destructured name where it is declared. */
export function declaredTermsOf(
  annotations: Annotations,
  variable: ts.VariableDeclaration | ts.ParameterDeclaration | ts.BindingElement,
): Terms {
  if (ts.isBindingElement(variable)) return ofElement(annotations, variable);
  if (variable.type) return annotations.ofAnnotation(variable.type);
  return ts.isParameter(variable) ? ofParameter(annotations, variable) : ofDeclaration(annotations, variable);
}
