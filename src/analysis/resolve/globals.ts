// A global is known by its name, whichever file declares it, and even if none does.
import ts from "typescript";
import { GLOBAL_INSTANCES, RUNTIME_GLOBALS } from "../../catalog/by-name.ts";
import { findConstructor, findFunction, findProperty } from "../../catalog/lookup.ts";
import type { Origin } from "../../catalog/types.ts";
import { hasModifier } from "../syntax/functions.ts";
import { homeOf } from "./homes.ts";
import { isPlatform } from "./imported-packages.ts";

const COMMON_LIBS = ["lib:es", "lib:web"];

export const isOfPlatform = (node: ts.Node): boolean => isPlatform(homeOf(node.getSourceFile())?.package ?? "");

/** Whether a statement describes a global. In a module with code, `declare` can mean nothing else. */
function isGlobalStatement(statement: ts.Node): boolean {
  const { parent } = statement;
  if (ts.isModuleBlock(parent)) return (parent.parent.flags & ts.NodeFlags.GlobalAugmentation) !== 0;
  if (!ts.isSourceFile(parent)) return false;
  if (parent.isDeclarationFile) return !ts.isExternalModule(parent);
  return hasModifier(statement, ts.ModifierFlags.Ambient) && !hasModifier(statement, ts.ModifierFlags.Export);
}

const statementOf = (declaration: ts.Node): ts.Node | undefined => ts.findAncestor(declaration, ts.isStatement);

/** An interface of the project's may be called `Cache` or `Storage` and be nothing of the kind. */
function hasValue(checker: ts.TypeChecker, statement: ts.Node): boolean {
  if (!ts.isInterfaceDeclaration(statement) || homeOf(statement.getSourceFile())) return true;
  const type = statement.name.text.replace(/Constructor$/, "");
  const instances = [...GLOBAL_INSTANCES].flatMap(([name, owner]) => (owner === type ? name : []));
  return [type, ...instances].some((name) => checker.resolveName(name, undefined, ts.SymbolFlags.Value, false));
}

const isListed = (origins: readonly Origin[]): boolean =>
  (findFunction(origins) ?? findConstructor(origins) ?? findProperty(origins)) !== undefined;

/** The standard global, or member of one, that a runtime or a project declares for itself under this name. */
export function standardOriginOf(
  checker: ts.TypeChecker,
  declaration: ts.Declaration,
  naming: () => Pick<Origin, "owners" | "isStatic" | "name">,
): Origin | undefined {
  const statement = isOfPlatform(declaration) ? undefined : statementOf(declaration);
  if (!statement || !isGlobalStatement(statement) || !hasValue(checker, statement)) return undefined;
  const named = naming();
  return COMMON_LIBS.map((lib) => ({ package: lib, module: "", ...named })).find((origin) =>
    // What extends a standard type is not thereby standard.
    isListed([{ ...origin, owners: origin.owners.slice(0, 1) }]),
  );
}

/** Whether a symbol is one of the global objects, with a type that is made up on the spot: `declare const process: any`. */
export function isImprovised({ name, declarations = [] }: ts.Symbol): boolean {
  const isMadeUp = (declaration: ts.Declaration): boolean => {
    if (!ts.isVariableDeclaration(declaration) || isOfPlatform(declaration)) return false;
    const isTyped = name !== "process" && declaration.type && ts.isTypeReferenceNode(declaration.type);
    return !isTyped && isGlobalStatement(declaration.parent.parent);
  };
  return GLOBAL_INSTANCES.has(name) && declarations.length > 0 && declarations.every(isMadeUp);
}

/** Where the global at a path would be declared, if the program had its declarations. */
export function undeclaredOrigin(path: readonly string[]): Origin {
  const name = path.at(-1) ?? "";
  const holder = path.at(-2);
  const instanceOf = holder === undefined ? undefined : GLOBAL_INSTANCES.get(holder);
  // The members of `Bun` are those of a module.
  const owners = holder === undefined || holder === "Bun" ? [] : [instanceOf ?? holder];
  const named = { owners, isStatic: holder !== undefined && instanceOf === undefined, name };
  return { ...(RUNTIME_GLOBALS.get(path[0] ?? "") ?? { package: "lib:web", module: "" }), ...named };
}

export const isKnownGlobal = (name: string): boolean =>
  GLOBAL_INSTANCES.has(name) || RUNTIME_GLOBALS.has(name) || isListed([undeclaredOrigin([name])]);
