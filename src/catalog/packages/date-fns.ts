import { each, PURE, reads, table, writes } from "../behaviours.ts";
import type { Behaviour, Library } from "../types.ts";
import { ACTS, CURRIED_DATA } from "./common.ts";

export const DATE_FNS: Library = {
  packages: ["date-fns"],
  otherFunctions: PURE,
  functions: table<Behaviour>(
    { setDefaultOptions: writes("io") },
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
