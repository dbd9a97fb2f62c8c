import { COMPUTES, each, table, writes } from "../../behaviours.ts";
import type { Library } from "../../types.ts";
import { VALIDATES } from "../common.ts";
import { ARRAY_TYPES } from "./array.ts";
import { BINARY_TYPES } from "./binary.ts";
import { COLLECTION_TYPES } from "./collections.ts";
import { INTL_TYPES } from "./intl.ts";
import { ITERATOR_TYPES } from "./iterators.ts";
import { OBJECT_TYPES } from "./objects.ts";
import { PRIMITIVE_TYPES } from "./primitives.ts";
import { PROMISE_TYPES } from "./promise.ts";
import { TIME_TYPES } from "./time.ts";

export const ECMASCRIPT: Library = {
  packages: ["lib:es"],
  // To change its descriptor is how a decorator wraps a method.
  draftTypes: ["PropertyDescriptor", "TypedPropertyDescriptor"],
  functions: table(
    each("parseInt parseFloat isNaN isFinite escape unescape", COMPUTES),
    each("decodeURI decodeURIComponent encodeURI encodeURIComponent", VALIDATES),
    each("eval Function", writes("io")),
  ),
  types: table(
    ARRAY_TYPES,
    BINARY_TYPES,
    COLLECTION_TYPES,
    INTL_TYPES,
    ITERATOR_TYPES,
    OBJECT_TYPES,
    PRIMITIVE_TYPES,
    PROMISE_TYPES,
    TIME_TYPES,
  ),
};
