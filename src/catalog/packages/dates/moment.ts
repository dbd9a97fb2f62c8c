import { COMPUTES, each, PURE, reads, returns, table } from "../../behaviours.ts";
import { args, either, elementOf, FRESH, RECEIVER } from "../../flows.ts";
import type { Behaviour, Library } from "../../types.ts";
import { ACTS } from "../common.ts";
import { defaultsToNow, NO_YEAR_TOKEN_IN_ZONE, NO_YEAR_UNIT, parsing, readingClockIf } from "./common.ts";

const MAKES = returns(FRESH);
const IN_PLACE: Behaviour = { mutates: [{ target: RECEIVER }], returns: RECEIVER };
/** A getter, and with an argument a setter. */
const ACCESSOR: Behaviour = { ...IN_PLACE, byArity: { 0: COMPUTES } };

export const MOMENT: Library = {
  packages: ["moment", "moment-timezone"],
  functions: { moment: parsing(MAKES) },
  types: {
    moment: {
      statics: {
        otherFunctions: PURE,
        functions: table<Behaviour>(
          each("parseZone utc", parsing(MAKES)),
          each("duration invalid unix", MAKES),
          each("max min", defaultsToNow(returns(either(args(0), elementOf(args(0)))))),
          each("defineLocale lang locale relativeTimeRounding relativeTimeThreshold updateLocale", ACTS),
          { now: reads("time") },
        ),
      },
    },
    Moment: {
      otherFunctions: PURE,
      functions: table<Behaviour>(
        each("add endOf local parseZone set startOf subtract utc", IN_PLACE),
        each(
          `date dates day dayOfYear days hour hours isoWeek isoWeekday isoWeeks isoWeekYear lang locale millisecond
           milliseconds minute minutes month months quarter quarters second seconds tz utcOffset week weekday weeks
           weekYear year years zone`,
          ACCESSOR,
        ),
        each("clone toArray toDate toObject", MAKES),
        each("fromNow toNow", reads("time")),
        each("calendar diff from isAfter isBefore isSame isSameOrAfter isSameOrBefore to", defaultsToNow(COMPUTES)),
      ),
    },
    Duration: {
      otherFunctions: PURE,
      functions: table<Behaviour>(each("abs add subtract", IN_PLACE), each("lang locale", ACCESSOR), { clone: MAKES }),
    },
    // With a zone alone, it is the time there now.
    MomentTimezone: {
      call: {
        ...readingClockIf(MAKES, NO_YEAR_UNIT, NO_YEAR_TOKEN_IN_ZONE),
        byArity: each("0 1", { ...MAKES, reads: ["time"] }),
      },
    },
    Locale: { otherFunctions: PURE },
  },
};
