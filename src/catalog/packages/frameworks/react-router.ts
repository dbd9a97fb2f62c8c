import { each, writes } from "../../behaviours.ts";
import type { Library } from "../../types.ts";

/** What its hooks return comes out of a context, where inference cannot follow it. */
export const REACT_ROUTER: Library = {
  packages: ["react-router"],
  types: each("NavigateFunction SetURLSearchParams", { call: writes("dom") }),
};
