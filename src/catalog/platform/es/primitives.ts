import { COMPUTES, each, returns, table } from "../../behaviours.ts";
import { absentOrSpelt, checking, spelt, where } from "../../conditions.ts";
import { arg, arrayOf, DEEP_FRESH, either, member, PRIMITIVE, RECEIVER } from "../../flows.ts";
import type { Behaviour, Case, TypeTable } from "../../types.ts";
import {
  CREATES,
  CREATES_DATA,
  iteratorOf,
  LISTS_PRIMITIVES,
  LOCALISES,
  MUTATES_AND_CHAINS,
  VALIDATES,
} from "../common.ts";

const REPLACES: Behaviour = {
  calls: [{ fn: arg(1), when: "now", with: [PRIMITIVE, PRIMITIVE, PRIMITIVE] }],
  returns: PRIMITIVE,
};
const MATCHES_ALL = returns(iteratorOf(DEEP_FRESH));
/** Compiling a pattern is how its syntax is checked. */
const COMPILES: Behaviour = {
  returns: { from: "fresh", type: "RegExp", fields: { flags: either(arg(1), member(arg(0), "flags")) } },
  acts: true,
};
/** With the flag `g` or `y`, a search moves `lastIndex`. */
const searches = (behaviour: Behaviour, ...cases: Case[]): Behaviour => ({
  ...behaviour,
  acts: true,
  cases: [
    where(absentOrSpelt(member(RECEIVER, "flags"), /^[^gy]*$/), behaviour),
    ...cases,
    where(spelt(member(RECEIVER, "flags"), /[gy]/), { ...behaviour, acts: true, recalls: "position" }),
  ],
});
/** The flag `y` is only there to go on from the last match. `g` is mostly there for `replace` or `matchAll`. */
const TESTS = searches(
  COMPUTES,
  where(spelt(member(RECEIVER, "flags"), /^[^y]*g[^y]*$/), {
    ...COMPUTES,
    acts: true,
    resumes: true,
    recalls: "position",
  }),
);

const STRING_METHODS = table(
  each(
    `at charAt charCodeAt codePointAt concat endsWith includes indexOf isWellFormed lastIndexOf
     padEnd padStart repeat search slice startsWith substr substring toLowerCase
     toString toUpperCase toWellFormed trim trimEnd trimLeft trimRight trimStart valueOf
     anchor big blink bold fixed fontcolor fontsize italics link small strike sub sup`,
    COMPUTES,
  ),
  each("normalize toLocaleLowerCase toLocaleUpperCase", checking(COMPUTES, arg(0))),
  each("replace replaceAll", REPLACES),
  {
    localeCompare: checking(COMPUTES, arg(1)),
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
    call: { ...COMPUTES, converts: { value: arg(0), by: "toString" } },
    functions: STRING_METHODS,
    statics: { functions: { ...each("fromCharCode raw", COMPUTES), fromCodePoint: VALIDATES } },
  },
  Number: {
    construct: CREATES,
    call: { ...COMPUTES, converts: { value: arg(0), by: "valueOf" } },
    functions: { ...each("toExponential toFixed toPrecision toString valueOf", COMPUTES), toLocaleString: LOCALISES },
    statics: { functions: each("isFinite isInteger isNaN isSafeInteger parseFloat parseInt", COMPUTES) },
  },
  Boolean: { construct: CREATES, call: COMPUTES, functions: { valueOf: COMPUTES } },
  BigInt: {
    call: VALIDATES,
    functions: { ...each("toString valueOf", COMPUTES), toLocaleString: LOCALISES },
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
      test: TESTS,
      exec: searches(CREATES_DATA),
      compile: MUTATES_AND_CHAINS,
      "[Symbol.match]": CREATES_DATA,
      "[Symbol.matchAll]": MATCHES_ALL,
      "[Symbol.replace]": REPLACES,
      "[Symbol.search]": COMPUTES,
      "[Symbol.split]": returns(arrayOf(PRIMITIVE)),
    },
  },
};
