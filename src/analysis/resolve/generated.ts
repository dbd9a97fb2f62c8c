// Clients that a package generates into the project.
import ts from "typescript";
import { LIBRARIES } from "../../catalog/lookup.ts";
import { cached } from "../../cached.ts";

const PACKAGES_BY_RESULT = new Map(
  LIBRARIES.flatMap(({ packages, generatedResults = [] }) => generatedResults.map((name) => [name, packages[0]])),
);

export const isGeneratedResult = (typeName: string | undefined): boolean => PACKAGES_BY_RESULT.has(typeName ?? "");

function resultNameOf(member: ts.Node): string | undefined {
  const type = ts.isMethodSignature(member) || ts.isMethodDeclaration(member) ? member.type : undefined;
  if (!type || !ts.isTypeReferenceNode(type)) return undefined;
  return (ts.isQualifiedName(type.typeName) ? type.typeName.right : type.typeName).text;
}

/** The package whose own declarations a generator has copied into the project, so that nothing imports it by name. */
export const packageCopiedInto = (file: ts.SourceFile): string | undefined =>
  (file.isDeclarationFile ? file.statements.filter(ts.isInterfaceDeclaration) : [])
    .map(({ name }) => PACKAGES_BY_RESULT.get(name.text))
    .find((name) => name !== undefined);

const generators = new WeakMap<ts.Node, string | undefined>();

function generatorOf(type: ts.InterfaceDeclaration | ts.ClassDeclaration): string | undefined {
  const names = [type.name?.text, ...type.members.map(resultNameOf)];
  return names.map((name) => PACKAGES_BY_RESULT.get(name ?? "")).find((name) => name !== undefined);
}

/**
 * The package that generated a type of the project, or a member of one. It is told by what the type's methods return.
 * A generated source file has its own name for a promise, so a method that gives a plain one was written by hand.
 */
export function generatingPackageOf(declaration: ts.Declaration): string | undefined {
  const isDeclared = declaration.getSourceFile().isDeclarationFile;
  const isType = (node: ts.Node): node is ts.InterfaceDeclaration | ts.ClassDeclaration =>
    ts.isInterfaceDeclaration(node) || (isDeclared && ts.isClassDeclaration(node));
  const type = [declaration, declaration.parent].find(isType);
  if (!type || (!isDeclared && resultNameOf(declaration) === "Promise")) return undefined;
  return cached(generators, type, () => generatorOf(type));
}
