import ts from "typescript";
import { isAccess, unwrap, walk } from "../../analysis/syntax/expressions.ts";
import type { Literal, Member, LabelValue } from "./members.ts";

export function literalText(value: Literal): string {
  if (typeof value === "string") return JSON.stringify(value);
  return typeof value === "bigint" ? `${String(value)}n` : String(value);
}

/** A member as a message names it. */
export function memberName({ value, symbol }: Member): string {
  if (!symbol) return literalText(value as Literal);
  const declaration = symbol.valueDeclaration;
  if (!declaration || !ts.isEnumMember(declaration)) return symbol.name;
  const { name } = declaration;
  const owner = declaration.parent.name.text;
  return ts.isIdentifier(name) ? `${owner}.${name.text}` : `${owner}[${JSON.stringify(symbol.name)}]`;
}

/** Where each literal first stands in the aliases that the subject, or the object that it tags, is declared with. */
function writtenOrder(checker: ts.TypeChecker, subject: ts.Expression): Map<LabelValue, number> {
  const inner = unwrap(subject);
  const order = new Map<LabelValue, number>();
  for (const node of isAccess(inner) ? [inner, inner.expression] : [inner]) {
    const symbol = checker.getSymbolAtLocation(node);
    const alias = symbol && checker.getTypeOfSymbol(symbol).aliasSymbol?.declarations?.[0];
    if (!alias) continue;
    walk(alias, (part) => {
      const value = ts.isStringLiteralLike(part) ? part.text : undefined;
      if (value !== undefined && !order.has(value)) order.set(value, order.size);
      return true;
    });
  }
  return order;
}

export const compareNames = new Intl.Collator("en", { numeric: true }).compare;

/**
 * Members as they were written, or else by name. The checker's own order is that in which it happened to meet the
 * types, which depends on what was linted before.
 */
export function inStableOrder(checker: ts.TypeChecker, subject: ts.Expression, members: readonly Member[]): Member[] {
  if (members.length < 2) return [...members];
  const written = writtenOrder(checker, subject);
  const rankOf = ({ value, symbol }: Member): number => {
    if (symbol) return symbol.valueDeclaration?.pos ?? 0;
    return typeof value === "number" ? value : (written.get(value) ?? Number.MAX_SAFE_INTEGER);
  };
  return members.toSorted((a, b) => rankOf(a) - rankOf(b) || compareNames(memberName(a), memberName(b)));
}
