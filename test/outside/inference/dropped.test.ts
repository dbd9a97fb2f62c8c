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

it("reports a package's dropped observable only where its call has started nothing", () => {
  expectReports(
    "no-discarded-result",
    `import { ClientProxy } from "@nestjs/microservices";
     import { TranslateService } from "@ngx-translate/core";
     import { Store } from "@ngxs/store";
     export class Shop {
       constructor(private store: Store, private words: TranslateService, private client: ClientProxy) {}
       open() { return this.store.dispatch({}); }
       ask() { return this.client.send("stock", {}); }
       start() {
         this.store.dispatch({});
         this.open();
         this.words.use("en");
         this.client.emit("opened", {});
         this.client.send("stock", {}); // report
         this.client.send({ command: "stock" }, { count: 1 }); // report
         this.store.dispatch({}).pipe();
         this.ask(); // report
       }
     }`,
    { home: fileURLToPath(new URL(".", import.meta.url)) },
  );
});
