import ts from "typescript";
import { cached, once } from "../../cached.ts";
import { byPlace } from "../syntax/expressions.ts";
import { homeOf } from "./origins.ts";
import { premisesOf, presume, type Premises } from "./premises.ts";
import { filesOf, queryOfWord } from "./queries.ts";
import { dealiased } from "./symbols.ts";

/** What a project gets by importing one package, wherever that is declared. */
export interface ImportedPackage {
  /** Each declaration that it exports, with the names that it has there. */
  readonly exports: ReadonlyMap<ts.Node, readonly string[]>;
  /** The files of the dependencies that its types are made of. */
  readonly files: ReadonlySet<ts.SourceFile>;
}

export const isPlatform = (name: string): boolean => name === "node" || name.startsWith("lib:");

/** The module names in a file's `import` and `export … from` statements. */
export function moduleNamesIn(file: ts.SourceFile): ts.StringLiteral[] {
  return file.statements.flatMap((statement) => {
    const required = ts.isImportEqualsDeclaration(statement) ? statement.moduleReference : undefined;
    const name =
      ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement)
        ? statement.moduleSpecifier
        : required && ts.isExternalModuleReference(required) && required.expression;
    return name && ts.isStringLiteral(name) ? name : [];
  });
}

/** Whether a package is imported, and which modules that gives. It does not say who imports it. */
const IMPORTS = queryOfWord("imports", ({ program, checker }, name) => {
  const imports = importsOf(program, name);
  const modules = imports.flatMap((each) => checker.getSymbolAtLocation(each)?.declarations ?? []);
  return [imports.length > 0, ...filesOf(modules).sort(byPlace)];
});

const importsByProgram = new WeakMap<ts.Program, (name: string) => readonly ts.StringLiteral[]>();

/** Where the project's own files import a package or a path in it. */
export function importsOf(program: ts.Program, name: string): readonly ts.StringLiteral[] {
  presume(program, IMPORTS(name));
  return cached(importsByProgram, program, () => {
    const all = program.getSourceFiles().flatMap((file) => (homeOf(file) ? [] : moduleNamesIn(file)));
    return once((each) => all.filter(({ text }) => text === each || text.startsWith(`${each}/`)));
  })(name);
}

/** What some modules export, also inside the namespaces that they re-export. */
export function exportsOf(checker: ts.TypeChecker, entries: readonly ts.Symbol[]): ImportedPackage["exports"] {
  const found = new Map<ts.Node, string[]>();
  const modules = new Set(entries);
  for (const module of modules) {
    const whole = module.exports?.get(ts.InternalSymbolName.ExportEquals);
    for (const exported of [...checker.getExportsOfModule(module), ...(whole ? [whole] : [])]) {
      const symbol = dealiased(checker, exported);
      for (const declaration of symbol.declarations ?? []) {
        if (ts.isSourceFile(declaration)) modules.add(symbol);
        else cached(found, declaration, () => []).push(exported === whole ? "default" : exported.name);
      }
    }
  }
  return found;
}

function filesBehind(checker: ts.TypeChecker, entries: readonly ts.Symbol[]): ImportedPackage["files"] {
  const declarationFilesOf = (module: ts.Symbol | undefined): ts.SourceFile[] =>
    module?.declarations?.filter(ts.isSourceFile).filter((file) => file.isDeclarationFile) ?? [];
  const files = new Set(entries.flatMap(declarationFilesOf));
  for (const file of files) {
    for (const name of moduleNamesIn(file))
      for (const next of declarationFilesOf(checker.getSymbolAtLocation(name))) files.add(next);
  }
  return files;
}

const packagesByProgram = new WeakMap<Premises, Map<string, ImportedPackage>>();

export function importedPackage(program: ts.Program, name: string): ImportedPackage {
  const packages = cached(packagesByProgram, premisesOf(program), () => new Map<string, ImportedPackage>());
  return cached(packages, name, () => {
    const checker = program.getTypeChecker();
    const entries = importsOf(program, name).flatMap((each) => checker.getSymbolAtLocation(each) ?? []);
    return { exports: exportsOf(checker, entries), files: filesBehind(checker, entries) };
  });
}
