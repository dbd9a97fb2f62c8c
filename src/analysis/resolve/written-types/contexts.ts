import ts from "typescript";
import { declaredKey, isAssignment } from "../../syntax/expressions.ts";
import { enclosingFunction, isAsync, type FunctionNode } from "../../syntax/functions.ts";
import { isFallback } from "../../syntax/operators.ts";
import type { WrittenTypes } from "./written-types.ts";
import { expectedBy, signaturePart } from "./calls.ts";
import { awaited, partOf, type Terms } from "./terms.ts";

function expectedResultOf(writtenTypes: WrittenTypes, code: FunctionNode | undefined): Terms {
  if (!code || code.asteriskToken) return undefined;
  const { checker } = writtenTypes;
  const result = code.type
    ? writtenTypes.ofAnnotation(code.type)
    : signaturePart(checker, writtenTypes.expectedOf(code), (signature) => signature.getReturnType());
  return isAsync(code) ? awaited(checker, result) : result;
}

function expectedMember(writtenTypes: WrittenTypes, member: ts.ObjectLiteralElement): Terms {
  const key = declaredKey(member.name);
  return key === undefined ? undefined : partOf(writtenTypes.checker, writtenTypes.expectedOf(member.parent), key);
}

/** What the place of an expression, or of a method in a literal, expects of it. */
export function contextOf(writtenTypes: WrittenTypes, node: ts.Node): Terms {
  const { parent } = node;
  if (ts.isObjectLiteralExpression(parent)) return expectedMember(writtenTypes, node as ts.ObjectLiteralElement);
  if (!ts.isExpression(node)) return undefined;
  if (ts.isCallOrNewExpression(parent)) {
    const place = parent.arguments?.indexOf(node) ?? -1;
    return place < 0 ? undefined : expectedBy(writtenTypes, parent, place);
  }
  if (ts.isPropertyAssignment(parent)) return expectedMember(writtenTypes, parent);
  if (ts.isParenthesizedExpression(parent) || ts.isConditionalExpression(parent) || isFallback(parent)) {
    return writtenTypes.expectedOf(parent);
  }
  if (isAssignment(parent)) return parent.right === node ? writtenTypes.of(parent.left) : undefined;
  if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) {
    return expectedResultOf(writtenTypes, enclosingFunction(node));
  }
  const { type } = parent as { type?: ts.TypeNode };
  return type && !ts.isConstTypeReference(type) ? writtenTypes.ofAnnotation(type) : undefined;
}
