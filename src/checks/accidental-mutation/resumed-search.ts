import ts from "typescript";
import type { FileAnalysis } from "../../analysis/analysis.ts";
import type { Change, Target } from "../../analysis/facts/findings.ts";
import { mentionsWithin } from "../../analysis/logic/mentions.ts";
import { isPlace, termOf } from "../../analysis/logic/places.ts";
import { isDeclaredIn, rootOf } from "../../analysis/logic/terms.ts";
import { Ref } from "../../analysis/model/values.ts";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { accessedKey, accessOn, calledName, contains, withWrappers } from "../../analysis/syntax/expressions.ts";
import { enclosingFunction } from "../../analysis/syntax/functions.ts";
import { CURSORS, REWINDING_SEARCHES } from "../../catalog/by-name.ts";
import type { Accident } from "./accident.ts";

/** Whether a use of a pattern sees to its place in the text, or leaves that at the start. */
function rewinds(use: ts.Expression): boolean {
  const access = accessOn(use);
  if (access) return CURSORS.has(accessedKey(access) ?? "") || accessedKey(access) === "exec";
  const { parent } = withWrappers(use);
  return ts.isCallExpression(parent) && REWINDING_SEARCHES.has(calledName(parent) ?? "");
}

/** Whether the code around a search rewinds its pattern, by itself or by a function that it calls. */
function isRewound(
  { resolver, findings, file }: FileAnalysis,
  site: ts.Node,
  pattern: ts.Expression,
  { atom }: Target,
): boolean {
  const host = ts.findAncestor(site, (node) => ts.isFunctionLike(node) && !enclosingFunction(node)) ?? file;
  const atHome = atom instanceof Ref && atom.root.kind === "module" ? resolver.references.to(atom.root.variable) : [];
  return [...mentionsWithin(file, pattern), ...atHome].filter(rewinds).some((use) => {
    const helper = enclosingFunction(use);
    const calls = (helper && findings.callers.get(helper)) ?? [];
    return [use, ...calls].some((each) => contains(host, each));
  });
}

/** Whether another search may follow with the same pattern: in a later call, or for the next element of a list. */
function isShared(resolver: Resolver, site: ts.Node, pattern: ts.Expression, { owner }: Target): boolean {
  if (owner === "module" || owner === "receiver") return true;
  const callback = enclosingFunction(site);
  const traversal = callback && resolver.calls.traversalAt(withWrappers(callback).parent);
  return !!traversal && traversal !== "search" && !isDeclaredIn(rootOf(termOf(pattern)), callback);
}

/** `while (pattern.test(text))` is there to step, and ends at the start. */
function isLoopTest(site: ts.Node): boolean {
  const statement = ts.findAncestor(site, (node) => ts.isStatement(node) || ts.isFunctionLike(node));
  return !!statement && ts.isIterationStatement(statement, false);
}

/** A yes-or-no question to a shared pattern with the flag `g`, whose next search starts where this one matched. */
export function resumedSearch(analysis: FileAnalysis, change: Change): Accident | undefined {
  const { subject, targets, witness } = change;
  const { site } = witness;
  if (!subject || !ts.isExpression(subject) || !isPlace(subject) || isLoopTest(site)) return undefined;
  const target = targets.find((each) => isShared(analysis.resolver, site, subject, each));
  return target && !isRewound(analysis, site, subject, target)
    ? { site, change, target, reason: "resumed" }
    : undefined;
}
