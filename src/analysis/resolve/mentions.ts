import ts from "typescript";
import { cached } from "../../cached.ts";
import { declaredKey, isAccess, walk } from "../syntax/expressions.ts";
import { hasModifier } from "../syntax/functions.ts";
import { hasSource } from "./bindings.ts";
import type { Resolver } from "./resolver.ts";

/** A name, or a string that stands for one: `table["name"]`, `Table["name"]`. */
export type Mention = ts.MemberName | ts.StringLiteralLike;

const indexes = new WeakMap<ts.SourceFile, ReadonlyMap<string, readonly Mention[]>>();
const sourcesByProgram = new WeakMap<ts.Program, readonly ts.SourceFile[]>();

const isKey = ({ parent }: ts.Node): boolean =>
  ts.isElementAccessExpression(parent) || (ts.isLiteralTypeNode(parent) && ts.isIndexedAccessTypeNode(parent.parent));

/** Every spelling of a name in a file, in types and declarations too. A default import spells `default`. */
export function spellingsIn(file: ts.SourceFile, name: string): readonly Mention[] {
  const index = cached(indexes, file, () => {
    const byName = new Map<string, Mention[]>();
    walk(file, (node) => {
      if (!ts.isMemberName(node) && !(ts.isStringLiteralLike(node) && isKey(node))) return true;
      cached(byName, node.text, () => []).push(node);
      if (ts.isImportClause(node.parent)) cached(byName, "default", () => []).push(node);
      return false;
    });
    return byName;
  });
  return index.get(name) ?? [];
}

/** Every spelling of a name in the project's source. */
export function spellingsOf(program: ts.Program, name: string): Mention[] {
  const sources = cached(sourcesByProgram, program, () => program.getSourceFiles().filter(hasSource));
  return sources.flatMap((file) => spellingsIn(file, name));
}

/** `table.name` for the mention of a member. */
export function expressionAt(mention: Mention): ts.Expression {
  const { parent } = mention;
  return isAccess(parent) && parent.expression !== mention ? parent : mention;
}

function symbolAt(checker: ts.TypeChecker, mention: Mention): ts.Symbol | undefined {
  const { parent } = mention;
  if (ts.isShorthandPropertyAssignment(parent)) return checker.getShorthandAssignmentValueSymbol(parent);
  if (ts.isLiteralTypeNode(parent) && ts.isIndexedAccessTypeNode(parent.parent))
    return checker.getTypeFromTypeNode(parent.parent.objectType).getProperty(mention.text);
  const isTaken = ts.isBindingElement(parent) && (parent.propertyName ?? parent.name) === mention;
  return isTaken && ts.isObjectBindingPattern(parent.parent)
    ? checker.getTypeAtLocation(parent.parent).getProperty(mention.text)
    : checker.getSymbolAtLocation(mention);
}

/** The name under which an import or an export passes on what a mention means. */
function passedOnAs({ parent }: Mention): string | undefined {
  if (ts.isExportAssignment(parent)) return "default";
  return ts.isImportOrExportSpecifier(parent) || ts.isImportClause(parent) ? parent.name?.text : undefined;
}

/** The uses of a declaration in the whole project, under any name, as a value or in a type. */
export function mentionsOf(
  { program, checker, references }: Pick<Resolver, "program" | "checker" | "references">,
  declaration: ts.Declaration,
): Mention[] {
  const own = ts.isExportAssignment(declaration) ? undefined : ts.getNameOfDeclaration(declaration);
  const isDefault = ts.isExportAssignment(declaration) || hasModifier(declaration, ts.ModifierFlags.Default);
  const isLocal = ts.isParameter(declaration) || ts.isBindingElement(declaration) || references.isPrivate(declaration);
  const names = new Set([declaredKey(own), isDefault ? "default" : undefined]);
  const found = new Set<Mention>();
  for (const name of names) {
    if (name === undefined) continue;
    for (const mention of isLocal ? spellingsIn(declaration.getSourceFile(), name) : spellingsOf(program, name)) {
      const named = mention === own ? undefined : symbolAt(checker, mention);
      const symbol = named && named.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(named) : named;
      if (!symbol?.declarations?.includes(declaration)) continue;
      const alias = passedOnAs(mention);
      if (alias === undefined) found.add(mention);
      else names.add(alias);
    }
  }
  return [...found];
}
