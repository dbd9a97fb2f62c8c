// What a database library does at once, and what it leaves until a query is sent. Each is run, and then linted.
import { describe, expect, it } from "vitest";
import { KYSELY } from "../../../src/catalog/packages/databases/kysely.ts";
import { linesOf, resultOf } from "../../support/running.ts";
import { familyOn, HOME } from "./support.ts";

describe("schema builders", () => {
  it("reports each of Knex's statements that is dropped", () => {
    const methods = resultOf(
      `import knex from "knex";
       const db = knex({ client: "pg", log: { warn() {} } });
       const isLazy = (name) => { const builder = db.schema; return builder[name]("a", "b") === builder && builder !== db.schema; };
       export default Object.keys(Object.getPrototypeOf(db.schema)).filter((name) => /^(alter|create|drop|has|raw|re|table|view)/.test(name) && isLazy(name));`,
      HOME,
    ) as string[];
    // Knex declares no types for these.
    const declared = methods.filter((name) => !/Extension/.test(name));
    expect(declared).toEqual(expect.arrayContaining(["createTable", "hasTable", "renameTable", "dropView", "raw"]));
    const calls = declared.map((name) => `db.schema.${name}(...(given as Parameters<Knex.SchemaBuilder["${name}"]>));`);
    familyOn(`import type { Knex } from "knex";`).results.expectBodies(
      "db: Knex, given: unknown",
      calls.flatMap((call) => [`${call} // report: Await it`, `await ${call}`]).join("\n"),
    );
  });

  it("leaves one of Knex's alone that is held, or is handed on", () => {
    familyOn(`import type { Knex } from "knex";
      const rename = async (db: Knex) => db.schema.renameTable("a", "b");`).results.expectBodies(
      "db: Knex, trx: Knex.Transaction, held: Knex.SchemaBuilder",
      `trx.schema.withSchema("shop").dropTable("a").dropTable("b"); // report: Await it
       ["a"].forEach((name) => db.schema.dropTable(name)); // report: Await it
       const { schema } = db; schema.dropTable("a"); schema.renameTable("b", "c"); await schema;
       held.dropTable("a");
       return db.schema.dropTable("a");
       db.schema.dropTable("a").then(() => undefined);
       db.schema.renameTable("a", "b").catch(() => undefined);
       rename(db);`,
    );
  });

  it("lists each of Kysely's builders that has to be executed", () => {
    const executable = resultOf(
      `import * as kysely from "kysely";
       export default Object.entries(kysely).filter(([, each]) => each?.prototype?.execute && each.prototype.compile).map(([name]) => name);`,
      HOME,
    ) as string[];
    expect(executable).toContain("CreateTableBuilder");
    expect(KYSELY.builderTypes).toEqual(expect.arrayContaining(executable));
    familyOn(`import type { Kysely } from "kysely";`).results.expectBodies(
      "db: Kysely<object>",
      `await db.schema.createTable("a").addColumn("id", "integer"); // report: execute
       await db.schema.alterTable("a").renameTo("b"); // report: execute
       await db.schema.alterTable("a").dropColumn("id"); // report: execute
       db.schema.dropIndex("a"); // report: execute
       await db.schema.createTable("a").addColumn("id", "integer", (column) => column.notNull()).execute();
       await db.schema.dropTable("a").execute();`,
    );
  });

  it("reports Drizzle's SQL that is dropped, in the dialects where it waits", async () => {
    const eager = await resultOf(
      `import { sql } from "drizzle-orm";
       const sent = [];
       for (const [name, method] of [["pg", "execute"], ["mysql", "execute"], ["sqlite", "run"]])
         require("drizzle-orm/" + name + "-proxy").drizzle(async () => (sent.push(name), { rows: [{}] }))[method](sql\`drop view a\`);
       export default new Promise((resolve) => setImmediate(resolve, sent));`,
      HOME,
    );
    expect(eager).toEqual(["mysql"]);
    familyOn(`import { sql } from "drizzle-orm";
      import type { MySqlRemoteDatabase } from "drizzle-orm/mysql-proxy";
      import type { PgRemoteDatabase } from "drizzle-orm/pg-proxy";
      import type { SQLJsDatabase } from "drizzle-orm/sql-js";
      import type { SqliteRemoteDatabase } from "drizzle-orm/sqlite-proxy";
      const drop = sql\`drop view a\`;`).results.expectBodies(
      "pg: PgRemoteDatabase, mysql: MySqlRemoteDatabase, remote: SqliteRemoteDatabase, local: SQLJsDatabase",
      `pg.execute(drop); // report: Await it
       remote.run(drop); // report: Await it
       await pg.execute(drop);
       pg.execute(drop).catch(() => undefined);
       await remote.run(drop);
       mysql.execute(drop);
       local.run(drop);`,
    );
  });
});

describe("SQLite under Drizzle", () => {
  const prelude = `import { integer, sqliteTable, type BaseSQLiteDatabase } from "drizzle-orm/sqlite-core";
    const stock = sqliteTable("stock", { count: integer() });`;

  it("rolls back a write through a synchronous client", async () => {
    const rows = await resultOf(
      `${prelude}
       import { drizzle } from "drizzle-orm/sql-js";
       import start from "sql.js";
       export default start().then(({ Database }) => {
         const db = drizzle(new Database());
         db.run("create table stock (count integer)");
         db.transaction(() => { db.insert(stock).values({ count: 1 }).run(); });
         try { db.transaction((tx) => { db.insert(stock).values({ count: 2 }).run(); tx.rollback(); }); } catch {}
         return db.select().from(stock).all();
       });`,
      HOME,
    );
    expect(rows).toEqual([{ count: 1 }]);
  });

  it("reports a write past the handle only where there may be another connection", () => {
    const line = (type: string, marker = "") =>
      `export const f${type.replace(/\W/g, "")} = (db: ${type}) => db.transaction(async (tx) => { await tx.delete(stock).run(); await db.delete(stock).run(); });${marker}`;
    const driver = (module: string, name: string) => `import("drizzle-orm/${module}").${name}`;
    familyOn(prelude).callbacks.expectModule(
      [
        line(driver("better-sqlite3", "BetterSQLite3Database")),
        line(`${driver("bun-sqlite", "BunSQLiteDatabase")} & { $client: object }`),
        line(driver("durable-sqlite", "DrizzleSqliteDODatabase")),
        line(driver("expo-sqlite", "ExpoSQLiteDatabase")),
        line(driver("op-sqlite", "OPSQLiteDatabase")),
        line(driver("sql-js", "SQLJsDatabase")),
        line(`BaseSQLiteDatabase<"sync", void>`),
        line(`BaseSQLiteDatabase<"async", void>`, " // report: rolled back"),
        line(driver("libsql", "LibSQLDatabase"), " // report: rolled back"),
      ].join("\n"),
    );
  });
});

describe("Mongoose's subdocuments", () => {
  const prelude = `import type { Document, HydratedSingleSubdocument, Types } from "mongoose";
    interface Line extends Types.ArraySubdocument<Types.ObjectId> { sku: string }
    interface Cart extends Document<Types.ObjectId, object> { lines: Types.DocumentArray<{ sku: string }, Line> }`;

  it("knows which calls change a document at once", () => {
    const lines = linesOf(`cart.lines[0]!.deleteOne();
      cart.lines.id(cart.lines[0]!._id)!.deleteOne();
      cart.lines.forEach((line) => line.deleteOne());
      cart.lines.pull(cart.lines[0]!._id);
      cart.lines.remove(cart.lines[0]!._id);
      cart.lines.addToSet({ sku: "b" });
      cart.lines.push({ sku: "b" });
      cart.lines.nonAtomicPush({ sku: "b" });
      cart.lines.unshift({ sku: "b" });
      cart.lines.splice(0, 1);
      cart.lines.shift();
      cart.lines.$pop();
      cart.lines.$shift();
      cart.lines.id(cart.lines[0]!._id);
      cart.deleteOne();
      [cart].forEach((each) => each.deleteOne());`);
    const changes = resultOf(
      `import { model, Schema } from "mongoose";
       const Cart = model("Cart", new Schema({ lines: [new Schema({ sku: String })] }));
       export default [${lines.map((line) => `(cart) => { ${line} }`).join(", ")}].map((call) => {
         const cart = new Cart({ lines: [{ sku: "a" }] });
         const before = JSON.stringify(cart);
         call(cart);
         return JSON.stringify(cart) !== before;
       });`,
      HOME,
    ) as boolean[];
    expect(changes.filter((each) => !each)).toHaveLength(3);
    const marking = (wanted: boolean) =>
      lines.map((line, index) => (changes[index] === wanted ? `${line} // report` : line)).join("\n");
    familyOn(prelude).results.expectBodies("cart: Cart", marking(false));
    familyOn(prelude).mutations.expectBodies("cart: Cart", marking(true));
  });

  it("knows a subdocument by any type that extends one", () => {
    familyOn(prelude).calls.expectBodies(
      "note: HydratedSingleSubdocument<{ text: string }>, line: Line, cart: Cart",
      `await note.deleteOne();
       await line.deleteOne();
       await cart.deleteOne(); // report: (network)`,
    );
  });
});
