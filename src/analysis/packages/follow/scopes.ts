import ts from "typescript";
import { cached } from "../../../cached.ts";
import type { Birth, Call, Cell, JsValue } from "./values.ts";

/** What a name is declared by: a function, an import, or anything that starts as `undefined`. */
export type Declared = ReadonlyMap<string, ts.Node>;

export interface Scope {
  readonly parent: Scope | undefined;
  readonly declared: Declared;
  /** Made when they are first used, since a bundle declares thousands. */
  readonly cells: Map<string, Cell>;
  readonly birth: Birth;
  readonly file: string;
  /** Whether its variables are initialised only when they are read, as those of a module are. */
  readonly isLazy: boolean;
  /** The scope of the function that it is part of. */
  home: Scope | undefined;
  /** The call that it is the scope of, for `arguments`. */
  call?: Call;
}

/** Names for what a function is given apart from its parameters. No variable can have them. */
export const Implicit = { self: "this", target: "new", parent: "super", owner: "class" } as const;

export function namesIn(name: ts.BindingName): string[] {
  if (ts.isIdentifier(name)) return [name.text];
  return name.elements.flatMap((element) => (ts.isOmittedExpression(element) ? [] : namesIn(element.name)));
}

const isBlockScoped = ({ flags }: ts.VariableDeclarationList): boolean => (flags & ts.NodeFlags.BlockScoped) !== 0;

function declareList(declared: Map<string, ts.Node>, list: ts.VariableDeclarationList): void {
  for (const name of list.declarations.flatMap((each) => namesIn(each.name))) {
    if (!declared.has(name)) declared.set(name, list);
  }
}

function declareHoisted(declared: Map<string, ts.Node>, body: ts.Node): void {
  const waiting = [body];
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    if (ts.isVariableDeclarationList(node)) {
      if (!isBlockScoped(node)) declareList(declared, node);
    } else if (!ts.isFunctionLike(node) && !ts.isClassLike(node) && !ts.isExpressionStatement(node)) {
      ts.forEachChild(node, (child) => {
        if (!ts.isReturnStatement(child)) waiting.push(child);
      });
    }
  }
}

export function importedNames({ importClause }: ts.ImportDeclaration): [local: string, exported: string | undefined][] {
  const { name, namedBindings: named } = importClause ?? {};
  const names: [string, string | undefined][] = name ? [[name.text, "default"]] : [];
  if (named && ts.isNamespaceImport(named)) names.push([named.name.text, undefined]);
  else for (const each of named?.elements ?? []) names.push([each.name.text, (each.propertyName ?? each.name).text]);
  return names;
}

function declareOwn(declared: Map<string, ts.Node>, node: ts.Node): void {
  const list = ts.isVariableStatement(node) ? node.declarationList : node;
  if (ts.isVariableDeclarationList(list)) {
    if (isBlockScoped(list)) declareList(declared, list);
  } else if (ts.isImportDeclaration(node)) {
    for (const [name] of importedNames(node)) declared.set(name, node);
  } else if (ts.isClassDeclaration(node) || (ts.isFunctionDeclaration(node) && node.body)) {
    declared.set(node.name?.text ?? "default", node);
  } else if (ts.isVariableDeclaration(node) || ts.isParameter(node)) {
    for (const name of namesIn(node.name)) declared.set(name, node);
  } else if (ts.isEnumDeclaration(node)) declared.set(node.name.text, node);
}

function findDeclared(owner: ts.Node): Declared {
  const declared = new Map<string, ts.Node>();
  const body = ts.isSourceFile(owner) ? owner : (owner as { body?: ts.Node }).body;
  for (const holder of new Set([owner, body ?? owner])) {
    const parts = ts.isCaseBlock(holder) ? holder.clauses : [holder];
    for (const part of parts) {
      ts.forEachChild(part, (child) => {
        declareOwn(declared, child);
      });
    }
  }
  if (body) declareHoisted(declared, body);
  return declared;
}

const declarations = new WeakMap<ts.Node, Declared>();

/** The names that a file, function, block, loop or `catch` declares. */
export const declaredBy = (owner: ts.Node): Declared => cached(declarations, owner, () => findDeclared(owner));

export function innerScope(parent: Scope, declared: Declared, birth: Birth): Scope {
  return {
    parent,
    declared,
    cells: new Map(),
    birth,
    file: parent.file,
    isLazy: false,
    home: parent.home,
    call: undefined,
  };
}

export function define(scope: Scope, name: string, value: JsValue): Cell {
  const cell = { value, birth: scope.birth, home: scope.home };
  scope.cells.set(name, cell);
  return cell;
}
