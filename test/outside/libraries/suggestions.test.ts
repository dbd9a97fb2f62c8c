import { expect, it } from "vitest";
import { suggested } from "../../support/lint.ts";
import { HOME } from "./support.ts";

const PRELUDE = `import { timestamp } from "drizzle-orm/pg-core";
import type { Knex } from "knex";
import type { Kysely } from "kysely";
declare const knex: Knex;
declare const db: Kysely<{ t: { id: number } }>;
`;

it.each([
  ["no-discarded-result", `async () => { void knex("t").del(); }`, `async () => { await knex("t").del(); }`],
  [
    "no-discarded-result",
    `async () => { await db.deleteFrom("t"); }`,
    `async () => { await db.deleteFrom("t").execute(); }`,
  ],
  [
    "no-discarded-result",
    `() => { const all = db.deleteFrom("t"); all.where("id", "=", 1); return all; }`,
    `() => { let all = db.deleteFrom("t"); all = all.where("id", "=", 1); return all; }`,
  ],
  [
    "no-impure-callbacks",
    `() => db.transaction().execute((trx) => db.deleteFrom("t").execute())`,
    `() => db.transaction().execute((trx) => trx.deleteFrom("t").execute())`,
  ],
  ["no-impure-callbacks", `timestamp().default(new Date())`, `timestamp().$defaultFn(() => new Date())`],
])("%s first suggests a cure for %s", (rule, before, after) => {
  const file = (value: string) => `${PRELUDE}export const made = ${value};`;
  expect(suggested(rule, file(before), { home: HOME })[0]).toBe(file(after));
});
