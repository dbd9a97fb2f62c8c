// The members of literals that stand where a type is expected, by however many generics.
import ts from "typescript";
import { cached } from "../../../cached.ts";
import { isPrimitiveLiteral, isUndefined, unwrap } from "../../syntax/expressions.ts";
import { initializerOf } from "../../syntax/functions.ts";
import { mentionsIn } from "../mentions.ts";
import type { Resolver } from "../resolver.ts";
import { searchOf } from "../sources.ts";
import { alternativesOf, propertyOf } from "../type-paths.ts";

type Services = Pick<Resolver, "checker" | "expressionTypes" | "program">;

/** Written-out data implements nothing. `null` and `undefined` do: they say that an optional member does nothing. */
function isData(written: ts.Expression): boolean {
  const node = unwrap(written);
  if (ts.isArrayLiteralExpression(node)) return node.elements.every(isData);
  if (ts.isObjectLiteralExpression(node))
    return node.properties.every((each) => ts.isPropertyAssignment(each) && isData(each.initializer));
  return isPrimitiveLiteral(node) && !isUndefined(node) && node.kind !== ts.SyntaxKind.NullKeyword;
}

const membersNamed = searchOf("members of literals", (file, key) =>
  mentionsIn(file, key).flatMap((name) => {
    const member = name.parent;
    const literal = (member as Partial<ts.NamedDeclaration>).name === name ? member.parent : undefined;
    return literal && (ts.isObjectLiteralExpression(literal) || ts.isJsxAttributes(literal)) ? member : [];
  }),
);

/** The literals' members of one name, by the declaration that each stands for. */
export function literalMembersNamed(
  { checker, expressionTypes, program }: Services,
  key: string,
): ReadonlyMap<ts.Node, readonly ts.Node[]> {
  const bySlot = new Map<ts.Node, ts.Node[]>();
  for (const member of membersNamed(program, key)) {
    const literal = member.parent as ts.ObjectLiteralExpression | ts.JsxAttributes;
    const value = initializerOf(member);
    const expected = value && isData(value) ? undefined : expressionTypes.expected(literal);
    const slots = (expected ? alternativesOf(checker, expected) : []).flatMap(
      (type) => propertyOf(checker, type, key)?.declarations ?? [],
    );
    for (const slot of new Set(slots)) cached(bySlot, slot, () => []).push(member);
  }
  return bySlot;
}
