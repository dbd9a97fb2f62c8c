// What counts as `database`: the ORMs, and the clients of databases and caches.
import { DATABASE } from "./kinds.ts";

/** Those that are inferred from their code. The tables in `packages/databases/` speak for themselves. */
const CLIENTS = new Set(
  `pg pg-pool pg-promise pg-cursor postgres slonik @neondatabase/serverless @vercel/postgres @electric-sql/pglite
   mysql mysql2 mariadb @planetscale/database mssql tedious oracledb
   better-sqlite3 sqlite sqlite3 @libsql/client @libsql/core libsql duckdb @duckdb/node-api expo-sqlite
   redis @redis/client ioredis iovalkey @valkey/valkey-glide @upstash/redis @vercel/kv memcached memjs
   keyv cache-manager @nestjs/cache-manager
   cassandra-driver couchbase nano pouchdb arangojs neo4j-driver surrealdb edgedb gel rethinkdb
   level classic-level abstract-level lmdb dexie idb
   @clickhouse/client @clickhouse/client-common @influxdata/influxdb-client snowflake-sdk
   @elastic/elasticsearch @opensearch-project/opensearch
   @aws-sdk/client-dynamodb @aws-sdk/lib-dynamodb @aws-sdk/client-rds-data dynamoose electrodb @azure/cosmos
   @google-cloud/bigquery @google-cloud/bigtable @google-cloud/datastore @google-cloud/spanner
   objection bookshelf zapatos @pgtyped/runtime
   @prisma/client drizzle-orm knex kysely mongodb mongoose sequelize typeorm`.split(/\s+/),
);

/** Scopes and families in which every package is one. */
const FAMILIES = ["@mikro-orm/", "@databases/", "@effect/sql", "@keyv/"];

export const isDatabaseClient = (packageName: string | undefined): boolean =>
  packageName !== undefined && (CLIENTS.has(packageName) || FAMILIES.some((family) => packageName.startsWith(family)));

/** A behaviour, or a table of them at any depth, whose contact with the world is with a database. */
export function asDatabase<Entry>(entry: Entry): Entry {
  if (Array.isArray(entry)) return entry.map(asDatabase) as Entry;
  if (typeof entry !== "object" || entry === null || entry instanceof RegExp) return entry;
  if ("reads" in entry || "writes" in entry) return { ...withParts(entry), narrow: DATABASE };
  return withParts(entry);
}

const withParts = <Entry extends object>(entry: Entry): Entry =>
  Object.fromEntries(Object.entries(entry).map(([key, part]) => [key, asDatabase(part)])) as Entry;
