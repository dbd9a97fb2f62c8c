import { each, QUESTIONS, table, writes } from "../behaviours.ts";
import { checking, spelt, typed, where } from "../conditions.ts";
import { ANY, arg, args, arrayOf, DEEP_FRESH, elementOf, FRESH, member, PRIMITIVE, RECEIVER } from "../flows.ts";
import type { WorldKind } from "../kinds.ts";
import type { Behaviour, Callback, Condition, Flow, TypeTable } from "../types.ts";

export const ELEMENT: Flow = elementOf(RECEIVER);
export const keyOf = (pair: Flow): Flow => member(pair, "0");
export const valueOf = (pair: Flow): Flow => member(pair, "1");

/** A new value of one of ECMAScript's own types. */
export const fresh = (type: string, element?: Flow): Flow =>
  element ? { from: "fresh", type, fields: { [ANY]: element } } : { from: "fresh", type };
export const iteratorOf = (element: Flow): Flow => fresh("IteratorObject", element);

export const isMemory = (of: Flow): Condition => typed(of, /ArrayBuffer$/);

/** It goes through its first argument, which may have an iterator of its own. */
export const iterating = (behaviour: Behaviour): Behaviour => ({
  ...behaviour,
  converts: { value: arg(0), by: "[Symbol.iterator]" },
});

export const ACTS: Behaviour = { acts: true };
/** Computes a primitive, and is also called just to see whether it throws. */
export const VALIDATES: Behaviour = { returns: PRIMITIVE, acts: true };
/** Formats for a locale, which is how a locale, a time zone, a currency or a unit is checked. */
export const LOCALISES: Behaviour = checking(
  { returns: PRIMITIVE },
  arg(0),
  ...["timeZone", "calendar", "numberingSystem", "currency", "unit"].map((option) => member(arg(1), option)),
);
export const CREATES: Behaviour = { returns: FRESH };
export const CREATES_DATA: Behaviour = { returns: DEEP_FRESH };
/** Makes new data, and is also called just to see whether it throws. */
export const PARSES: Behaviour = { returns: DEEP_FRESH, acts: true };
export const LISTS_PRIMITIVES: Behaviour = { returns: arrayOf(PRIMITIVE) };
export const RETURNS_RECEIVER: Behaviour = { returns: RECEIVER };

export const MUTATES: Behaviour = { mutates: [{ target: RECEIVER }], returns: PRIMITIVE };
export const MUTATES_AND_CHAINS: Behaviour = { mutates: [{ target: RECEIVER }], returns: RECEIVER };
export const mutatesArgument = (index: number, returns: Flow = PRIMITIVE): Behaviour => ({
  mutates: [{ target: arg(index) }],
  returns,
});

/** Whichever arguments are functions run after the call has returned. */
export const CALLS_LATER: readonly Callback[] = [{ fn: args(0), when: "later" }];

/** Adds to a list of listeners in memory. */
export const LISTENS: Behaviour = { calls: CALLS_LATER, acts: true };

/** Reads the world, and answers through its result or a callback. */
export const observes = (kind: WorldKind): Behaviour => ({ reads: [kind], calls: CALLS_LATER });
/** Changes the world, and may call back when it is done or when something happens. */
export const affects = (kind: WorldKind): Behaviour => ({ writes: [kind], calls: CALLS_LATER });

/** An HTTP request, which writes where one of these options spells out a method that is not for reading. */
export const requests = (options: readonly Flow[], rest: Behaviour = {}): Behaviour => ({
  ...rest,
  reads: ["network"],
  cases: options.map((at) =>
    where(spelt(member(at, "method"), /^(?!(GET|HEAD|OPTIONS|QUERY)$)/i), { ...rest, writes: ["network"] }),
  ),
});

export const unlessReceiverKnown = (behaviour: Behaviour): Behaviour => ({ ...behaviour, dependsOnReceiver: true });

export const READS_CLOCK: Behaviour = { reads: ["time"], returns: PRIMITIVE };

/** A type whose constructor and methods are all contact with the world, and whose properties are plain data. */
export const handle = (kind: WorldKind): TypeTable => ({
  construct: affects(kind),
  otherFunctions: affects(kind),
  patterns: [[QUESTIONS, observes(kind)]],
  statics: { otherFunctions: affects(kind), patterns: [[QUESTIONS, observes(kind)]] },
});

/** A type that stands for a part of the world, so that its properties are contact too. `readers` change nothing. */
export const live = (kind: WorldKind, readers?: string): TypeTable => ({
  ...handle(kind),
  functions: readers === undefined ? {} : each(readers, observes(kind)),
  otherProperties: { kind },
  constants: /^[A-Z][A-Z\d_]+$/,
});

export const withFunctions = (type: TypeTable, functions: Readonly<Record<string, Behaviour>>): TypeTable => ({
  ...type,
  functions: table(type.functions ?? {}, functions),
});

/** A live event target. Taking a listener off does not run it. */
export const liveTarget = (kind: WorldKind, readers?: string): TypeTable =>
  withFunctions(live(kind, readers), { removeEventListener: writes(kind) });
