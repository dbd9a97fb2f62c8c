import { each, PURE, reads, table } from "../../behaviours.ts";
import type { Behaviour, Library } from "../../types.ts";
import { ACTS } from "../common.ts";
import { defaultsToNow } from "./common.ts";

export const DAYJS: Library = {
  packages: ["dayjs"],
  otherFunctions: PURE,
  functions: table<Behaviour>(each("dayjs tz utc", defaultsToNow()), each("extend updateLocale", ACTS)),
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
        each("calendar diff isAfter isBefore isSame isSameOrAfter isSameOrBefore", defaultsToNow()),
      ),
    },
    DayjsTimezone: { call: defaultsToNow(), functions: { guess: PURE, setDefault: ACTS } },
    Duration: { otherFunctions: PURE },
    CreateDurationType: { call: PURE },
  },
};
