import { COMPUTES, each, PURE, returns, table } from "../../behaviours.ts";
import { RECEIVER, shallowCopyOf } from "../../flows.ts";
import type { Behaviour, Library, TypeTable } from "../../types.ts";
import { ACTS, TAKES_HANDLERS } from "../common.ts";
import {
  building,
  MAKES_WRITING,
  PREPARES_SQL,
  querying,
  READING_QUERY,
  READS,
  REFINES,
  SENDS,
  storingDefault,
  transacting,
  WRITES,
  WRITING_QUERY,
} from "./queries.ts";

const CHANGES = "decrement del delete increment insert truncate update upsert";

/** The client has a builder's methods, and there each of them starts a new query. */
const CLIENT: TypeTable = {
  call: building(READING_QUERY),
  otherFunctions: building(READING_QUERY),
  functions: table<Behaviour>(
    each(CHANGES, building(WRITING_QUERY)),
    each("batchInsert commit destroy rollback", WRITES),
    each("savepoint transaction", transacting("atomic")),
    each("initialize transactionProvider withUserParams", ACTS),
    { isCompleted: COMPUTES, ref: PURE, raw: PREPARES_SQL },
  ),
  properties: { schema: { isNew: true } },
};

const posingAsPromise = (effect: Behaviour): Behaviour => ({ ...querying(effect), isLazy: true });

/** Fills in a part of a statement, for the callback that is given it. */
const DESCRIBES: Behaviour = { ...building(RECEIVER), acts: true };

export const KNEX: Library = {
  packages: ["knex"],
  functions: { knex: ACTS },
  types: {
    ...each("Knex Transaction", CLIENT),
    QueryBuilder: {
      functions: { clone: returns(shallowCopyOf(RECEIVER)), toSQL: PURE, columnInfo: READS, on: TAKES_HANDLERS },
    },
    QueryInterface: {
      otherFunctions: { ...REFINES, dependsOnReceiver: true },
      functions: each(CHANGES, { ...MAKES_WRITING, dependsOnReceiver: true }),
    },
    ChainableInterface: {
      otherFunctions: REFINES,
      functions: table<Behaviour>(each("asCallback pipe stream", SENDS), { toQuery: COMPUTES }),
    },
    OnConflictQueryBuilder: { otherFunctions: REFINES },
    Raw: { functions: { toSQL: PURE } },
    SchemaBuilder: {
      otherFunctions: building(WRITING_QUERY),
      functions: table<Behaviour>(each("hasColumn hasTable", posingAsPromise(READS)), each("toSQL toString", PURE), {
        renameTable: posingAsPromise(WRITES),
      }),
    },
    ...each("JoinClause TableBuilder", { otherFunctions: DESCRIBES }),
    ColumnBuilder: { otherFunctions: DESCRIBES, functions: { defaultTo: storingDefault(DESCRIBES) } },
    FunctionHelper: { otherFunctions: PURE },
    RawBuilder: { call: PREPARES_SQL },
  },
  lazyTypes: ["ChainableInterface"],
  draftTypes: ["QueryBuilder"],
};
