import { describe, it } from "vitest";
import { expectWrites, rulesOn } from "./support.ts";

describe("Drizzle", () => {
  const prelude = `import { eq, sql } from "drizzle-orm";
    import { integer, pgTable, text, timestamp, type PgSelect } from "drizzle-orm/pg-core";
    import type { PgRemoteDatabase } from "drizzle-orm/pg-proxy";
    import * as lite from "drizzle-orm/sqlite-core";
    const books = pgTable("books", { id: integer().primaryKey(), title: text().notNull() });
    const notes = lite.sqliteTable("notes", { id: lite.integer() });
    declare const db: PgRemoteDatabase<{ books: typeof books }>;
    declare const local: lite.BaseSQLiteDatabase<"sync", void>;`;
  const { calls, callbacks, results, mutations } = rulesOn(prelude);

  it("sends a query where it is awaited, and not where it is built", () => {
    calls.expectModule(`
      const all = () => db.select().from(books);
      export const one = (id: number) => all().where(eq(books.id, id)).limit(1);
      export const text1 = () => db.update(books).set({ title: sql\`lower(title)\` }).toSQL();
      export const a = async () => (await all()).length; // report: (network)
      export const b = async () => db.select().from(books).where(eq(books.id, 1)); // report: (network)
      export function c(): Promise<unknown[]> { return all(); } // report: (network)
      export const d = () => all().then((rows) => rows.length); // report: (network)
      export const e = () => all().execute(); // report: (network)
      export const f = () => Promise.all([all(), 1]); // report: (network)
      export const g = (ids: number[]) => Promise.all(ids.map(one)); // report: (network)
      const orNull = <T>(promise: Promise<T>) => promise.catch(() => null);
      export const passed = () => orNull(all()); // report: (network)
      export const h = async (query: PgSelect) => { await query; }; // report: (network)
      export const i = async () => await db.query.books.findFirst(); // report: (network)
      export const j = async () => await db.$count(books); // report: (network)
      export const k = () => local.select().from(notes).all(); // report: (network)
      export const l = () => local.insert(notes).values({ id: 1 });
      export async function m() {
        const query = all().$dynamic();
        const rows = await query; // report: (network)
        return rows;
      }
    `);
  });

  it("tells reads from writes", () => {
    expectWrites(
      prelude,
      `db.select().from(books)
       db.insert(books).values({ id: 1, title: "" }).returning() // report
       db.delete(books).where(eq(books.id, 1)).execute() // report
       db.execute(sql\`select 1\`)
       db.execute(sql\`truncate books\`) // report
       local.update(notes).set({ id: 2 }).run() // report`,
    );
  });

  it("reports a query that is let go, and not a step of one that is held", () => {
    results.expectBodies(
      "held: PgSelect",
      `db.update(books).set({ title: "" }).where(eq(books.id, 1)); await 0; // report: never runs
       await db.update(books).set({ title: "" });
       await db.update(books); // report: never executed
       const query = db.select().from(books).$dynamic(); query.where(eq(books.id, 1)); await query;
       held.limit(1);
       db.delete(books).execute();
       local.delete(notes).run();
       eq(books.id, 1); // report`,
    );
  });

  it("lets a function refine a builder that it is given", () => {
    mutations.expectModule(`
      export const paged = (query: PgSelect) => query.limit(10);
      const base = db.select().from(books).$dynamic();
      export const byId = (id: number) => base.where(eq(books.id, id)); // report
    `);
  });

  it("checks transactions and defaults", () => {
    callbacks.expectModule(`
      export const move = () => db.transaction(async (tx) => {
        await tx.delete(books);
        await db.insert(books).values({ id: 1, title: "" }); // report: stays written
      });
      export const loans = pgTable("loans", {
        at: timestamp().default(new Date()), // report: reads the clock
        code: text().notNull().default(crypto.randomUUID()), // report: draws a random value
        due: timestamp().$defaultFn(() => new Date()),
        epoch: timestamp().default(new Date(0)),
      });
    `);
  });
});

describe("Kysely", () => {
  const prelude = `import { sql, type Kysely } from "kysely";
    declare const db: Kysely<{ books: { id: number; title: string } }>;`;
  const { calls, callbacks, results } = rulesOn(prelude);

  it("sends a query where it is executed", () => {
    calls.expectBodies(
      "given: typeof db",
      `return db.selectFrom("books").select((eb) => eb.fn.count("id").as("n")).where((eb) => eb("id", "=", 1)).compile();
       return await given.deleteFrom("books").$if(true, (query) => query.where("id", "=", sql<number>\`1\`));
       return given.selectFrom("books").selectAll().executeTakeFirst(); // report: (network)
       return db.schema.createTable("t").addColumn("id", "integer", (column) => column.notNull());
       return db.schema.dropTable("t").execute(); // report: (network)
       return sql\`select 1\`.execute(db); // report: (network)`,
    );
  });

  it("tells reads from writes", () => {
    expectWrites(
      prelude,
      `db.selectFrom("books").selectAll().execute()
       db.updateTable("books").set({ title: "" }).execute() // report
       sql\`select 1\`.execute(db)
       sql\`delete from books\`.execute(db) // report`,
    );
  });

  it("reports a step that is dropped, and a builder that is only awaited", () => {
    results.expectBodies(
      "ids: number[]",
      `const query = db.deleteFrom("books"); query.where("id", "=", 1); await query.execute(); // report: changes nothing
       let query = db.deleteFrom("books"); query = query.where("id", "=", 1); await query.execute();
       await db.deleteFrom("books").where("id", "=", 1); // report: never executed
       db.insertInto("books").values({ id: 1, title: "" }); // report: never executed
       const query = db.deleteFrom("books"); await query; // report: never executed
       await sql\`vacuum\`; // report: never executed
       await Promise.all(ids.map((id) => db.deleteFrom("books").where("id", "=", id))); // report: never executed
       await Promise.all(ids.map((id) => db.deleteFrom("books").where("id", "=", id).execute()));`,
    );
  });

  it("reports a write past a transaction's handle", () => {
    callbacks.expectModule(`
      export const clear = () => db.transaction().execute(async (trx) => {
        await trx.deleteFrom("books").execute();
        await db.deleteFrom("books").execute(); // report: stays written
      });
    `);
  });
});

describe("Knex", () => {
  const prelude = `import type { Knex } from "knex";
    declare const knex: Knex;`;
  const { calls, callbacks, results, mutations } = rulesOn(prelude);

  it("sends a query where it is awaited", () => {
    calls.expectBodies(
      "given: Knex, query: Knex.QueryBuilder",
      `return knex("books").where("id", 1).orWhere((inner) => inner.whereNull("id")).toSQL();
       return given.select(given.raw("1")).from("books");
       return await given("books").first(); // report: (network)
       return knex.select().from("books").then((rows) => rows.length); // report: (network)
       await query; // report: (network)
       await knex.raw("select 1"); // report: (network)
       await knex.schema.createTable("t", (table) => { table.integer("id").notNullable(); }); // report: (network)`,
    );
  });

  it("tells reads from writes", () => {
    expectWrites(
      prelude,
      `knex("books").where("id", 1)
       knex("books").where("id", 1).update({ title: "" }).returning("id") // report
       knex.insert({}).into("books") // report
       knex.raw("drop table books") // report`,
    );
  });

  it("reports a query that is let go, and not a step of one that is held", () => {
    results.expectBodies(
      "held: Knex.QueryBuilder",
      `knex("books").insert({}); await 0; // report: never runs
       const query = knex("books"); query.where("id", 1); query.update({}); await query;
       held.where("id", 1).orderBy("id");
       const start = () => { const query = knex("books").del(); query.catch(console.error); return query; }; start();
       await knex("books").where(function () { this.where("id", 1); });
       await knex.schema.createTable("t", (table) => { table.integer("id").notNullable(); });`,
    );
  });

  it("does not take the client for a builder", () => {
    mutations.expectModule(`
      export class Books {
        constructor(private readonly db: Knex) {}
        all() { return this.db.select().from("books"); }
      }
      export const first = (db: Knex, tx: Knex.Transaction) => [db.select("id"), tx.insert({}), db("a").where("id", 1)];
      export const recent = (query: Knex.QueryBuilder) => query.orderBy("id");
    `);
  });

  it("checks transactions and defaults", () => {
    callbacks.expectModule(`
      export const move = () => knex.transaction(async (trx) => {
        await trx("books").del();
        await knex("books").transacting(trx).del();
        const query = knex("books");
        query.transacting(trx);
        await query.del();
        await knex("books").insert({}); // report: stays written
      });
      export const up = () => knex.schema.createTable("loans", (table) => {
        table.timestamp("at").defaultTo(new Date().toISOString()); // report: Let the database
        table.timestamp("due").defaultTo(knex.fn.now());
      });
    `);
  });
});

describe("TypeORM", () => {
  const prelude = `import { Brackets, Column, In, type DataSource, type Repository, type SelectQueryBuilder } from "typeorm";
    interface Book { id: number }
    declare const source: DataSource;
    declare const books: Repository<Book>;`;
  const { calls, callbacks, results } = rulesOn(prelude, { compilerOptions: { experimentalDecorators: true } });

  it("sends a query where it is executed", () => {
    calls.expectBodies(
      "given: Repository<Book>",
      `return [given.create({ id: 1 }), In([1]), source.getRepository("Book")];
       return given.createQueryBuilder().where(new Brackets((inner) => inner.where("1"))).getSql();
       return given.createQueryBuilder().where("1").getMany(); // report: (network)
       return given.findOneBy({ id: 1 }); // report: (network)`,
    );
  });

  it("tells reads from writes", () => {
    expectWrites(
      prelude,
      `books.find()
       books.save({ id: 1 }) // report
       books.createQueryBuilder().select().execute()
       books.createQueryBuilder().delete().where("1").execute() // report
       source.query("select 1")
       source.manager.query("update book set id = 1") // report`,
    );
  });

  it("reports a builder that is only awaited", () => {
    results.expectBodies(
      "held: SelectQueryBuilder<Book>",
      `await books.createQueryBuilder().update().set({ id: 1 }); // report: never executed
       await books.createQueryBuilder().update().set({ id: 1 }).execute();
       held.andWhere("1");
       await held.andWhere("1"); await held.getMany();
       const query = books.createQueryBuilder(); query.where("1"); await query.getMany();`,
    );
  });

  it("checks transactions and defaults", () => {
    callbacks.expectModule(`
      export const move = () => source.transaction(async (manager) => {
        const own = manager.getRepository<Book>("Book");
        await own.save({ id: 1 });
        await books.save({ id: 2 }); // report: stays written
      });
      export const ambient = () => source.transaction(async () => { await books.save({ id: 2 }); });
      export class Loan {
        @Column({ default: new Date() }) at!: Date; // report: reads the clock
        @Column("timestamp", { default: () => "now()" }) due!: Date;
      }
    `);
  });
});

it("follows the transaction that Sequelize takes as an option", () => {
  rulesOn(`import { Model, type Sequelize } from "sequelize";
    declare const sequelize: Sequelize;
    class Book extends Model {}`).callbacks.expectModule(`
    export const move = (old: Book) => sequelize.transaction(async (transaction) => {
      await Book.create({}, { transaction });
      await Book.count();
      await old.destroy(); // report: stays written
    });
    export const ambient = () => sequelize.transaction(async () => { await Book.create(); });
  `);
});
