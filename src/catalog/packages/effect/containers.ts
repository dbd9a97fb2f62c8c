// Effect's `Option`, `Either` and `Result`, each of which has its value under one key and its failure under another.
import { each, returns, table } from "../../behaviours.ts";
import { arg, either, member, objectOf, PRIMITIVE } from "../../flows.ts";
import type { Behaviour, Flow } from "../../types.ts";
import { acting } from "../common.ts";
import { DATA_FIRST, operationsOf, RESULT, type Operations } from "../operations.ts";

type Functions = Record<string, Behaviour>;

const operationsOn = (key: string): Operations => operationsOf({ ...DATA_FIRST, element: member(arg(0), key) });

/** Takes an object of callbacks, and gives each its side. */
const matches = (sides: Readonly<Record<string, Flow>>): Behaviour => ({
  calls: Object.entries(sides).map(([name, side]) => ({ fn: member(arg(1), name), when: "now", with: [side] })),
  curried: "data-first",
  acts: true,
});

function containing(key: string, failure: Flow): Functions {
  const { element, gives, visits, transforms } = operationsOn(key);
  return table(
    each("andThen flatMap", transforms()),
    each("getOrNull getOrUndefined", gives(element)),
    each("getOrThrow getOrThrowWith", acting(visits(element, [failure]))),
    { getOrElse: visits(either(element, RESULT), [failure]), map: transforms(objectOf({ [key]: RESULT })) },
  );
}

const OPTION = operationsOn("value");

export const OPTION_FUNCTIONS: Functions = {
  ...containing("value", PRIMITIVE),
  ...each("fromNullable fromNullishOr some", returns(objectOf({ value: arg(0) }))),
  exists: OPTION.visits(PRIMITIVE),
  filter: OPTION.transforms(OPTION.data),
  filterMap: OPTION.transforms(),
  match: matches({ onNone: PRIMITIVE, onSome: OPTION.element }),
  tap: acting(OPTION.visits(OPTION.data)),
};

const RIGHT = operationsOn("right");
const LEFT = member(arg(0), "left");

export const EITHER_FUNCTIONS: Functions = {
  ...containing("right", LEFT),
  ...each("mapBoth match", matches({ onLeft: LEFT, onRight: RIGHT.element })),
  mapLeft: RIGHT.transforms(objectOf({ left: RESULT, right: RIGHT.element }), [LEFT]),
  right: returns(objectOf({ right: arg(0) })),
};

const SUCCESS = operationsOn("success");
const FAILURE = member(arg(0), "failure");

export const RESULT_FUNCTIONS: Functions = {
  ...containing("success", FAILURE),
  ...each("mapBoth match", matches({ onFailure: FAILURE, onSuccess: SUCCESS.element })),
  mapError: SUCCESS.transforms(objectOf({ failure: RESULT, success: SUCCESS.element }), [FAILURE]),
  succeed: returns(objectOf({ success: arg(0) })),
  tap: acting(SUCCESS.visits(SUCCESS.data)),
};
