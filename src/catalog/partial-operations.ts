import { each, table } from "./behaviours.ts";

/** One of the two forms of an `Option`, `Maybe`, `Either` or `Result`. */
export type Side = "success" | "failure";

/** What has to hold for an operation to give a value. */
export type Need = "element" | "position" | "match" | "key" | Side;

export interface PartialOperation {
  readonly needs: Need;
  /** What it does where that does not hold. One that gives nothing is only at fault under a `!` or a cast. */
  readonly otherwise: "throws" | "gives-nothing";
  /** It works on its receiver, or on its first argument. */
  readonly subject: "receiver" | "argument";
  /** Only with this many arguments: `reduce` with a seed is total. */
  readonly arity?: number;
}

export interface PartialOperations {
  readonly packages: readonly string[];
  /** Matches the type that declares them, or else their module's path. */
  readonly home: RegExp;
  readonly operations: Readonly<Record<string, PartialOperation>>;
}

const method = (needs: Need, otherwise: PartialOperation["otherwise"]): PartialOperation => ({
  needs,
  otherwise,
  subject: "receiver",
});
const helper = (needs: Need, otherwise: PartialOperation["otherwise"]): PartialOperation => ({
  needs,
  otherwise,
  subject: "argument",
});

export const PARTIAL_OPERATIONS: readonly PartialOperations[] = [
  {
    packages: ["lib:es", "node"],
    home: /Array$|^String$|^RelativeIndexable$/,
    operations: table(
      each("pop shift", method("element", "gives-nothing")),
      each("find findLast", method("match", "gives-nothing")),
      each("reduce reduceRight", { ...method("element", "throws"), arity: 1 }),
      { at: method("position", "gives-nothing") },
    ),
  },
  { packages: ["lib:es"], home: /Map$/, operations: { get: method("key", "gives-nothing") } },
  {
    packages: ["lodash", "lodash-es", "es-toolkit", "remeda", "ramda", "types-ramda"],
    home: /^(?!Collection|Primitive|String|Object|LoDash\w+Wrapper)/,
    operations: each("first head last sample minBy maxBy", helper("element", "gives-nothing")),
  },
  {
    packages: ["effect"],
    home: /\/(Option|Either|Result)$/,
    operations: table(
      each("getOrThrow getOrThrowWith", helper("success", "throws")),
      each("getOrUndefined getOrNull", helper("success", "gives-nothing")),
    ),
  },
  {
    packages: ["fp-ts"],
    home: /\/Option$/,
    operations: each("toUndefined toNullable", helper("success", "gives-nothing")),
  },
  {
    packages: ["neverthrow"],
    home: /^(Ok|Err|IResult)$/,
    operations: { _unsafeUnwrap: method("success", "throws"), _unsafeUnwrapErr: method("failure", "throws") },
  },
  {
    packages: ["purify-ts"],
    home: /^(Maybe|Either|Nothing)$/,
    operations: table(each("extract extractNullable", method("success", "gives-nothing")), {
      unsafeCoerce: method("success", "throws"),
    }),
  },
];

const words = <Entry>(...parts: Record<string, Entry>[]): ReadonlyMap<string, Entry> =>
  new Map(Object.entries(table(...parts)));

/** The words that libraries and teams name the two sides by, in types, tags, tests and fields. */
export const SIDE_WORDS = words<Side>(
  each("some just ok okay right success successful succeeded succeed present defined valid value", "success"),
  each("none nothing err error left failure failed fail absent empty invalid", "failure"),
);

/** Functions and classes that make the successful side. */
export const SUCCESS_CONSTRUCTOR = /(^|\.)(some|just|ok|right|succeed|success|(Option|Maybe|Either|Result|O|E)\.of)$/i;

/** Operators whose result is on the same side as their subject. */
export const SIDE_KEEPERS = /(^|\.)(map|mapErr|mapLeft|mapError|mapBoth|bimap|ifJust|ifNothing|ifRight|ifLeft)$/;

/** Methods that look for an element, by what they answer with. */
export const SEARCH_METHODS = words<"element" | "index" | "boolean">(
  each("find findLast", "element"),
  each("findIndex findLastIndex indexOf lastIndexOf", "index"),
  each("some includes", "boolean"),
);

/** Methods whose result is as long as their receiver. */
export const SAME_LENGTH_METHODS: ReadonlySet<string> = new Set(
  "map sort toSorted reverse toReversed fill with keys values entries toLowerCase toUpperCase".split(" "),
);

/** Methods whose result has only elements of their receiver. */
export const SELECTING_METHODS: ReadonlySet<string> = new Set(
  "filter slice sort toSorted reverse toReversed values toArray".split(" "),
);

/** How a mutating method changes the length of a list. One that is not listed may change it in any way. */
export const LENGTH_STEPS = words<number | "arguments">(
  each("push unshift", "arguments"),
  each("pop shift", -1),
  each("sort reverse fill copyWithin", 0),
);
