import { each, writes } from "../behaviours.ts";
import type { Library } from "../types.ts";
import type { Framework } from "./types.ts";

/** What its hooks return comes out of a context, where inference cannot follow it. */
export const REACT_ROUTER: Library = {
  packages: ["react-router"],
  types: each("NavigateFunction SetURLSearchParams", { call: writes("dom") }),
};

export const REACT_ROUTER_FRAMEWORK: Framework = {
  packages: ["react-router"],
  results: { ...each("useActionData useLoaderData useRouteLoaderData", "loader"), useOutletContext: "context" },
  entries: [{ exports: "clientLoader clientAction" }, { file: /\/routes\/|\/root\.\w+$/, exports: "loader action" }],
};
