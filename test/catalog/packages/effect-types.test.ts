import path from "node:path";
import ts from "typescript";
import { describe, expect, it } from "vitest";
import { findFunction, hasRole } from "../../../src/catalog/lookup.ts";
import type { Behaviour } from "../../../src/catalog/types.ts";
import { createProgram, PROJECT_ROOT } from "../../support/project.ts";
import { originsAsInstalled } from "./callees.ts";

interface Export {
  name: string;
  symbol: ts.Symbol;
}

/** The exports of every module that a package's index exports as a namespace. */
function exportsOf(specifier: string): { checker: ts.TypeChecker; exported: Export[] } {
  const program = createProgram({ "main.ts": `import "${specifier}";` }, { types: [], lib: ["es2023"] });
  const checker = program.getTypeChecker();
  const [statement] = program.getSourceFile(path.posix.join(PROJECT_ROOT, "main.ts"))!.statements;
  const resolve = (symbol: ts.Symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const index = checker.getSymbolAtLocation((statement as ts.ImportDeclaration).moduleSpecifier)!;
  const exported = checker
    .getExportsOfModule(index)
    .filter((module) => resolve(module).declarations?.some(ts.isSourceFile))
    .flatMap((module) =>
      checker
        .getExportsOfModule(resolve(module))
        .map((symbol) => ({ name: `${module.name}.${symbol.name}`, symbol: resolve(symbol) })),
    );
  return { checker, exported };
}

function withBases(checker: ts.TypeChecker, start: ts.Type): ts.Type[] {
  const types = new Set([start]);
  for (const type of types) {
    const declared = (type as Partial<ts.TypeReference>).target ?? type;
    if (declared.isClassOrInterface()) for (const base of checker.getBaseTypes(declared)) types.add(base);
  }
  return [...types];
}

/** The types whose values are lost if they are not run. Any other that extends one must be in `settledTypes`. */
const LAZY_TYPES: Record<string, string> = {
  effect: "Blocked Channel Class Config Effect Layer Micro STM Sink Stream StructuralClass",
  "effect-4": "Channel Class Config Effect Layer Pull Sink Stream",
  "fp-ts": `IO IOEither IOOption ReaderIO ReaderTask ReaderTaskEither StateReaderTaskEither Task TaskEither TaskOption
    TaskThese`,
};

describe.each(Object.keys(LAZY_TYPES))("%s", (specifier) => {
  let loaded: ReturnType<typeof exportsOf> | undefined;
  const load = () => (loaded ??= exportsOf(specifier));

  const has = (type: ts.Type, role: "effectTypes" | "settledTypes"): boolean =>
    withBases(load().checker, type).some((each) =>
      hasRole(
        [each.aliasSymbol, each.getSymbol()].flatMap((symbol) => originsAsInstalled(load().checker, symbol)),
        role,
      ),
    );

  /** What the functions that the catalog says build an effect value return, call after call. */
  function suspendedResults(): { name: string; result: ts.Type }[] {
    const { checker, exported } = load();
    const resultsOf = (type: ts.Type, depth: number): ts.Type[] =>
      type
        .getCallSignatures()
        .map((signature) => signature.getReturnType())
        .flatMap((result) => [
          result,
          ...(depth > 1 && !has(result, "effectTypes") ? resultsOf(result, depth - 1) : []),
        ]);
    const suspends = (entry: Behaviour | undefined) => entry?.returns?.from === "suspended" && !entry.byArity;
    return exported
      .filter(({ symbol }) => suspends(findFunction(originsAsInstalled(checker, symbol))))
      .flatMap(({ name, symbol }) => resultsOf(checker.getTypeOfSymbol(symbol), 2).map((result) => ({ name, result })));
  }

  it("lists each function that could be called without arguments and still not run", () => {
    const needsNothing = (signature: ts.Signature) =>
      signature.getDeclaration().parameters.every((parameter) => parameter.dotDotDotToken);
    const unlisted = suspendedResults().filter(
      ({ result }) => result.getCallSignatures().some(needsNothing) && !has(result, "effectTypes"),
    );
    expect([...new Set(unlisted.map(({ name }) => name))]).toEqual([]);
  });

  it("lists each function that acts at once, among those that build effect values", () => {
    const unlisted = suspendedResults().filter(
      ({ name, result }) =>
        result.flags & (ts.TypeFlags.Void | ts.TypeFlags.Boolean) && !/\.(is|has)[A-Z]|[hH]as/.test(name),
    );
    expect([...new Set(unlisted.map(({ name }) => name))]).toEqual([]);
  });

  it("is never said to call an argument that is an effect value", () => {
    const { checker, exported } = load();
    const takesEffect = (type: ts.Type, depth: number): boolean =>
      type
        .getCallSignatures()
        .some(
          (signature) =>
            signature.parameters
              .map((parameter) => checker.getTypeOfSymbol(parameter))
              .some((given) => given.getCallSignatures().length > 0 && has(given, "effectTypes")) ||
            (depth > 1 && takesEffect(signature.getReturnType(), depth - 1)),
        );
    const wrong = exported.filter(
      ({ symbol }) =>
        findFunction(originsAsInstalled(checker, symbol))?.calls?.some(({ when }) => when === "now") &&
        takesEffect(checker.getTypeOfSymbol(symbol), 3),
    );
    expect(wrong.map(({ name }) => name)).toEqual([]);
  });

  it("says of each type that extends an effect type whether it is still lazy", () => {
    const { checker, exported } = load();
    const lazy = exported
      .filter(({ symbol }) => symbol.flags & (ts.SymbolFlags.Interface | ts.SymbolFlags.Class))
      .filter(({ symbol }) => {
        const type = checker.getDeclaredTypeOfSymbol(symbol);
        return has(type, "effectTypes") && !has(type, "settledTypes");
      });
    expect(lazy.map(({ symbol }) => symbol.name).sort()).toEqual(LAZY_TYPES[specifier]!.split(/\s+/));
  });
});
