// Memoizers that find a result by the identity of an argument, and by default never forget one.
import { absent, where } from "../conditions.ts";
import { arg, args, fn, outer, resultOf } from "../flows.ts";
import type { Behaviour, Library } from "../types.ts";
import { MEMOIZES, WRAPS } from "./common.ts";

/** A second argument makes the key, or bounds the cache. */
export const memoizingBy = (by: "first" | "all"): Behaviour => ({
  ...MEMOIZES,
  cases: [
    where(absent(arg(1)), {
      ...MEMOIZES,
      returns: fn({
        calls: [{ fn: outer(arg(0)), when: "now", with: [args(0)] }],
        returns: resultOf(0),
        remembers: { by },
      }),
    }),
  ],
});

/** With options, entries may expire, and then the function may read what changes. */
const unlessConfigured = (by: "first" | "all"): Behaviour => ({ ...WRAPS, cases: memoizingBy(by).cases });

export const MEMOIZERS: readonly Library[] = [
  { packages: ["memoize"], functions: { memoize: unlessConfigured("first") } },
  { packages: ["memoizee"], functions: { memoizee: unlessConfigured("all") } },
];
