import type { Witness } from "../../analysis/facts/summary.ts";
import { stepName } from "../../wording/paths.ts";
import { declaredAt, labelOf, placeAt, type Place } from "./functions.ts";

/** A stop on a path: a function where it is declared, or the source of an effect where it stands. */
export interface Step extends Place {
  readonly name: string;
  /** The function that it is passed to, which is what calls it. */
  readonly via?: string;
  /** The port that it implements, as that is called. */
  readonly port?: string;
}

/** A path with its middle left out, where that is long. */
export type Path = readonly (Step | { readonly omitted: number })[];

const STEPS_AT_EACH_END = 5;

export function stepOf(witness: Witness): Step {
  const { callee, site, via, name, isPort } = witness;
  const isNamedBetter = callee !== undefined && (name === "" || !labelOf(callee).endsWith(")"));
  return {
    name: isNamedBetter ? labelOf(callee) : stepName(witness),
    ...(callee ? declaredAt(callee) : placeAt(site)),
    ...(via ? { [isPort ? "port" : "via"]: via } : {}),
  };
}

/** A port's implementation is never left out. */
export function pathOf(chain: readonly Witness[]): Path {
  const path: Path[number][] = [];
  let passed: Witness[] = [];
  chain.forEach((witness, index) => {
    if (witness.isPort || index < STEPS_AT_EACH_END || index >= chain.length - STEPS_AT_EACH_END) {
      path.push(...(passed.length > 1 ? [{ omitted: passed.length }] : passed.map(stepOf)), stepOf(witness));
      passed = [];
    } else passed.push(witness);
  });
  return path;
}
