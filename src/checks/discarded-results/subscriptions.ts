// In a reaction, to read reactive state is to subscribe to it, and that may be all that a call is there for.
import ts from "typescript";
import type { FileAnalysis } from "../../analysis/analysis.ts";
import type { Findings } from "../../analysis/facts/findings.ts";
import { isPlatform } from "../../analysis/resolve/imported-packages.ts";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { isPrimitive } from "../../analysis/resolve/type-paths.ts";
import { isUse } from "../../analysis/syntax/file-index.ts";
import { enclosingFunction } from "../../analysis/syntax/functions.ts";
import { mentionsReceiver, someNode } from "../../analysis/syntax/search.ts";
import { containerOf, isParameter } from "../../analysis/syntax/variables.ts";

/** Whether a node is in a reaction, or in a function that one calls. */
function isTracked({ passings, callers }: Findings, node: ts.Node): boolean {
  const hosts = new Set([enclosingFunction(node)]);
  for (const host of hosts) {
    if (!host) continue;
    if (passings.get(host)?.some(({ tracks }) => tracks)) return true;
    for (const site of callers.get(host) ?? []) hosts.add(enclosingFunction(site));
  }
  return false;
}

/** Any object may be a proxy, and a compiler may track an outer variable. A built-in or a local primitive is inert. */
function mayBeReactive({ bindings, callees, checker, expressionTypes }: Resolver, name: ts.Identifier): boolean {
  const variable = bindings.variableOf(name);
  if (!variable) {
    const symbol = checker.getSymbolAtLocation(name);
    return !symbol || !callees.originsOf(symbol).some((origin) => isPlatform(origin.package));
  }
  const isLocal = isParameter(variable) || containerOf(variable) === enclosingFunction(name);
  return !isLocal || !expressionTypes.of(name).every(isPrimitive);
}

export function maySubscribe({ resolver, findings }: FileAnalysis, call: ts.CallExpression): boolean {
  if (!isTracked(findings, call)) return false;
  return (
    mentionsReceiver(call) ||
    someNode(call, (node) => ts.isIdentifier(node) && isUse(node) && mayBeReactive(resolver, node))
  );
}
