// The modules of Effect that work on plain values, and run their callbacks at once.
import { CALLS_CALLBACKS, each, PURE, reads, returns, table } from "../../behaviours.ts";
import { absent, made, where } from "../../conditions.ts";
import { arg, args, fn, FRESH, held, holderOf, outer, shallowCopyOf } from "../../flows.ts";
import type { Behaviour, Flow, ModuleTable } from "../../types.ts";
import {
  acting,
  ACTS,
  CALLS_HELD,
  CALLS_OPTIONS,
  CONSTANT,
  curried,
  CURRIED_CALLS,
  CURRIED_DATA,
  FLOW,
  IDENTITY,
  MEMOIZES,
  PIPE,
  TRANSFORMS,
} from "../common.ts";
import {
  ARRAY_FUNCTIONS,
  CHUNK_FUNCTIONS,
  ITERABLE_FUNCTIONS,
  MAP_FUNCTIONS,
  RECORD_FUNCTIONS,
} from "./collections.ts";
import { EITHER_FUNCTIONS, OPTION_FUNCTIONS, RESULT_FUNCTIONS } from "./containers.ts";

const DATA_FUNCTIONS = table<Behaviour>(
  each("andThen every filter filterMap findFirst flatMap map mapError reduce", curried(TRANSFORMS)),
  each("evolve mapBoth match matchLeft matchRight try_", acting(curried(CALLS_OPTIONS))),
  each("forEach getOrThrow getOrThrowWith", acting(CURRIED_CALLS)),
  each(
    `add append as contains die fail fromNullable fromNullishOr has insertAt left make of prepend replace
     replicate set singleton succeed`,
    CURRIED_DATA,
  ),
);

/** What may throw says so in its name, and may be called to see whether it does. */
const dataModule = (functions: Readonly<Record<string, Behaviour>> = {}): ModuleTable => ({
  otherFunctions: CURRIED_CALLS,
  patterns: [[/^unsafe|Unsafe/, acting(CURRIED_CALLS)]],
  functions: { ...DATA_FUNCTIONS, ...functions },
});

/** Between `beginMutation` and `endMutation`, or inside `mutate`, the updates work in place. */
const HASHED = table<Behaviour>(
  each("add endMutation remove removeMany set setMany toggle", acting(CURRIED_DATA)),
  each("modify modifyAt modifyHash", acting(CURRIED_CALLS)),
);

/** Starts from the present unless it is given a time. */
const SCHEDULES: Behaviour = { cases: [where(absent(arg(1)), reads("time"))] };

const CHANGES: Behaviour = { mutates: [{ target: arg(0) }] };

/** Takes what it changes first, or alone in a second call. */
const changesSelf = (arity: number, behaviour: Behaviour = PURE): Behaviour => ({
  ...behaviour,
  ...CHANGES,
  byArity: { [arity - 1]: { ...behaviour, returns: fn(CHANGES) } },
});

const mutable = (...functions: readonly Readonly<Record<string, Behaviour>>[]): ModuleTable => ({
  otherFunctions: ACTS,
  functions: table(...functions),
});
const CREATES = returns(FRESH);

const TRIES_CASES: Behaviour = { ...CALLS_HELD, curried: "data-first", acts: true };
const MATCHER = holderOf("Matcher", args(0));
const ofTypes = (result: Flow): Behaviour => ({
  ...TRIES_CASES,
  cases: [where(made(arg(0), /^Matcher$/), returns(result))],
});

/** A matcher of a value tries each case as it is added. One of a type keeps them, and ends as a function. */
const MATCH: ModuleTable = {
  functions: { type: returns(MATCHER), ...each("instanceOf instanceOfUnsafe value", PURE) },
  patterns: [
    [
      /^(orElse|either$|option$|result$)|[eE]xhaustive$/,
      ofTypes(fn({ calls: [{ fn: held(outer(args(0))), when: "now" }], acts: true })),
    ],
  ],
  otherFunctions: ofTypes(MATCHER),
};

export const DATA_MODULES = table<ModuleTable>(
  each(
    "BigDecimal BigInt Boolean Cause Equivalence Exit Number Order Ordering RedBlackTree String Trie Tuple UndefinedOr",
    dataModule(),
  ),
  each("Iterable List SortedSet", dataModule(ITERABLE_FUNCTIONS)),
  {
    Array: dataModule(ARRAY_FUNCTIONS),
    Chunk: dataModule(CHUNK_FUNCTIONS),
    Record: dataModule(RECORD_FUNCTIONS),
    SortedMap: dataModule(MAP_FUNCTIONS),
    HashMap: dataModule({ ...MAP_FUNCTIONS, ...HASHED }),
    HashSet: dataModule({ ...ITERABLE_FUNCTIONS, ...HASHED }),
    Option: dataModule(OPTION_FUNCTIONS),
    Either: dataModule(EITHER_FUNCTIONS),
    Result: dataModule(RESULT_FUNCTIONS),
    Struct: dataModule(each("omit pick", { returns: shallowCopyOf(arg(0)), curried: "data-first" })),
    Duration: dataModule({ decode: ACTS }),
    Cron: {
      functions: each("next prev sequence sequenceReverse", SCHEDULES),
    },
    Predicate: { otherFunctions: CURRIED_DATA, functions: each("and compose mapInput not or", CURRIED_CALLS) },
    Equal: { otherFunctions: acting(CURRIED_DATA) },
    Data: {
      functions: each("unsafeArray unsafeStruct", acting(IDENTITY)),
      otherFunctions: CURRIED_DATA,
      otherTypes: { functions: { $match: acting(curried(CALLS_OPTIONS)) } },
    },
    Match: MATCH,
    Function: {
      otherFunctions: CURRIED_CALLS,
      functions: {
        pipe: PIPE,
        flow: FLOW,
        constant: CONSTANT,
        absurd: ACTS,
        memoize: MEMOIZES,
        ...each("cast identity unsafeCoerce", IDENTITY),
      },
    },
    DateTime: {
      ...dataModule(),
      functions: each("isFutureUnsafe isPastUnsafe nowUnsafe unsafeIsFuture unsafeIsPast unsafeNow", reads("time")),
    },
    MutableRef: mutable(
      { make: CREATES, compareAndSet: changesSelf(3) },
      each("decrement decrementAndGet getAndDecrement getAndIncrement increment incrementAndGet toggle", CHANGES),
      each("getAndSet set setAndGet", changesSelf(2)),
      each("getAndUpdate update updateAndGet", changesSelf(2, CALLS_CALLBACKS)),
    ),
    MutableHashMap: mutable(
      { clear: CHANGES, remove: changesSelf(2), set: changesSelf(3), forEach: acting(CURRIED_CALLS) },
      each("empty fromIterable make", CREATES),
      each("modify modifyAt", changesSelf(3, CALLS_CALLBACKS)),
    ),
    MutableHashSet: mutable(
      { clear: CHANGES },
      each("empty fromIterable make", CREATES),
      each("add remove", changesSelf(2)),
    ),
    MutableList: mutable(
      { forEach: acting(CURRIED_CALLS), filter: { ...CHANGES, ...CALLS_CALLBACKS } },
      each("empty fromIterable make", CREATES),
      each("append prepend", changesSelf(2)),
      each("appendAll clear pop prependAll remove reset shift take takeAll takeN", CHANGES),
    ),
    MutableQueue: mutable(each("bounded unbounded", CREATES), each("offer offerAll poll pollUpTo", changesSelf(2))),
  },
);
