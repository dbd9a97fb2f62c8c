import { each, PURE, reads, table } from "../../behaviours.ts";
import { absent, given, spelt, typed, where } from "../../conditions.ts";
import { arg, member } from "../../flows.ts";
import type { Behaviour, Library } from "../../types.ts";
import { allMembers, CALLS_OPTIONS } from "../common.ts";
import { formatWithout, NO_DATE, readingClockIf } from "./common.ts";

const CLOCK = reads("time");
/** `DateTime.local(2020, 5)` is that time. With no year, or with options alone, it is now. */
const AT_OR_NOW: Behaviour = readingClockIf(
  PURE,
  NO_DATE,
  [typed(arg(0), /^(__object|__type|DateTimeJSOptions|LocaleOptions)$/)],
  [given(member(arg(0), "zone"))],
);
// What a date leaves out above its largest unit is taken from the clock.
const FROM_UNITS = readingClockIf(
  PURE,
  ["year", "years", "weekYear", "localWeekYear"].map((unit) => absent(member(arg(0), unit))),
);
const FROM_FORMAT = readingClockIf(PURE, formatWithout("DfFky", "'[^']*'"));
const FROM_TEXT = readingClockIf(PURE, [spelt(arg(0), /^\d\d:/)]);
const RELATES: Behaviour = { ...CLOCK, cases: [where(given(member(arg(0), "base")), PURE)] };

export const LUXON: Library = {
  packages: ["luxon"],
  types: {
    DateTime: {
      otherFunctions: PURE,
      functions: { diffNow: CLOCK, ...each("toRelative toRelativeCalendar", RELATES) },
      statics: {
        otherFunctions: PURE,
        functions: table<Behaviour>(
          { now: CLOCK, fromObject: FROM_UNITS },
          each("local utc", AT_OR_NOW),
          each("fromFormat fromString", FROM_FORMAT),
          each("fromISO fromSQL", FROM_TEXT),
        ),
      },
    },
    Duration: { ...allMembers(PURE), functions: { mapUnits: CALLS_OPTIONS } },
    Interval: { ...allMembers(PURE), functions: { mapEndpoints: CALLS_OPTIONS } },
    Settings: { statics: { functions: { now: CLOCK } } },
    ...each("FixedOffsetZone IANAZone Info Zone", allMembers(PURE)),
  },
};
