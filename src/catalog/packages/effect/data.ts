import { shallowCopyOf } from "../../flows.ts";

// The modules of Effect that work on plain values, and run their callbacks at once.
import { CALLS_CALLBACKS, each, PURE, reads, returns, table } from "../../behaviours.ts";
import { arg, fn, FRESH } from "../../flows.ts";
import type { Behaviour, ModuleTable } from "../../types.ts";
import {
  acting,
  ACTS,
  CALLS_OPTIONS,
  CONSTANT,
  curried,
  CURRIED_CALLS,
  CURRIED_DATA,
  FLOW,
  IDENTITY,
  MEMOIZES,
  PIPE,
  SORTS,
  TRANSFORMS,
} from "../common.ts";

const DATA_FUNCTIONS = table<Behaviour>(
  each(
    `andThen every filter filterMap findFirst findFirstIndex findLast flatMap groupBy map mapError mapLeft partition
     reduce reduceRight`,
    curried(TRANSFORMS),
  ),
  each("sort sortBy", curried(SORTS)),
  each("evolve mapBoth match matchLeft matchRight try_", acting(curried(CALLS_OPTIONS))),
  each("forEach getOrThrow getOrThrowWith tap", acting(CURRIED_CALLS)),
  each(
    `add append as contains die ensure fail fromNullable fromNullishOr has insertAt left make of prepend replace
     replicate right set singleton succeed`,
    CURRIED_DATA,
  ),
);

const DATA: ModuleTable = { otherFunctions: CURRIED_CALLS, functions: DATA_FUNCTIONS };

/** Between `beginMutation` and `endMutation`, or inside `mutate`, the updates work in place. */
const HASHED: ModuleTable = {
  otherFunctions: CURRIED_CALLS,
  functions: {
    ...DATA_FUNCTIONS,
    ...each("add endMutation remove removeMany set setMany toggle", acting(CURRIED_DATA)),
    ...each("modify modifyAt modifyHash", acting(CURRIED_CALLS)),
  },
};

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

export const DATA_MODULES = table<ModuleTable>(
  each(
    `Array BigDecimal BigInt Boolean Cause Chunk Duration Either Equivalence Exit Iterable List Number Order Ordering
     Record RedBlackTree Result SortedMap SortedSet String Trie Tuple UndefinedOr`,
    DATA,
  ),
  each("HashMap HashSet", HASHED),
  {
    Struct: {
      ...DATA,
      functions: { ...DATA_FUNCTIONS, ...each("omit pick", curried(returns(shallowCopyOf(arg(0))))) },
    },
    Option: { ...DATA, functions: { ...DATA_FUNCTIONS, some: PURE } },
    Predicate: { otherFunctions: CURRIED_DATA, functions: each("and compose mapInput not or", CURRIED_CALLS) },
    Equal: { otherFunctions: acting(CURRIED_DATA) },
    Data: { otherFunctions: CURRIED_DATA, otherTypes: { functions: { $match: acting(curried(CALLS_OPTIONS)) } } },
    Match: { otherFunctions: acting(curried(CALLS_OPTIONS)), functions: each("instanceOf instanceOfUnsafe", PURE) },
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
      otherFunctions: CURRIED_CALLS,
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
