import ts from "typescript";
import { textOfType } from "../../analysis/resolve/type-text.ts";
import { nodesIn } from "../../analysis/syntax/search.ts";

/** A type as text that means the same in every file, since it names only what is global. */
export function portableText(checker: ts.TypeChecker, type: ts.Type): string | undefined {
  const flags =
    ts.NodeBuilderFlags.NoTruncation | ts.NodeBuilderFlags.InTypeAlias | ts.NodeBuilderFlags.UseFullyQualifiedType;
  const node = checker.typeToTypeNode(type, undefined, flags);
  if (!node || type.flags & ts.TypeFlags.Any) return undefined;
  const firstOf = (name: ts.EntityName): string => (ts.isIdentifier(name) ? name.text : firstOf(name.left));
  const isLocal = (part: ts.Node): boolean =>
    ts.isTypeReferenceNode(part)
      ? !checker.resolveName(firstOf(part.typeName), undefined, ts.SymbolFlags.Type | ts.SymbolFlags.Namespace, false)
      : ts.isImportTypeNode(part) ||
        ts.isTypeQueryNode(part) ||
        ts.isTypeLiteralNode(part) ||
        ts.isFunctionTypeNode(part);
  if (nodesIn(node, isLocal).length > 0) return undefined;
  return textOfType(
    checker,
    type,
    ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.InTypeAlias | ts.TypeFormatFlags.UseFullyQualifiedType,
  );
}
