import path from "node:path";
import ts from "typescript";
import type { Specifier } from "../../settings/types.ts";
import { declaredKey } from "../syntax/expressions.ts";
import { nameNodeOf } from "../syntax/functions.ts";
import { homeOf } from "./origins.ts";

const workspaceNames = new WeakMap<ts.SourceFile, string | undefined>();

/** A linked workspace package has no `node_modules` in its real path, so its manifest has to name it. */
function workspacePackageOf(file: ts.SourceFile): string | undefined {
  if (!workspaceNames.has(file)) {
    const manifest = ts.findConfigFile(path.dirname(file.fileName), (name) => ts.sys.fileExists(name), "package.json");
    const content = manifest && (ts.readConfigFile(manifest, (name) => ts.sys.readFile(name)).config as unknown);
    workspaceNames.set(file, (content as { name?: string } | undefined)?.name);
  }
  return workspaceNames.get(file);
}

const withoutScheme = (name: string): string => name.replace(/^node:/, "");

function isInPackage(declaration: ts.Node, name: string): boolean {
  const isNamedModule = (node: ts.Node): boolean =>
    ts.isModuleDeclaration(node) &&
    ts.isStringLiteral(node.name) &&
    withoutScheme(node.name.text) === withoutScheme(name);
  if (ts.findAncestor(declaration, isNamedModule)) return true;
  const file = declaration.getSourceFile();
  return (homeOf(file)?.package ?? workspacePackageOf(file)) === name.replace(/^@types\//, "");
}

function isFrom(specifier: Specifier, declaration: ts.Node): boolean {
  const file = declaration.getSourceFile();
  switch (specifier.from) {
    case "anywhere":
      return true;
    case "lib":
      return homeOf(file)?.package.startsWith("lib:") === true;
    case "package":
      return isInPackage(declaration, specifier.package);
    case "file":
      return specifier.path === undefined ? !homeOf(file) : specifier.path === file.fileName;
  }
}

/** A member answers to `name`, and to `Owner.name`. */
function namesOf(declaration: ts.Node): string[] {
  const name = declaredKey(nameNodeOf(declaration)) ?? "default";
  const owner = ts.findAncestor(
    declaration.parent,
    (node) => ts.isClassLike(node) || ts.isInterfaceDeclaration(node) || ts.isModuleDeclaration(node),
  );
  const ownerName = owner && declaredKey(nameNodeOf(owner));
  if (ownerName === undefined) return [name];
  return [name, `${ownerName}.${name}`, `${ownerName.replace(/Constructor$/, "")}.${name}`];
}

export function matchesSpecifier(specifier: Specifier, declaration: ts.Node): boolean {
  const { names } = specifier;
  return (!names || namesOf(declaration).some((name) => names.includes(name))) && isFrom(specifier, declaration);
}
