import { isThenableType } from "ts-api-utils";
import ts from "typescript";
import { covers, type Kind } from "../../catalog/kinds.ts";
import { isLookupTable } from "../caches/tables.ts";
import type { FileAnalysis } from "../file-analysis.ts";
import { isLocalTo } from "../guards/scopes.ts";
import type { DemandedFunction } from "../model/findings.ts";
import { isKnown, passesThrough, sourceOf, type KnownEffect, type Witness } from "../model/summary.ts";
import type { Project } from "../project.ts";
import { isAccess, isAssignment, unwrap } from "../syntax/expressions.ts";
import { enclosingFunction, initializerOf, isFunctionNode } from "../syntax/functions.ts";
import { equalityOf, isNegation } from "../syntax/operators.ts";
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

/** The expression that a test finds missing: `a` in `!a`, `a === undefined` and `a == null`. */
function missedBy(written: ts.Expression): ts.Expression | undefined {
  const test = unwrap(written);
  if (isNegation(test)) return unwrap(test.operand);
  const isWithNothing = ts.isBinaryExpression(test) && /^(undefined|null)$/.test(test.right.getText());
  return isWithNothing && equalityOf(test)?.isNegated === false ? unwrap(test.left) : undefined;
}

/** `if (!this.plan) this.plan = …`, also where the test is of a variable that was read from that place. */
function fillsMissedPlace({ bindings }: Project, { expression, thenStatement }: ts.IfStatement): boolean {
  const missed = missedBy(expression);
  const variable = missed && ts.isIdentifier(missed) ? bindings.variableOf(missed) : undefined;
  const place = (variable ? initializerOf(variable) : missed)?.getText();
  return someNode(thenStatement, (node) => isAssignment(node) && isAccess(node.left) && node.left.getText() === place);
}

/** `id ??= draw()`, or the branch that fills a place or a table where a lookup has failed. */
function fillsGap(project: Project, node: ts.Node): boolean {
  if (ts.isIfStatement(node)) return someNode(node.thenStatement, isLookupTable) || fillsMissedPlace(project, node);
  if (!isAssignment(node) || node.operatorToken.kind !== ts.SyntaxKind.QuestionQuestionEqualsToken) return false;
  return isAccess(node.left) || !isLocalTo(enclosingFunction(node) ?? node, node, node.left.getText());
}

/** What is done once and then kept gives the same answer each time. */
const isDoneOnce = (project: Project, witness: Witness): boolean =>
  passesThrough(
    witness,
    ({ site }) => !!ts.findAncestor(site, (node) => (isFunctionNode(node) ? "quit" : fillsGap(project, node))),
  );

/** Impure functions in places that need a pure one. */
export function impureCallbacks(analysis: FileAnalysis, { collections, allow }: CallbackPolicy): ImpureCallback[] {
  const { project } = analysis;
  const { settings } = project;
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
      if ((demand === "comparator" || isKeeping) && isDoneOnce(project, witness)) return true;
      if (isMemo && kind === "console" && !allow && isOnFailure(witness)) return true;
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
