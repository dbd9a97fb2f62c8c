import { describe, expect, it } from "vitest";
import { findFunction } from "../../../src/catalog/lookup.ts";
import { GENERAL_LIBRARIES } from "../../../src/catalog/packages/index.ts";
import type { Library } from "../../../src/catalog/types.ts";
import { declaredBy, type Declared } from "./declarations.ts";
import { missingFrom } from "./listings.ts";

describe.each(GENERAL_LIBRARIES.map((library) => [library.packages[0], library] as const))("%s", (_name, library) => {
  let cached: Declared[] | undefined;
  const declared = () => (cached ??= declaredBy(library));

  it("declares every name that the catalog lists", () => {
    expect(missingFrom(library, declared())).toEqual([]);
  });

  it("has each lazy form beside its eager one, in every version", () => {
    const places = new Set(
      declared().map(({ installedAs, origin }) => `${installedAs}/${origin.module}:${origin.name}`),
    );
    const missing = declared().flatMap(({ installedAs, origin }) => {
      const lazyForm = findFunction([origin])?.lazyForm;
      return lazyForm === undefined ? [] : [`${installedAs}/${origin.module}:${lazyForm}`];
    });
    expect(missing.filter((place) => !places.has(place))).toEqual([]);
  });
});

it("notices a name that a package lacks", () => {
  const library: Library = { packages: ["nanoid"], functions: { nanoid: {}, nanoId: {} }, effectTypes: ["Task"] };
  expect(missingFrom(library, declaredBy(library))).toEqual(["nanoId", "type Task"]);
});
