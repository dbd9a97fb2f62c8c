import { COMPUTES, each, QUESTIONS, reads, returns, table, writes } from "../behaviours.ts";
import { spelt, where } from "../conditions.ts";
import { asDatabase } from "../databases.ts";
import { arg, DEEP_FRESH, resultOf, UNKNOWN } from "../flows.ts";
import { ACTS, affects, CREATES, mutatesArgument, observes, PARSES, requests } from "../platform/common.ts";
import type { Behaviour, Library, TypeTable } from "../types.ts";
import { WEB_GLOBALS } from "./web.ts";

const READS: Behaviour = { reads: ["storage"], returns: DEEP_FRESH };
const TRANSACTS: Behaviour = { ...writes("storage"), calls: [{ fn: arg(0), when: "now" }], returns: resultOf(0) };
/** Makes a statement, a stub or an id, and sends nothing. */
const PREPARES = returns(UNKNOWN);

const store = (functions: Readonly<Record<string, Behaviour>>): TypeTable => ({
  functions,
  patterns: [[QUESTIONS, READS]],
  otherFunctions: writes("storage"),
});

const DATABASES = table<TypeTable>(
  each("KVNamespace SyncKvStorage DurableObjectTransaction", store({ list: READS })),
  each("D1Database D1DatabaseSession", store({ ...each("prepare withSession", PREPARES), dump: READS })),
  {
    D1PreparedStatement: store({ bind: PREPARES, ...each("all first raw", READS) }),
    DurableObjectStorage: store({ list: READS, ...each("transaction transactionSync", TRANSACTS) }),
    SqlStorage: store({ exec: { ...writes("storage"), cases: [where(spelt(arg(0), /^\s*select\b/i), READS)] } }),
  },
);

const STORES = table<TypeTable>(asDatabase(DATABASES), {
  R2Bucket: store({ ...each("head list", READS), resumeMultipartUpload: PREPARES }),
  R2MultipartUpload: store({}),
});

/** Cloudflare Workers: the package of types, and the file that `wrangler types` generates. */
export const WORKERS: Library = {
  packages: ["@cloudflare/workers-types"],
  declares: ["ExecutionContext", "KVNamespace"],
  // The package can be imported too, and its types are then no globals.
  functions: { ...WEB_GLOBALS.functions, waitUntil: ACTS },
  properties: WEB_GLOBALS.properties,
  otherFunctions: affects("io"),
  types: table<TypeTable>(
    WEB_GLOBALS.types,
    STORES,
    // The contact is the call that gave them.
    each("R2ObjectBody R2Checksums SqlStorageCursor", { otherFunctions: PARSES }),
    // The program's handlers rewrite a response as it passes.
    each("Comment DocumentEnd Element EndTag HTMLRewriter Text", { otherFunctions: ACTS }),
    {
      DurableObjectId: { otherFunctions: COMPUTES },
      DurableObjectNamespace: { functions: { newUniqueId: reads("random") }, otherFunctions: { ...PREPARES, ...ACTS } },
      DurableObjectState: {
        functions: { waitUntil: ACTS, blockConcurrencyWhile: { ...ACTS, calls: TRANSACTS.calls } },
      },
      ExecutionContext: { functions: { waitUntil: ACTS }, otherFunctions: writes("io") },
      Fetcher: { functions: { fetch: requests([arg(1), arg(0)], { returns: DEEP_FRESH }) } },
      R2Object: { functions: { writeHttpMetadata: mutatesArgument(0) } },
      Scheduler: { otherFunctions: writes("timer") },
      ServiceWorkerGlobalScope: { functions: WEB_GLOBALS.functions },
    },
  ),
  // Every other binding is a service of Cloudflare's.
  otherTypes: { construct: CREATES, patterns: [[QUESTIONS, observes("network")]], otherFunctions: affects("network") },
};
