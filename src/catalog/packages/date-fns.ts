import { each, PURE, reads, table, writes } from "../behaviours.ts";
import { spelt } from "../conditions.ts";
import { arg } from "../flows.ts";
import type { Behaviour, Library } from "../types.ts";
import { ACTS, CURRIED_DATA } from "./common.ts";
import { formatWithout, readingClockIf } from "./dates/common.ts";

export const DATE_FNS: Library = {
  packages: ["date-fns"],
  otherFunctions: PURE,
  functions: table<Behaviour>(
    { setDefaultOptions: writes("io") },
    // Whether there is a 29th of February, or a 31st, is asked of this year and this month.
    { isMatch: readingClockIf(PURE, [...formatWithout("PRtTuyY", "'[^']*'"), spelt(arg(1), /d/)]) },
    // A date, a pattern or an interval is checked by trying it.
    each(
      `format formatDistance formatDistanceStrict formatISO formatISO9075 formatRelative formatRFC3339 formatRFC7231
       interval intlFormat intlFormatDistance lightFormat parse`,
      ACTS,
    ),
    each(
      `constructNow endOfToday endOfTomorrow endOfYesterday formatDistanceToNow formatDistanceToNowStrict isFuture
       isPast isThisHour isThisISOWeek isThisMinute isThisMonth isThisQuarter isThisSecond isThisWeek isThisYear isToday
       isTomorrow isYesterday startOfToday startOfTomorrow startOfYesterday`,
      reads("time"),
    ),
  ),
  modules: { fp: { otherFunctions: CURRIED_DATA } },
  otherTypes: { otherFunctions: PURE },
};
