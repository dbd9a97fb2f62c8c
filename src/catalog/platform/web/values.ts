import { COMPUTES, each, returns, table, writes } from "../../behaviours.ts";
import { absent, where } from "../../conditions.ts";
import { arg, DEEP_FRESH, either, FRESH, member, pairOf, PRIMITIVE, RECEIVER } from "../../flows.ts";
import type { Behaviour, Flow, TypeTable } from "../../types.ts";
import {
  ACTS,
  affects,
  CREATES,
  CREATES_DATA,
  iteratorOf,
  LISTENS,
  LISTS_PRIMITIVES,
  MUTATES,
  mutatesArgument,
  PARSES,
  unlessReceiverKnown,
  VALIDATES,
} from "../common.ts";
import { forEachWith } from "../es/traversals.ts";

/** What URLSearchParams, Headers and FormData have in common. */
const FIELD_METHODS = table<Behaviour>(
  each("append delete set", MUTATES),
  each("get has", COMPUTES),
  each("keys values", returns(iteratorOf(PRIMITIVE))),
  each("entries [Symbol.iterator]", returns(iteratorOf(pairOf(PRIMITIVE, PRIMITIVE)))),
  { forEach: forEachWith([PRIMITIVE, PRIMITIVE, RECEIVER]) },
);

/** The contact is the `fetch` that gave the body. Reading one is like stepping an iterator. */
export const BODY: TypeTable = { functions: each("arrayBuffer blob bytes formData json text", PARSES) };
const REQUEST: Flow = {
  from: "fresh",
  copies: DEEP_FRESH,
  fields: { method: either(member(arg(1), "method"), member(arg(0), "method")) },
};
/** One of Bun's files is a blob too, and has a `json` method. */
const BLOB_METHODS = each("arrayBuffer bytes json slice stream text", unlessReceiverKnown(CREATES_DATA));
const STREAM_END: TypeTable = { construct: PARSES, otherFunctions: ACTS };

export const WEB_STREAM_TYPES = table<TypeTable>(
  each(
    `ReadableStreamDefaultReader ReadableStreamBYOBReader ReadableStreamGenericReader ReadableStreamBYOBRequest
     ReadableStreamDefaultController ReadableByteStreamController TransformStreamDefaultController
     WritableStreamDefaultController ReadableStreamAsyncIterator`,
    STREAM_END,
  ),
  each(
    `TransformStream TextDecoderStream TextEncoderStream CompressionStream DecompressionStream
     ByteLengthQueuingStrategy CountQueuingStrategy`,
    { construct: CREATES_DATA, otherFunctions: COMPUTES },
  ),
  {
    ReadableStream: { ...STREAM_END, statics: { otherFunctions: CREATES }, functions: { pipeTo: writes("io") } },
    WritableStream: { construct: CREATES, functions: { getWriter: ACTS }, otherFunctions: affects("io") },
    WritableStreamDefaultWriter: { construct: ACTS, functions: { releaseLock: ACTS }, otherFunctions: affects("io") },
  },
);

/** Web types that are plain values, in browsers and in Node alike. */
export const WEB_VALUE_TYPES = table<TypeTable>(WEB_STREAM_TYPES, {
  URL: {
    construct: PARSES,
    functions: each("toString toJSON", COMPUTES),
    statics: {
      functions: { canParse: COMPUTES, parse: CREATES_DATA, ...each("createObjectURL revokeObjectURL", writes("io")) },
    },
  },
  URLPattern: { construct: PARSES, functions: { test: COMPUTES, exec: CREATES_DATA } },
  URLSearchParams: {
    construct: CREATES_DATA,
    functions: table(FIELD_METHODS, { getAll: LISTS_PRIMITIVES, sort: MUTATES, toString: COMPUTES }),
  },
  Headers: { construct: PARSES, functions: table(FIELD_METHODS, { getSetCookie: LISTS_PRIMITIVES }) },
  FormData: {
    // Its argument is a live form.
    construct: { reads: ["dom"], returns: DEEP_FRESH, byArity: { 0: CREATES_DATA } },
    functions: table(FIELD_METHODS, { getAll: LISTS_PRIMITIVES }),
  },
  Request: { construct: { ...PARSES, returns: REQUEST }, functions: { clone: CREATES_DATA } },
  Response: {
    construct: CREATES_DATA,
    functions: { clone: CREATES_DATA },
    statics: { functions: { ...each("error json", CREATES_DATA), redirect: PARSES } },
  },
  Blob: { construct: CREATES_DATA, functions: BLOB_METHODS },
  File: {
    functions: BLOB_METHODS,
    construct: {
      ...CREATES_DATA,
      cases: [where(absent(member(arg(2), "lastModified")), { ...CREATES_DATA, reads: ["time"] })],
    },
  },
  TextEncoder: { construct: CREATES, functions: { encode: CREATES, encodeInto: mutatesArgument(1, FRESH) } },
  TextDecoder: { construct: PARSES, functions: { decode: VALIDATES } },
  DOMException: { construct: CREATES },
  AbortController: { construct: CREATES_DATA, functions: { abort: MUTATES } },
  // A signal is a capability that was handed in: listening to it is no contact with the world.
  AbortSignal: {
    functions: {
      addEventListener: LISTENS,
      ...each("removeEventListener throwIfAborted", ACTS),
    },
    otherProperties: {},
    statics: { functions: { abort: CREATES, any: CREATES, timeout: { writes: ["timer"], returns: FRESH } } },
  },
  EventListenerObject: { functions: { handleEvent: ACTS } },
});
