// What an entry says about going through a collection. No check keeps a list of iteration methods of its own.
import { Vocabulary } from "./conventions.ts";
import { ANY } from "./flows.ts";
import type { Behaviour, Callback, Flow } from "./types.ts";

/** A `search` stops at the first element that passes. The others go on, and `every` selects. */
export type Traversal = "visit" | "map" | "select" | "fold" | "search";

/** Whether a flow, at any depth, passes a test. */
function hasPart(flow: Flow, test: (part: Flow) => boolean): boolean {
  return test(flow) || ("of" in flow && [flow.of].flat().some((part) => hasPart(part, test)));
}

const isElement = (flow: Flow): boolean => flow.from === "member" && flow.key === ANY;
const isResult = (flow: Flow): boolean => flow.from === "callback";

/** Whether a callback is run for each element. */
export const iterates = ({ with: given = [] }: Callback): boolean => given.some((flow) => hasPart(flow, isElement));

/** Whether a callback is given what it returned the last time. */
export const accumulates = ({ with: given = [] }: Callback): boolean => given.some((flow) => hasPart(flow, isResult));

export const untilFalse = (behaviour: Behaviour): Behaviour => ({
  ...behaviour,
  calls: behaviour.calls?.map((callback) => ({ ...callback, untilFalse: true })),
});

export function traversalOf({ calls = [], returns }: Behaviour): Traversal | undefined {
  const callback = calls.find((each) => each.when === "now" && iterates(each));
  if (!callback || callback.demand === "comparator") return undefined;
  if (accumulates(callback)) return "fold";
  if (callback.untilFalse) return "select";
  if (returns?.from !== "fresh") return callback.demand ? "search" : "visit";
  return Object.values(returns.fields ?? {}).some((flow) => hasPart(flow, isResult)) ? "map" : "select";
}

/** How the catalog's libraries name what starts from the end of a list: `reduceRight`, `findLast`, `toReversed`. */
export const FROM_THE_END = new Vocabulary("last pop reverse reversed right");
