// Operations that look as if they computed a new value, and change the old one.
import { each } from "./behaviours.ts";

/** What such an operation works on. */
export type Material = "list" | "record" | "date";

/** Types whose mutating methods are such operations: all of them, or those that are named. */
export const IN_PLACE_METHODS: Readonly<Record<string, { readonly material: Material; readonly names?: string[] }>> = {
  ...each("Array Int32Array Uint32Array Float32Array Float64Array", { material: "list", names: ["sort", "reverse"] }),
  ...each("Date Moment Duration", { material: "date" }),
};

/** Changes to a date that give the same result whatever another of them did to it before. */
export const ABSOLUTE_SETTERS = /^(set(UTC)?(Hours|Minutes|Seconds|Milliseconds)|startOf|endOf|utc|local|locale|tz)$/;

/** Members of a list whose answer does not depend on its order. */
export const ORDERLESS: ReadonlySet<string> = new Set(["length", "includes", "some", "every", "sort", "toSorted"]);

/** Methods that call back for each element of a list, first to last. */
export const FORWARD_WALKS: ReadonlySet<string> = new Set(["forEach", "map", "flatMap", "filter", "reduce", "every"]);

/** Methods and functions after which the later elements of a list have moved down. */
export const REMOVALS: ReadonlySet<string> = new Set(["splice", "shift", "remove", "pull", "pullAt", "pullAll"]);

/** Methods that few but lists and dates have. `push` is none: a router has it too. */
export const UNMISTAKABLE_MUTATORS: ReadonlySet<string> = new Set(
  "sort reverse splice pop shift unshift setFullYear setMonth setHours setMinutes".split(" "),
);
