// The modules that loading a file loads. An import that only types need is erased.
import ts from "typescript";
import { hasSource } from "../../../analysis/resolve/bindings.ts";
import { isInType } from "../../../analysis/resolve/call-sites.ts";
import { moduleNamesIn } from "../../../analysis/resolve/imported-packages.ts";
import type { Resolver } from "../../../analysis/resolve/resolver.ts";
import { dealiased } from "../../../analysis/resolve/symbols.ts";
import { accessedKey, accessOn } from "../../../analysis/syntax/expressions.ts";
import { namesWithin } from "../../../analysis/syntax/file-index.ts";
import { nodesIn } from "../../../analysis/syntax/search.ts";
import { cached } from "../../../cached.ts";

type Services = Pick<Resolver, "program" | "checker">;

export interface Import {
  readonly specifier: ts.StringLiteral;
  /** Absent for a package. */
  readonly source: ts.SourceFile | undefined;
  /** The exports that it takes, where `undefined` is the whole module. None, for `import "x"` and `export *`. */
  readonly names: readonly (string | undefined)[];
  /** It is written for the module's effects alone. */
  readonly isBare: boolean;
}

function sourceAt({ program, checker }: Services, specifier: ts.StringLiteral): ts.SourceFile | undefined {
  // A script has no symbol.
  const script = (): ts.SourceFile | undefined => {
    const { fileName } = specifier.getSourceFile();
    const { resolvedModule } = ts.resolveModuleName(specifier.text, fileName, program.getCompilerOptions(), ts.sys);
    return resolvedModule && program.getSourceFile(resolvedModule.resolvedFileName);
  };
  const file = checker.getSymbolAtLocation(specifier)?.declarations?.find(ts.isSourceFile) ?? script();
  return file && hasSource(file) ? file : undefined;
}

function isValue(checker: ts.TypeChecker, name: ts.Node): boolean {
  const symbol = dealiased(checker, checker.getSymbolAtLocation(name));
  return !symbol?.declarations || (symbol.flags & ts.SymbolFlags.Value) !== 0;
}

function isErased(use: ts.Identifier): boolean {
  const { parent } = use;
  if (ts.isExportSpecifier(parent)) return ts.isTypeOnlyExportDeclaration(parent);
  const clause = ts.findAncestor(use, (node) => ts.isHeritageClause(node) || (ts.isStatement(node) && "quit"));
  const isOfType = clause && ts.isHeritageClause(clause) && !ts.isClassLike(clause.parent);
  return (
    isInType(use) || !!isOfType || (clause as ts.HeritageClause | undefined)?.token === ts.SyntaxKind.ImplementsKeyword
  );
}

/** Nothing, if the statement is erased. */
function namesTakenBy(checker: ts.TypeChecker, statement: ts.Node): Import["names"] | undefined {
  const usesOf = (name: ts.Identifier): ts.Identifier[] =>
    isValue(checker, name) ? namesWithin(name.getSourceFile(), name.text).filter((use) => !isErased(use)) : [];
  const unlessEmpty = (names: Import["names"]): Import["names"] | undefined => (names.length > 0 ? names : undefined);
  const exportedAs = ({ name, propertyName = name }: ts.ImportOrExportSpecifier): string => propertyName.text;
  if (ts.isExportDeclaration(statement)) {
    const { exportClause: clause, isTypeOnly } = statement;
    if (isTypeOnly) return undefined;
    if (!clause || ts.isNamespaceExport(clause)) return [];
    return unlessEmpty(
      clause.elements.filter((each) => !each.isTypeOnly && isValue(checker, each.name)).map(exportedAs),
    );
  }
  if (!ts.isImportDeclaration(statement)) {
    const { name, isTypeOnly } = statement.parent as ts.ImportEqualsDeclaration;
    return !isTypeOnly && usesOf(name).length > 0 ? [undefined] : undefined;
  }
  const { importClause: clause } = statement;
  if (!clause) return [];
  if (ts.isTypeOnlyImportDeclaration(clause)) return undefined;
  const { name, namedBindings: named } = clause;
  const memberAt = (use: ts.Identifier): string | undefined => {
    const access = accessOn(use);
    return access && accessedKey(access);
  };
  return unlessEmpty([
    ...(name && usesOf(name).length > 0 ? ["default"] : []),
    ...(named && ts.isNamespaceImport(named)
      ? usesOf(named.name).map(memberAt)
      : (named?.elements ?? []).filter((each) => !each.isTypeOnly && usesOf(each.name).length > 0).map(exportedAs)),
  ]);
}

export function importsIn(services: Services, file: ts.SourceFile): Import[] {
  return moduleNamesIn(file).flatMap((specifier) => {
    const { parent } = specifier;
    const names = namesTakenBy(services.checker, parent);
    const isBare = ts.isImportDeclaration(parent) && !parent.importClause;
    return names ? { specifier, source: sourceAt(services, specifier), names, isBare } : [];
  });
}

function findLoadingCalls(file: ts.SourceFile): ts.StringLiteral[] {
  const loads = ({ expression }: ts.CallExpression): boolean =>
    expression.kind === ts.SyntaxKind.ImportKeyword || (ts.isIdentifier(expression) && expression.text === "require");
  const calls = /\b(import|require)\s*\(/.test(file.text) ? nodesIn(file, ts.isCallExpression).filter(loads) : [];
  return calls.flatMap((call) => call.arguments.slice(0, 1).filter(ts.isStringLiteral));
}

const loadingCalls = new WeakMap<ts.SourceFile, readonly ts.StringLiteral[]>();

/** The module names in a file's calls of `import()` and `require()`. */
export const loadingCallsIn = (file: ts.SourceFile): readonly ts.StringLiteral[] =>
  cached(loadingCalls, file, () => findLoadingCalls(file));

export const importAtCall = (services: Services, specifier: ts.StringLiteral): Import => ({
  specifier,
  source: sourceAt(services, specifier),
  names: [undefined],
  isBare: false,
});

/** Some files, and all of the project's that they load. */
export function loadedBy(
  services: Services,
  files: readonly ts.SourceFile[],
  isWanted: (file: ts.SourceFile) => boolean = () => true,
): Set<ts.SourceFile> {
  const found = new Set(files);
  for (const file of found)
    for (const { source } of importsIn(services, file)) if (source && isWanted(source)) found.add(source);
  return found;
}
