import type { Library, Members, ModuleTable, Origin, TypeTable } from "../../../src/catalog/types.ts";
import type { Declared } from "./declarations.ts";

/** A name in a table, and whether a declaration is what it means. Tables that share an entry need it only once. */
interface Listing {
  label: string;
  shared: unknown;
  means: (origin: Origin) => boolean;
}

type Scope = (origin: Origin) => boolean;

function membersIn(members: Members | undefined, label: string, inScope: Scope): Listing[] {
  return [members?.functions, members?.properties].flatMap((entries) =>
    Object.entries<unknown>(entries ?? {}).map(([name, entry]) => ({
      label: `${label}${name}`,
      shared: entry,
      means: (origin: Origin) => origin.name === name && inScope(origin),
    })),
  );
}

function membersOfType(type: TypeTable | undefined, label: string, inScope: Scope): Listing[] {
  return [
    ...membersIn(type, `${label}#`, (origin) => inScope(origin) && !origin.isStatic),
    ...membersIn(type?.statics, `${label}.`, (origin) => inScope(origin) && origin.isStatic),
  ];
}

function listingsOfModule(module: ModuleTable, label: string, inModule: Scope): Listing[] {
  return [
    ...membersIn(module, label, (origin) => inModule(origin) && origin.owners.length === 0),
    ...membersOfType(module.otherTypes, `${label}*`, (origin) => inModule(origin) && origin.owners.length > 0),
    ...Object.entries(module.types ?? {}).flatMap(([name, type]) => [
      { label: `${label}${name}`, shared: type, means: (origin: Origin) => inModule(origin) && origin.name === name },
      ...membersOfType(type, `${label}${name}`, (origin) => inModule(origin) && origin.owners.includes(name)),
    ]),
  ];
}

function listingsOf(library: Library): Listing[] {
  const { effectTypes = [], settledTypes = [], resultTypes = [], draftTypes = [] } = library;
  return [
    ...listingsOfModule(library, "", () => true),
    ...Object.entries(library.modules ?? {}).flatMap(([key, module]) => {
      const inModule: Scope = (origin) => `/${origin.module}/`.includes(`/${key}/`);
      return [
        { label: `module ${key}`, shared: undefined, means: inModule },
        ...listingsOfModule(module, `${key}:`, inModule),
      ];
    }),
    ...[...effectTypes, ...settledTypes, ...resultTypes, ...draftTypes].map((name) => ({
      label: `type ${name}`,
      shared: undefined,
      means: (origin: Origin) => origin.name === name,
    })),
  ];
}

const nameOf = (label: string): string => label.replace(/^.*[:#.]/, "");

/** The names in a library's tables that nothing declares. */
export function missingFrom(library: Library, declared: Declared[]): string[] {
  const byName = new Map<string, Origin[]>();
  for (const { origin } of declared) byName.set(origin.name, [...(byName.get(origin.name) ?? []), origin]);
  const all = declared.map(({ origin }) => origin);
  const listings = listingsOf(library);
  const found = listings.filter(({ label, means }) => (byName.get(nameOf(label)) ?? all).some(means));
  const isFound = ({ label, shared }: Listing) =>
    found.some((other) => other.shared === shared && nameOf(other.label) === nameOf(label));
  return listings.filter((listing) => !isFound(listing)).map(({ label }) => label);
}
