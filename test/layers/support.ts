import { casesFor } from "../support/bodies.ts";
import type { Setup } from "../support/lint.ts";

const ANYTHING = ["io", "state", "mutation"];

/** `main.ts` is in a layer with this policy, and every other file may do anything. */
export const layered = (policy: object = {}, others: object = {}) => ({
  layers: [
    { name: "adapters", files: ["**"], allow: ANYTHING },
    { name: "core", files: ["main.{ts,tsx}"], ...policy },
  ],
  ...others,
});

export function check(code: string, files: Setup["files"] = {}, policy?: object, setup?: Setup): void {
  casesFor("no-impure-calls", "", { skipsRepairs: true, settings: layered(policy), files }).expectModule(code, setup);
}
