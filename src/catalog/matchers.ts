/** The names in a library's chain of patterns: `match(value).with(pattern, handler).otherwise(handler)`. */
export interface MatcherWords {
  readonly package: string;
  readonly start: string;
  readonly arm: string;
  /** Links that match nothing. */
  readonly neutral: readonly string[];
  /** The end that throws where nothing matched, and that the compiler does not check. */
  readonly unchecked: string;
  /** The end that hands the rest to a function. */
  readonly fallback: string;
  /** The patterns for any of several, and for `null` and `undefined`. */
  readonly union: string;
  readonly nullish: string;
}

export const MATCHERS: readonly MatcherWords[] = [
  {
    package: "ts-pattern",
    start: "match",
    arm: "with",
    neutral: ["narrow", "returnType"],
    unchecked: "run",
    fallback: "otherwise",
    union: "union",
    nullish: "nullish",
  },
];
