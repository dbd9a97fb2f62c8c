// Runs the packages, to hold the catalog to what they do. Nothing is connected to.
import { createRequire } from "node:module";
import { afterEach, describe, expect, it, vi } from "vitest";
import { findFunction, libraryOf } from "../../../src/catalog/lookup.ts";
import type { Behaviour } from "../../../src/catalog/types.ts";

type Member =
  | "extend"
  | "DateTime"
  | "fromISO"
  | "drizzle"
  | "pgTable"
  | "integer"
  | "PostgrestClient"
  | "Kysely"
  | "DummyDriver"
  | "PostgresAdapter"
  | "PostgresQueryCompiler"
  | "Firestore"
  | "DataSource"
  | "Query"
  | "select"
  | "selectFrom"
  | "from"
  | "delete"
  | "limit"
  | "collection"
  | "createQueryBuilder";

type Constructs<Instance> = new (...args: unknown[]) => Instance;

/** Any part of a package. Its own types cannot be named, since this file must compile where it is not installed. */
interface Loose extends Record<Member, Loose>, Constructs<Loose> {
  (...args: unknown[]): Loose;
  toString(): string;
}

const load = createRequire(import.meta.url) as (name: string) => Loose;

function described(name: string, owner: string, method: string, module = "") {
  const behaviour = findFunction([{ package: name, module, owners: [owner], isStatic: false, name: method }]);
  if (!behaviour) throw new Error(`The catalog lacks ${owner}.${method}.`);
  return behaviour;
}

function forArguments(behaviour: Behaviour, args: unknown[]) {
  const withoutDate = behaviour.cases?.find(({ conditions }) => conditions[0]?.is === "absent")?.behaviour;
  return behaviour.byArity?.[args.length] ?? (args.length === 0 ? withoutDate : undefined) ?? behaviour;
}

afterEach(() => vi.useRealTimers());

describe("dates", () => {
  const DAY = "2020-02-03T04:05:06Z";
  const [dayjs, moment, { DateTime }] = [load("dayjs"), load("moment"), load("luxon")];
  for (const plugin of ["relativeTime", "calendar", "isToday", "isSameOrAfter"])
    dayjs.extend(load(`dayjs/plugin/${plugin}`));
  Object.assign(moment, { suppressDeprecationWarnings: true });
  const ARGUMENTS = [[], [2], ["month"], [2, "days"], [{ hours: 2 }]];

  function observe(make: () => Loose, method: string, args: unknown[], now: string) {
    vi.useFakeTimers({ now: new Date(now) });
    const date = make();
    const before = JSON.stringify([date, String(date)]);
    try {
      const result = JSON.stringify(date[method as Member](...args));
      return { result, changes: JSON.stringify([date, String(date)]) !== before };
    } catch {
      return { result: "throws", changes: false };
    }
  }

  it.each([
    ["dayjs", "Dayjs", () => dayjs(DAY)],
    ["moment", "Moment", () => moment(DAY)],
    ["luxon", "DateTime", () => DateTime.fromISO(DAY)],
  ])("lists every method of %s that changes its date or reads the clock", (name, owner, make: () => Loose) => {
    const prototype = Object.getPrototypeOf(make()) as object;
    const methods = Object.entries(Object.getOwnPropertyDescriptors(prototype)).flatMap(([key, { value }]) =>
      typeof value === "function" && !/^(\$|_|constructor$|init$|parse$)/.test(key) ? key : [],
    );
    expect(methods.length).toBeGreaterThan(30);
    const unlisted = methods.flatMap((method) =>
      ARGUMENTS.flatMap((args) => {
        const [early, late] = ["2020-02-03T04:05:06Z", "2031-07-08T00:00:00Z"].map((now) =>
          observe(make, method, args, now),
        );
        const { mutates, reads } = forArguments(described(name, owner, method), args);
        // A time of day that is given in place of a date is one of today.
        const isTimeOfDay = typeof args[0] === "object";
        return [
          early?.changes && !mutates ? `${method}(${JSON.stringify(args)}) changes` : [],
          early?.result !== late?.result && !reads && !isTimeOfDay ? `${method}(${JSON.stringify(args)}) reads` : [],
        ].flat();
      }),
    );
    expect(unlisted.filter((each) => !NEEDS_ARGUMENT.test(each))).toEqual([]);
  });

  /** These read the clock only where they are not given the date that their types require. */
  const NEEDS_ARGUMENT = /^(diff|from|to|isBetween|max|min)\(.*reads$/;
});

describe("query builders", () => {
  const sent: string[] = [];
  const drizzle = load("drizzle-orm/pg-proxy").drizzle((text: string) => {
    sent.push(text);
    return Promise.resolve({ rows: [] });
  });
  const { pgTable, integer } = load("drizzle-orm/pg-core");
  const books = pgTable("books", { id: integer() });
  const supabase = new (load("@supabase/postgrest-js").PostgrestClient)("http://books.invalid", {
    fetch: (url: URL) => {
      sent.push(String(url));
      return Promise.resolve(new Response("[]"));
    },
  });
  const { Kysely, DummyDriver, PostgresAdapter, PostgresQueryCompiler } = load("kysely");
  const kysely = new Kysely({
    dialect: {
      createAdapter: () => new PostgresAdapter(),
      createDriver: () => new DummyDriver(),
      createQueryCompiler: () => new PostgresQueryCompiler(),
    },
  });
  const { Firestore } = load("@google-cloud/firestore");
  const { DataSource } = load("typeorm");

  it.each([
    ["drizzle-orm", "PgSelectQueryBuilderBase", () => drizzle.select().from(books)],
    ["@supabase/postgrest-js", "PostgrestBuilder", () => supabase.from("books").select()],
    ["knex", "QueryInterface", () => load("knex")({ client: "pg" })("books")],
    ["mongoose", "Query", () => new (load("mongoose").Query)()],
    ["typeorm", "QueryBuilder", () => new DataSource({ type: "postgres", driver: {} }).createQueryBuilder()],
    ["kysely", "SelectQueryBuilder", () => kysely.selectFrom("books")],
    ["@google-cloud/firestore", "Query", () => new Firestore({ projectId: "none" }).collection("books")],
  ])(
    "knows whether a builder of %s changes in place, and whether it can be awaited",
    (name, owner, make: () => Loose) => {
      const builder = make();
      const isInPlace = builder.limit(1) === builder;
      expect(described(name, owner, "limit", "query-builders").mutates !== undefined).toBe(isInPlace);
      expect(libraryOf(name)?.lazyTypes !== undefined).toBe("then" in builder);
    },
  );

  it.each([
    ["Drizzle", () => drizzle.delete(books)],
    ["Supabase", () => supabase.from("books").delete()],
  ])("sees %s send a query only once it is waited for", async (_name, make: () => unknown) => {
    sent.length = 0;
    const query = make();
    await new Promise(setImmediate);
    expect(sent).toHaveLength(0);
    await Promise.resolve().then(() => query);
    expect(sent).toHaveLength(1);
  });
});
