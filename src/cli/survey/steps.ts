import type { Witness } from "../../analysis/facts/summary.ts";
import { stepName } from "../../wording/paths.ts";
import { declaredAt, labelOf, placeAt, type Place } from "./functions.ts";

/** A stop on a path: a function where it is declared, or the source of an effect where it stands. */
export interface Step extends Place {
  readonly name: string;
  /** The function that it is passed to, which is what calls it. */
  readonly via?: string;
}

/** A path with its middle left out, where that is long. */
export type Path = readonly (Step | { readonly omitted: number })[];

const STEPS_AT_EACH_END = 5;

export function stepOf(witness: Witness): Step {
  const { callee, site, via, name } = witness;
  const isNamedBetter = callee !== undefined && (name === "" || !labelOf(callee).endsWith(")"));
  return {
    name: isNamedBetter ? labelOf(callee) : stepName(witness),
    ...(callee ? declaredAt(callee) : placeAt(site)),
    ...(via ? { via } : {}),
  };
}

export function pathOf(chain: readonly Witness[]): Path {
  const omitted = chain.length - 2 * STEPS_AT_EACH_END;
  if (omitted < 2) return chain.map(stepOf);
  return [
    ...chain.slice(0, STEPS_AT_EACH_END).map(stepOf),
    { omitted },
    ...chain.slice(-STEPS_AT_EACH_END).map(stepOf),
  ];
}
