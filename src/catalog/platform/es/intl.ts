import { COMPUTES, each, table } from "../../behaviours.ts";
import { DEEP_FRESH } from "../../flows.ts";
import type { TypeTable } from "../../types.ts";
import { CREATES_DATA, LISTS_PRIMITIVES, PARSES, READS_CLOCK, VALIDATES } from "../common.ts";

// Constructing one is the usual way to check a locale, a currency or a time zone.
const FORMATTER: TypeTable = {
  construct: PARSES,
  statics: { otherFunctions: PARSES },
  functions: { ...each("compare format formatRange select toString", COMPUTES), of: VALIDATES },
  otherFunctions: CREATES_DATA,
};

export const INTL_TYPES = table<TypeTable>(
  each(
    "Collator DisplayNames DurationFormat ListFormat Locale NumberFormat PluralRules RelativeTimeFormat Segmenter Segments",
    FORMATTER,
  ),
  {
    DateTimeFormat: {
      ...FORMATTER,
      // With no date, they format the present.
      functions: {
        format: { ...COMPUTES, byArity: { 0: READS_CLOCK } },
        formatToParts: { ...CREATES_DATA, byArity: { 0: { reads: ["time"], returns: DEEP_FRESH } } },
        formatRange: COMPUTES,
      },
    },
    Intl: {
      statics: {
        functions: table(each("Collator DateTimeFormat NumberFormat PluralRules getCanonicalLocales", PARSES), {
          supportedValuesOf: LISTS_PRIMITIVES,
        }),
      },
    },
  },
);
