// What Effect's collections hand to their callbacks, and hand back.
import { each, table } from "../../behaviours.ts";
import {
  arg,
  arrayOf,
  collectionOf,
  either,
  elementOf,
  flattened,
  holderOf,
  member,
  objectOf,
  pairOf,
  PRIMITIVE,
} from "../../flows.ts";
import type { Behaviour, Flow } from "../../types.ts";
import { acting } from "../common.ts";
import {
  afterKey,
  DATA_FIRST,
  FLAT_RESULTS,
  keepsArrays,
  operationsOf,
  RESULT,
  RESULTS,
  type Operations,
} from "../operations.ts";

type Functions = Record<string, Behaviour>;

const LIST = operationsOf(DATA_FIRST);
const OTHER = elementOf(arg(1));
const some = (value: Flow): Flow => objectOf({ value });

/** Whatever is iterated one element at a time: a chunk, a list, a set. Their results are not followed. */
export const ITERABLE_FUNCTIONS: Functions = table(
  each("filter filterMap flatMap groupBy map partition", LIST.transforms()),
  each("findFirst findLast", LIST.transforms(some(LIST.element))),
  each("dropWhile filterMapWhile findLastIndex partitionMap splitWhere takeWhile", LIST.visits()),
  each("reduce reduceRight", LIST.folds(arg(1))),
  {
    every: LIST.transforms(PRIMITIVE),
    findFirstIndex: LIST.transforms(),
    forEach: acting(LIST.visits(PRIMITIVE)),
    mapAccum: LIST.visits(undefined, [either(arg(1), member(RESULT, "0")), LIST.element]),
    some: LIST.visits(PRIMITIVE),
    sort: LIST.sorts(),
    zipWith: LIST.visits(undefined, [LIST.element, OTHER]),
  },
);

export const ARRAY_FUNCTIONS: Functions = {
  ...ITERABLE_FUNCTIONS,
  ...table(
    each(
      "copy dedupe dedupeAdjacent drop dropRight initNonEmpty reverse rotate tailNonEmpty take takeRight",
      LIST.gives(LIST.elements),
    ),
    each("get head last", LIST.gives(some(LIST.element))),
    each("headNonEmpty lastNonEmpty", LIST.gives(LIST.element)),
    each("getUnsafe unsafeGet", acting(LIST.gives(LIST.element))),
    each("append prepend", LIST.gives(arrayOf(either(LIST.element, arg(1))))),
    each("appendAll prependAll", LIST.gives(arrayOf(either(LIST.element, OTHER)))),
    each("chunksOf splitAt", LIST.gives(arrayOf(LIST.elements))),
    each("dropWhile takeWhile", LIST.visits(LIST.elements)),
    each("span splitWhere", LIST.visits(arrayOf(LIST.elements))),
    each("dedupeAdjacentWith dedupeWith", LIST.compares(LIST.elements)),
    each("max min", LIST.compares(LIST.element)),
    each("sort sortBy", LIST.sorts(LIST.elements)),
    each("countBy findFirstWithIndex flatMapNullable flatMapNullishOr modify modifyOption", LIST.visits()),
    each("scan scanRight", LIST.visits(undefined, [either(arg(1), RESULT), LIST.element])),
    {
      // Where one list is empty, it gives back the other.
      union: LIST.gives(either(arg(0), arg(1), arrayOf(either(LIST.element, OTHER)))),
      sortWith: {
        calls: [
          { fn: arg(1), when: "now", with: [LIST.element] },
          { fn: arg(2), when: "now", demand: "comparator" },
        ],
        returns: LIST.elements,
        curried: "data-first",
      },
      ensure: keepsArrays(arg(0)),
      fromIterable: keepsArrays(LIST.element),
      filter: LIST.transforms(LIST.elements),
      flatMap: LIST.transforms(FLAT_RESULTS),
      flatten: LIST.gives(arrayOf(flattened(LIST.element))),
      groupBy: LIST.transforms(collectionOf(LIST.elements)),
      groupWith: LIST.compares(arrayOf(LIST.elements)),
      map: LIST.transforms(RESULTS),
      zip: LIST.gives(arrayOf(pairOf(LIST.element, OTHER))),
    },
  ),
};

export const CHUNK_FUNCTIONS: Functions = {
  ...ITERABLE_FUNCTIONS,
  fromIterable: LIST.gives(holderOf("Chunk", LIST.element)),
};

/** What records and maps have in common. */
function keyedFunctions({ element, gives, visits, transforms, folds }: Operations): Functions {
  return table(each("every filter filterMap findFirst map", transforms()), {
    get: gives(some(element)),
    partition: transforms(),
    reduce: folds(arg(1)),
    some: visits(PRIMITIVE),
  });
}

const MAP = operationsOf({ ...DATA_FIRST, element: member(LIST.element, "1") });

export const MAP_FUNCTIONS: Functions = {
  ...keyedFunctions(MAP),
  flatMap: MAP.transforms(),
  forEach: acting(MAP.visits(PRIMITIVE)),
};

export const RECORD_FUNCTIONS: Functions = {
  ...keyedFunctions(LIST),
  ...each("fromIterableBy fromIterableWith mapEntries modify partitionMap", LIST.visits()),
  collect: LIST.visits(RESULTS, afterKey(LIST.element)),
  filter: LIST.transforms(collectionOf(LIST.element)),
  map: LIST.transforms(collectionOf(RESULT)),
  mapKeys: LIST.visits(collectionOf(LIST.element), afterKey(LIST.element)),
  toEntries: LIST.gives(arrayOf(pairOf(PRIMITIVE, LIST.element))),
  values: LIST.gives(LIST.elements),
};
