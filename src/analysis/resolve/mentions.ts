// The index behind `References`: where a name is spelt, whatever it means there.
import ts from "typescript";
import { cached } from "../../cached.ts";
import { accessedKey, callOf, isAccess, walk } from "../syntax/expressions.ts";
import { within } from "../syntax/file-index.ts";

/** A name, or a string that stands for one: `table["name"]`, `Table["name"]`, `spyOn(table, "name")`. */
export type Mention = ts.MemberName | ts.StringLiteralLike;

/** The name under which a module as a whole is indexed: `import * as lib`, `import("./lib")`, `require("./lib")`. */
export const WHOLE_MODULE = "*";

interface Index {
  readonly byName: ReadonlyMap<string, readonly Mention[]>;
  /** `table[key]` in `table[key]()`. */
  readonly computedCallees: readonly ts.ElementAccessExpression[];
}

const NONE: readonly Mention[] = [];
const indexes = new WeakMap<ts.SourceFile, Index>();

const namesModule = (node: ts.Node): node is ts.NamespaceImport | ts.NamespaceExport | ts.ImportEqualsDeclaration =>
  ts.isNamespaceImport(node) || ts.isNamespaceExport(node) || ts.isImportEqualsDeclaration(node);

function loadsModule({ parent }: ts.StringLiteralLike): boolean {
  if (ts.isLiteralTypeNode(parent)) return ts.isImportTypeNode(parent.parent) && !parent.parent.qualifier;
  const callee = ts.isCallExpression(parent) ? parent.expression : undefined;
  return (
    callee?.kind === ts.SyntaxKind.ImportKeyword || (!!callee && ts.isIdentifier(callee) && callee.text === "require")
  );
}

/** The value or type of which a string names a member. */
function ownerOfKey(key: ts.Node): ts.Node | undefined {
  const { parent } = key;
  if (ts.isElementAccessExpression(parent)) return parent.expression;
  if (ts.isCallExpression(parent)) return parent.arguments[1] === key ? parent.arguments[0] : undefined;
  return ts.isLiteralTypeNode(parent) && ts.isIndexedAccessTypeNode(parent.parent)
    ? parent.parent.objectType
    : undefined;
}

function namesOf(node: Mention): string[] {
  const { parent, text } = node;
  if (ts.isStringLiteralLike(node)) return ownerOfKey(node) ? [text] : loadsModule(node) ? [WHOLE_MODULE] : [];
  if (ts.isImportClause(parent)) return [text, "default"];
  return namesModule(parent) ? [text, "default", WHOLE_MODULE] : [text];
}

function indexOf(file: ts.SourceFile): Index {
  return cached(indexes, file, () => {
    const byName = new Map<string, Mention[]>();
    const computedCallees: ts.ElementAccessExpression[] = [];
    walk(file, (node) => {
      if (ts.isElementAccessExpression(node) && accessedKey(node) === undefined && callOf(node))
        computedCallees.push(node);
      if (!ts.isMemberName(node) && !ts.isStringLiteralLike(node)) return true;
      for (const name of namesOf(node)) cached(byName, name, () => []).push(node);
      return false;
    });
    return { byName, computedCallees };
  });
}

/** Every mention of a name inside a node, in types and declarations too. A default import also spells `default`. */
export function mentionsIn(scope: ts.Node, name: string): readonly Mention[] {
  const all = indexOf(ts.isSourceFile(scope) ? scope : scope.getSourceFile()).byName.get(name);
  return all ? within(scope, all) : NONE;
}

export const computedCalleesIn = (file: ts.SourceFile): Index["computedCallees"] => indexOf(file).computedCallees;

/** The expression that a mention stands for: `table.name` for a member, and `import("./lib")` for a module. */
export function expressionAt(mention: Mention): ts.Expression {
  const { parent } = mention;
  if (ts.isCallExpression(parent) && ts.isStringLiteralLike(mention) && !ownerOfKey(mention)) return parent;
  return isAccess(parent) && parent.expression !== mention ? parent : mention;
}

/** The value or type of which a mention names a member. */
export function ownerAt(mention: Mention): ts.Node | undefined {
  const { parent } = mention;
  if (ts.isStringLiteralLike(mention)) return ownerOfKey(mention);
  if (ts.isPropertyAccessExpression(parent)) return parent.name === mention ? parent.expression : undefined;
  const isTaken = ts.isBindingElement(parent) && (parent.propertyName ?? parent.name) === mention;
  return isTaken && ts.isObjectBindingPattern(parent.parent) ? parent.parent : undefined;
}

/** The declarations that a mention means, through imports and re-exports. */
export function declarationsAt(checker: ts.TypeChecker, mention: Mention): readonly ts.Declaration[] {
  const { parent } = mention;
  const owner = ts.isPropertyAccessExpression(parent) ? undefined : ownerAt(mention);
  const named = owner
    ? checker.getApparentType(checker.getTypeAtLocation(owner).getNonNullableType()).getProperty(mention.text)
    : ts.isShorthandPropertyAssignment(parent)
      ? checker.getShorthandAssignmentValueSymbol(parent)
      : checker.getSymbolAtLocation(mention);
  return (named && named.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(named) : named)?.declarations ?? [];
}

/** The name under which an import or an export passes on what a mention means. */
export function passedOnAs({ parent }: Mention): string | undefined {
  if (ts.isExportAssignment(parent)) return "default";
  const isAlias = ts.isImportOrExportSpecifier(parent) || ts.isImportClause(parent) || namesModule(parent);
  return isAlias ? parent.name?.text : undefined;
}
