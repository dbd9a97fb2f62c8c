// Utility libraries have the same operations, and differ in where the data and the callbacks stand.
import { typed, where } from "../conditions.ts";
import { arg, args, arrayOf, either, elementOf, flattened, PRIMITIVE, resultOf } from "../flows.ts";
import type { Behaviour, Demand, Flow } from "../types.ts";

export interface Convention {
  readonly data: Flow;
  readonly callbacks: Flow;
  /** What a callback gets of the data, unless that is each element. */
  readonly element?: Flow;
  readonly curried?: Behaviour["curried"];
}

export const DATA_FIRST: Convention = { data: arg(0), callbacks: args(1), curried: "data-first" };
export const DATA_LAST: Convention = { data: arg(-1), callbacks: args(0), curried: "data-last" };

/** What the callback returned. */
export const RESULT = resultOf(0);
export const RESULTS = arrayOf(RESULT);
export const FLAT_RESULTS = arrayOf(flattened(RESULT));

export interface Operations {
  readonly data: Flow;
  readonly element: Flow;
  /** A new list of some or all of the elements. */
  readonly elements: Flow;
  /** Takes no callback. */
  readonly gives: (result: Flow) => Behaviour;
  /** Calls back with each element, or with `step`. */
  readonly visits: (result?: Flow, step?: readonly Flow[]) => Behaviour;
  /** As `visits`, for `map`, `filter` and their like, whose callbacks are meant to be pure. */
  readonly transforms: (result?: Flow, step?: readonly Flow[]) => Behaviour;
  /** Calls back with two elements. */
  readonly compares: (result: Flow) => Behaviour;
  readonly sorts: (result?: Flow) => Behaviour;
  /** `step` places the accumulator among the callback's arguments. */
  readonly folds: (seed: Flow, step?: (total: Flow) => readonly Flow[]) => Behaviour;
}

export function operationsOf({ data, callbacks, element = elementOf(data), curried }: Convention): Operations {
  const calling =
    (demand: Demand | undefined, usual: readonly Flow[]) =>
    (returns?: Flow, step = usual): Behaviour => ({
      calls: [{ fn: callbacks, when: "now", with: step, demand }],
      returns,
      curried,
    });
  const transforms = calling("collection", [element]);
  return {
    data,
    element,
    elements: arrayOf(element),
    gives: (returns) => ({ returns, curried }),
    visits: calling(undefined, [element]),
    transforms,
    compares: calling(undefined, [element, element]),
    sorts: calling("comparator", [element, element]),
    folds: (seed, step = (total): Flow[] => [total, element]) =>
      transforms(either(seed, RESULT), step(either(seed, RESULT))),
  };
}

/** The arguments of a callback that is given an index or a key before the element. */
export const afterKey = (...step: readonly Flow[]): Flow[] => [PRIMITIVE, ...step];

/** Gives back an array as it is, and makes one of `element` from a value that cannot be one. */
export const keepsArrays = (element: Flow): Behaviour => ({
  returns: either(arg(0), arrayOf(element)),
  cases: [where(typed(arg(0), /^(?!(Array|ReadonlyArray|Iterable)$)/), { returns: arrayOf(element) })],
});
