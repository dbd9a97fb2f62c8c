// The code that puts a value in the place of another. To add to a table or a list is no such store.
import ts from "typescript";
import { termOf } from "../../../analysis/logic/places.ts";
import type { Resolver } from "../../../analysis/resolve/resolver.ts";
import {
  accessedKey,
  callOf,
  dottedName,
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
import { SETTERS, STORES } from "../../../catalog/platforms/requests.ts";
import { TELEMETRY } from "../../../catalog/platforms/workflows.ts";
import { isAmong } from "../workflows/api.ts";

export interface Store {
  readonly site: ts.Node;
  /** The place that is given a value, or the holder whose own slot a setter fills. */
  readonly target: ts.Expression;
  readonly values: readonly ts.Expression[];
  /** It is made only where the place is empty. */
  readonly isLazy: boolean;
  /** The object that keeps the value for its own use, where the target is a library's setter. */
  readonly owner?: ts.Expression;
}

const LAZY: readonly ts.SyntaxKind[] = [ts.SyntaxKind.QuestionQuestionEqualsToken, ts.SyntaxKind.BarBarEqualsToken];

const isTarget = (node: ts.Node): node is ts.Expression =>
  (isAccess(node) || (ts.isIdentifier(node) && isUse(node))) && isWritten(node);

const isSetter = (name: string): boolean =>
  name === SETTERS.other || (SETTERS.verb.test(name) && SETTERS.subjects.ends(name));

function storesBy({ calls }: Resolver, site: ts.Node): Store[] {
  if (isAssignment(site)) {
    const right = unwrap(site.right);
    const fallback = isFallback(right) && termOf(right.left) === termOf(site.left) ? right.right : undefined;
    const isLazy = LAZY.includes(site.operatorToken.kind) || !!fallback;
    const replaces = (isLazy || site.operatorToken.kind === ts.SyntaxKind.EqualsToken) && !isPrimitiveLiteral(right);
    return (replaces ? nodesIn(site.left, isTarget) : []).map((target) => ({
      site: target,
      target,
      values: [fallback ?? right],
      isLazy,
    }));
  }
  const callee = ts.isCallExpression(site) ? unwrap(site.expression) : undefined;
  const [first, ...rest] = ts.isCallExpression(site) ? site.arguments : [];
  if (!callee || !isAccess(callee) || !first) return [];
  const storing = (target: ts.Expression, values: readonly ts.Expression[]): Store[] => [
    { site, target, values, isLazy: false },
  ];
  const name = calls.standardNameAt(site);
  if (name?.endsWith(".assign")) return storing(first, rest);
  if (name === "Map.set") return termOf(first).kind === "constant" ? storing(callee.expression, rest) : [];
  const { origins, codes } = calls.at(site);
  const isFrom = (packages: readonly string[]): boolean => origins.some((origin) => isAmong(packages, origin.package));
  if (SETTERS.interceptor.path.test(dottedName(callee) ?? ""))
    return [{ site, target: callee, values: [first], isLazy: false, owner: callee.expression }];
  if (!isSetter(accessedKey(callee) ?? ""))
    return namesIn(STORES.methods).includes(accessedKey(callee) ?? "") && isFrom(namesIn(STORES.packages))
      ? storing(callee.expression, [first])
      : [];
  // Two values are a key and an entry. Telemetry keeps a scope for each request.
  const values = [first, ...rest].filter((each) => termOf(each).kind !== "constant");
  const isKept = codes.length === 0 && values.length === 1 && !isFrom(TELEMETRY);
  return isKept ? [{ site, target: callee, values, isLazy: false, owner: callee.expression }] : [];
}

/** Those in a file's functions. */
export function storesIn(resolver: Resolver, file: ts.SourceFile): Store[] {
  const { stores, accesses } = indexOf(file);
  const methods = ["assign", SETTERS.interceptor.method, ...namesIn(STORES.methods)];
  const calls = [...accesses]
    .flatMap(([name, all]) => (methods.includes(name) || isSetter(name) ? all : []))
    .flatMap((each) => callOf(each) ?? []);
  return [...new Set([...stores, ...calls])].filter(enclosingFunction).flatMap((site) => storesBy(resolver, site));
}
