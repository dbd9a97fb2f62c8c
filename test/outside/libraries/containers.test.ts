import { describe, it } from "vitest";
import { check } from "../../layers/support.ts";
import { HOME } from "./support.ts";

const setup = { home: HOME, compilerOptions: { experimentalDecorators: true } };

/** It does not say what it implements, so only its registration ties it to the port. */
const REAL = `
  class Real { count() { return fetch("a").then(String); } label() { return ""; } }`;

const using = (imports: string, parameter: string) => `${imports}
  export interface Stock { count(): Promise<string>; label(): string }
  export const KEY = Symbol("stock");
  export class Picking {
    constructor(${parameter} private readonly stock: Stock) {}
    a() { return this.stock.count(); } // report: Real.count
    b() { return this.stock.label(); }
  }`;

describe("a port's implementation is what a container registers under its key", () => {
  const wired = (code: string, wiring: string) => {
    check(code, { "wiring.ts": `import { KEY, type Stock } from "./main"; ${REAL} ${wiring}` }, undefined, setup);
  };

  it.each([
    [`"STOCK"`, `useClass: Real`],
    ["KEY", `useValue: new Real()`],
    ["KEY", `useFactory: async () => new Real()`],
  ])("in NestJS, by %s and %s", (key, provider) => {
    wired(
      using(`import { Inject } from "@nestjs/common";`, `@Inject(${key})`),
      `import { Module } from "@nestjs/common"; @Module({ providers: [{ provide: ${key}, ${provider} }] }) export class App {}`,
    );
  });

  it.each([`register("Stock", { useClass: Real })`, `registerSingleton("Stock", Real)`])(
    "in tsyringe, by %s",
    (call) => {
      wired(
        using(`import { inject } from "tsyringe";`, `@inject("Stock")`),
        `import { container } from "tsyringe"; container.${call};`,
      );
    },
  );

  it.each(["to(Real).inSingletonScope()", "toConstantValue(new Real())", "toDynamicValue(() => new Real())"])(
    "in Inversify, by %s",
    (call) => {
      wired(
        using(`import { inject } from "inversify";`, "@inject(KEY)"),
        `import { Container } from "inversify"; new Container().bind(KEY).${call};`,
      );
    },
  );

  it.each(["asClass(Real).singleton()", "asFunction(() => new Real())", "asValue(new Real())"])(
    "in awilix, by %s",
    (call) => {
      wired(
        using("", ""),
        `import { asClass, asFunction, asValue, createContainer } from "awilix"; createContainer().register({ stock: ${call} });`,
      );
    },
  );
});

it("takes a package's client that is given as a port for its implementation", () => {
  check(
    `export interface Queries { query(text: string): Promise<unknown> }
    export interface Log { debug(text: string): void }
    export const a = (db: Queries) => db.query("select 1"); // report: (database)
    export const b = (log: Log) => log.debug("a"); // report: (console)`,
    {
      "wiring.ts": `import { Logger } from "@nestjs/common"; import { Pool } from "pg"; import { a, b } from "./main";
        a(new Pool()); b(new Logger());`,
    },
    undefined,
    setup,
  );
});

it("tells `database` from the rest of the network", () => {
  check(
    `import type { Redis } from "ioredis"; import type { Pool } from "pg"; import type { Repository } from "typeorm";
    export const a = (pool: Pool) => pool.query("select 1"); // report: (database)
    export const b = (redis: Redis) => redis.get("a"); // report: (database)
    export const c = (users: Repository<{ id: number }>) => users.delete(1); // report: (database)
    export const d = () => fetch("a");
    /** @impure network */ export const e = (pool: Pool) => pool.query("select 1");`,
    {},
    { allow: ["io"], deny: ["database"] },
    setup,
  );
});
