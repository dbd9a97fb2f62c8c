// The code that puts a value in the place of another. To add to a table or a list is no such store.
import ts from "typescript";
import { termOf } from "../../../analysis/logic/places.ts";
import type { Resolver } from "../../../analysis/resolve/resolver.ts";
import {
  accessedKey,
  callOf,
  isAccess,
  isAssignment,
  isPrimitiveLiteral,
  isWritten,
  unwrap,
} from "../../../analysis/syntax/expressions.ts";
import { indexOf, isUse } from "../../../analysis/syntax/file-index.ts";
import { enclosingFunction } from "../../../analysis/syntax/functions.ts";
import { isFallback } from "../../../analysis/syntax/operators.ts";
import { nodesIn } from "../../../analysis/syntax/search.ts";
import { namesIn } from "../../../catalog/names.ts";
import { MERGERS, STORES, TABLES } from "../../../catalog/platforms/requests.ts";
import { isAmong } from "../workflows/api.ts";

export interface Store {
  readonly site: ts.Node;
  /** The place that is given a value, or the holder whose own slot a setter fills. */
  readonly target: ts.Expression;
  readonly values: readonly ts.Expression[];
  /** It is made only where the place is empty. */
  readonly isLazy?: boolean;
  /** Where the target is a table. Under a key that is always the same, an entry is a slot like any other. */
  readonly key?: ts.Expression;
  /** The object that keeps the value for its own use, where that is a library's. */
  readonly owner?: ts.Expression;
  /** Whatever part of a request it is given, it tells the owner who is being served. */
  readonly signsIn?: true;
}

const LAZY: readonly ts.SyntaxKind[] = [ts.SyntaxKind.QuestionQuestionEqualsToken, ts.SyntaxKind.BarBarEqualsToken];

const isTarget = (node: ts.Node): node is ts.Expression =>
  (isAccess(node) || (ts.isIdentifier(node) && isUse(node))) && isWritten(node);

function storesByAssignment(site: ts.BinaryExpression): Store[] {
  const right = unwrap(site.right);
  const fallback = isFallback(right) && termOf(right.left) === termOf(site.left) ? right.right : undefined;
  const isLazy = LAZY.includes(site.operatorToken.kind) || !!fallback;
  const replaces = (isLazy || site.operatorToken.kind === ts.SyntaxKind.EqualsToken) && !isPrimitiveLiteral(right);
  return (replaces ? nodesIn(site.left, isTarget) : []).map((target) => {
    const store = { site: target, target, values: [fallback ?? right], isLazy };
    const isEntry = ts.isElementAccessExpression(target) && accessedKey(target) === undefined;
    return isEntry ? { ...store, target: target.expression, key: target.argumentExpression } : store;
  });
}

function storesByCall({ calls }: Resolver, site: ts.CallExpression): Store[] {
  const callee = unwrap(site.expression);
  const [first, ...rest] = site.arguments;
  const { name, origins, codes, behaviour } = calls.at(site);
  if (!first || codes.length > 0) return [];
  if (namesIn(MERGERS).includes(name) && behaviour?.mutates?.some(({ target }) => target.from === "argument"))
    return [{ site, target: first, values: rest }];
  if (!isAccess(callee)) return [];
  const target = callee.expression;
  const isFrom = (packages: string): boolean => origins.some((origin) => isAmong(namesIn(packages), origin.package));
  if (name === "set" && rest.length > 0)
    return isFrom(TABLES) ? [{ site, target, key: first, values: rest.slice(0, 1) }] : [];
  return isFrom(STORES.packages) && namesIn(STORES.methods).includes(name) ? [{ site, target, values: [first] }] : [];
}

/** Those in a file's functions. */
export function storesIn(resolver: Resolver, file: ts.SourceFile): Store[] {
  const { stores, accesses, names } = indexOf(file);
  const callees = [
    ...namesIn(`${MERGERS} ${STORES.methods}`).flatMap((name) => accesses.get(name) ?? []),
    ...namesIn(MERGERS).flatMap((name) => names.get(name) ?? []),
  ];
  return [...new Set([...stores, ...callees.flatMap((each) => callOf(each) ?? [])])]
    .filter(enclosingFunction)
    .flatMap((site) =>
      isAssignment(site) ? storesByAssignment(site) : ts.isCallExpression(site) ? storesByCall(resolver, site) : [],
    );
}
