// The modules of fp-ts that work on plain values, and run their callbacks at once.
import { each, returns, table } from "../behaviours.ts";
import { callable, where } from "../conditions.ts";
import {
  arg,
  args,
  arrayOf,
  collectionOf,
  either,
  elementOf,
  flattened,
  member,
  objectOf,
  PRIMITIVE,
  resultOf,
} from "../flows.ts";
import type { Behaviour, Flow, ModuleTable } from "../types.ts";
import { acting, curried, CURRIED_DATA, TRANSFORMS } from "./common.ts";
import { afterKey, DATA_LAST, FLAT_RESULTS, operationsOf, RESULT, RESULTS, type Operations } from "./operations.ts";

type Functions = Readonly<Record<string, Behaviour>>;

const COMMON = table<Behaviour>(
  each("chain exists flatMap foldMap map mapLeft reduce reduceRight", curried(TRANSFORMS)),
  each(
    `append appendW as both elem fromNullable insert insertAt intersperse left make of prepend prependW replicate
     right singleton updateAt upsertAt`,
    CURRIED_DATA,
  ),
);

const moduleOf = (...parts: readonly Functions[]): ModuleTable => ({
  functions: Object.assign({}, COMMON, ...parts) as Functions,
});
const some = (value: Flow): Flow => objectOf({ value });

/** `flatMap` may also take its data first. */
function dual(elementIn: (data: Flow) => Flow, result?: Flow): Behaviour {
  const first = operationsOf({ data: arg(0), callbacks: arg(1), element: elementIn(arg(0)) });
  const last = operationsOf({ ...DATA_LAST, element: elementIn(arg(-1)) });
  return { ...last.transforms(result), cases: [where(callable(arg(1)), first.transforms(result))] };
}

const operationsOn = (elementIn: (data: Flow) => Flow): Operations =>
  operationsOf({ ...DATA_LAST, element: elementIn(arg(-1)) });

/** The seed of a fold comes before its function and its data, and after any `Ord`. */
const folding = ({ element, transforms, folds }: Operations): Functions => ({
  ...each("foldMap map", transforms()),
  reduce: folds(arg(-3)),
  reduceRight: folds(arg(-3), (total) => [element, total]),
});

const filtering = ({ transforms }: Operations): Functions =>
  each("filter filterMap partition partitionMap", transforms());

const indexed = ({ element, visits, transforms, folds }: Operations): Functions => ({
  ...each("filterWithIndex mapWithIndex", transforms(undefined, afterKey(element))),
  ...each(
    "filterMapWithIndex foldMapWithIndex partitionMapWithIndex partitionWithIndex",
    visits(undefined, afterKey(element)),
  ),
  reduceRightWithIndex: folds(arg(-3), (total) => afterKey(element, total)),
  reduceWithIndex: folds(arg(-3), (total) => afterKey(total, element)),
});

const traversing = (on: Operations): Functions => table(folding(on), filtering(on), indexed(on));

const { element, elements, gives, visits, transforms } = operationsOn(elementOf);
const ELEMENTS = traversing(operationsOn(elementOf));
const SOME = { some: visits(PRIMITIVE), every: transforms(PRIMITIVE) };

const LIST = table<Behaviour>(
  each("findFirst findLast", transforms(some(element))),
  each("exists findFirstMap findIndex", transforms()),
  each("dropLeftWhile takeLeftWhile", visits(elements)),
  each("chainFirst findLastIndex findLastMap groupBy modifyAt spanLeft", visits()),
  {
    chain: transforms(FLAT_RESULTS),
    filter: transforms(elements),
    flatMap: dual(elementOf, FLAT_RESULTS),
    flatten: gives(arrayOf(flattened(element))),
    map: transforms(RESULTS),
    mapWithIndex: transforms(RESULTS, afterKey(element)),
  },
  each("copy dropLeft dropRight reverse takeLeft takeRight", gives(elements)),
);

const RECORD: Functions = {
  collect: visits(RESULTS, afterKey(element)),
  map: transforms(collectionOf(RESULT)),
};

/** An `Option` or an `Either`, which has its value under one key and its failure under another. */
function containing(key: string, failure: Flow): Functions {
  const valueIn = (data: Flow): Flow => member(data, key);
  const box = operationsOn(valueIn);
  return {
    ...folding(box),
    ...each("chain exists", box.transforms()),
    flatMap: dual(valueIn),
    ...each("fold foldW match matchW", {
      calls: [
        { fn: arg(0), when: "now", with: [failure] },
        { fn: args(1), when: "now", with: [box.element] },
      ],
      returns: either(resultOf(0), resultOf(1)),
      curried: "data-last",
    }),
    ...each("getOrElse getOrElseW", box.visits(either(box.element, RESULT), [failure])),
    map: box.transforms(objectOf({ [key]: RESULT })),
    tap: acting(dual(valueIn)),
  };
}

const LEFT = member(arg(-1), "left");
const RIGHT = member(arg(-1), "right");

export const DATA_MODULES = table<ModuleTable>(
  each("Identity These Tree", moduleOf()),
  each("Array ReadonlyArray", moduleOf(ELEMENTS, LIST, SOME, each("head last lookup", gives(some(element))))),
  each("NonEmptyArray ReadonlyNonEmptyArray", moduleOf(ELEMENTS, LIST, each("head last", gives(element)))),
  each("Record ReadonlyRecord", moduleOf(ELEMENTS, RECORD, SOME)),
  each("Set ReadonlySet", moduleOf(ELEMENTS, SOME)),
  each("Map ReadonlyMap", moduleOf(traversing(operationsOn((data) => member(elementOf(data), "1"))))),
  {
    Option: moduleOf(
      containing("value", PRIMITIVE),
      filtering(operationsOn((data) => member(data, "value"))),
      each("toNullable toUndefined", gives(member(arg(-1), "value"))),
      each("fromNullable of some", returns(some(arg(0)))),
    ),
    Either: moduleOf(containing("right", LEFT), each("of right", gives(objectOf({ right: arg(0) }))), {
      chainW: transforms(undefined, [RIGHT]),
      mapLeft: transforms(objectOf({ left: RESULT, right: RIGHT }), [LEFT]),
    }),
  },
);
