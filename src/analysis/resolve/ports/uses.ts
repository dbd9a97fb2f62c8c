// The uses of a declaration that give it a value. To resolve `a.b` the checker types all of `a`, so it is asked last.
import ts from "typescript";
import { sole } from "../../model/values.ts";
import { dottedName } from "../../syntax/expressions.ts";
import { declarationsAt, expressionAt, passedOnAs, type Mention } from "../mentions.ts";
import { isMember } from "../references.ts";
import type { Resolver } from "../resolver.ts";
import { dealiased } from "../symbols.ts";
import { propertyOf } from "../type-paths.ts";

export type Services = Pick<Resolver, "program" | "bindings" | "checker" | "expressionTypes" | "references">;

/** Whether `owner.name` means a declaration, as far as the type that is written for the owner settles that. */
function meansAsWritten(
  { checker, expressionTypes }: Services,
  { expression: owner, name }: ts.PropertyAccessExpression,
  declaration: ts.Declaration,
): boolean | undefined {
  const type = sole(expressionTypes.written(owner));
  const member = type && dealiased(checker, propertyOf(checker, type, name.text));
  if (!member) return undefined;
  if (member.declarations?.includes(declaration)) return true;
  // A test may have narrowed a name to a subtype, which declares the member anew.
  return isMember(declaration) && dottedName(owner) !== undefined ? undefined : false;
}

/** The uses in the whole program that pass a test of their syntax. */
export function usesOf(
  services: Services,
  declaration: ts.Declaration,
  isWanted: (use: ts.Expression) => boolean,
): readonly ts.Expression[] {
  const means = (mention: Mention): boolean => {
    const use = expressionAt(mention);
    if (passedOnAs(mention) === undefined && !isWanted(use)) return false;
    const written = ts.isPropertyAccessExpression(use) ? meansAsWritten(services, use, declaration) : undefined;
    return written ?? declarationsAt(services.checker, mention).includes(declaration);
  };
  return services.references.where(declaration, means);
}
