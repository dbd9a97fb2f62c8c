import ts from "typescript";
import type { Origin } from "../../catalog/types.ts";
import { symbolKey } from "../syntax/expressions.ts";
import { generatingPackageOf } from "./generated.ts";
import { standardOriginOf } from "./globals.ts";
import { homeOf } from "./homes.ts";

export { homeOf };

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
  const naming = (): Ownership & Pick<Origin, "name"> => ({
    ...ownershipOf(checker, declaration),
    name: declaredName(declaration) ?? "default",
  });
  const standard = standardOriginOf(checker, declaration, naming);
  if (standard) return standard;
  const home = homeOf(declaration.getSourceFile());
  const ambient = ambientModuleOf(declaration);
  const packageName = home?.package ?? /^(@[^/]+\/)?[^/]+/.exec(ambient ?? "")?.[0] ?? generatingPackageOf(declaration);
  if (packageName === undefined) return undefined;
  return { package: packageName, module: ambient ?? home?.module ?? "", ...naming() };
}

/** Where a symbol is declared outside the project: one origin for each distinct place. Aliases must be resolved. */
export function originsOf(checker: ts.TypeChecker, symbol: ts.Symbol): Origin[] {
  const declarations = symbol.declarations ?? [];
  return declarations
    .filter((declaration, index) => declaration.parent !== declarations[index - 1]?.parent)
    .flatMap((declaration) => originOf(checker, declaration) ?? []);
}
