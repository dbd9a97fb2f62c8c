import { PURE } from "../../behaviours.ts";
import { absent, where } from "../../conditions.ts";
import { arg } from "../../flows.ts";
import type { Behaviour } from "../../types.ts";

/** Takes a date, and without one reads the clock. */
export const defaultsToNow = (behaviour: Behaviour = PURE): Behaviour => ({
  ...behaviour,
  cases: [where(absent(arg(0)), { ...behaviour, reads: ["time"] })],
});
