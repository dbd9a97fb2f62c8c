import { each, PURE, reads, returns, table, writes } from "../../behaviours.ts";
import type { Behaviour, Library } from "../../types.ts";
import { ACTS, TAKES_HANDLERS } from "../common.ts";
import { CONTINUES, READING_QUERY, REFINES, WRITING_QUERY } from "./queries.ts";

/** Whether a stored procedure changes anything cannot be seen from here. */
const STARTS = table<Behaviour>(each("from schema", PURE), { rpc: returns(READING_QUERY) });

export const SUPABASE: Library = {
  packages: ["supabase-js", "postgrest-js", "storage-js", "auth-js"].map((name) => `@supabase/${name}`),
  functions: { createClient: ACTS },
  types: {
    ...each("PostgrestClient SupabaseClient", { functions: STARTS }),
    PostgrestQueryBuilder: {
      functions: { select: returns(READING_QUERY), ...each("delete insert update upsert", returns(WRITING_QUERY)) },
    },
    PostgrestBuilder: { otherFunctions: REFINES, functions: { then: CONTINUES } },
    StorageClient: { functions: { from: PURE } },
    StorageFileApi: {
      functions: table<Behaviour>(
        { getPublicUrl: PURE },
        each("createSignedUrl createSignedUrls download exists info list", reads("network")),
        each("copy move remove update upload uploadToSignedUrl", writes("network")),
      ),
    },
    GoTrueClient: {
      functions: table<Behaviour>(
        { onAuthStateChange: { ...TAKES_HANDLERS, writes: ["io"] } },
        each("getClaims getSession getUser getUserIdentities", reads("network")),
        each("signInWithOAuth signInWithOtp signInWithPassword signOut signUp updateUser", writes("network")),
      ),
    },
  },
  lazyTypes: ["PostgrestBuilder"],
  draftTypes: ["PostgrestBuilder"],
};
