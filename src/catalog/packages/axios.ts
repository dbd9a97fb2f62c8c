import { COMPUTES, each, PURE, reads, returns, table, writes } from "../behaviours.ts";
import { absent, typed, where } from "../conditions.ts";
import { arg, FRESH, RECEIVER } from "../flows.ts";
import { requests } from "../platform/common.ts";
import type { Behaviour, Library } from "../types.ts";
import { ACTS, ADAPTS, TAKES_HANDLERS } from "./common.ts";

/** `axios(config)` or `axios(url, config)`. */
const REQUEST = requests([arg(1), arg(0)]);

const FILLS_FORM: Behaviour = { mutates: [{ target: arg(1) }], returns: arg(1), cases: [where(absent(arg(1)), ACTS)] };
const SETS_HEADER: Behaviour = { mutates: [{ target: RECEIVER }], returns: RECEIVER };

/** Exported by name, and members of the default export too. */
const HELPERS = table<Behaviour>(
  { create: returns(FRESH), spread: ADAPTS, toFormData: FILLS_FORM, all: ACTS },
  each("isAxiosError isCancel", COMPUTES),
  each("formToJSON getAdapter mergeConfig", PURE),
);

const METHODS = table<Behaviour>(
  { request: REQUEST, getUri: COMPUTES },
  each("get head options query", reads("network")),
  each("delete patch patchForm post postForm put putForm", writes("network")),
);

export const AXIOS: Library = {
  packages: ["axios"],
  functions: { ...HELPERS, axios: REQUEST },
  types: {
    // A request method that a later version adds is taken to write.
    Axios: { functions: METHODS, otherFunctions: writes("network") },
    // Before version 0.22, it declares the methods itself.
    AxiosInstance: { call: REQUEST, functions: { ...METHODS, create: returns(FRESH) } },
    AxiosStatic: { call: REQUEST, functions: HELPERS },
    AxiosInterceptorManager: { functions: { use: TAKES_HANDLERS } },
    AxiosHeaders: {
      functions: table(each("clear delete", { mutates: [{ target: RECEIVER }] }), each("normalize set", SETS_HEADER), {
        concat: returns(FRESH),
      }),
      patterns: [[/^set[A-Z]/, SETS_HEADER]],
      statics: {
        functions: {
          concat: returns(FRESH),
          from: { returns: FRESH, cases: [where(typed(arg(0), /^Axios(Re(quest|sponse))?Headers$/), returns(arg(0)))] },
        },
      },
    },
  },
  otherTypes: { otherFunctions: ACTS, statics: { otherFunctions: ACTS }, construct: returns(FRESH) },
};
