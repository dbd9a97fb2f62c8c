import fs from "node:fs";
import { describe, it } from "vitest";
import { expectWrites, HOME, rulesOn } from "./support.ts";

function generated(folder: string) {
  const root = `${HOME}/node_modules/.generated/${folder}`;
  const names = fs.readdirSync(root, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".ts"));
  return Object.fromEntries(names.map((name) => [`generated/${name}`, fs.readFileSync(`${root}/${name}`, "utf8")]));
}

describe.each([
  ["node_modules", "@prisma/client", undefined],
  ["the project, as declarations", "./generated/index", "declared"],
  ["the project, as source", "./generated/client", "source"],
])("a client that is generated into %s", (_layout, specifier, folder) => {
  const prelude = `import type { Prisma, PrismaClient } from "${specifier}";
    declare const db: PrismaClient;`;
  const setup = () => ({ files: folder ? generated(folder) : {} });

  it("is charged with its queries, injected or not", () => {
    rulesOn(prelude, setup()).calls.expectModule(`
      export const free = () => db.locker.count({ where: { taken: false } }); // report: (network)
      export async function first() {
        const locker = await db.locker.findFirst(); // report: (network)
        return locker?.id;
      }
      export const clear = (tx: Prisma.TransactionClient) => tx.locker.deleteMany(); // report: (network)
      export const wipe = (tx: Prisma.TransactionClient) => tx.$executeRaw\`delete from "Key"\`; // report: (network)
      export class Caretaker {
        constructor(private readonly store: PrismaClient) {}
        all() { return this.store.key.findMany(); } // report: (network)
        close() { return this.store.$disconnect(); } // report: (network)
      }
      interface Lockers { findMany(): Promise<number[]>; count(): Prisma.PrismaPromise<number> }
      export const ids = (lockers: Lockers) => lockers.findMany();
    `);
  });

  it("is known by its results once it is extended", () => {
    rulesOn(prelude, setup()).knownCalls.expectModule(`
      const extended = db.$extends({});
      export const all = () => extended.key.findMany(); // report: (network)
      export const size = async (given: typeof extended) => (await given.key.findMany()).length; // report: (network)
    `);
  });

  it("tells reads from writes", () => {
    expectWrites(
      prelude,
      `db.locker.findUnique({ where: { id: 1 } })
       db.locker.update({ where: { id: 1 }, data: { taken: true } }) // report
       db.$queryRaw\`select 1\`
       db.$queryRaw\`DELETE FROM "Key" RETURNING id\` // report`,
      setup(),
    );
  });

  it("reports a write past a transaction's handle", () => {
    rulesOn(prelude, setup()).callbacks.expectModule(`
      export const release = (id: number) => db.$transaction(async (tx) => {
        const locker = await tx.locker.update({ where: { id }, data: { taken: false } });
        await db.key.count();
        await fetch("/released", { method: "POST" });
        await db.key.deleteMany({ where: { lockerId: locker.id } }); // report: stays written
        try { await tx.key.deleteMany(); } catch { await db.locker.deleteMany(); }
      });
    `);
  });

  it("reports a query that is never awaited", () => {
    rulesOn(prelude, setup()).results.expectModule(`
      export async function reset() {
        db.key.deleteMany(); // report: never runs
        void db.key.deleteMany(); // report: never runs
        [1].forEach((id) => db.key.delete({ where: { id } })); // report: never runs
        await [1].map((id) => db.key.delete({ where: { id } })); // report: never runs
        await Promise.all([1].map((id) => db.key.delete({ where: { id } })));
        await db.key.deleteMany();
        db.key.deleteMany().catch(console.error);
        await db.$transaction([db.key.deleteMany()]);
      }
    `);
  });
});
