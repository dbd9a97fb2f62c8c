import ts from "typescript";
import { cached } from "../../cached.ts";
import { isFunctionNode } from "../syntax/functions.ts";
import { namesIn } from "./terms.ts";

const NO_NAMES: ReadonlySet<string> = new Set();
const declared = new WeakMap<ts.Node, ReadonlySet<string>>();

function declarationsIn(scope: ts.Node): readonly { readonly name: ts.BindingName }[] {
  // A `var` is taken to belong to its block only where that is the whole function.
  const inList = (list: ts.Node | undefined): readonly ts.VariableDeclaration[] =>
    list &&
    ts.isVariableDeclarationList(list) &&
    (list.flags & ts.NodeFlags.BlockScoped || isFunctionNode(scope.parent))
      ? list.declarations
      : [];
  const inStatements = (statements: readonly ts.Statement[]): ts.VariableDeclaration[] =>
    statements.filter(ts.isVariableStatement).flatMap(({ declarationList }) => inList(declarationList));
  if (isFunctionNode(scope)) return scope.parameters;
  if (ts.isBlock(scope) || ts.isModuleBlock(scope)) return inStatements(scope.statements);
  if (ts.isCaseBlock(scope)) return scope.clauses.flatMap(({ statements }) => inStatements(statements));
  if (ts.isCatchClause(scope)) return scope.variableDeclaration ? [scope.variableDeclaration] : [];
  const isLoop = ts.isForStatement(scope) || ts.isForOfStatement(scope) || ts.isForInStatement(scope);
  return isLoop ? inList(scope.initializer) : [];
}

/** The names that a function, block or loop declares for itself. */
export function namesDeclaredBy(scope: ts.Node): ReadonlySet<string> {
  return cached(declared, scope, () => {
    const names = declarationsIn(scope).flatMap(({ name }) => namesIn(name, "").map(([{ text }]) => text));
    return names.length === 0 ? NO_NAMES : new Set(names);
  });
}

/** Whether a name, as used at `node`, is declared by a scope that lies inside `scope`. */
export function isLocalBelow(scope: ts.Node, node: ts.Node, name: string): boolean {
  for (let inner = node; inner !== scope; inner = inner.parent) {
    if (namesDeclaredBy(inner).has(name)) return true;
  }
  return false;
}

export function isLocalTo(scope: ts.Node, node: ts.Node, name: string): boolean {
  return namesDeclaredBy(scope).has(name) || isLocalBelow(scope, node, name);
}
