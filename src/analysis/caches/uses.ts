import ts from "typescript";
import { isWritten } from "../resolve/references.ts";
import {
  accessedKey,
  accessOn,
  callOf,
  dottedName,
  isAccess,
  isAssignment,
  isEmptyContainer,
  isUndefined,
  unwrap,
  withWrappers,
} from "../syntax/expressions.ts";
import { isShortCircuit } from "../syntax/operators.ts";
import { someNode } from "../syntax/search.ts";

export interface Fill {
  readonly role: "fill";
  /** Where the interpreter sees the change. */
  readonly site: ts.Node;
  /** Absent where the variable itself is given the value. */
  readonly key: ts.Expression | undefined;
  /** The keys that lead to its table, in a cache of several tiers. */
  readonly outerKeys?: readonly ts.Expression[];
  readonly value: ts.Expression;
  /** `??=` or `||=`, which carry their own guard. */
  readonly isGuarded: boolean;
  /** The block that goes on to build the value in place. */
  readonly builder?: ts.Block;
}

/** What one mention of a would-be cache does with it. */
export type Use = Fill | { readonly role: "evict" | "grow" | "read" | "leak" | "other"; readonly site: ts.Node };

/** For each site that changes a cache, the code that must be free of effects. */
export type Cache = ReadonlyMap<ts.Node, readonly ts.Node[]>;

const { SyntaxKind } = ts;
const READERS = new Set(["get", "has", "keys", "values", "entries", "hasOwnProperty"]);

/** An empty container with keys, which `Object.create(null)` is too. */
export function isEmptyTable(written: ts.Node): boolean {
  const node = ts.isExpression(written) ? unwrap(written) : written;
  if (ts.isCallExpression(node)) return dottedName(node.expression) === "Object.create";
  return isEmptyContainer(node) && !ts.isArrayLiteralExpression(node);
}

const isEmpty = (node: ts.Expression): boolean =>
  isEmptyTable(node) || isUndefined(node) || unwrap(node).kind === SyntaxKind.NullKeyword;

function assignmentTo(site: ts.Node, key: ts.Expression | undefined): Use {
  const { parent } = withWrappers(site);
  if (!isAssignment(parent)) return { role: "other", site };
  const { kind } = parent.operatorToken;
  const isGuarded = kind === SyntaxKind.QuestionQuestionEqualsToken || kind === SyntaxKind.BarBarEqualsToken;
  if (!isGuarded && kind !== SyntaxKind.EqualsToken) return { role: "other", site };
  if (!key && !isGuarded && isEmpty(parent.right)) return { role: "evict", site };
  return { role: "fill", site, key, value: parent.right, isGuarded };
}

/** Whether a `push` is in a loop that is steered by the length of its list: `while (primes.length <= n)`. */
function isLengthTested(call: ts.CallExpression | ts.NewExpression): boolean {
  const list = dottedName((unwrap(call.expression) as ts.AccessExpression).expression);
  const loop = ts.findAncestor(call, (node) =>
    ts.isFunctionLike(node) ? "quit" : ts.isForStatement(node) || ts.isWhileStatement(node),
  );
  if (!loop) return false;
  const head = ts.isForStatement(loop) ? [loop.initializer, loop.condition] : [(loop as ts.WhileStatement).expression];
  const isLength = (node: ts.Node): boolean => isAccess(node) && dottedName(node) === `${String(list)}.length`;
  return head.some((part) => part && someNode(part, isLength));
}

function methodCall(call: ts.CallExpression | ts.NewExpression, method: string): Use {
  const [key, value] = call.arguments ?? [];
  if (method === "set" && key && value) return { role: "fill", site: call, key, value, isGuarded: false };
  if (method === "push" && key && !value && isLengthTested(call)) return { role: "grow", site: call };
  if (method === "delete" || method === "clear") return { role: "evict", site: call };
  return { role: READERS.has(method) ? "read" : "leak", site: call };
}

/** Whether a node is an operand of `in`. */
export function isSearched(table: ts.Node): boolean {
  const { parent } = withWrappers(table);
  return ts.isBinaryExpression(parent) && parent.operatorToken.kind === SyntaxKind.InKeyword;
}

export function useOf(reference: ts.Expression): Use {
  if (isWritten(reference)) return assignmentTo(reference, undefined);
  const access = accessOn(reference);
  if (!access) {
    const { parent } = withWrappers(reference);
    const isTest = isSearched(reference) || (ts.isCallExpression(parent) && /hasOwn/.test(parent.expression.getText()));
    return { role: isTest ? "read" : "leak", site: reference };
  }
  const call = callOf(access);
  if (call) return methodCall(call, accessedKey(access) ?? "");
  if (ts.isDeleteExpression(withWrappers(access).parent)) return { role: "evict", site: access };
  if (!isWritten(access)) return { role: "read", site: access };
  return ts.isElementAccessExpression(access)
    ? assignmentTo(access, access.argumentExpression)
    : { role: "other", site: access };
}

/** Whether a node is part of a test: of an `if`, a `?:`, or the left of `&&`, `||` or `??`. */
export function isTested(node: ts.Node): boolean {
  for (let inner = node; ts.isExpression(inner); inner = inner.parent) {
    const { parent } = inner;
    if (ts.isIfStatement(parent) || (ts.isConditionalExpression(parent) && parent.condition === inner)) return true;
    if (isShortCircuit(parent) && parent.left === inner) return true;
  }
  return false;
}
