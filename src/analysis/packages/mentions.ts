// What one file names outside itself, by its syntax alone.
import ts from "typescript";
import { GLOBAL_OBJECTS } from "../../catalog/by-name.ts";
import { cached } from "../../cached.ts";
import { declaredKey } from "../syntax/expressions.ts";
import type { Format } from "./files.ts";
import type { Name } from "./platform.ts";

/** Stands for any member of a module. */
export const ANY_MEMBER = "*";

export interface Import {
  readonly format: Format;
  /** Those that the file takes. */
  readonly members: readonly string[];
}

export interface Mentions {
  readonly imports: ReadonlyMap<string, Import>;
  readonly globals: readonly Name[];
}

function specifierOf(node: ts.Node): readonly [ts.Node | undefined, Format] | undefined {
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return [node.moduleSpecifier, "import"];
  if (!ts.isCallExpression(node)) return undefined;
  const { expression: callee, arguments: args } = node;
  if (callee.kind === ts.SyntaxKind.ImportKeyword) return [args[0], "import"];
  // Bundlers and `createRequire` give it names such as `__require`.
  const isLoader = ts.isPropertyAccessExpression(callee)
    ? callee.name.text === "getBuiltinModule" ||
      (callee.name.text === "require" && declaredKey(callee.expression) === "module")
    : ts.isIdentifier(callee) && /^(_*require\W?\d*|getBuiltinModule)$/.test(callee.text);
  return isLoader ? [args[0], "require"] : undefined;
}

const isDeclaring = (node: ts.Node): boolean =>
  ts.isVariableDeclaration(node) ||
  ts.isParameter(node) ||
  ts.isBindingElement(node) ||
  ts.isFunctionDeclaration(node) ||
  ts.isClassDeclaration(node) ||
  ts.isImportSpecifier(node) ||
  ts.isImportClause(node);

/** The members that are taken from the value of an expression, which `parent` holds. */
function membersTakenBy(parent: ts.Node): string[] {
  if (ts.isPropertyAccessExpression(parent)) return [parent.name.text];
  if (!ts.isVariableDeclaration(parent) || !ts.isObjectBindingPattern(parent.name)) return [ANY_MEMBER];
  return parent.name.elements.map(
    ({ dotDotDotToken, name, propertyName = name }) =>
      (dotDotDotToken ? undefined : declaredKey(propertyName)) ?? ANY_MEMBER,
  );
}

/** `membersOf` gives what is taken from any variable of some name. */
function membersLoaded(node: ts.Node, parent: ts.Node, membersOf: (name: ts.Identifier) => string[]): string[] {
  if (ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name)) return membersOf(parent.name);
  if (ts.isCallExpression(node)) return membersTakenBy(parent);
  if (!ts.isImportDeclaration(node) || !node.importClause) return [ANY_MEMBER];
  const { name, namedBindings: named } = node.importClause;
  const others =
    named && ts.isNamespaceImport(named)
      ? membersOf(named.name)
      : (named?.elements ?? []).map((each) => (each.propertyName ?? each.name).text);
  return name ? [...membersOf(name), ...others] : others;
}

export function mentionsIn(tree: ts.SourceFile): Mentions {
  const loads: [specifier: string, format: Format, node: ts.Node, parent: ts.Node][] = [];
  const declared = new Set<string>();
  const passedOn = new Set<string>();
  /** The members that are taken from each name. */
  const uses = new Map<string, Set<string>>();
  const parents: ts.Node[] = [tree];
  const waiting: ts.Node[] = [tree];
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    const holder = node;
    const parent = parents.pop() ?? tree;
    const [specifier, format] = specifierOf(node) ?? [];
    if (specifier && format && ts.isStringLiteralLike(specifier)) loads.push([specifier.text, format, node, parent]);
    if (ts.isIdentifier(node))
      for (const member of membersTakenBy(parent)) cached(uses, node.text, () => new Set()).add(member);
    const { name } = node as { name?: ts.Node };
    if (name && ts.isIdentifier(name) && isDeclaring(node)) declared.add(name.text);
    if (ts.isShorthandPropertyAssignment(node) || ts.isExportSpecifier(node)) passedOn.add(node.name.text);
    ts.forEachChild(node, (child) => {
      if (child === name && ts.isIdentifier(child)) return;
      waiting.push(child);
      parents.push(holder);
    });
  }
  const membersOf = ({ text }: ts.Identifier): string[] => [
    ...((passedOn.has(text) ? undefined : uses.get(text)) ?? [ANY_MEMBER]),
  ];
  const imports = new Map<string, Import>();
  for (const [specifier, format, node, parent] of loads) {
    const earlier = imports.get(specifier)?.members ?? [];
    imports.set(specifier, { format, members: [...earlier, ...membersLoaded(node, parent, membersOf)] });
  }
  const globals = [...uses].flatMap(([first, taken]): Name[] => {
    const members = [...taken].filter((member) => member !== ANY_MEMBER);
    if (GLOBAL_OBJECTS.has(first)) return members.map((member) => ({ path: [member] }));
    return declared.has(first) ? [] : [...members.map((member) => ({ path: [first, member] })), { path: [first] }];
  });
  return { imports, globals };
}
