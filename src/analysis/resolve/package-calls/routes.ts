// How a value is got from a package: the module, and the steps from there.
import { isIntrinsicErrorType } from "ts-api-utils";
import ts from "typescript";
import { PACKAGE_LIMITS } from "../../packages/limits.ts";
import type { Module, Packages } from "../../packages/packages.ts";
import { builtInModule, packageOf } from "../../packages/platform.ts";
import type { Step } from "../../packages/queries.ts";
import { accessedKey, declaredKey, isAccess, unwrap } from "../../syntax/expressions.ts";
import { constantSourceOf } from "../../syntax/flow.ts";
import { codeOf, hasModifier, isFunctionNode } from "../../syntax/functions.ts";
import { isFallback } from "../../syntax/operators.ts";
import { resultsOf } from "../../syntax/statements.ts";
import { bindingPathOf } from "../../syntax/variables.ts";
import { hasSource } from "../bindings.ts";
import { importedPackage, isPlatform, moduleNamesIn } from "../imported-packages.ts";
import { homeOf } from "../origins.ts";
import type { Resolver } from "../resolver.ts";
import { calleeOf, invocationOf, type Described, type WrittenCall } from "./shapes.ts";

export type Services = Pick<Resolver, "program" | "checker" | "bindings" | "expressionTypes"> & {
  readonly packages: Packages;
};

export interface Route {
  readonly module: Module;
  readonly steps: readonly Step[];
}

const gets = (keys: readonly string[]): Step[] => keys.map((key) => ({ step: "get", key }));

const extended = (route: Route | undefined, steps: () => readonly Step[]): Route | undefined =>
  route && { module: route.module, steps: [...route.steps, ...steps()] };

function fromSpecifier(
  { packages }: Services,
  specifier: ts.Node | undefined,
  keys: readonly string[],
): Route | undefined {
  if (!specifier || !ts.isStringLiteralLike(specifier) || specifier.text.startsWith(".")) return undefined;
  const module = builtInModule(specifier.text)
    ? undefined
    : packages.imported(specifier.text, specifier.getSourceFile().fileName);
  return module && { module, steps: gets(keys) };
}

/** In Node's own ESM, the default export of CommonJS is all of `module.exports`, and the compiler then says so too. */
function isWholeModule(checker: ts.TypeChecker, alias: ts.Symbol, declaration: ts.Node): boolean {
  if (declaration.getSourceFile().impliedNodeFormat !== ts.ModuleKind.ESNext) return false;
  return checker.getAliasedSymbol(alias).declarations?.some(ts.isSourceFile) === true;
}

/** An import, through any re-exports of the project's own. */
function ofAlias(services: Services, alias: ts.Symbol | undefined): Route | undefined {
  const { checker, packages } = services;
  const seen = new Set<ts.Symbol>();
  for (let symbol = alias; symbol && symbol.flags & ts.SymbolFlags.Alias && !seen.has(symbol);) {
    seen.add(symbol);
    const [node] = symbol.declarations ?? [];
    if (!node || !hasSource(node)) return undefined;
    const statement = ts.findAncestor(node, (each) => ts.isImportDeclaration(each) || ts.isExportDeclaration(each));
    const isNamed = ts.isImportSpecifier(node) || ts.isExportSpecifier(node);
    const names = isNamed ? [(node.propertyName ?? node.name).text] : ts.isImportClause(node) ? ["default"] : [];
    const keys = names[0] === "default" && isWholeModule(checker, symbol, node) ? [] : names;
    const specifier = ts.isImportEqualsDeclaration(node)
      ? (node.moduleReference as Partial<ts.ExternalModuleReference>).expression
      : statement?.moduleSpecifier;
    const file = specifier && checker.getSymbolAtLocation(specifier)?.declarations?.find(ts.isSourceFile);
    // A package of the workspace is read from its source, where the map of its declarations leads there.
    const linked = file?.isDeclarationFile && !homeOf(file) ? packages.behind(file.fileName) : undefined;
    if (linked) return { module: linked, steps: gets(keys) };
    const route = file && hasSource(file) ? undefined : fromSpecifier(services, specifier, keys);
    if (route) return route;
    symbol = checker.getImmediateAliasedSymbol(symbol);
  }
  return undefined;
}

/** A parameter or a field may be annotated with a class of a package that has no types. */
function ofAnnotation(services: Services, declaration: ts.Node | undefined): Route | undefined {
  const { checker } = services;
  const { type } = (declaration ?? {}) as Partial<ts.ParameterDeclaration>;
  if (!type || !ts.isTypeReferenceNode(type) || !isIntrinsicErrorType(checker.getTypeFromTypeNode(type)))
    return undefined;
  const name = ts.isIdentifier(type.typeName) ? type.typeName.text : "";
  return extended(ofAlias(services, checker.resolveName(name, type, ts.SymbolFlags.Alias, false)), () => [
    { step: "instance" },
  ]);
}

function ofName(services: Services, name: ts.Identifier, depth: number): Route | undefined {
  const variable = services.bindings.variableOf(name);
  if (!variable) return ofAlias(services, services.checker.resolveName(name.text, name, ts.SymbolFlags.Value, false));
  const initializer = constantSourceOf(variable);
  const path = bindingPathOf(variable, "");
  return initializer && !path.includes("")
    ? extended(routeOf(services, initializer, depth + 1), () => gets(path))
    : ofAnnotation(services, variable);
}

/** The sibling that a file imports a package's types from: `@acme/client` has the code for `@acme/core`'s interfaces. */
function facadeOf(
  program: ts.Program,
  declarations: ts.SourceFile,
  home: string,
  user: ts.SourceFile,
): string | undefined {
  const scope = /^@[^/]+\//.exec(home)?.[0];
  const siblings = moduleNamesIn(user).flatMap(({ text }) =>
    scope !== undefined && text.startsWith(scope) ? packageOf(text) : [],
  );
  return siblings.includes(home)
    ? undefined
    : siblings.find((name) => importedPackage(program, name).files.has(declarations));
}

/** The modules that may hold the code of a declaration, the nearest first. */
function modulesOf({ packages, program }: Services, declaration: ts.Node, site: ts.Node): Module[] {
  const file = declaration.getSourceFile();
  const home = homeOf(file)?.package;
  if (isPlatform(home ?? "")) return [];
  const ambient = ts.findAncestor(declaration, (node) => ts.isModuleDeclaration(node) && ts.isStringLiteral(node.name));
  const name = ambient ? (ambient as ts.ModuleDeclaration).name.text : home;
  const main =
    name === undefined || builtInModule(name)
      ? undefined
      : (packages.imported(name, file.fileName) ?? packages.imported(name, site.getSourceFile().fileName));
  const beside = packages.behind(file.fileName);
  const facade = home === undefined ? undefined : facadeOf(program, file, home, site.getSourceFile());
  const outer = facade === undefined ? undefined : packages.imported(facade, site.getSourceFile().fileName);
  return [beside, main?.file === beside?.file ? undefined : main, outer].filter((each) => each !== undefined);
}

/** The ways to a declaration's code by its name alone: as an export, or as a member of an exported class. */
function stepsTo(declaration: ts.Declaration): Step[][] {
  const nameOf = (node: ts.Node): string =>
    declaredKey(ts.getNameOfDeclaration(node as ts.Declaration))?.replace(/\$\d+$/, "") ?? "default";
  const { parent } = declaration;
  const own = nameOf(declaration);
  if (!ts.isClassLike(parent) && !ts.isInterfaceDeclaration(parent)) {
    return ts.isTypeLiteralNode(parent)
      ? []
      : [gets([own]), ...(hasModifier(declaration, ts.ModifierFlags.Default) ? [gets(["default"])] : [])];
  }
  const instance: Step[] = hasModifier(declaration, ts.ModifierFlags.Static) ? [] : [{ step: "instance" }];
  const owners = ts.isClassLike(parent) ? [nameOf(parent), "default"] : [nameOf(parent)];
  return owners.map((owner) => [...gets([owner]), ...instance, ...gets([own])]);
}

/** The routes to what a package declares, whatever value it is called on. One without steps leads only to the package. */
export function declaredRoutes(
  services: Services,
  symbol: ts.Symbol | undefined,
  site: ts.Node,
  isHolder = false,
): Route[] {
  const declaration = symbol?.declarations?.find((each) => !ts.isSourceFile(each));
  if (!declaration || hasSource(declaration)) return [];
  const ways = isHolder ? [] : stepsTo(declaration);
  return modulesOf(services, declaration, site).flatMap((module) =>
    (ways.length > 0 ? ways : [[]]).map((steps) => ({ module, steps })),
  );
}

export function invocationAt(services: Services, call: WrittenCall, depth = 0): Described {
  return invocationOf(services, call, (node) => {
    const route = routeOf(services, node, depth + PACKAGE_LIMITS.chain / 3);
    return route?.steps.at(-1)?.step === "new"
      ? { is: "made", file: route.module.file, steps: route.steps }
      : undefined;
  });
}

/** The project's own `createClient()`, where no type tells what that makes. */
function ofFactory(services: Services, call: WrittenCall, depth: number): Route | undefined {
  const variable = ts.isCallExpression(call) ? services.bindings.variableOf(calleeOf(call)) : undefined;
  const code = variable && codeOf(variable);
  const made = code && isFunctionNode(code) ? resultsOf(code).map(unwrap) : [];
  if (made.length === 0 || !made.every(ts.isNewExpression)) return undefined;
  if (!(services.checker.getTypeAtLocation(call).flags & ts.TypeFlags.Any)) return undefined;
  const [first, ...others] = made.map((each) => routeOf(services, each, depth + 1));
  return others.every((each) => each?.module.file === first?.module.file) ? first : undefined;
}

/** The route that an expression spells out, through constants and calls. */
export function routeOf(services: Services, written: ts.Expression, depth = 0): Route | undefined {
  const node = unwrap(written);
  if (depth > PACKAGE_LIMITS.chain) return undefined;
  if (ts.isIdentifier(node)) return ofName(services, node, depth);
  if (ts.isAwaitExpression(node)) return routeOf(services, node.expression, depth + 1);
  // `globalThis.pool ?? new Pool()` keeps one client across reloads.
  if (isFallback(node)) return routeOf(services, node.right, depth + 1);
  if (ts.isConditionalExpression(node)) {
    const [first, second] = [node.whenTrue, node.whenFalse].map((arm) => routeOf(services, arm, depth + 1));
    return first?.module.file === second?.module.file ? first : undefined;
  }
  if (isAccess(node) && node.expression.kind === ts.SyntaxKind.ThisKeyword)
    return ofAnnotation(services, services.checker.getSymbolAtLocation(node)?.valueDeclaration);
  if (isAccess(node)) {
    const key = accessedKey(node);
    return key === undefined ? undefined : extended(routeOf(services, node.expression, depth + 1), () => gets([key]));
  }
  if (!ts.isCallOrNewExpression(node) && !ts.isTaggedTemplateExpression(node)) return undefined;
  const callee = calleeOf(node);
  if (ts.isCallExpression(node) && (callee.kind === ts.SyntaxKind.ImportKeyword || declaredKey(callee) === "require")) {
    return fromSpecifier(services, node.arguments[0], []);
  }
  const route = routeOf(services, callee, depth + 1);
  return route
    ? extended(route, () => [invocationAt(services, node, depth).invocation])
    : ofFactory(services, node, depth);
}
