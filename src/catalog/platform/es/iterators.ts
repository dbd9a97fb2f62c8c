import { each, returns, table } from "../../behaviours.ts";
import { arg, arrayOf, elementOf, objectOf, PRIMITIVE, resultOf } from "../../flows.ts";
import type { Behaviour, Flow, TypeTable } from "../../types.ts";
import { CREATES, ELEMENT, iteratorOf, RETURNS_RECEIVER } from "../common.ts";
import { forEachWith, reducesWith, visitsWith } from "./traversals.ts";

const STEP = [ELEMENT, PRIMITIVE];
const visits = (result: Flow): Behaviour => visitsWith(STEP, result);

/** Takes elements from the iterator, which may be why it is called. */
const consumes = (result: Flow): Behaviour => ({ ...visits(result), acts: true });

const ADVANCES: Behaviour = { returns: objectOf({ value: ELEMENT, done: PRIMITIVE }), acts: true };

// The helpers are lazy, but their callbacks are charged where they are given: nothing else says who steps the result.
const ITERATOR: TypeTable = {
  construct: CREATES,
  statics: { functions: { from: returns(iteratorOf(elementOf(arg(0)))) } },
  functions: table<Behaviour>(
    each("next return throw", ADVANCES),
    each("[Symbol.iterator] [Symbol.asyncIterator]", RETURNS_RECEIVER),
    each("take drop", returns(iteratorOf(ELEMENT))),
    each("some every", consumes(PRIMITIVE)),
    {
      map: visits(iteratorOf(resultOf(0))),
      flatMap: visits(iteratorOf(elementOf(resultOf(0)))),
      filter: visits(iteratorOf(ELEMENT)),
      find: consumes(ELEMENT),
      reduce: { ...reducesWith(STEP), acts: true },
      forEach: forEachWith(STEP),
      // Drains the iterator, which runs a generator to its end.
      toArray: { returns: arrayOf(ELEMENT), acts: true },
    },
  ),
};

/** These step through what is already there, so that nothing comes of draining one. */
export const COLLECTION_ITERATORS: ReadonlySet<string> = new Set(
  ["Array", "Map", "RegExpString", "Set", "String"].map((name) => `${name}Iterator`),
);

export const ITERATOR_TYPES = table<TypeTable>(
  each("Iterator IteratorObject IterableIterator Generator", ITERATOR),
  each("AsyncIterator AsyncIteratorObject AsyncIterableIterator AsyncGenerator", ITERATOR),
  each("Iterable IArguments", { functions: { "[Symbol.iterator]": returns(iteratorOf(ELEMENT)) } }),
  { AsyncIterable: { functions: { "[Symbol.asyncIterator]": returns(iteratorOf(ELEMENT)) } } },
);
