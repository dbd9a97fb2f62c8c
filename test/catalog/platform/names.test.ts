import ts from "typescript";
import { describe, expect, it } from "vitest";
import { findConstructor, findFunction, findProperty, libraryOf } from "../../../src/catalog/lookup.ts";
import { PLATFORM_LIBRARIES } from "../../../src/catalog/platform/index.ts";
import type { Members, ModuleTable, Origin } from "../../../src/catalog/types.ts";
import { allOrigins, compile, WITH_DOM, WITHOUT_DOM } from "./support/declarations.ts";

const browser = compile("", WITH_DOM);
const declared = [
  ...allOrigins(browser),
  ...allOrigins(compile("", { lib: ["esnext", "webworker"], types: [] })),
  ...allOrigins(compile("", WITHOUT_DOM)).filter(({ origin }) => !origin.package.startsWith("lib:")),
];
const origins = declared.map(({ origin }) => origin);
const fullName = ({ owners, name }: Origin): string => [...owners.slice(0, 1), name].join(".");

/** Declared only by a later `@types/node`, or an earlier TypeScript, than the one that is installed. */
const OTHER_VERSIONS = new Set([
  ...["sqlite", "Navigator", "navigator", "localStorage", "sessionStorage"],
  ...["glob", "globSync", "diff", "getSystemErrorMessage", "getCallSites", "convertProcessSignalToExitCode"],
  ...["argon2", "argon2Sync", "decapsulate", "decapsulateBits", "decapsulateKey", "getPublicKey"],
  ...["isBlockList", "fromJSON", "isMarkedAsUntransferable", "isStringOneByteRepresentation", "stripTypeScriptTypes"],
  ...["isWritable", "Dir.[Symbol.asyncDispose]", "Dir.[Symbol.dispose]", "BlockList.toJSON", "SocketAddress.parse"],
  // Declared by Bun.
  ...["Blob.json", "File.json"],
  ...["InnerHTML", "PopoverInvokerElement"],
]);

const namesIn = (members: Members = {}): string[] => Object.keys({ ...members.functions, ...members.properties });

function groupBy(key: (origin: Origin) => string): Map<string, Origin[]> {
  const groups = new Map<string, Origin[]>();
  for (const origin of origins) {
    const group = groups.get(key(origin)) ?? [];
    group.push(origin);
    groups.set(key(origin), group);
  }
  return groups;
}

const byName = groupBy(({ name }) => name);
const byOwner = groupBy(({ owners }) => owners[0] ?? "");

interface Listing {
  /** The object that lists the name. One may serve several types, modules or libraries. */
  readonly table: object;
  readonly name: string;
  readonly label: string;
  readonly exists: boolean;
}

function listingsOf(module: ModuleTable, label: string, inside: (origin: Origin) => boolean): Listing[] {
  const listing = (table: object, name: string, owner: string, fits: (origin: Origin) => boolean): Listing => ({
    table,
    name,
    label: `${label} ${owner}.${name}`,
    exists: (byName.get(name) ?? []).some(fits),
  });
  const topLevel = Object.entries({ ...module.functions, ...module.properties }).map(([name, entry]) =>
    listing(entry, name, "", (origin) => inside(origin) && origin.owners.length === 0),
  );
  const members = Object.entries(module.types ?? {}).flatMap(([type, table]) => {
    const bases = new Set(byOwner.get(type)?.flatMap(({ owners }) => owners));
    const isMember = ({ owners }: Origin): boolean => owners.includes(type) || bases.has(owners[0] ?? "");
    return [
      listing(table, type, "", inside),
      ...namesIn(table).map((name) => listing(table, name, type, (at) => isMember(at) && !at.isStatic)),
      ...namesIn(table.statics).map((name) => listing(table, name, type, (at) => isMember(at) && at.isStatic)),
    ];
  });
  return [...topLevel, ...members];
}

describe("the names in the catalog", () => {
  it("all exist in the declarations, for one at least of the types that share a table", () => {
    const listings = PLATFORM_LIBRARIES.flatMap((library) => {
      const inLibrary = (origin: Origin): boolean => library.packages.includes(origin.package);
      return [
        ...listingsOf(library, library.packages.join(), inLibrary),
        ...Object.entries(library.modules ?? {}).flatMap(([name, module]) =>
          listingsOf(module, name, (origin) => inLibrary(origin) && `/${origin.module}/`.includes(`/${name}/`)),
        ),
      ];
    });
    const missing = listings.filter(
      ({ table, name, label, exists }) =>
        !exists &&
        !OTHER_VERSIONS.has(name) &&
        !OTHER_VERSIONS.has(label.split(" ")[1]!) &&
        !listings.some((other) => other.exists && other.table === table && other.name === name),
    );
    expect(listings.length).toBeGreaterThan(1000);
    expect(missing.map(({ label }) => label)).toEqual([]);
  });

  it("include only modules that exist", () => {
    const modules = new Set([...origins.map(({ module }) => module), ...OTHER_VERSIONS]);
    const listed = Object.keys(libraryOf("node")?.modules ?? {});
    expect(listed.filter((name) => !modules.has(name))).toEqual([]);
  });
});

describe("the declarations", () => {
  it("have no function or method without an entry", () => {
    const unlisted = declared.filter(
      ({ origin, declaration }) =>
        (ts.isFunctionDeclaration(declaration) ||
          ts.isMethodSignature(declaration) ||
          ts.isMethodDeclaration(declaration)) &&
        // `Awaited` is a pattern for types, and has no values.
        origin.owners[0] !== "Awaited" &&
        !findFunction([origin]),
    );
    expect([...new Set(unlisted.map(({ origin }) => fullName(origin)))]).toEqual([]);
  });

  it("have no constructor without an entry", () => {
    const { checker } = browser;
    const unlisted = allOrigins(browser).filter(
      ({ origin, declaration }) =>
        ts.isVariableDeclaration(declaration) &&
        !findConstructor([origin]) &&
        checker.getTypeAtLocation(declaration).getConstructSignatures().length > 0,
    );
    expect(unlisted.map(({ origin }) => fullName(origin))).toEqual([]);
  });

  it("have no plain property on a node, a window or what they mix in, but for constants and namespaces", () => {
    const LIVE = ["Node", "Window", "Navigator", "CanvasRenderingContext2D", "CSSStyleDeclaration"];
    const liveTypes = new Set(
      origins.flatMap(({ package: name, owners }) =>
        name === "lib:dom" && LIVE.some((type) => owners.includes(type)) ? owners : [],
      ),
    );
    const plain = declared.filter(
      ({ origin, declaration }) =>
        origin.package === "lib:dom" &&
        !origin.isStatic &&
        liveTypes.has(origin.owners[0] ?? "") &&
        (ts.isPropertySignature(declaration) || ts.isGetAccessor(declaration)) &&
        !/^[A-Z]+_|^(NONE|LOADING|LOADED|ERROR)$/.test(origin.name) &&
        !findProperty([origin])?.kind,
    );
    expect([...new Set(plain.map(({ origin }) => origin.name))].sort()).toEqual([
      "crypto",
      "performance",
      "scheduler",
      "self",
      "window",
    ]);
  });
});
