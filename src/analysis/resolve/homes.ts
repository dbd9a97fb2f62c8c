import ts from "typescript";
import { LIBRARIES, libraryOf } from "../../catalog/lookup.ts";
import { cached } from "../../cached.ts";
import { parseRecord } from "../packages/disk.ts";
import { declaredKey } from "../syntax/expressions.ts";

export interface Home {
  readonly package: string;
  readonly module: string;
}

/** A project may have a `lib.domain.d.ts` of its own. */
const LIB_FILE = /\/lib\.((?:es\d+|esnext|dom|webworker|decorators|scripthost)(?:\.\w+)*)\.d\.ts$/;
/** Packages that stand in for one of TypeScript's libs. */
const LIB_PACKAGE =
  /^(?:@typescript\/lib-|@better-typescript-lib\/)(\w+)$|^@types\/(web|(?:web|service|shared)worker)$/;
/** Yarn's `pnpm` linker keeps each package in `.store/<slug>/package`. */
const INSTALLED = /^(?:.*\/)?node_modules\/(\.store\/[^/]+\/package|(?:@[^/]+\/)?[^/]+)\/(.*)$/;

const libHome = (lib: string): Home => ({
  package: /^(dom|web|\w+worker)/.test(lib) ? "lib:dom" : "lib:es",
  module: lib,
});

const untyped = (name: string): string =>
  name.startsWith("@types/") ? name.slice("@types/".length).replace(/^(.+)__/, "@$1/") : name;

const isKnown = (name: string): boolean => LIB_PACKAGE.test(name) || libraryOf(untyped(name)) !== undefined;

const namesByFolder = new Map<string, string | undefined>();

function nameInManifest(folder: string): string | undefined {
  return cached(namesByFolder, folder, () => {
    const { name } = parseRecord(ts.sys.readFile(`${folder}package.json`));
    return typeof name === "string" ? name : undefined;
  });
}

/** A package that is installed under another name (`"effect-4": "npm:effect@4"`) is still the catalogued one. */
function packageIn(folder: string, installedAs: string): string {
  if (isKnown(installedAs)) return installedAs;
  const declared = nameInManifest(folder);
  return declared !== undefined && (isKnown(declared) || installedAs.startsWith(".store/")) ? declared : installedAs;
}

function installedHome(fileName: string): Home | undefined {
  const lib = LIB_FILE.exec(fileName)?.[1];
  if (lib !== undefined) return libHome(lib);
  const [, installedAs, path] = INSTALLED.exec(fileName) ?? [];
  if (installedAs === undefined || path === undefined) return undefined;
  const name = packageIn(fileName.slice(0, -path.length), installedAs);
  const [, replaced, web] = LIB_PACKAGE.exec(name) ?? [];
  const replacedLib = replaced ?? web;
  if (replacedLib !== undefined) return libHome(replacedLib);
  return { package: untyped(name), module: path.replace(/(\.d)?\.[cm]?[jt]sx?$/, "") };
}

/** A runtime's tool may write its declarations into the project, and a framework may ship a copy. */
function runtimeHome(file: ts.SourceFile): Home | undefined {
  if (!file.isDeclarationFile || ts.isExternalModule(file)) return undefined;
  const names = new Set(file.statements.map((each) => declaredKey((each as ts.DeclarationStatement).name)));
  const [name] = LIBRARIES.find(({ declares }) => declares?.every((each) => names.has(each)))?.packages ?? [];
  return name === undefined ? undefined : { package: name, module: "index" };
}

function findHome(file: ts.SourceFile): Home | undefined {
  const installed = installedHome(file.fileName);
  return installed && libraryOf(installed.package) ? installed : (runtimeHome(file) ?? installed);
}

const homes = new WeakMap<ts.SourceFile, Home | null>();

/** The package or TypeScript lib that a file belongs to. A project's own files have none. */
export function homeOf(file: ts.SourceFile): Home | undefined {
  let home = homes.get(file);
  if (home === undefined) homes.set(file, (home = findHome(file) ?? null));
  return home ?? undefined;
}
