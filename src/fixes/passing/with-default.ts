// The one-file form of `purity fix`: the function gets a parameter whose default is the source, and no caller changes.
import type { FileAnalysis } from "../../analysis/analysis.ts";
import { cached } from "../../cached.ts";
import { PASSED_KINDS } from "../../catalog/passing.ts";
import type { ImpureCall } from "../../checks/impure-calls/impure-calls.ts";
import { sourceOf, type Effect } from "../../analysis/facts/summary.ts";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import type { Repair } from "../repair.ts";
import { Carriers } from "./carriers.ts";
import { mayFill } from "./chains.ts";
import { isObstacle } from "./obstacle.ts";
import { readingAt } from "./readings.ts";
import { editsOf } from "./rewrite.ts";

export const PASSING_MESSAGES = {
  passIn: "Take the source as a parameter with a default. Callers that leave it out will have the effect.",
} as const;

export const isPassable = ({ kind, writes }: Effect): boolean => !writes && PASSED_KINDS.some((each) => each === kind);

/** Whether a report's paths all end at a source that can be passed in. Its callers may still stand in the way. */
export const endsAtSources = (resolver: Resolver, { effects, ways }: ImpureCall): boolean =>
  ways === 0 &&
  effects.every((effect) => isPassable(effect) && !isObstacle(readingAt(resolver, sourceOf(effect.witness))));

const carriersOf = new WeakMap<Resolver, Carriers>();

export function passWithDefault(
  { resolver, file }: FileAnalysis,
  { effects: [effect, other], eager }: ImpureCall,
): Repair<"passIn"> | undefined {
  if (other || eager || !isPassable(effect) || effect.witness.next) return undefined;
  const reading = readingAt(resolver, effect.witness);
  const carriers = cached(carriersOf, resolver, () => new Carriers(resolver, true));
  const carrier = isObstacle(reading) ? reading : carriers.around(reading.node);
  if (isObstacle(reading) || isObstacle(carrier)) return undefined;
  if (
    carrier.style === "curried" ||
    carrier.uses.some((use) => !use.call && mayFill(resolver, use.whole, carrier.index))
  )
    return undefined;
  const edits = editsOf(resolver, [{ reading, around: carrier, carriers: [carrier], links: [] }]);
  const isOneFile = [...edits].every(([each, { length }]) => each === file || length === 0);
  return isOneFile ? { messageId: "passIn", edits: edits.get(file) ?? [] } : undefined;
}
