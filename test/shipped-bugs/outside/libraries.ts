// Bugs that need the packages of test/outside/libraries, and are tested there.
import type { ShippedBug } from "../support.ts";

export const LIBRARIES: ShippedBug[] = [
  {
    bug: "`set` on `HttpParams` dropped",
    rule: "no-discarded-result",
    files: {
      "main.ts": `import { HttpParams } from "@angular/common/http";
        export function paged(page: number) {
          let query = new HttpParams();
          if (page > 1) query.set("page", page); // report
          return query;
        }`,
    },
    fix: { "query.set": "query = query.set" },
  },
  {
    bug: "a Kysely query's filter dropped",
    rule: "no-discarded-result",
    files: {
      "main.ts": `import type { Kysely } from "kysely";
        export async function forget(db: Kysely<{ visits: { site: string } }>, site?: string) {
          let query = db.deleteFrom("visits");
          if (site) query.where("site", "=", site); // report
          await query.execute();
        }`,
    },
    fix: { "query.where": "query = query.where" },
  },
  {
    bug: "a write past the handle of a retried transaction",
    rule: "no-impure-callbacks",
    files: {
      "main.ts": `import type { Firestore } from "@google-cloud/firestore";
        export const vote = (db: Firestore, voter: string) =>
          db.runTransaction(async (tx) => {
            if ((await tx.get(db.doc("polls/open"))).exists) await db.collection("votes").add({ voter }); // report
          });`,
    },
    fix: { 'await db.collection("votes").add({': 'tx.create(db.collection("votes").doc(), {' },
  },
];
