import { COMPUTES, each, returns, table } from "../../behaviours.ts";
import { arg, arrayOf, DEEP_FRESH, PRIMITIVE } from "../../flows.ts";
import type { Behaviour, TypeTable } from "../../types.ts";
import {
  CREATES,
  CREATES_DATA,
  fresh,
  iteratorOf,
  LISTS_PRIMITIVES,
  MUTATES_AND_CHAINS,
  VALIDATES,
} from "../common.ts";

const REPLACES: Behaviour = {
  calls: [{ fn: arg(1), when: "now", with: [PRIMITIVE, PRIMITIVE, PRIMITIVE] }],
  returns: PRIMITIVE,
};
const MATCHES_ALL = returns(iteratorOf(DEEP_FRESH));
/** Compiling a pattern is how its syntax is checked. */
const COMPILES: Behaviour = { returns: fresh("RegExp"), acts: true };

const STRING_METHODS = table(
  each(
    `at charAt charCodeAt codePointAt concat endsWith includes indexOf isWellFormed lastIndexOf localeCompare normalize
     padEnd padStart repeat search slice startsWith substr substring toLocaleLowerCase toLocaleUpperCase toLowerCase
     toString toUpperCase toWellFormed trim trimEnd trimLeft trimRight trimStart valueOf
     anchor big blink bold fixed fontcolor fontsize italics link small strike sub sup`,
    COMPUTES,
  ),
  each("replace replaceAll", REPLACES),
  {
    split: LISTS_PRIMITIVES,
    match: CREATES_DATA,
    matchAll: MATCHES_ALL,
    "[Symbol.iterator]": returns(iteratorOf(PRIMITIVE)),
  },
);

const MATH_FUNCTIONS = table<Behaviour>(
  each(
    `abs acos acosh asin asinh atan atan2 atanh cbrt ceil clz32 cos cosh exp expm1 f16round floor fround hypot imul log
     log10 log1p log2 max min pow round sign sin sinh sqrt tan tanh trunc`,
    COMPUTES,
  ),
  { random: { reads: ["random"], returns: PRIMITIVE } },
);

export const PRIMITIVE_TYPES: Record<string, TypeTable> = {
  String: {
    construct: CREATES,
    call: COMPUTES,
    functions: STRING_METHODS,
    statics: { functions: each("fromCharCode fromCodePoint raw", COMPUTES) },
  },
  Number: {
    construct: CREATES,
    call: COMPUTES,
    functions: each("toExponential toFixed toLocaleString toPrecision toString valueOf", COMPUTES),
    statics: { functions: each("isFinite isInteger isNaN isSafeInteger parseFloat parseInt", COMPUTES) },
  },
  Boolean: { construct: CREATES, call: COMPUTES, functions: { valueOf: COMPUTES } },
  BigInt: {
    call: VALIDATES,
    functions: each("toLocaleString toString valueOf", COMPUTES),
    statics: { functions: each("asIntN asUintN", COMPUTES) },
  },
  Symbol: {
    call: COMPUTES,
    functions: each("toString valueOf [Symbol.toPrimitive]", COMPUTES),
    statics: { functions: each("for keyFor", COMPUTES) },
  },
  Math: { functions: MATH_FUNCTIONS },
  RegExp: {
    construct: COMPILES,
    call: COMPILES,
    statics: { functions: { escape: COMPUTES } },
    functions: {
      // Both move `lastIndex`.
      test: VALIDATES,
      exec: { returns: DEEP_FRESH, acts: true },
      compile: MUTATES_AND_CHAINS,
      "[Symbol.match]": CREATES_DATA,
      "[Symbol.matchAll]": MATCHES_ALL,
      "[Symbol.replace]": REPLACES,
      "[Symbol.search]": COMPUTES,
      "[Symbol.split]": returns(arrayOf(PRIMITIVE)),
    },
  },
};
