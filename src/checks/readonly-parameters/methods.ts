import { ANY, UNKNOWN } from "../../catalog/flows.ts";
import { findBuiltInMethod } from "../../catalog/lookup.ts";
import type { Flow } from "../../catalog/types.ts";
import { ofElements, type Family, type Levels } from "./collections.ts";

/** Where a method that a readonly collection has too passes on its receiver's types. */
export interface Passing {
  /** For each parameter of its callback. */
  readonly parameters: readonly Levels[];
  readonly result: Levels;
}

const NOTHING: Levels = 0;

/** The readonly levels that any of some values has from the receiver. Nothing, where they end up outside an array. */
function levelsOf(flows: readonly Flow[], own: Levels): Levels | undefined {
  const each = flows.map((flow) => {
    if (flow.from === "receiver") return own;
    const parts = flow.from === "fresh" ? Object.values(flow.fields ?? {}) : "of" in flow ? [flow.of].flat() : [];
    const inner = levelsOf(parts, own);
    if (flow.from === "unknown") return ofElements(own) === NOTHING ? NOTHING : undefined;
    if (!inner || flow.from === "either") return inner;
    if (flow.from !== "fresh") return ofElements(inner);
    return flow.type === "Array" && flow.fields?.[ANY] ? inner << 1 : undefined;
  });
  return each.reduce((a, b) => (a === undefined || b === undefined ? undefined : a | b), NOTHING);
}

/** Reads the catalog's entry. All its arities count, since the seed of `reduce` may have an element's type too. */
export function passingOf(family: Family, method: string, levels: Levels): Passing | undefined {
  const behaviour = findBuiltInMethod(family, method) ?? {};
  const forms = [behaviour, ...Object.values(behaviour.byArity ?? {})];
  const result = levelsOf(
    forms.map(({ returns }) => returns ?? UNKNOWN),
    levels,
  );
  const parameters = (behaviour.calls?.[0]?.with ?? []).map((_, index) =>
    levelsOf(
      forms.flatMap(({ calls }) => calls?.[0]?.with?.[index] ?? []),
      levels,
    ),
  );
  return result !== undefined && parameters.every((each) => each !== undefined) ? { parameters, result } : undefined;
}
