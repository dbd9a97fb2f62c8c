import { COMPUTES, each, returns, table, writes } from "../../behaviours.ts";
import { where } from "../../conditions.ts";
import { arg, FRESH, PRIMITIVE, RECEIVER } from "../../flows.ts";
import type { Behaviour, TypeTable } from "../../types.ts";
import { ACTS, CREATES, fresh, isMemory, MUTATES, mutatesArgument, RETURNS_RECEIVER } from "../common.ts";
import { collectsInto, INDEXED_METHODS, sortsInto, visits } from "./array.ts";

/** A view counts as the memory that it shows, since a write to one is a write to the other. */
const VIEW = returns(arg(0));

// Typed arrays share one table, so one type name serves them all.
const NUMBERS = fresh("Uint8Array", PRIMITIVE);

const TYPED_ARRAY: TypeTable = {
  // A lone argument may be a length or a list to copy. One with an offset is always a buffer.
  construct: { returns: NUMBERS, cases: [where(isMemory(arg(0)), VIEW)], byArity: { 2: VIEW, 3: VIEW } },
  statics: {
    functions: {
      of: returns(NUMBERS),
      from: collectsInto(() => NUMBERS),
      ...each<Behaviour>("fromBase64 fromHex", { returns: NUMBERS, acts: true }),
    },
  },
  functions: table<Behaviour>(
    INDEXED_METHODS,
    each("slice toReversed with", returns(NUMBERS)),
    each("filter map", visits(NUMBERS)),
    each("subarray valueOf", RETURNS_RECEIVER),
    each("toBase64 toHex", COMPUTES),
    each("setFromBase64 setFromHex", { mutates: [{ target: RECEIVER }], returns: FRESH }),
    { set: MUTATES, toSorted: sortsInto(NUMBERS) },
  ),
};

const ELEMENT_TYPES = "Int8 Uint8 Int16 Uint16 Int32 Uint32 Float16 Float32 Float64 BigInt64 BigUint64";
const forEachElementType = <Entry>(pattern: string, entry: Entry): Record<string, Entry> =>
  each(ELEMENT_TYPES.replace(/\w+/g, pattern), entry);

export const BINARY_TYPES = table<TypeTable>(forEachElementType("$&Array", TYPED_ARRAY), {
  Uint8ClampedArray: TYPED_ARRAY,
  DataView: {
    construct: VIEW,
    functions: table(forEachElementType("get$&", COMPUTES), forEachElementType("set$&", MUTATES)),
  },
  ArrayBuffer: {
    construct: CREATES,
    statics: { functions: { isView: COMPUTES } },
    functions: {
      slice: CREATES,
      resize: MUTATES,
      ...each<Behaviour>("transfer transferToFixedLength", { mutates: [{ target: RECEIVER }], returns: FRESH }),
    },
  },
  SharedArrayBuffer: { construct: CREATES, functions: { slice: CREATES, grow: MUTATES } },
  Atomics: {
    functions: table<Behaviour>(
      each("add and compareExchange exchange or store sub xor", mutatesArgument(0)),
      each("load isLockFree", COMPUTES),
      each("wait waitAsync", writes("timer")),
      { notify: writes("io"), pause: ACTS },
    ),
  },
});
