import ts from "typescript";
import type { FileAnalysis } from "../../analysis/analysis.ts";
import { appendsAt, type Change, type Findings } from "../../analysis/facts/findings.ts";
import { contains, isWritten, unwrap, withWrappers } from "../../analysis/syntax/expressions.ts";
import { enclosingFunction } from "../../analysis/syntax/functions.ts";
import { declarationOf, usesOf } from "../../analysis/syntax/scopes.ts";
import type { Accident } from "./accident.ts";
import { operationAt } from "./operations.ts";
import { walkAt } from "./walks.ts";

/** Whether a value goes into a list as it is, alone or in a record. */
function isCollected(findings: Findings, value: ts.Node): boolean {
  const node = withWrappers(value);
  const { parent } = node;
  if (ts.isShorthandPropertyAssignment(parent) || ts.isPropertyAssignment(parent))
    return isCollected(findings, parent.parent);
  if (ts.isArrayLiteralExpression(parent)) return isCollected(findings, parent);
  return ts.isCallExpression(parent) && parent.expression !== node && appendsAt(findings, parent);
}

/** A loop that steps one date on, and collects that same object in each round. */
export function steppedDate({ resolver, findings }: FileAnalysis, change: Change): Accident | undefined {
  const { subject, witness, targets } = change;
  const name = subject && ts.isExpression(subject) && !witness.next ? unwrap(subject) : undefined;
  if (!name || !ts.isIdentifier(name) || !ts.isCallExpression(witness.site)) return undefined;
  const loop = ts.findAncestor(
    witness.site,
    (node) => ts.isIterationStatement(node, false) || !!walkAt(resolver, node),
  );
  const variable = loop && declarationOf(name);
  const [target] = targets;
  if (!variable || !target || operationAt(resolver, witness.site)?.material !== "value") return undefined;
  const body = walkAt(resolver, loop)?.body ?? (loop as ts.IterationStatement).statement;
  const uses = usesOf(variable).filter((use) => contains(loop, use));
  if (contains(body, variable) || uses.some(isWritten) || ts.isForOfStatement(variable.parent.parent)) return undefined;
  const site = uses.find(
    (use) => isCollected(findings, use) && enclosingFunction(use) === enclosingFunction(witness.site),
  );
  return site && { site, change, target, reason: "stepped" };
}
