import ts from "typescript";
import { holderOf, isFunctionLiteral, type FunctionNode } from "../syntax/functions.ts";
import type { Resolver } from "./resolver.ts";

/** Whether a function has an effect type, or is a member of a value that has one. */
export function hasEffectType(
  { expressionTypes, typeRoles }: Pick<Resolver, "expressionTypes" | "typeRoles">,
  code: FunctionNode,
): boolean {
  return (
    typeRoles.isPossible("effectTypes") &&
    valuesHolding(code).some((value) => {
      const type = expressionTypes.expected(value);
      return !!type && !!typeRoles.nameIn(type, "effectTypes");
    })
  );
}

/** A function as an expression, and the object literal that it is a member of. */
export function valuesHolding(code: FunctionNode): ts.Expression[] {
  const { parent } = holderOf(code);
  return [isFunctionLiteral(code) ? code : [], ts.isObjectLiteralExpression(parent) ? parent : []].flat();
}
