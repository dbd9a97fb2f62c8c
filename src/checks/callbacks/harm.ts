// Effects that break the rules of their place, and that applications show to be meant or harmless.
import ts from "typescript";
import type { CallbackEffects, DemandedFunction } from "../../analysis/facts/demands.ts";
import { isKnown, sourceOf, type KnownEffect, type Witness } from "../../analysis/facts/summary.ts";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { contains, isAccess, isEmptyContainer, unwrap } from "../../analysis/syntax/expressions.ts";
import { enclosingFunction } from "../../analysis/syntax/functions.ts";
import { someNode } from "../../analysis/syntax/search.ts";
import { NODE_MAKERS, RELEASES } from "../../catalog/by-name.ts";
import type { Kind } from "../../catalog/kinds.ts";
import type { Demand } from "../../catalog/types.ts";
import { codePassedAs } from "./passed.ts";
import { drawsId } from "./repeatable.ts";
import { goesStale, isKeptForGood } from "./staleness.ts";

/** Writes that outlast the page, and so matter however far off they are made. */
const LASTING: ReadonlySet<Kind> = new Set(["fs", "network", "process", "storage"]);

const NOTED_PLACES: ReadonlySet<Demand> = new Set(["derived", "memoizer", "reducer", "render-memo", "updater"]);

/** Whether an effect is in a function, or in a helper that it calls itself. One further off belongs to that helper. */
function isNear(code: ts.Node, witness: Witness): boolean {
  let helpers = 0;
  for (let step = witness; step.next; step = step.next) {
    if (contains(code, step.next.site)) helpers = 0;
    else helpers += 1;
  }
  return helpers <= 1;
}

/** Whether a write leaves nothing that anyone sees, however often it is made. */
function leavesNoTrace({ calls }: Resolver, { kind, witness }: KnownEffect): boolean {
  const { site } = sourceOf(witness);
  const makesNode = (node: ts.Node): boolean => NODE_MAKERS.has(calls.at(node).name);
  return RELEASES.has(calls.at(site).name) || (kind === "dom" && someNode(enclosingFunction(site) ?? site, makesNode));
}

function hasNoDependencies(site: ts.Node): boolean {
  const dependencies = ts.isCallExpression(site) ? site.arguments[1] : undefined;
  return dependencies !== undefined && isEmptyContainer(unwrap(dependencies));
}

/** A change that a helper's helper makes, such as a logger's to its history, and that ends with the page. */
function isIncidental(resolver: Resolver, node: ts.Node, { kind, writes, witness }: KnownEffect): boolean {
  const { site } = sourceOf(witness);
  // A reader may throw out an entry that has expired.
  const isTidying = resolver.calls.at(site).name === "removeItem";
  return writes && (isTidying || !LASTING.has(kind)) && !isNear(codePassedAs(resolver, node) ?? node, witness);
}

/** The process and the page's fonts stay as they are, and a function with no parameters is a set-up that is done once. */
function isHarmlessInMemoizer(resolver: Resolver, node: ts.Node, effect: KnownEffect): boolean {
  if (!effect.writes) return effect.kind === "process" || effect.kind === "dom";
  const isSetUp = codePassedAs(resolver, node)?.parameters.length === 0;
  return isSetUp || leavesNoTrace(resolver, effect) || isIncidental(resolver, node, effect);
}

/** `this.tick();` as a statement asks to be computed again with each tick. */
function isRefreshed(resolver: Resolver, node: ts.Node): boolean {
  const body = codePassedAs(resolver, node)?.body;
  const tracks = (statement: ts.Statement): boolean => {
    const written = ts.isExpressionStatement(statement) ? unwrap(statement.expression) : undefined;
    const read = written && ts.isVoidExpression(written) ? unwrap(written.expression) : written;
    return !!read && (isAccess(read) || (ts.isCallExpression(read) && read.arguments.length === 0));
  };
  return !!body && ts.isBlock(body) && body.statements.some(tracks);
}

function isHarmlessInReact(
  resolver: Resolver,
  { demand, node, site }: DemandedFunction,
  effect: KnownEffect,
  found: CallbackEffects,
): boolean {
  const { kind, writes, witness } = effect;
  // An updater that runs twice stores the same state twice, and sends two requests.
  if (demand === "updater" && (!writes || kind === "storage")) return kind !== "network";
  if (demand === "updater" && kind === "state" && witness.next && drawsId(resolver, witness)) return true;
  if (writes) return leavesNoTrace(resolver, effect) || isIncidental(resolver, node, effect);
  const makesName = kind === "time" && ts.isTemplateSpan(sourceOf(witness).site.parent);
  if (kind === "random" || makesName) return true;
  return hasNoDependencies(site) ? !isKeptForGood(resolver, node, effect, found) : !goesStale(resolver, node, effect);
}

function isHarmless(resolver: Resolver, place: DemandedFunction, effect: KnownEffect, found: CallbackEffects): boolean {
  const { demand, node } = place;
  const { kind, writes } = effect;
  // A line in a log and a mark on a profile's timeline are only looked at.
  if (NOTED_PLACES.has(demand) && writes && (kind === "console" || kind === "time")) return true;
  switch (demand) {
    case "render-memo":
    case "updater":
      return isHarmlessInReact(resolver, place, effect, found);
    case "memoizer":
      return isHarmlessInMemoizer(resolver, node, effect);
    case "comparator":
      return writes ? isIncidental(resolver, node, effect) : kind !== "random";
    case "derived":
      return writes ? isIncidental(resolver, node, effect) : isRefreshed(resolver, node);
    default:
      return false;
  }
}

/** The effects that `harmless: "allow"` does not pass. A change to the old state is one, however far off it is made. */
export function harmfulEffects(resolver: Resolver, place: DemandedFunction, found: CallbackEffects): KnownEffect[] {
  const toOldState = place.demand === "updater" ? found.argumentWrites : [];
  return [
    ...found.effects.filter(isKnown).filter((effect) => !isHarmless(resolver, place, effect, found)),
    ...toOldState.map((witness) => ({ kind: "mutation", writes: true, witness }) as const),
  ];
}
