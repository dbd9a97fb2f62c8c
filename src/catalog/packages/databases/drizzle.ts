import { each, PURE, reads, returns, table } from "../../behaviours.ts";
import { extending, where } from "../../conditions.ts";
import { arg, args, RECEIVER } from "../../flows.ts";
import type { Behaviour, Library, ModuleTable } from "../../types.ts";
import { ACTS, handler, KEEPS_CALLBACKS } from "../common.ts";
import {
  building,
  CONTINUES,
  querying,
  READING_QUERY,
  REFINES,
  RUNS_SQL,
  SENDS,
  transacting,
  WRITES,
  WRITING_QUERY,
} from "./queries.ts";

const STARTS = table<Behaviour>(
  each("select selectDistinct selectDistinctOn $count", building(READING_QUERY)),
  each("delete insert refreshMaterializedView update", building(WRITING_QUERY)),
  each("with $with", building(READING_QUERY)),
);

/** The last four are SQLite's. */
const SENDERS = each("execute all get run values", SENDS);

/** With one connection, whatever goes through the client is part of the transaction too. */
const TRANSACTS: Behaviour = {
  ...transacting("atomic"),
  cases: [
    where(extending(RECEIVER, /^(sync|OPSQLiteDatabase)$/), {
      ...transacting("atomic"),
      calls: [{ fn: arg(0), when: "now" }],
    }),
  ],
};

/** A statement in SQL waits to be awaited, except in MySQL and in synchronous SQLite. */
const IS_LAZY = extending(RECEIVER, /^(async|GelDatabase|PgDatabase)$/);
const EXECUTES: Behaviour = {
  ...RUNS_SQL,
  cases: [where(IS_LAZY, querying(RUNS_SQL)), ...(RUNS_SQL.cases ?? [])],
};

/** Each dialect has classes of its own, in files of the same names. */
const DATABASE: ModuleTable = {
  otherTypes: {
    functions: table<Behaviour>(STARTS, each("execute all get run values", EXECUTES), {
      transaction: TRANSACTS,
    }),
  },
};

const QUERY_BUILDERS: ModuleTable = {
  types: {
    RelationalQueryBuilder: { functions: each("findFirst findMany", building(READING_QUERY)) },
    QueryBuilder: { otherFunctions: building(READING_QUERY) },
    ...each("MySqlInsertBuilder PgInsertBuilder SingleStoreInsertBuilder SQLiteInsertBuilder", {
      functions: { values: REFINES },
    }),
  },
  otherTypes: {
    otherFunctions: REFINES,
    functions: table<Behaviour>(
      SENDERS,
      each("iterator sync", SENDS),
      each("then catch finally", CONTINUES),
      each("as getQuery toSQL", PURE),
      each("prepare $dynamic", returns(RECEIVER)),
    ),
  },
};

/** A table's description. Its builders change in place, and its callbacks run when a query is written. */
const DESCRIBES: Behaviour = { ...KEEPS_CALLBACKS, acts: true };

export const DRIZZLE: Library = {
  packages: ["drizzle-orm"],
  // Conditions, fragments, columns and tables.
  otherFunctions: KEEPS_CALLBACKS,
  functions: { drizzle: ACTS },
  types: {
    QueryPromise: { functions: table<Behaviour>({ execute: SENDS }, each("then catch finally", CONTINUES)) },
    ColumnBuilder: {
      otherFunctions: DESCRIBES,
      functions: table<Behaviour>(
        { default: { acts: true, retains: [{ value: arg(0), lazyForm: "$defaultFn" }] } },
        each("$default $defaultFn $onUpdate $onUpdateFn", { calls: [handler(args(0))], acts: true }),
      ),
    },
    sql: { statics: { otherFunctions: PURE } },
    SQL: { otherFunctions: PURE, functions: each("append inlineParams mapWith", REFINES) },
    ...each("MySqlTableFn PgTableFn SQLiteTableFn", { call: KEEPS_CALLBACKS }),
  },
  modules: {
    db: DATABASE,
    "query-builders": QUERY_BUILDERS,
    session: { otherTypes: { functions: { ...SENDERS, transaction: TRANSACTS, rollback: ACTS } } },
    migrator: { functions: { migrate: WRITES, readMigrationFiles: reads("fs") } },
    ...each("foreign-keys indexes unique-constraint view", { otherTypes: { otherFunctions: DESCRIBES } }),
  },
  lazyTypes: ["QueryPromise", "MySqlCountBuilder", "PgCountBuilder", "SQLiteCountBuilder"],
  builderTypes: ["MySqlUpdateBuilder", "PgUpdateBuilder", "SQLiteUpdateBuilder"],
  draftTypes: ["TypedQueryBuilder", "QueryPromise"],
};
