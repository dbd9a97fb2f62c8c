import { each, PURE, reads, table } from "../../behaviours.ts";
import { absent, given, where } from "../../conditions.ts";
import { arg, member } from "../../flows.ts";
import type { Behaviour, Library } from "../../types.ts";
import { allMembers, CALLS_OPTIONS } from "../common.ts";

const CLOCK = reads("time");
/** `DateTime.local(2020, 5)` is that time. With no year, or with options alone, it is now. */
const AT_OR_NOW: Behaviour = { cases: [where(absent(arg(0)), CLOCK), where(given(member(arg(0), "zone")), CLOCK)] };
const RELATES: Behaviour = { ...CLOCK, cases: [where(given(member(arg(0), "base")), PURE)] };

export const LUXON: Library = {
  packages: ["luxon"],
  types: {
    DateTime: {
      otherFunctions: PURE,
      functions: { diffNow: CLOCK, ...each("toRelative toRelativeCalendar", RELATES) },
      statics: { otherFunctions: PURE, functions: table<Behaviour>({ now: CLOCK }, each("local utc", AT_OR_NOW)) },
    },
    Duration: { ...allMembers(PURE), functions: { mapUnits: CALLS_OPTIONS } },
    Interval: { ...allMembers(PURE), functions: { mapEndpoints: CALLS_OPTIONS } },
    Settings: { statics: { functions: { now: CLOCK } } },
    ...each("FixedOffsetZone IANAZone Info Zone", allMembers(PURE)),
  },
};
