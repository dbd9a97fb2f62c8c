import ts from "typescript";
import { textOfType } from "../../analysis/resolve/type-text.ts";
import { nodesIn } from "../../analysis/syntax/search.ts";

/** A type as text that means the same in every file, since it names only what is global. */
export function portableText(checker: ts.TypeChecker, type: ts.Type): string | undefined {
  if (type.flags & ts.TypeFlags.Any) return undefined;
  const firstOf = (name: ts.EntityName): string => (ts.isIdentifier(name) ? name.text : firstOf(name.left));
  const isLocal = (part: ts.Node): boolean =>
    ts.isTypeReferenceNode(part)
      ? !checker.resolveName(firstOf(part.typeName), undefined, ts.SymbolFlags.Type | ts.SymbolFlags.Namespace, false)
      : ts.isImportTypeNode(part) ||
        ts.isTypeQueryNode(part) ||
        ts.isTypeLiteralNode(part) ||
        ts.isFunctionTypeNode(part);
  const isPortable = (more: ts.NodeBuilderFlags, isAtFault: (part: ts.Node) => boolean): boolean => {
    const flags = more | ts.NodeBuilderFlags.InTypeAlias | ts.NodeBuilderFlags.UseFullyQualifiedType;
    const node = checker.typeToTypeNode(type, undefined, flags);
    return !!node && nodesIn(node, isAtFault).length === 0;
  };
  // A library's type can take a third of a second to spell out, and its start mostly tells.
  const isCut = (part: ts.Node): boolean => ts.isTypeReferenceNode(part) && firstOf(part.typeName).startsWith("...");
  if (!isPortable(ts.NodeBuilderFlags.None, (part) => !isCut(part) && isLocal(part))) return undefined;
  if (!isPortable(ts.NodeBuilderFlags.NoTruncation, isLocal)) return undefined;
  return textOfType(
    checker,
    type,
    ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.InTypeAlias | ts.TypeFormatFlags.UseFullyQualifiedType,
  );
}
