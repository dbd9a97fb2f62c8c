import ts from "typescript";
import { declaredKey, isAssignment } from "../../syntax/expressions.ts";
import { enclosingFunction, isAsync, type FunctionNode } from "../../syntax/functions.ts";
import { isFallback } from "../../syntax/operators.ts";
import type { Annotations } from "./written-types.ts";
import { expectedBy, signaturePart } from "./calls.ts";
import { awaited, partOf, type Terms } from "./terms.ts";

function expectedResultOf(annotations: Annotations, code: FunctionNode | undefined): Terms {
  if (!code || code.asteriskToken) return undefined;
  const { checker } = annotations;
  const result = code.type
    ? annotations.ofAnnotation(code.type)
    : signaturePart(checker, annotations.expectedOf(code), (signature) => signature.getReturnType());
  return isAsync(code) ? awaited(checker, result) : result;
}

function expectedMember(annotations: Annotations, member: ts.ObjectLiteralElement): Terms {
  const key = declaredKey(member.name);
  return key === undefined ? undefined : partOf(annotations.checker, annotations.expectedOf(member.parent), key);
}

/** What the place of an expression, or of a method in a literal, expects of it. */
export function contextOf(annotations: Annotations, node: ts.Node): Terms {
  const { parent } = node;
  if (ts.isObjectLiteralExpression(parent)) return expectedMember(annotations, node as ts.ObjectLiteralElement);
  if (!ts.isExpression(node)) return undefined;
  if (ts.isCallOrNewExpression(parent)) {
    const place = parent.arguments?.indexOf(node) ?? -1;
    return place < 0 ? undefined : expectedBy(annotations, parent, place);
  }
  if (ts.isPropertyAssignment(parent)) return expectedMember(annotations, parent);
  if (ts.isParenthesizedExpression(parent) || ts.isConditionalExpression(parent) || isFallback(parent)) {
    return annotations.expectedOf(parent);
  }
  if (isAssignment(parent)) return parent.right === node ? annotations.of(parent.left) : undefined;
  if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) {
    return expectedResultOf(annotations, enclosingFunction(node));
  }
  const { type } = parent as { type?: ts.TypeNode };
  return type && !ts.isConstTypeReference(type) ? annotations.ofAnnotation(type) : undefined;
}
