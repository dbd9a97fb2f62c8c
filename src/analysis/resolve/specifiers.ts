import path from "node:path";
import ts from "typescript";
import { cached, once } from "../../cached.ts";
import { pathTest } from "../../settings/globs.ts";
import type { Specifier } from "../../settings/types.ts";
import { declaredKey, withWrappers } from "../syntax/expressions.ts";
import { holderOf, nameNodeOf } from "../syntax/functions.ts";
import { importedPackage, importsOf, isPlatform } from "./imported-packages.ts";
import { manifestAbove } from "./manifests.ts";
import { homeOf } from "./origins.ts";
import { diskOf, type Disk } from "./premises.ts";

const workspaceNames = new WeakMap<Disk, (folder: string) => unknown>();

/** A linked workspace package has no `node_modules` in its real path, so its manifest has to name it. */
function workspacePackageOf(program: ts.Program, file: ts.SourceFile): unknown {
  const disk = diskOf(program);
  const nameAt = cached(workspaceNames, disk, () => once((folder) => manifestAbove(disk, folder).name));
  return nameAt(path.posix.dirname(file.fileName));
}

const withoutScheme = (name: string): string => name.replace(/^node:/, "");

function isInPackage(program: ts.Program, declaration: ts.Node, name: string): boolean {
  const isNamedModule = (node: ts.Node): boolean =>
    ts.isModuleDeclaration(node) &&
    ts.isStringLiteral(node.name) &&
    withoutScheme(node.name.text) === withoutScheme(name);
  if (ts.findAncestor(declaration, isNamedModule)) return true;
  const file = declaration.getSourceFile();
  return (homeOf(file)?.package ?? workspacePackageOf(program, file)) === name.replace(/^@types\//, "");
}

/** Whether a project gets a declaration by importing a package that does not declare it: `ref` from `vue`. */
function comesWithPackage(program: ts.Program, name: string, declaration: ts.Node, isNamed: boolean): boolean {
  const file = declaration.getSourceFile();
  const home = homeOf(file)?.package ?? "";
  const { exports, files } = importedPackage(program, name);
  const isExported = ts.findAncestor(declaration, (node) => exports.has(node)) !== undefined;
  if (!isExported && (isPlatform(home) || !files.has(file))) return false;
  // An entry for a whole package says nothing of what the project also uses under its own name.
  return isNamed || (!isPlatform(home) && importsOf(program, home).length === 0);
}

const testOfPath = once(pathTest);

function isFrom(specifier: Specifier, declaration: ts.Node, program: ts.Program): boolean {
  const file = declaration.getSourceFile();
  switch (specifier.from) {
    case "anywhere":
      return true;
    case "lib":
      return homeOf(file)?.package.startsWith("lib:") === true;
    case "package":
      return (
        isInPackage(program, declaration, specifier.package) ||
        comesWithPackage(program, specifier.package, declaration, specifier.names !== undefined)
      );
    case "file":
      return specifier.path === undefined ? !homeOf(file) : testOfPath(specifier.path)(file.fileName);
  }
}

/** The class, interface or namespace that has a member, or the name that its object or its type literal is given. */
function ownerNamesOf(declaration: ts.Node): string[] {
  const { parent } = holderOf(declaration);
  const isInLiteral = ts.isObjectLiteralExpression(parent) || ts.isTypeLiteralNode(parent);
  const named = ts.findAncestor(
    parent,
    (node) => ts.isClassLike(node) || ts.isInterfaceDeclaration(node) || ts.isModuleDeclaration(node),
  );
  const owners = [named, isInLiteral ? withWrappers(parent).parent : undefined];
  return owners.flatMap((owner) => (owner && declaredKey(nameNodeOf(owner))) ?? []);
}

const namesByDeclaration = new WeakMap<ts.Node, readonly string[]>();

/** A member answers to `name`, to `Owner.name`, and to `owner.name`, as `console.log` does. */
function namesOf(declaration: ts.Node): readonly string[] {
  return cached(namesByDeclaration, declaration, () => {
    const name = declaredKey(nameNodeOf(declaration)) ?? "default";
    const owners = (ts.isSourceFile(declaration) ? [] : ownerNamesOf(declaration)).flatMap((owner) => [
      owner,
      owner.replace(/Constructor$/, ""),
      owner.charAt(0).toLowerCase() + owner.slice(1),
    ]);
    return [name, ...owners.map((owner) => `${owner}.${name}`)];
  });
}

export function matchesSpecifier(specifier: Specifier, declaration: ts.Node, program: ts.Program): boolean {
  const { names } = specifier;
  const isListed = (name: string): boolean => !names || names.includes(name);
  const imported = specifier.from === "package" ? importedPackage(program, specifier.package) : undefined;
  const isNamed = namesOf(declaration).some(isListed) || imported?.exports.get(declaration)?.some(isListed) === true;
  return isNamed && isFrom(specifier, declaration, program);
}
