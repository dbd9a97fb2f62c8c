// Memoizers that find a result by the identity of an argument, and by default never forget one.
import { absent, where } from "../conditions.ts";
import { arg, fn } from "../flows.ts";
import type { Behaviour, Library } from "../types.ts";
import { CACHES, MEMOIZES, recalling } from "./common.ts";

/** A second argument makes the key, or bounds the cache. */
export const memoizingBy = (by: "first" | "all"): Behaviour => ({
  ...MEMOIZES,
  cases: [where(absent(arg(1)), { ...MEMOIZES, returns: fn({ ...recalling(arg(0)), remembers: { by } }) })],
});

/** With options, entries may expire, and then the function may read what changes. */
const unlessConfigured = (by: "first" | "all"): Behaviour => ({ ...CACHES, cases: memoizingBy(by).cases });

export const MEMOIZERS: readonly Library[] = [
  { packages: ["memoize"], functions: { memoize: unlessConfigured("first") } },
  { packages: ["memoizee"], functions: { memoizee: unlessConfigured("all") } },
];
