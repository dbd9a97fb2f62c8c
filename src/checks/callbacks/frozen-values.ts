// The opposite of an impure callback: the clock or a random value, read once where a function was meant.
import ts from "typescript";
import type { FileAnalysis } from "../../analysis/analysis.ts";
import type { RetainedValue } from "../../analysis/facts/calls.ts";
import { isKnown, type KnownEffect } from "../../analysis/facts/summary.ts";
import { constantValueOf } from "../../analysis/logic/aliases.ts";
import { isInSetUp } from "../../analysis/syntax/components.ts";
import { contains, walk } from "../../analysis/syntax/expressions.ts";
import { isUse } from "../../analysis/syntax/file-index.ts";
import { isFunctionNode, isStatic } from "../../analysis/syntax/functions.ts";
import { CALLBACKS } from "../../catalog/conventions.ts";

export interface FrozenValue extends RetainedValue {
  readonly effect: KnownEffect;
  /** Whether the value itself does the reading, and not a constant that it names. */
  readonly isDirect: boolean;
}

function runsAtImport(node: ts.Node): boolean {
  const runsLater = (outer: ts.Node): boolean =>
    (isFunctionNode(outer) && contains(outer.body, node)) ||
    (ts.isPropertyDeclaration(outer) && !isStatic(outer) && !!outer.initializer && contains(outer.initializer, node));
  return !isInSetUp(node) && !ts.findAncestor(node, runsLater);
}

function readingIn({ findings }: FileAnalysis, value: ts.Node): KnownEffect | undefined {
  const values = new Set([value]);
  const effects: KnownEffect[] = [];
  for (const each of values) {
    walk(each, (node) => {
      effects.push(...(findings.effects.get(node)?.filter(isKnown) ?? []));
      const named =
        ts.isIdentifier(node) && isUse(node) && !CALLBACKS.startUp.occursIn(node.text) && constantValueOf(node);
      if (named) values.add(named);
      return !ts.isFunctionLike(node);
    });
  }
  return effects.find(({ kind }) => kind === "time" || kind === "random");
}

export function frozenValues(analysis: FileAnalysis): FrozenValue[] {
  const retained = new Map(
    [...analysis.findings.calls.values()].flatMap((call) => call.retained.map((each) => [each.node, each] as const)),
  );
  return [...retained.values()].flatMap((each) => {
    const effect = (each.isStored ?? runsAtImport(each.site)) ? readingIn(analysis, each.node) : undefined;
    return effect ? { ...each, effect, isDirect: contains(each.node, effect.witness.site) } : [];
  });
}
