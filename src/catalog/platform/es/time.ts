import { COMPUTES, each, returns, table } from "../../behaviours.ts";
import { DEEP_FRESH } from "../../flows.ts";
import type { TypeTable } from "../../types.ts";
import { CREATES_DATA, fresh, MUTATES, PARSES, READS_CLOCK, VALIDATES } from "../common.ts";

const DATE_FIELDS = "FullYear Month Date Hours Minutes Seconds Milliseconds";

const DATE: TypeTable = {
  construct: { ...returns(fresh("Date")), byArity: { 0: { reads: ["time"], returns: fresh("Date") } } },
  // Without `new` it ignores its arguments.
  call: READS_CLOCK,
  statics: { functions: { now: READS_CLOCK, parse: COMPUTES, UTC: COMPUTES } },
  functions: table(
    each(DATE_FIELDS.replace(/\w+/g, "get$& getUTC$&"), COMPUTES),
    each(DATE_FIELDS.replace(/\w+/g, "set$& setUTC$&"), MUTATES),
    each(
      `getDay getUTCDay getTime getTimezoneOffset valueOf toJSON toString toDateString toTimeString toUTCString
       toLocaleString toLocaleDateString toLocaleTimeString [Symbol.toPrimitive]`,
      COMPUTES,
    ),
    { setTime: MUTATES, toISOString: VALIDATES, toTemporalInstant: CREATES_DATA },
  ),
};

/** Temporal's values are immutable. */
const TEMPORAL_VALUE: TypeTable = {
  construct: PARSES,
  statics: { functions: { from: PARSES, compare: COMPUTES }, otherFunctions: CREATES_DATA },
  functions: each("equals total toString toLocaleString toJSON valueOf", COMPUTES),
  otherFunctions: CREATES_DATA,
};

export const TIME_TYPES = table<TypeTable>(
  each("Instant Duration PlainDate PlainTime PlainDateTime PlainYearMonth PlainMonthDay ZonedDateTime", TEMPORAL_VALUE),
  {
    Date: DATE,
    Now: { statics: { functions: { timeZoneId: COMPUTES }, otherFunctions: { reads: ["time"], returns: DEEP_FRESH } } },
  },
);
