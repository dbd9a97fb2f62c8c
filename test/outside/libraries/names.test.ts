import { expect, it } from "vitest";
import { APPLICATION_LIBRARIES } from "../../../src/catalog/packages/index.ts";
import { declaredBy, type Declared } from "../../catalog/packages/declarations.ts";
import { missingFrom } from "../../catalog/packages/listings.ts";
import { HOME } from "./support.ts";

/** Where the declarations are, for the packages that have several copies, a great many or none of their own. */
const FOLDERS: Record<string, string[]> = {
  ...Object.fromEntries(
    ["bunyan", "debug", "luxon", "memoizee", "react-dom"].map((name) => [name, [`@types/${name}`]]),
  ),
  "@firebase/firestore": ["@firebase/firestore/dist/index.d.ts"],
  "@google-cloud/firestore": ["@google-cloud/firestore/types/firestore.d.ts"],
  ...Object.fromEntries(
    ["valibot", "@supabase/supabase-js", "@supabase/postgrest-js", "@supabase/storage-js"].map((name) => [
      name,
      [`${name}/dist/index.d.mts`],
    ]),
  ),
  kysely: ["kysely/dist/esm"],
  next: [
    "server/request",
    "server/after",
    "server/use-cache",
    "server/web/spec-extension",
    "client/components",
    "shared/lib",
    "compiled/@edge-runtime/cookies",
  ].map((folder) => `next/dist/${folder}`),
  typeorm: [
    "data-source",
    "decorator",
    "entity-manager",
    "find-options",
    "query-builder",
    "query-runner",
    "repository",
  ].map((folder) => `typeorm/${folder}`),
};

/** Knex's client and transaction inherit a builder's methods, and the catalog tells them by their receiver. */
function withHeirs(declared: Declared): Declared {
  const { origin } = declared;
  return origin.owners[0] === "QueryInterface"
    ? { ...declared, origin: { ...origin, owners: [...origin.owners, "Knex"] } }
    : declared;
}

it.each(APPLICATION_LIBRARIES.map((library) => [library.packages[0], library] as const))(
  "%s declares every name that the catalog lists",
  (_name, library) => {
    const { lazyTypes = [], builderTypes = [], draftTypes = [] } = library;
    const listed = { ...library, draftTypes: [...lazyTypes, ...builderTypes, ...draftTypes] };
    const declared = declaredBy(library, `${HOME}/node_modules`, FOLDERS).map(withHeirs);
    expect(missingFrom(listed, declared)).toEqual([]);
  },
);
