import ts from "typescript";
import { isWritten } from "../resolve/references.ts";
import {
  contains,
  declaredKey,
  isAssignment,
  isEmptyContainer,
  isPrimitiveLiteral,
  unwrap,
} from "../syntax/expressions.ts";
import { enclosingFunction, hasModifier, holderOf } from "../syntax/functions.ts";
import { isOrdering } from "../syntax/operators.ts";
import { someNode } from "../syntax/search.ts";
import { sliceOf, type Resolvers } from "./slices.ts";

const isField = (node: ts.Node): node is ts.PropertyAccessExpression =>
  ts.isPropertyAccessExpression(node) && node.expression.kind === ts.SyntaxKind.ThisKeyword;

const isFlagValue = ({ kind }: ts.Node): boolean =>
  kind === ts.SyntaxKind.TrueKeyword || kind === ts.SyntaxKind.FalseKeyword;

function isHidden(owner: ts.ClassLikeDeclaration, key: string): boolean {
  const isClosed = (member: ts.ClassElement): boolean =>
    declaredKey(member.name) === key && hasModifier(member, ts.ModifierFlags.NonPublicAccessibilityModifier);
  return /^[_#]/.test(key) || owner.members.some(isClosed);
}

/** A test that asks whether something is set or still the same, unlike one that counts or names a state. */
function asksIfStale(condition: ts.Expression): boolean {
  const isOther = (node: ts.Node): boolean => isOrdering(node) || ts.isLiteralExpression(node);
  return !someNode(condition, isOther);
}

/**
 * `if (this.dirty) { this.area = measure(this.shape); this.dirty = false; } return this.area;` brings a hidden field up
 * to date with the others. For a write in such a method, this gives the code that has to be free of effects.
 */
export function refreshAt(resolvers: Resolvers, site: ts.Node): readonly ts.Node[] | undefined {
  const host = isField(site) ? enclosingFunction(site) : undefined;
  const owner = host && holderOf(host).parent;
  if (!host || !owner || !ts.isClassLike(owner) || !ts.isBlock(host.body)) return undefined;
  const last = host.body.statements.at(-1);
  const result = last && ts.isReturnStatement(last) ? last.expression : undefined;
  const guard = host.body.statements.find(ts.isIfStatement);
  if (!result || !guard || !asksIfStale(guard.expression)) return undefined;

  const written = new Map<string, ts.Expression>();
  const isOtherWrite = (node: ts.Node): boolean => {
    if (!isField(node) || !isWritten(node)) return false;
    const { parent } = node;
    if (!isAssignment(parent) || parent.operatorToken.kind !== ts.SyntaxKind.EqualsToken) return true;
    written.set(node.name.text, parent.right);
    return node.pos < guard.expression.end || !isHidden(owner, node.name.text);
  };
  if (someNode(host.body, isOtherWrite)) return undefined;

  const readsWritten = (start: ts.Node): boolean =>
    sliceOf(resolvers, start, host).parts.some((part) =>
      someNode(part, (node) => isField(node) && written.has(node.name.text)),
    );
  const returned = unwrap(result);
  const computed = isField(returned) ? written.get(returned.name.text) : undefined;
  if (!computed || isPrimitiveLiteral(computed) || isEmptyContainer(computed) || !readsWritten(guard.expression))
    return undefined;
  const isSkipped = contains(guard.thenStatement, computed) || someNode(guard.thenStatement, ts.isReturnStatement);
  const values = [...written.values()].filter((value) => !isFlagValue(value));
  const slices = values.map((value) => sliceOf(resolvers, value, host));
  const isDerived = !values.some(readsWritten) && slices.every(({ inputs }) => inputs.length === 0);
  return isSkipped && isDerived ? slices.flatMap(({ parts }) => parts) : undefined;
}
