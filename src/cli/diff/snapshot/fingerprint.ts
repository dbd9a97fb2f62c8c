import { createHash } from "node:crypto";
import ts from "typescript";
import { isWrapper, walk } from "../../../analysis/syntax/expressions.ts";
import { isUse } from "../../../analysis/syntax/file-index.ts";
import { cached } from "../../../cached.ts";
import type { Fingerprint } from "./model.ts";

const SKETCH_SIZE = 64;

export const digestOf = (text: string): string => createHash("sha256").update(text).digest("base64url").slice(0, 12);

/** FNV-1a. */
function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index += 1) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return hash >>> 8;
}

/** Syntax that a formatter or another style adds and removes. */
const PUNCTUATION = new Set([
  ts.SyntaxKind.Block,
  ts.SyntaxKind.ReturnStatement,
  ts.SyntaxKind.ExpressionStatement,
  ts.SyntaxKind.EmptyStatement,
  ts.SyntaxKind.VariableStatement,
  ts.SyntaxKind.VariableDeclarationList,
  ts.SyntaxKind.PropertyAccessExpression,
  ts.SyntaxKind.EqualsGreaterThanToken,
  ts.SyntaxKind.QuestionToken,
  ts.SyntaxKind.EndOfFileToken,
]);

const isNoCode = (node: ts.Node): boolean =>
  (ts.isTypeNode(node) && !isWrapper(node)) ||
  ts.isModifier(node) ||
  ts.isTypeParameterDeclaration(node) ||
  ts.isImportDeclaration(node) ||
  ts.isExportDeclaration(node) ||
  ts.isInterfaceDeclaration(node) ||
  ts.isTypeAliasDeclaration(node);

function tokenOf(node: ts.Node): string {
  if (ts.isJsxText(node)) return node.text.replace(/\s/g, "");
  if (ts.isLiteralExpression(node) || ts.isTemplateLiteralToken(node)) return `"${node.text.replaceAll("\r", "")}`;
  if (ts.isFunctionLike(node) || PUNCTUATION.has(node.kind) || isWrapper(node)) return "";
  return `#${ts.isShorthandPropertyAssignment(node) ? ts.SyntaxKind.PropertyAssignment : node.kind}`;
}

const declares = (node: ts.Node): node is ts.NamedDeclaration =>
  ts.isParameter(node) || ts.isVariableDeclaration(node) || ts.isBindingElement(node) || ts.isFunctionDeclaration(node);

const namespaces = new WeakMap<ts.SourceFile, ReadonlySet<string>>();

/** `ns` in `ns.name`, which is one more way to import `name`. */
function isNamespace(node: ts.Node, file: ts.SourceFile): boolean {
  if (!ts.isIdentifier(node) || !ts.isPropertyAccessExpression(node.parent) || node.parent.expression !== node)
    return false;
  const nameIn = ({ importClause }: ts.ImportDeclaration): string[] =>
    importClause?.namedBindings && ts.isNamespaceImport(importClause.namedBindings)
      ? [importClause.namedBindings.name.text]
      : [];
  return cached(namespaces, file, () => new Set(file.statements.filter(ts.isImportDeclaration).flatMap(nameIn))).has(
    node.text,
  );
}

/** The names that are declared anywhere in some code. */
export function localNamesIn(root: ts.Node): Set<string> {
  const names = new Set<string>();
  walk(root, (node) => {
    if (declares(node) && node.name && ts.isIdentifier(node.name)) names.add(node.name.text);
    return true;
  });
  return names;
}

/** The code's own name is no part of it, and nor is what `isApart` picks out. */
export function fingerprintOf(
  root: ts.Node,
  locals: ReadonlySet<string>,
  isApart: (node: ts.Node) => boolean = () => false,
): Fingerprint {
  const tokens: string[] = [];
  const shape: string[] = [];
  const file = root.getSourceFile();
  const { name } = root as Partial<ts.NamedDeclaration>;
  walk(root, (node) => {
    if (node !== root && (node === name || isNoCode(node) || isNamespace(node, file) || isApart(node))) return false;
    const token = ts.isMemberName(node) ? "$" : tokenOf(node);
    if (token === "") return true;
    const isLocal = ts.isIdentifier(node) && locals.has(node.text) && (isUse(node) || declares(node.parent));
    tokens.push(ts.isMemberName(node) && !isLocal ? node.text : token);
    shape.push(token);
    return true;
  });
  const pairs = new Set(tokens.map((token, index) => hashOf(`${tokens[index - 1] ?? ""} ${token}`)));
  const sketch = [...pairs].sort((a, b) => a - b).slice(0, SKETCH_SIZE);
  return { exact: digestOf(tokens.join("\0")), shape: digestOf(shape.join("\0")), sketch };
}

/** From 0 to 1: the share of their pairs of tokens that two pieces of code have in common. */
export function likenessOf({ sketch: a }: Fingerprint, { sketch: b }: Fingerprint): number {
  // A full sketch says nothing of the hashes beyond its last.
  const limit = Math.min(a[SKETCH_SIZE - 1] ?? Infinity, b[SKETCH_SIZE - 1] ?? Infinity);
  let [inA, inB, shared] = [0, 0, 0];
  for (;;) {
    const [x = Infinity, y = Infinity] = [a[inA], b[inB]];
    const least = Math.min(x, y);
    if (least > limit || least === Infinity) return shared === 0 ? 0 : (2 * shared) / (inA + inB);
    if (x === y) shared += 1;
    if (x === least) inA += 1;
    if (y === least) inB += 1;
  }
}
