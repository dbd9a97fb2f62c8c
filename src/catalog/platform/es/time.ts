import { COMPUTES, each, returns, table } from "../../behaviours.ts";
import { checking, spelt, where } from "../../conditions.ts";
import { arg, DEEP_FRESH, member } from "../../flows.ts";
import type { Behaviour, TypeTable } from "../../types.ts";
import { CREATES_DATA, fresh, LOCALISES, MUTATES, PARSES, READS_CLOCK, VALIDATES } from "../common.ts";

const DATE_FIELDS = "FullYear Month Date Hours Minutes Seconds Milliseconds";

/** With just this many arguments, it makes the present. */
export const makesDate = (arity: number): Behaviour => ({
  ...returns(fresh("Date")),
  byArity: { [arity]: { reads: ["time"], returns: fresh("Date") } },
});

const DATE: TypeTable = {
  construct: makesDate(0),
  // Without `new` it ignores its arguments.
  call: READS_CLOCK,
  statics: { functions: { now: READS_CLOCK, parse: COMPUTES, UTC: COMPUTES } },
  functions: table(
    each(DATE_FIELDS.replace(/\w+/g, "get$& getUTC$&"), COMPUTES),
    each(DATE_FIELDS.replace(/\w+/g, "set$& setUTC$&"), MUTATES),
    each(
      `getDay getUTCDay getTime getTimezoneOffset valueOf toJSON toString toDateString toTimeString toUTCString
       [Symbol.toPrimitive]`,
      COMPUTES,
    ),
    each("toLocaleString toLocaleDateString toLocaleTimeString", LOCALISES),
    { setTime: MUTATES, toISOString: VALIDATES, toTemporalInstant: PARSES },
  ),
};

/** Temporal's values are immutable. */
const TEMPORAL_VALUE: TypeTable = {
  construct: PARSES,
  statics: { functions: { from: PARSES, compare: COMPUTES }, otherFunctions: PARSES },
  functions: table(
    each("equals total toString toJSON valueOf", COMPUTES),
    each("toZonedDateTime toZonedDateTimeISO withCalendar withTimeZone", checking(CREATES_DATA, arg(0))),
    {
      toLocaleString: LOCALISES,
      with: { ...CREATES_DATA, cases: [where(spelt(member(arg(1), "overflow"), /^reject$/), PARSES)] },
    },
  ),
  otherFunctions: CREATES_DATA,
};

export const TEMPORAL_TYPES = table<TypeTable>(
  each("Instant Duration PlainDate PlainTime PlainDateTime PlainYearMonth PlainMonthDay ZonedDateTime", TEMPORAL_VALUE),
  {
    Now: { statics: { functions: { timeZoneId: COMPUTES }, otherFunctions: { reads: ["time"], returns: DEEP_FRESH } } },
  },
);

export const TIME_TYPES = table(TEMPORAL_TYPES, { Date: DATE });
