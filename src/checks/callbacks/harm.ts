// Effects that break the rules of a memo, an updater or a comparator, and that applications show to be meant or harmless.
import ts from "typescript";
import type { DemandedFunction } from "../../analysis/model/demands.ts";
import { sourceOf, type KnownEffect, type Witness } from "../../analysis/model/summary.ts";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { contains, isEmptyContainer, unwrap } from "../../analysis/syntax/expressions.ts";
import { enclosingFunction } from "../../analysis/syntax/functions.ts";
import { calledName } from "../../analysis/syntax/react.ts";
import { mentionsName } from "../../analysis/syntax/search.ts";
import { NODE_MAKER, RELEASES } from "../../catalog/by-name.ts";
import type { Kind } from "../../catalog/kinds.ts";
import { codePassedAs } from "./passed.ts";
import { goesStale } from "./staleness.ts";

/** Writes that outlast the page, and so matter however far off they are made. */
const LASTING: ReadonlySet<Kind> = new Set(["fs", "network", "process", "storage"]);

/** Whether an effect is in a function, or in a helper that it calls itself. One further off is that helper's affair. */
function isNear(code: ts.Node, witness: Witness): boolean {
  let helpers = 0;
  for (let step: Witness | undefined = witness; step?.next; step = step.next) {
    if (contains(code, step.next.site)) helpers = 0;
    else helpers += 1;
  }
  return helpers <= 1;
}

/** Whether a write leaves nothing that anyone sees, however often it is made. */
function leavesNoTrace({ kind, witness }: KnownEffect): boolean {
  const { site } = sourceOf(witness);
  if (kind === "dom" && mentionsName(enclosingFunction(site) ?? site, NODE_MAKER)) return true;
  return ts.isCallExpression(site) && RELEASES.has(calledName(site) ?? "");
}

/** `useMemo(…, [])` is there to take one reading and keep it. */
function hasNoDependencies(site: ts.Node): boolean {
  const dependencies = ts.isCallExpression(site) ? site.arguments[1] : undefined;
  return dependencies !== undefined && isEmptyContainer(unwrap(dependencies));
}

export function isHarmless(resolver: Resolver, { demand, node, site }: DemandedFunction, effect: KnownEffect): boolean {
  const { kind, writes, witness } = effect;
  if (demand === "comparator") return !writes && kind !== "random";
  if (demand !== "render-memo" && demand !== "updater") return false;
  // An updater that runs twice stores the same state twice, and sends two requests.
  if (demand === "updater" && (!writes || kind === "storage")) return kind !== "network";
  if (writes) {
    const isIncidental = !LASTING.has(kind) && !isNear(codePassedAs(resolver, node) ?? node, witness);
    return kind === "console" || leavesNoTrace(effect) || isIncidental;
  }
  const makesName = kind === "time" && ts.isTemplateSpan(sourceOf(witness).site.parent);
  return kind === "random" || makesName || hasNoDependencies(site) || !goesStale(resolver, node, effect);
}
