import { COMPUTES, each, PURE, reads, returns, table, writes } from "../behaviours.ts";
import { arg, FRESH, RECEIVER } from "../flows.ts";
import { requests } from "../platform/common.ts";
import type { Behaviour, Library } from "../types.ts";
import { ACTS, ADAPTS, TAKES_HANDLERS } from "./common.ts";

/** `axios(config)` or `axios(url, config)`. */
const REQUEST = requests([arg(1), arg(0)]);

/** Exported by name, and members of the default export too. */
const HELPERS = table<Behaviour>(
  { create: returns(FRESH), spread: ADAPTS, toFormData: ACTS, all: ACTS },
  each("isAxiosError isCancel", COMPUTES),
  each("formToJSON getAdapter mergeConfig", PURE),
);

export const AXIOS: Library = {
  packages: ["axios"],
  functions: { ...HELPERS, axios: REQUEST },
  types: {
    Axios: {
      functions: table<Behaviour>(
        { request: REQUEST, getUri: COMPUTES },
        each("get head options", reads("network")),
        each("delete patch patchForm post postForm put putForm", writes("network")),
      ),
      // A request method that a later version adds.
      otherFunctions: writes("network"),
    },
    AxiosInstance: { call: REQUEST, functions: { create: returns(FRESH) } },
    AxiosStatic: { call: REQUEST, functions: HELPERS },
    AxiosInterceptorManager: { functions: { use: TAKES_HANDLERS } },
    AxiosHeaders: {
      functions: each("clear delete normalize set setAccept setAuthorization setContentType", {
        mutates: [{ target: RECEIVER }],
      }),
    },
  },
  otherTypes: { otherFunctions: ACTS, statics: { otherFunctions: ACTS }, construct: returns(FRESH) },
};
