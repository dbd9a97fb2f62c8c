import { fileURLToPath } from "node:url";
import { it } from "vitest";
import { expectReports } from "../../support/lint.ts";

it("finds the dropped results of immutable values that the catalog does not have", () => {
  expectReports(
    "no-discarded-result",
    `import { LocalDate } from "@js-joda/core";
     import { Decimal } from "decimal.js";
     import { LRUCache } from "lru-cache";
     export function use(total: Decimal, day: LocalDate, recent: LRUCache<string, string>) {
       total.plus(1); // report
       day.plusDays(1); // report
       recent.set("a", "b");
       Decimal.set({ precision: 5 });
     }`,
    { home: fileURLToPath(new URL(".", import.meta.url)) },
  );
});
