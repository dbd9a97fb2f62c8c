import { COMPUTES, each, PURE, QUESTIONS, returns, table } from "../../behaviours.ts";
import { arg, args, member } from "../../flows.ts";
import type { Behaviour, Library, TypeTable } from "../../types.ts";
import { ACTS, KEEPS_CALLBACKS } from "../common.ts";
import { building, QUERY, READS, REFINES, RUNS_SQL, transacting, WRITES } from "./queries.ts";

/** A repository, an entity manager and an active record have the same methods. */
const FUNCTIONS = table<Behaviour>(
  each(
    `average count countBy exists existsBy find findAndCount findAndCountBy findBy findOne findOneBy findOneByOrFail
     findOneOrFail maximum minimum preload reload sum
     countAncestors countDescendants findAncestors findAncestorsTree findDescendants findDescendantsTree findRoots
     findTrees`,
    READS,
  ),
  each(
    `clear decrement delete deleteAll increment insert recover remove restore save softDelete softRemove update updateAll
     upsert`,
    WRITES,
  ),
  each("query sql", RUNS_SQL),
  each("create getId getRepository getTreeRepository hasId withRepository", PURE),
  { createQueryBuilder: returns(QUERY), merge: ACTS, transaction: transacting("atomic", arg(-1)) },
);

const STORE: TypeTable = { functions: FUNCTIONS };

const DEFINES_COLUMN: Behaviour = { acts: true, retains: [{ value: member(args(0), "default") }] };

export const TYPEORM: Library = {
  packages: ["typeorm"],
  types: {
    ...each("EntityManager Repository", STORE),
    BaseEntity: { ...STORE, statics: STORE, construct: PURE },
    DataSource: {
      construct: ACTS,
      functions: {
        ...FUNCTIONS,
        ...each("destroy dropDatabase initialize runMigrations synchronize undoLastMigration", WRITES),
        createQueryRunner: ACTS,
      },
    },
    QueryRunner: { otherFunctions: WRITES, patterns: [[QUESTIONS, READS]], functions: { query: RUNS_SQL } },
    QueryBuilder: {
      otherFunctions: REFINES,
      functions: table<Behaviour>(
        each("getParameters getQuery getQueryAndParameters getSql", PURE),
        each("escape hasParameter hasRelation", COMPUTES),
        each("clone createQueryBuilder", returns(QUERY)),
        // Declared here, and inherited by a builder that only selects.
        { execute: READS },
      ),
    },
    SelectQueryBuilder: {
      functions: table<Behaviour>(
        each(
          "getCount getExists getMany getManyAndCount getOne getOneOrFail getRawAndEntities getRawMany getRawOne stream",
          READS,
        ),
        { subQuery: returns(QUERY) },
      ),
    },
    ...each("DeleteQueryBuilder InsertQueryBuilder SoftDeleteQueryBuilder UpdateQueryBuilder", {
      functions: { execute: WRITES },
    }),
    RelationQueryBuilder: {
      functions: table<Behaviour>(each("add addAndRemove remove set", WRITES), each("loadMany loadOne", READS)),
    },
    WhereExpressionBuilder: { otherFunctions: REFINES },
    ...each("Brackets NotBrackets", { construct: building(QUERY) }),
  },
  modules: {
    decorator: {
      otherFunctions: { ...KEEPS_CALLBACKS, acts: true },
      functions: each("Column CreateDateColumn PrimaryColumn UpdateDateColumn", DEFINES_COLUMN),
    },
    "find-options/operator": { otherFunctions: KEEPS_CALLBACKS },
  },
  builderTypes: ["QueryBuilder"],
  draftTypes: ["QueryBuilder", "WhereExpressionBuilder"],
};
