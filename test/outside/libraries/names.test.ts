import { expect, it } from "vitest";
import { APPLICATION_LIBRARIES } from "../../../src/catalog/packages/index.ts";
import { declaredBy } from "../../catalog/packages/declarations.ts";
import { missingFrom } from "../../catalog/packages/listings.ts";
import { HOME } from "./support.ts";

/** Where the declarations are, for the packages that have several copies, a great many or none of their own. */
const FOLDERS: Record<string, string[]> = {
  ...Object.fromEntries(["bunyan", "debug", "luxon", "memoizee"].map((name) => [name, [`@types/${name}`]])),
  "@firebase/firestore": ["@firebase/firestore/dist/index.d.ts"],
  "@google-cloud/firestore": ["@google-cloud/firestore/types/firestore.d.ts"],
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

it.each(APPLICATION_LIBRARIES.map((library) => [library.packages[0], library] as const))(
  "%s declares every name that the catalog lists",
  (_name, library) => {
    const { lazyTypes = [], builderTypes = [], draftTypes = [] } = library;
    const listed = { ...library, draftTypes: [...lazyTypes, ...builderTypes, ...draftTypes] };
    expect(missingFrom(listed, declaredBy(library, `${HOME}/node_modules`, FOLDERS))).toEqual([]);
  },
);
