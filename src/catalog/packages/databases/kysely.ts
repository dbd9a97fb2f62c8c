import { each, PURE, table } from "../../behaviours.ts";
import { arg, RECEIVER, resultOf } from "../../flows.ts";
import type { Behaviour, Library, ModuleTable, TypeTable } from "../../types.ts";
import { building, PREPARES_SQL, QUERY, READS, SENDS, storingDefault, transacting, WRITES } from "./queries.ts";

/** Every builder is immutable: each method gives a new one. */
const BUILDS = building(QUERY);

const executing = (effect: Behaviour): TypeTable => ({
  otherFunctions: BUILDS,
  functions: table<Behaviour>(
    each("execute executeTakeFirst executeTakeFirstOrThrow stream", effect),
    each("compile toOperationNode", PURE),
    { explain: READS, $call: { calls: [{ fn: arg(0), when: "now", with: [RECEIVER] }], returns: resultOf(0) } },
  ),
});

const BUILDERS: ModuleTable = { otherFunctions: PURE, otherTypes: executing(WRITES) };

export const KYSELY: Library = {
  packages: ["kysely"],
  functions: { sql: PREPARES_SQL },
  types: {
    Kysely: {
      construct: PURE,
      otherFunctions: PURE,
      functions: { destroy: WRITES, executeQuery: READS },
    },
    QueryCreator: { otherFunctions: BUILDS },
    SelectQueryBuilder: executing(READS),
    RawBuilder: { otherFunctions: BUILDS, functions: { execute: SENDS, compile: PURE } },
    ...each("ExpressionBuilder FunctionModule", { call: BUILDS }),
    ColumnDefinitionBuilder: { functions: { defaultTo: storingDefault(BUILDS) } },
    Sql: { call: PREPARES_SQL },
    TransactionBuilder: { otherFunctions: PURE, functions: { execute: transacting("atomic") } },
    ConnectionBuilder: { functions: { execute: { ...READS, calls: [{ fn: arg(0), when: "now" }] } } },
    ControlledTransactionBuilder: { otherFunctions: PURE, functions: { execute: READS } },
    // What `commit` and `rollback` give.
    Command: { functions: { execute: WRITES } },
    Migrator: { otherFunctions: WRITES, functions: { getMigrations: READS } },
    DatabaseIntrospector: { otherFunctions: READS },
  },
  modules: each("dynamic expression helpers query-builder raw-builder schema", BUILDERS),
  builderTypes: [
    "Command",
    "RawBuilder",
    "AlterTableExecutor",
    ...["Select", "Insert", "Update", "Delete", "Merge", "WheneableMerge"].map((verb) => `${verb}QueryBuilder`),
    ...["Index", "Schema", "Table", "Type", "View"].flatMap((noun) => [`Create${noun}Builder`, `Drop${noun}Builder`]),
    ...["", "AddForeignKeyConstraint", "AddIndex", "ColumnAltering", "DropConstraint"].map(
      (step) => `AlterTable${step}Builder`,
    ),
    "RefreshMaterializedViewBuilder",
  ],
};
