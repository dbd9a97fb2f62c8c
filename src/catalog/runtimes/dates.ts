// Packages that stand in for `Date` or `Temporal`.
import { each, PURE, returns } from "../behaviours.ts";
import { fresh } from "../platform/common.ts";
import { INTL_TYPES } from "../platform/es/intl.ts";
import { makesDate, TEMPORAL_TYPES } from "../platform/es/time.ts";
import type { Library } from "../types.ts";

export const TEMPORAL_POLYFILLS: Library = {
  packages: ["@js-temporal/polyfill", "temporal-polyfill", "temporal-spec"],
  types: { ...TEMPORAL_TYPES, ...INTL_TYPES },
};

export const ZONED_DATES: Library = {
  packages: ["@date-fns/tz", "@date-fns/utc"],
  otherFunctions: PURE,
  types: {
    ...each("TZDateMini UTCDate UTCDateMini", { construct: makesDate(0) }),
    TZDate: {
      construct: makesDate(0),
      functions: { withTimeZone: returns(fresh("Date")) },
      statics: { functions: { tz: makesDate(1) } },
    },
  },
};
