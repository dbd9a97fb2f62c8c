import { isBuiltin } from "node:module";
import ts from "typescript";
import { sourceOf, type Witness } from "../model/summary.ts";
import type { Resolver } from "./resolver.ts";

export interface BrokenImport {
  readonly from: ts.StringLiteral;
  /** No file is found; the file is no module of the program; the module lacks the name. */
  readonly fault: "missing" | "unread" | "unexported";
  readonly name: string;
}

function moduleNameOf(alias: ts.Symbol): ts.StringLiteral | undefined {
  const statement = ts.findAncestor(
    alias.declarations?.[0],
    (node) => ts.isImportDeclaration(node) || ts.isExportDeclaration(node),
  );
  const name = statement?.moduleSpecifier;
  return name && ts.isStringLiteral(name) ? name : undefined;
}

/** A package that is installed without types is not at fault. */
function faultOfModule(program: ts.Program, from: ts.StringLiteral): BrokenImport["fault"] | undefined {
  if (isBuiltin(from.text)) return undefined;
  const options = program.getCompilerOptions();
  const { resolvedModule } = ts.resolveModuleName(from.text, from.getSourceFile().fileName, options, ts.sys);
  if (!resolvedModule) return "missing";
  return resolvedModule.isExternalLibraryImport ? undefined : "unread";
}

/** The import that keeps the last call of a path from being followed, through any number of re-exports. */
export function brokenImportBehind(
  { program, checker }: Pick<Resolver, "program" | "checker">,
  witness: Witness,
): BrokenImport | undefined {
  const { site, name } = sourceOf(witness);
  const [head = ""] = name.split(/[.(]/);
  const named = checker.resolveName(head.replace(/^new /, ""), site, ts.SymbolFlags.Value, false);
  const chain = new Set(named ? [named] : []);
  for (const alias of chain) {
    if (!(alias.flags & ts.SymbolFlags.Alias)) break;
    const from = moduleNameOf(alias);
    const next = checker.getImmediateAliasedSymbol(alias);
    if (next?.declarations?.length) chain.add(next);
    else if (from) {
      const fault = checker.getSymbolAtLocation(from) ? "unexported" : faultOfModule(program, from);
      return fault && { from, fault, name: alias.name };
    }
  }
  return undefined;
}
