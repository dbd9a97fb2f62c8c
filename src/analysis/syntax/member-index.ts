import ts from "typescript";
import { cached } from "../../cached.ts";
import { STORING_METHODS } from "../../catalog/by-name.ts";
import {
  baseOf,
  calledName,
  contains,
  declaredKey,
  isAssignment,
  isPrimitiveLiteral,
  symbolKey,
  walk,
} from "./expressions.ts";
import { isUse } from "./file-index.ts";
import { baseClassOf, classNamedBy, initializerOf } from "./functions.ts";
import { declarationOf } from "./scopes.ts";

/** What a file's classes, objects and types declare. Every file of a program is indexed, so this keeps names alone. */
export interface MemberIndex {
  /** The members that may be functions, with those under a well-known symbol: `[Symbol.iterator]`. */
  readonly methods: Set<string>;
  readonly accessors: Set<string>;
  /** The accessors that do more than pass a field on: they call something, or name something outside themselves. */
  readonly activeAccessors: Set<string>;
  /** For each other accessor, its name and a member that it reads, which may be an active accessor. */
  readonly forwards: [accessor: string, member: string][];
  /** The classes that extend something. */
  readonly subclasses: ts.ClassLikeDeclaration[];
  /** The variables into whose values something may be put that is, or holds, a function. */
  readonly storedInto: Set<string>;
  /** `Proxy`, if the file makes one. */
  readonly proxies: Set<string>;
}

const indexes = new WeakMap<ts.SourceFile, MemberIndex>();

function noteAccessor(index: MemberIndex, name: string, accessor: ts.AccessorDeclaration): void {
  index.accessors.add(name);
  walk(accessor.body ?? accessor.name, (node) => {
    const isOuter = ts.isIdentifier(node) && isUse(node) && !contains(accessor, declarationOf(node) ?? accessor.parent);
    if (ts.isCallLikeExpression(node) || (isOuter && node.text !== "undefined")) index.activeAccessors.add(name);
    else if (ts.isPropertyAccessExpression(node)) index.forwards.push([name, node.name.text]);
    return !ts.isTypeNode(node) && !index.activeAccessors.has(name);
  });
}

/** Data is told from a function by its literal, or by a keyword for its type. */
function holdsData(member: ts.Node): boolean {
  if (ts.isFunctionLike(member)) return false;
  const { type } = member as Partial<ts.PropertySignature>;
  const value = initializerOf(member);
  return type ? ts.isToken(type) && type.kind !== ts.SyntaxKind.AnyKeyword : !!value && isPrimitiveLiteral(value);
}

function holderWrittenBy(node: ts.Node): ts.Expression | undefined {
  if (isAssignment(node)) return isPrimitiveLiteral(node.right) ? undefined : node.left;
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return undefined;
  const { name, expression } = node.expression;
  return name.text === "assign" ? node.arguments[0] : STORING_METHODS.has(name.text) ? expression : undefined;
}

function build(file: ts.SourceFile): MemberIndex {
  const index: MemberIndex = {
    methods: new Set(),
    accessors: new Set(),
    activeAccessors: new Set(),
    forwards: [],
    subclasses: [],
    storedInto: new Set(),
    proxies: new Set(),
  };
  const noteMembers = (members: readonly ts.NamedDeclaration[]): void => {
    for (const member of members) {
      const name = declaredKey(member.name) ?? symbolKey(member.name);
      if (name === undefined) continue;
      if (ts.isAccessor(member)) noteAccessor(index, name, member);
      else if (!holdsData(member)) index.methods.add(name);
    }
  };
  walk(file, (node) => {
    if (ts.isObjectLiteralExpression(node)) noteMembers(node.properties);
    else if (ts.isClassLike(node) || ts.isInterfaceDeclaration(node) || ts.isTypeLiteralNode(node))
      noteMembers(node.members);
    if (ts.isClassLike(node) && baseClassOf(node)) index.subclasses.push(node);
    if (ts.isNewExpression(node) && calledName(node) === "Proxy") index.proxies.add("Proxy");
    const holder = holderWrittenBy(node);
    const base = holder && baseOf(holder);
    const name = base && (ts.isIdentifier(base) ? base : classNamedBy(base)?.name);
    if (name) index.storedInto.add(name.text);
    return node.kind > ts.SyntaxKind.LastToken && node.kind !== ts.SyntaxKind.ImportDeclaration;
  });
  return index;
}

export const memberIndexOf = (file: ts.SourceFile): MemberIndex => cached(indexes, file, () => build(file));
