import { isThenableType } from "ts-api-utils";
import ts from "typescript";
import { covers, type Kind } from "../../catalog/kinds.ts";
import { isLookupTable } from "../../analysis/caches/tables.ts";
import type { FileAnalysis } from "../file-analysis.ts";
import type { DemandedFunction } from "../../analysis/model/findings.ts";
import { isKnown, passesThrough, sourceOf, type KnownEffect, type Witness } from "../../analysis/model/summary.ts";
import { distinctKinds } from "../claims/claims.ts";
import { isDevelopmentOnly } from "../boundaries/development.ts";
import { drawsId, isDoneOnce } from "./repeatable.ts";

export interface CallbackPolicy {
  readonly collections: boolean;
  /** What a memoizer may wrap. Without it, reads of the network and of files. */
  readonly allow?: readonly Kind[];
}

export interface ImpureCallback extends Omit<DemandedFunction, "outcome"> {
  readonly effects: readonly [KnownEffect, ...KnownEffect[]];
}

function returnsPromise({ resolver: { checker } }: FileAnalysis, node: ts.Node): boolean {
  const signatures = checker.getTypeAtLocation(node).getCallSignatures();
  return signatures.some((signature) => isThenableType(checker, node, signature.getReturnType()));
}

/** Logging a failure once is no reason not to cache. */
const isOnFailure = (witness: Witness): boolean =>
  passesThrough(
    witness,
    ({ site, via }) => !!ts.findAncestor(site, ts.isCatchClause) || via?.endsWith("catch") === true,
  );

/** Impure functions in places that need a pure one. */
export function impureCallbacks(analysis: FileAnalysis, { collections, allow }: CallbackPolicy): ImpureCallback[] {
  const { resolver } = analysis;
  const { settings } = resolver;
  const faults = new Map<ts.Node, ImpureCallback>();
  for (const { outcome, ...place } of analysis.findings.demands) {
    const { demand, node } = place;
    if (faults.has(node) || (demand === "collection" && !collections)) continue;
    const isMemo = demand === "memoizer" || demand === "render-memo";
    const isTolerated = ({ kind, writes, witness }: KnownEffect): boolean => {
      // An updater runs within a moment of its event, and finds the same input and the same window if it runs twice.
      if (demand === "updater" && kind === "dom" && !writes) return true;
      if (demand === "tagged") return false;
      if (covers(settings.allow, kind) || isDevelopmentOnly(witness)) return true;
      const isKeeping = isMemo && writes && (kind === "state" || kind === "mutation");
      if ((demand === "comparator" || isKeeping) && isDoneOnce(resolver, witness)) return true;
      if (isMemo && kind === "console" && !allow && isOnFailure(witness)) return true;
      // Whenever a component computes its id anew, any unused one will do.
      if (demand === "render-memo" && kind === "state" && witness.next && drawsId(resolver, sourceOf(witness).site))
        return true;
      // A table of earlier results does no harm by being filled again. A reducer's own state is no such table.
      const mayBeCaching = writes && (kind === "state" || (kind === "mutation" && demand === "memoizer"));
      if (mayBeCaching && isLookupTable(sourceOf(witness).site)) return true;
      return demand === "memoizer" && (allow ? covers(allow, kind) : !writes && (kind === "network" || kind === "fs"));
    };
    const effects = distinctKinds(
      outcome()
        .effects.filter(isKnown)
        .filter((effect) => !isTolerated(effect)),
    );
    if (effects && !(demand === "collection" && returnsPromise(analysis, node)))
      faults.set(node, { ...place, effects });
  }
  return [...faults.values()];
}
