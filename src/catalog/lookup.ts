import { cached } from "../cached.ts";
import { PLAIN_DATA } from "./behaviours.ts";
import { typesOfPackage, withFailure } from "./failures/index.ts";
import { PACKAGE_LIBRARIES } from "./packages/index.ts";
import { PLATFORM_LIBRARIES } from "./platform/index.ts";
import { RUNTIME_LIBRARIES } from "./runtimes/index.ts";
import type { Behaviour, Library, Members, ModuleTable, Origin, Property } from "./types.ts";

export const LIBRARIES: readonly Library[] = [...PLATFORM_LIBRARIES, ...RUNTIME_LIBRARIES, ...PACKAGE_LIBRARIES];

const byPackage = new Map(LIBRARIES.flatMap((library) => library.packages.map((name) => [name, library] as const)));

export function libraryOf(packageName: string): Library | undefined {
  return byPackage.get(packageName);
}

/** Tables are plain objects, and `constructor` or `toString` must not find `Object.prototype`. */
function own<Entry>(entries: Readonly<Record<string, Entry>> | undefined, name: string): Entry | undefined {
  return entries !== undefined && Object.hasOwn(entries, name) ? entries[name] : undefined;
}

/** The tables that may describe an origin, most specific first. */
function modulesOf(origin: Origin): ModuleTable[] {
  const library = byPackage.get(origin.package);
  if (!library) return [];
  const path = `/${origin.module}/`;
  const matching = Object.entries(library.modules ?? {})
    .filter(([key]) => path.includes(`/${key}/`))
    .sort(([a], [b]) => b.length - a.length);
  return [...matching.map(([, module]) => module), library];
}

const assumptions = new WeakMap<Behaviour, Behaviour>();

/**
 * A default is a guess at whatever it is applied to.
 * @assumePure
 */
function assumed(behaviour: Behaviour | undefined): Behaviour | undefined {
  return behaviour && cached(assumptions, behaviour, () => ({ assumed: true, ...behaviour }));
}

function membersOf(origin: Origin): Members[] {
  const modules = modulesOf(origin);
  if (origin.owners.length === 0) return modules;
  const listed = origin.owners.flatMap((name) => modules.flatMap((module) => own(module.types, name) ?? []));
  const types = [...listed, ...modules.flatMap((module) => module.otherTypes ?? [])];
  return origin.isStatic ? types.flatMap((type) => type.statics ?? []) : types;
}

function first<Table, Entry>(tables: readonly Table[], pick: (table: Table) => Entry | undefined): Entry | undefined {
  for (const table of tables) {
    const entry = pick(table);
    if (entry !== undefined) return entry;
  }
  return undefined;
}

/** A symbol may have several declarations (`fetch`, in the DOM and in Node). A listed name beats any default. */
function findDeclaredFunction(origins: readonly Origin[]): Behaviour | undefined {
  return (
    first(origins, (origin) => first(membersOf(origin), (members) => own(members.functions, origin.name))) ??
    first(origins, (origin) =>
      origin.owners.length === 0 ? first(modulesOf(origin), ({ types }) => own(types, origin.name)?.call) : undefined,
    ) ??
    assumed(
      first(
        origins.flatMap(membersOf),
        ({ patterns, otherFunctions }) =>
          patterns?.find(([pattern]) => origins.some(({ name }) => pattern.test(name)))?.[1] ?? otherFunctions,
      ),
    )
  );
}

/**
 * What calling a function or method does. `receiverType` gives the origins of the type that a method is called on, and
 * is asked only for the few methods where that matters: `process.stdout.write` is declared on `net.Socket`.
 */
export function findFunction(
  origins: readonly Origin[],
  receiverType?: () => readonly Origin[],
): Behaviour | undefined {
  const declared = withFailure(findDeclaredFunction(origins), origins);
  const name = origins[0]?.name;
  if (!declared?.dependsOnReceiver || !receiverType || name === undefined) return declared;
  const asOwnMethod = receiverType().map((type) => ({ ...type, owners: [type.name], isStatic: false, name }));
  return findDeclaredFunction(asOwnMethod) ?? declared;
}

export function findProperty(origins: readonly Origin[]): Property | undefined {
  const inTables = (pick: (members: Members, name: string) => Property | undefined): Property | undefined =>
    first(origins, (origin) => first(membersOf(origin), (members) => pick(members, origin.name)));
  return (
    inTables((members, name) => own(members.properties, name)) ??
    // Naming a function is not calling it, even where it is declared as a property (`process.hrtime`).
    inTables((members, name) => own(members.functions, name) && PLAIN_DATA) ??
    inTables((members, name) => (members.constants?.test(name) ? PLAIN_DATA : members.otherProperties))
  );
}

/** What `new` does to the class or constructor variable at an origin. */
export function findConstructor(origins: readonly Origin[]): Behaviour | undefined {
  const declared =
    first(origins, (origin) => first(modulesOf(origin), ({ types }) => own(types, origin.name)?.construct)) ??
    assumed(first(origins.flatMap(modulesOf), (module) => module.otherTypes?.construct));
  return withFailure(declared, origins, true);
}

/** What calling a value does, given the origin of its type. */
export function findCallSignature(origins: readonly Origin[]): Behaviour | undefined {
  const declared = first(origins, (origin) => first(modulesOf(origin), ({ types }) => own(types, origin.name)?.call));
  return withFailure(declared, origins);
}

/** A method of one of ECMAScript's own types. */
export function findBuiltInMethod(type: string, name: string): Behaviour | undefined {
  return own(own(byPackage.get("lib:es")?.types, type)?.functions, name);
}

export type TypeRole =
  | "effectTypes"
  | "settledTypes"
  | "lazyTypes"
  | "builderTypes"
  | "resultTypes"
  | "draftTypes"
  | "fallibleTypes"
  | "thunkTypes";

export const typesWithRole = (packageName: string, role: TypeRole): readonly string[] =>
  role === "fallibleTypes" || role === "thunkTypes"
    ? typesOfPackage(packageName, role)
    : (byPackage.get(packageName)?.[role] ?? []);

export function hasRole(origins: readonly Origin[], role: TypeRole): boolean {
  return origins.some((origin) => typesWithRole(origin.package, role).includes(origin.name));
}

const OWNED_PROPERTY_NAMES = new Set(
  PACKAGE_LIBRARIES.flatMap(({ types = {} }) => Object.values(types))
    .flatMap(({ properties = {} }) => Object.entries(properties))
    .flatMap(([name, { owned }]) => (owned ? name : [])),
);

/** Whether some type has a property of this name that its holder may change. */
export function isOwnedPropertyName(name: string): boolean {
  return OWNED_PROPERTY_NAMES.has(name);
}

/** Packages with a type whose every value is a known function, such as React's `Dispatch`. */
export const PACKAGES_WITH_CALLABLE_TYPES: ReadonlySet<string> = new Set(
  PACKAGE_LIBRARIES.filter((library) =>
    [library, ...Object.values(library.modules ?? {})].some(({ types = {} }) =>
      Object.values(types).some(({ call }) => call),
    ),
  ).flatMap(({ packages }) => packages),
);
