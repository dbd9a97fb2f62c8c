import ts from "typescript";
import { callOf, declaredKey, dottedName, withWrappers } from "../syntax/expressions.ts";
import { indexOf, namesWithin, within } from "../syntax/file-index.ts";
import { enclosingFunction } from "../syntax/functions.ts";
import { isFallback } from "../syntax/operators.ts";
import { someNode } from "../syntax/search.ts";

/** The lookups that come before a `table.set(key, value)` in its function. */
function lookupsBefore(site: ts.Node): ts.Node[] {
  const table = ts.isCallExpression(site) ? /^(.+)\.set$/.exec(dottedName(site.expression) ?? "")?.[1] : undefined;
  const host = enclosingFunction(site);
  if (table === undefined || !host) return [];
  const accesses = within(host, indexOf(site.getSourceFile()).accesses.get("get") ?? []);
  return accesses.flatMap(
    (access) => (access.end <= site.pos && dottedName(access) === `${table}.get` && callOf(access)) || [],
  );
}

/** `table.set(key, value)` after `const last = table.get(key)`, where the value is not computed from the last. */
export function isLookupTable(site: ts.Node): boolean {
  const isStep = (node: ts.Node): boolean =>
    ts.isBinaryExpression(node) && ts.isNumericLiteral(node.right) && !isFallback(node);
  return lookupsBefore(site).length > 0 && !someNode(site, isStep);
}

/** Whether a function gives back what a table holds, and stores it first only if it is missing. */
export function isMadeOnDemand(site: ts.Node): boolean {
  const host = enclosingFunction(site);
  const isReturned = ({ parent }: ts.Node): boolean => {
    const name = ts.isVariableDeclaration(parent) ? declaredKey(parent.name) : undefined;
    return (
      !!host &&
      name !== undefined &&
      namesWithin(host, name).some((use) => ts.isReturnStatement(withWrappers(use).parent))
    );
  };
  return isLookupTable(site) && lookupsBefore(site).some(isReturned);
}
