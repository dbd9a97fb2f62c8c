import ts from "typescript";
import { moduleNamesIn } from "../../analysis/resolve/imported-packages.ts";
import { homeOf } from "../../analysis/resolve/origins.ts";
import { faultOfModule } from "../../analysis/resolve/unresolved-modules.ts";
import { LIBRARIES } from "../../catalog/lookup.ts";

const GENERATORS = LIBRARIES.flatMap(({ generator }) => generator ?? []);

function namesTakenFrom({ parent }: ts.StringLiteral): readonly (ts.ImportSpecifier | ts.ExportSpecifier)[] {
  const list = ts.isImportDeclaration(parent)
    ? parent.importClause?.namedBindings
    : ts.isExportDeclaration(parent) && parent.exportClause;
  return list && "elements" in list ? list.elements : [];
}

/** Before it is generated, a client is missing or is a stub of type `any`. */
function importsUntyped(program: ts.Program, client: string): boolean {
  const checker = program.getTypeChecker();
  const isUntyped = (name: ts.Node): boolean => {
    const alias = checker.getSymbolAtLocation(name);
    const symbol = alias && checker.getAliasedSymbol(alias);
    if (!symbol) return false;
    const isType = symbol.flags & ts.SymbolFlags.Type;
    return !!(
      (isType ? checker.getDeclaredTypeOfSymbol(symbol) : checker.getTypeOfSymbol(symbol)).flags & ts.TypeFlags.Any
    );
  };
  return program
    .getSourceFiles()
    .flatMap((file) => (homeOf(file) ? [] : moduleNamesIn(file)))
    .some(
      (from) =>
        namesTakenFrom(from).some(({ name, propertyName = name }) => propertyName.text === client && isUntyped(name)) &&
        (checker.getSymbolAtLocation(from) !== undefined || faultOfModule(program, from) !== "uninstalled"),
    );
}

/** A notice for each client that these programs import, and that is yet to be generated. */
export const ungeneratedNotices = (programs: readonly ts.Program[]): string[] =>
  GENERATORS.filter(({ client }) => programs.some((program) => importsUntyped(program, client))).map(
    ({ client, command }) => `\`${client}\` has no types, so queries may be missed. Run \`${command}\` first.`,
  );
