// Operations that look as if they computed a new value, and change the old one.
import { each } from "./behaviours.ts";

const words = (names: string): ReadonlySet<string> => new Set(names.split(" "));

/** What such an operation works on. A `value` is a date or the like: an object that people think of as they do of a number. */
export type Material = "list" | "record" | "value";

/** Types whose mutating methods are such operations: all of them, or those that are named. */
export const IN_PLACE_METHODS: Readonly<Record<string, { readonly material: Material; readonly names?: string[] }>> = {
  ...each("Array Int32Array Uint32Array Float32Array Float64Array", { material: "list", names: ["sort", "reverse"] }),
  ...each("Date Moment Duration URLSearchParams", { material: "value" }),
};

/** The classes whose constructor copies an instance. */
export const COPY_CONSTRUCTORS = words("Map Set Date URL URLSearchParams Headers");

/** The methods of a list that have a twin which leaves it as it is. */
export const COPYING_FORMS: ReadonlyMap<string, string> = new Map([
  ["sort", "toSorted"],
  ["reverse", "toReversed"],
  ["splice", "toSpliced"],
]);

/** Changes to a date that give the same result whatever another of them did to it before. */
export const ABSOLUTE_SETTERS = /^(set(UTC)?(Hours|Minutes|Seconds|Milliseconds)|startOf|endOf|utc|local|locale|tz)$/;

export const TIME_SETTERS = /^set(Hours|Minutes|Seconds|Milliseconds)$/;
export const DAY_GETTERS = /^(get(FullYear|Month|Date|Day)|toDateString)$/;

/** Members of a list whose answer does not depend on its order. */
export const ORDERLESS = words("length includes some every sort toSorted");

/** Methods and functions that take elements out of a list. */
export const REMOVALS = words("splice shift pop remove pull pullAt pullAll");

/** Collections that are looked up by name, and iterated by index: unlike a `Map`, they skip an entry after a `delete`. */
export const LISTS_BY_NAME = words("URLSearchParams FormData Headers");

/** Methods that few but lists and dates have. `push` is none: a router has it too. */
export const UNMISTAKABLE_MUTATORS = words(
  "sort reverse splice pop shift unshift setFullYear setMonth setHours setMinutes",
);

/** Methods of a string that a router and a class list have too, though they take no pattern. */
export const TEXT_REPLACERS = words("replace replaceAll");
