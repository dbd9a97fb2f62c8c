import { isThenableType } from "ts-api-utils";
import ts from "typescript";
import { covers, type Kind } from "../../catalog/kinds.ts";
import { isLookupTable } from "../caches/tables.ts";
import type { FileAnalysis } from "../file-analysis.ts";
import { isLocalTo } from "../guards/scopes.ts";
import type { DemandedFunction } from "../model/findings.ts";
import { isKnown, passesThrough, sourceOf, type KnownEffect, type Witness } from "../model/summary.ts";
import { isAccess, isAssignment } from "../syntax/expressions.ts";
import { enclosingFunction, isFunctionNode } from "../syntax/functions.ts";
import { someNode } from "../syntax/search.ts";
import { distinctKinds } from "./claims.ts";
import { isDevelopmentOnly } from "./development.ts";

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

/** Logging a failure once is no reason not to cache. */
const isOnFailure = (witness: Witness): boolean =>
  passesThrough(
    witness,
    ({ site, via }) => !!ts.findAncestor(site, ts.isCatchClause) || via?.endsWith("catch") === true,
  );

/** `id ??= draw()`, or the branch that fills a table where a lookup has failed. */
function fillsGap(node: ts.Node): boolean {
  if (ts.isIfStatement(node)) return someNode(node.thenStatement, isLookupTable);
  if (!isAssignment(node) || node.operatorToken.kind !== ts.SyntaxKind.QuestionQuestionEqualsToken) return false;
  return isAccess(node.left) || !isLocalTo(enclosingFunction(node) ?? node, node, node.left.getText());
}

/** What is drawn once and then kept gives a comparator the same answer each time. */
const isDoneOnce = (witness: Witness): boolean =>
  passesThrough(
    witness,
    ({ site }) => !!ts.findAncestor(site, (node) => (isFunctionNode(node) ? "quit" : fillsGap(node))),
  );

/** Impure functions in places that need a pure one. */
export function impureCallbacks(analysis: FileAnalysis, { collections, allow }: CallbackPolicy): ImpureCallback[] {
  const { settings } = analysis.project;
  const faults = new Map<ts.Node, ImpureCallback>();
  for (const { outcome, ...place } of analysis.findings.demands) {
    const { demand, node } = place;
    if (faults.has(node) || (demand === "collection" && !collections)) continue;
    const isTolerated = ({ kind, writes, witness }: KnownEffect): boolean => {
      // An updater runs within a moment of its event, and finds the same input and the same window if it runs twice.
      if (demand === "updater" && kind === "dom" && !writes) return true;
      if (demand === "tagged") return false;
      if (covers(settings.allow, kind) || isDevelopmentOnly(witness)) return true;
      if (demand === "comparator" && isDoneOnce(witness)) return true;
      if ((demand === "memoizer" || demand === "render-memo") && kind === "console" && !allow && isOnFailure(witness))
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
