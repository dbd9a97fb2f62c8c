import ts from "typescript";
import { libraryOf } from "../../catalog/lookup.ts";
import type { Origin } from "../../catalog/types.ts";
import { cached } from "../../cached.ts";
import { symbolKey } from "../syntax/expressions.ts";
import { generatingPackageOf } from "./generated.ts";

interface Home {
  readonly package: string;
  readonly module: string;
}

const homes = new WeakMap<ts.SourceFile, Home | null>();

/** A project may have a `lib.domain.d.ts` of its own. */
const LIB_FILE = /\/lib\.((?:es\d+|esnext|dom|webworker|decorators|scripthost)(?:\.\w+)*)\.d\.ts$/;
/** Packages that stand in for `lib.dom.d.ts` or `lib.webworker.d.ts`. */
const WEB_LIB_PACKAGE = /^(@types\/(web|webworker|serviceworker|sharedworker)|@typescript\/lib-(dom|webworker))$/;

const namesByFolder = new Map<string, string | undefined>();

/** A package that is installed under another name (`"effect-4": "npm:effect@4"`) is still the catalogued one. */
function unaliased(name: string, folder: string): string {
  if (libraryOf(name)) return name;
  const declared = cached(
    namesByFolder,
    folder,
    () => /"name":\s*"([^"]+)"/.exec(ts.sys.readFile(`${folder}package.json`) ?? "")?.[1],
  );
  return declared !== undefined && libraryOf(declared) ? declared : name;
}

function findHome(fileName: string): Home | null {
  const lib = LIB_FILE.exec(fileName)?.[1];
  if (lib !== undefined) return { package: /^(dom|webworker)/.test(lib) ? "lib:dom" : "lib:es", module: lib };
  const [, name, path] = /^(?:.*\/)?node_modules\/((?:@[^/]+\/)?[^/]+)\/(.*)$/.exec(fileName) ?? [];
  if (name === undefined || path === undefined) return null;
  if (WEB_LIB_PACKAGE.test(name)) return { package: "lib:dom", module: "dom" };
  const untyped = name.startsWith("@types/") ? name.slice("@types/".length).replace(/^(.+)__/, "@$1/") : name;
  return {
    package: unaliased(untyped, fileName.slice(0, -path.length)),
    module: path.replace(/(\.d)?\.[cm]?[jt]sx?$/, ""),
  };
}

/** The package or TypeScript lib that a file belongs to. A project's own files have none. */
export function homeOf(file: ts.SourceFile): Home | undefined {
  let home = homes.get(file);
  if (home === undefined) homes.set(file, (home = findHome(file.fileName)));
  return home ?? undefined;
}

/** Bundlers of declarations tell clashing names apart with a suffix: `set$1`. */
const withoutSuffix = (name: string): string => name.replace(/\$\d+$/, "");

function declaredName(declaration: ts.Declaration): string | undefined {
  const name = ts.getNameOfDeclaration(declaration);
  return name && (ts.isIdentifier(name) || ts.isStringLiteral(name)) ? withoutSuffix(name.text) : symbolKey(name);
}

function ambientModuleOf(node: ts.Node): string | undefined {
  const module = ts.findAncestor(
    node,
    (ancestor) => ts.isModuleDeclaration(ancestor) && ts.isStringLiteral(ancestor.name),
  );
  const name = module && (module as ts.ModuleDeclaration).name.text;
  // A relative name augments a file of the same package.
  return name?.startsWith(".") ? undefined : name?.replace(/^node:/, "");
}

function baseNames(checker: ts.TypeChecker, owner: ts.ClassLikeDeclaration | ts.InterfaceDeclaration): string[] {
  const types = new Set([checker.getTypeAtLocation(owner)]);
  for (const type of types) {
    const declared = (type as Partial<ts.TypeReference>).target ?? type;
    if (declared.isClassOrInterface()) for (const base of checker.getBaseTypes(declared)) types.add(base);
  }
  return [...types].slice(1).flatMap((type) => (type.getSymbol() ? withoutSuffix(type.symbol.name) : []));
}

type Ownership = Pick<Origin, "owners" | "isStatic">;

function ownershipOf(checker: ts.TypeChecker, declaration: ts.Declaration): Ownership {
  const parent = ts.isVariableDeclaration(declaration) ? declaration.parent.parent.parent : declaration.parent;
  if (ts.isClassLike(parent) || ts.isInterfaceDeclaration(parent)) {
    const name = declaredName(parent) ?? "default";
    const constructed = /^(.+)Constructor$/.exec(name)?.[1];
    if (constructed !== undefined) return { owners: [constructed], isStatic: true };
    const isStatic = (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Static) !== 0;
    return { owners: [name, ...baseNames(checker, parent)], isStatic };
  }
  if (ts.isTypeLiteralNode(parent)) {
    const holder = ts.findAncestor(parent, (node) => !ts.isTypeNode(node)) as ts.Declaration;
    return { owners: [declaredName(holder) ?? "default"], isStatic: ts.isVariableDeclaration(holder) };
  }
  if (ts.isModuleBlock(parent) && ts.isIdentifier(parent.parent.name) && parent.parent.name.text !== "global") {
    return { owners: [withoutSuffix(parent.parent.name.text)], isStatic: true };
  }
  return { owners: [], isStatic: false };
}

function originOf(checker: ts.TypeChecker, declaration: ts.Declaration): Origin | undefined {
  if (ts.isSourceFile(declaration)) return undefined;
  const home = homeOf(declaration.getSourceFile());
  const ambient = ambientModuleOf(declaration);
  const packageName = home?.package ?? /^(@[^/]+\/)?[^/]+/.exec(ambient ?? "")?.[0] ?? generatingPackageOf(declaration);
  if (packageName === undefined) return undefined;
  return {
    package: packageName,
    module: ambient ?? home?.module ?? "",
    ...ownershipOf(checker, declaration),
    name: declaredName(declaration) ?? "default",
  };
}

/** Where a symbol is declared outside the project: one origin for each distinct place. Aliases must be resolved. */
export function originsOf(checker: ts.TypeChecker, symbol: ts.Symbol): Origin[] {
  const declarations = symbol.declarations ?? [];
  return declarations
    .filter((declaration, index) => declaration.parent !== declarations[index - 1]?.parent)
    .flatMap((declaration) => originOf(checker, declaration) ?? []);
}
