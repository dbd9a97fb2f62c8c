import { isThenableType } from "ts-api-utils";
import type ts from "typescript";
import { covers, type Kind } from "../../catalog/kinds.ts";
import type { FileAnalysis } from "../file-analysis.ts";
import type { DemandedFunction } from "../model/findings.ts";
import { isKnown, type KnownEffect } from "../model/summary.ts";
import { distinctKinds } from "./claims.ts";

export interface CallbackPolicy {
  readonly collections: boolean;
  /** What a memoizer may wrap. Without it, reads of the network and of files. */
  readonly allow?: readonly Kind[];
}

export interface ImpureCallback extends Omit<DemandedFunction, "outcome"> {
  readonly effects: readonly [KnownEffect, ...KnownEffect[]];
}

function returnsPromise({ project: { checker } }: FileAnalysis, node: ts.Node): boolean {
  const signatures = checker.getTypeAtLocation(node).getCallSignatures();
  return signatures.some((signature) => isThenableType(checker, node, signature.getReturnType()));
}

/** Impure functions in places that need a pure one. */
export function impureCallbacks(analysis: FileAnalysis, { collections, allow }: CallbackPolicy): ImpureCallback[] {
  const faults = new Map<ts.Node, ImpureCallback>();
  for (const { outcome, ...place } of analysis.findings.demands) {
    const { demand, node } = place;
    if (faults.has(node) || (demand === "collection" && !collections)) continue;
    const isTolerated = ({ kind, writes, witness }: KnownEffect): boolean => {
      // `setForm((form) => ({ ...form, name: event.target.value }))` reads the event that it answers.
      if (demand === "reducer" && kind === "dom" && !writes && /\btarget\b/.test(witness.next?.site.getText() ?? ""))
        return true;
      if (demand !== "tagged" && covers(analysis.project.settings.allow, kind)) return true;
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
