import ts from "typescript";
import { walk } from "./expressions.ts";
import { isFunctionNode, type Code } from "./functions.ts";

/** Purely syntactic facts, which stay true for as long as the `SourceFile` lives. */
export interface FileIndex {
  /** Identifiers that may refer to a variable, by name, in source order. */
  readonly names: ReadonlyMap<string, readonly ts.Identifier[]>;
  /** `x.name` accesses, by name, in source order. */
  readonly accesses: ReadonlyMap<string, readonly ts.PropertyAccessExpression[]>;
  /** Every function with a body and every class, outermost first. */
  readonly code: readonly Code[];
  /** The names in it that may be globals or types of the live DOM. */
  readonly domLikeNames: readonly ts.Identifier[];
}

const DOM_NAME =
  /^(\w*Element|\w*Event(Target)?|Node|NodeList(Of)?|\w*Node|Text|Range|Selection|Shadow\w+|[dD]ocument\w*|[wW]indow|Storage|Location|History|Navigator|CSS\w+|DOM\w+|HTML\w+|Canvas\w+|React|NodeJS)$/;

const indexes = new WeakMap<ts.SourceFile, FileIndex>();

function add<Item>(lists: Map<string, Item[]>, name: string, item: Item): void {
  const list = lists.get(name);
  if (list) list.push(item);
  else lists.set(name, [item]);
}

/** Whether an identifier refers to something in scope, and is no name of a declaration or a member. */
export function isUse(node: ts.Identifier): boolean {
  const { parent } = node;
  if (ts.isShorthandPropertyAssignment(parent) || ts.isExportSpecifier(parent)) return true;
  const named = parent as { name?: ts.Node; propertyName?: ts.Node };
  return named.name !== node && named.propertyName !== node;
}

function build(file: ts.SourceFile): FileIndex {
  const names = new Map<string, ts.Identifier[]>();
  const accesses = new Map<string, ts.PropertyAccessExpression[]>();
  const code: Code[] = [];
  const typeNames = new Map<string, ts.Identifier>();
  walk(file, (node) => {
    if (ts.isIdentifier(node)) {
      if (ts.isTypeReferenceNode(node.parent) || (ts.isQualifiedName(node.parent) && node.parent.left === node))
        typeNames.set(node.text, node);
      else if (!ts.isTypeQueryNode(node.parent) && !ts.isQualifiedName(node.parent) && isUse(node))
        add(names, node.text, node);
      return false;
    }
    if (ts.isPropertyAccessExpression(node)) add(accesses, node.name.text, node);
    else if (isFunctionNode(node) || ts.isClassLike(node)) code.push(node);
    return true;
  });
  const domLikeNames = [...typeNames.values(), ...[...names.values()].flatMap((uses) => uses.slice(0, 1))].filter(
    ({ text }) => DOM_NAME.test(text),
  );
  return { names, accesses, code, domLikeNames };
}

export function indexOf(file: ts.SourceFile): FileIndex {
  let index = indexes.get(file);
  if (!index) indexes.set(file, (index = build(file)));
  return index;
}

function firstFrom(nodes: readonly ts.Node[], position: number): number {
  let low = 0;
  for (let high = nodes.length; low < high;) {
    const middle = (low + high) >> 1;
    if ((nodes[middle]?.pos ?? position) < position) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The identifiers with this spelling inside a node. */
export function namesWithin(scope: ts.Node, name: string): readonly ts.Identifier[] {
  const all = indexOf(scope.getSourceFile()).names.get(name) ?? [];
  return all.slice(firstFrom(all, scope.pos), firstFrom(all, scope.end));
}
