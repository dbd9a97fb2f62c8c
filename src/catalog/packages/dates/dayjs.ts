import { each, PURE, reads, table } from "../../behaviours.ts";
import type { Behaviour, Library } from "../../types.ts";
import { ACTS } from "../common.ts";
import { defaultsToNow, NO_DATE, NO_YEAR_TOKEN_IN_ZONE, parsing, readingClockIf } from "./common.ts";

const IN_ZONE = readingClockIf(PURE, NO_DATE, NO_YEAR_TOKEN_IN_ZONE);

export const DAYJS: Library = {
  packages: ["dayjs"],
  otherFunctions: PURE,
  functions: table<Behaviour>(each("dayjs utc", parsing(PURE)), { tz: IN_ZONE }, each("extend updateLocale", ACTS)),
  types: {
    dayjs: {
      statics: {
        otherFunctions: PURE,
        functions: each("extend locale", ACTS),
      },
    },
    Dayjs: {
      otherFunctions: PURE,
      functions: table<Behaviour>(
        each("fromNow isToday isTomorrow isYesterday toNow", reads("time")),
        each("calendar diff from isAfter isBefore isSame isSameOrAfter isSameOrBefore to", defaultsToNow(PURE)),
      ),
    },
    DayjsTimezone: { call: IN_ZONE, functions: { guess: PURE, setDefault: ACTS } },
    Duration: { otherFunctions: PURE },
    CreateDurationType: { call: PURE },
  },
};
