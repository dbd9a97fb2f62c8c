// The effects that do no harm in each kind of place.
import ts from "typescript";
import { isLookupTable } from "../../analysis/caches/lookup-tables.ts";
import { guardsOf } from "../../analysis/logic/guards.ts";
import type { DemandedFunction } from "../../analysis/model/demands.ts";
import { passesThrough, sourceOf, type KnownEffect, type Witness } from "../../analysis/model/summary.ts";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { alternativesOf, isPrimitive } from "../../analysis/resolve/type-paths.ts";
import { contains } from "../../analysis/syntax/expressions.ts";
import { calledName } from "../../analysis/syntax/react.ts";
import { covers, type Kind } from "../../catalog/kinds.ts";
import { isDevelopmentOnly } from "../boundaries/development.ts";
import { codePassedAs } from "./passed.ts";
import { drawsId, isDoneOnce } from "./repeatable.ts";

export const isOnFailure = (witness: Witness): boolean =>
  passesThrough(
    witness,
    ({ site, via }) => !!ts.findAncestor(site, ts.isCatchClause) || via?.endsWith("catch") === true,
  );

/** A warning that a helper gives for some inputs only. Giving it twice harms nobody. */
function isHelpersComplaint(witness: Witness): boolean {
  const { site } = sourceOf(witness);
  const isComplaint = ts.isCallExpression(site) && /^(error|warn)$/.test(calledName(site) ?? "");
  return isComplaint && site.getSourceFile() !== witness.site.getSourceFile() && guardsOf(site).length > 0;
}

/**
 * A derived value goes stale where it is an answer from the clock or from storage, which no framework tracks. A reading
 * that a helper or a record takes in on the way is mostly meant, and so is a random id.
 */
function goesStale(resolver: Resolver, node: ts.Node, { kind, witness }: KnownEffect): boolean {
  const { checker } = resolver;
  if (kind !== "time" && kind !== "storage" && kind !== "random") return false;
  if (!contains(codePassedAs(resolver, node) ?? node, sourceOf(witness).site)) return false;
  const type = checker.getTypeAtLocation(node);
  const results = alternativesOf(checker, type.getCallSignatures()[0]?.getReturnType() ?? type);
  const isAnswer = (result: ts.Type): boolean =>
    kind === "random"
      ? !(result.flags & ts.TypeFlags.StringLike) && isPrimitive(result)
      : isPrimitive(result) || result.getSymbol()?.name === "Date";
  return results.every(isAnswer);
}

/** `allow` is what a memoizer may wrap. Without it, reads of the network and of files. */
export function isTolerated(
  resolver: Resolver,
  { demand, node }: Pick<DemandedFunction, "demand" | "node">,
  effect: KnownEffect,
  allow?: readonly Kind[],
): boolean {
  const { kind, writes, witness } = effect;
  const isMemo = demand === "memoizer" || demand === "render-memo" || demand === "derived";
  // An updater runs within a moment of its event, and finds the same input and the same window if it runs twice.
  if (demand === "updater" && kind === "dom" && !writes) return true;
  if (demand === "tagged") return false;
  if (covers(resolver.settings.allow, kind) || isDevelopmentOnly(witness)) return true;
  if (demand === "derived" && !writes) return !goesStale(resolver, node, effect) || isDoneOnce(witness);
  const isKeeping = isMemo && writes && (kind === "state" || kind === "mutation");
  if ((demand === "comparator" || isKeeping) && isDoneOnce(witness)) return true;
  // Logging a failure once is no reason not to cache.
  if (isMemo && kind === "console" && !allow && isOnFailure(witness)) return true;
  if ((demand === "updater" || demand === "render-memo") && kind === "console" && isHelpersComplaint(witness))
    return true;
  // Whenever a component computes its id anew, any unused one will do.
  if (isMemo && demand !== "memoizer" && kind === "state" && witness.next && drawsId(resolver, sourceOf(witness).site))
    return true;
  // A table of earlier results does no harm by being filled again. A reducer's own state is no such table.
  const mayBeCaching = writes && (kind === "state" || (kind === "mutation" && isMemo && demand !== "render-memo"));
  if (mayBeCaching && isLookupTable(sourceOf(witness).site)) return true;
  return demand === "memoizer" && (allow ? covers(allow, kind) : !writes && (kind === "network" || kind === "fs"));
}
