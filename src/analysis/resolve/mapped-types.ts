// What a mapped type is made from.
import ts from "typescript";
import { someNode } from "../syntax/search.ts";
import { typeSymbolAt } from "./symbols.ts";

const isKeyOf = (node: ts.Node): boolean => ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.KeyOfKeyword;

/** Whether a mapped type's keys are written out, as by `Pick`. Those of `Omit` and `Readonly` come from a `keyof`. */
export function listsItsKeys(checker: ts.TypeChecker, type: ts.Type): boolean {
  const mapped = type.getSymbol()?.declarations?.find(ts.isMappedTypeNode);
  if (!mapped || someNode(mapped.typeParameter, isKeyOf)) return false;
  const aliases = new Set(type.aliasSymbol?.declarations?.filter(ts.isTypeAliasDeclaration));
  for (const { type: written } of aliases) {
    if (ts.isTypeReferenceNode(written) && someNode(written, isKeyOf)) return false;
    for (const next of typeSymbolAt(checker, written)?.declarations?.filter(ts.isTypeAliasDeclaration) ?? [])
      aliases.add(next);
  }
  return true;
}
