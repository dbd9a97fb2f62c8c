import { isBuiltin } from "node:module";
import ts from "typescript";
import { cached } from "../../cached.ts";
import { libraryOf } from "../../catalog/lookup.ts";
import type { Origin } from "../../catalog/types.ts";
import type { Roots } from "../model/roots.ts";
import { OPAQUE_REF, Ref } from "../model/values.ts";
import { isPrivateStoreUse } from "../syntax/components.ts";
import { declaredKey } from "../syntax/expressions.ts";
import { isUse } from "../syntax/file-index.ts";
import { hasModifier, isFunctionNode } from "../syntax/functions.ts";
import { opensScope } from "../syntax/scopes.ts";
import { containerOf, isModuleLevel, type Variable } from "../syntax/variables.ts";
import { anchorOf, anchorOfExport, isBound, type Anchor } from "./anchors.ts";
import { isImprovised, isKnownGlobal, undeclaredOrigin } from "./globals.ts";
import { homeOf } from "./homes.ts";
import { dealiased } from "./symbols.ts";

/** What a name stands for: a variable of some function, or something of which the program has only one. */
export type Binding = { readonly variable: Variable; readonly container: ts.Node } | Ref;

/** Stands for a module whose members are the globals that the program has no declarations of. */
const GLOBAL_SCOPE = "globalThis";

/** Whether the analysis reads a declaration's source. A package that ships its source still goes by the catalog. */
export function hasSource(declaration: ts.Node): boolean {
  const file = declaration.getSourceFile();
  if (file.isDeclarationFile || libraryOf(homeOf(file)?.package ?? "")) return false;
  return !ts.findAncestor(declaration, (node) => ts.isStatement(node) && isDeclared(node));
}

function isDeclared(statement: ts.Statement): boolean {
  return ts.canHaveModifiers(statement) && hasModifier(statement, ts.ModifierFlags.Ambient);
}

function isVariable(declaration: ts.Declaration): boolean {
  return (
    ts.isVariableDeclaration(declaration) ||
    ts.isParameter(declaration) ||
    ts.isBindingElement(declaration) ||
    ts.isExportAssignment(declaration) ||
    ts.isFunctionExpression(declaration) ||
    ts.isFunctionDeclaration(declaration) ||
    ts.isClassLike(declaration)
  );
}

const mayOpenScope = (node: ts.Node): boolean => opensScope(node) || ts.isClassLike(node) || ts.isEnumDeclaration(node);

/** Resolves names by symbol, through imports and re-exports. */
export class Bindings {
  readonly roots: Roots;
  readonly #checker: ts.TypeChecker;
  readonly #byName = new Map<ts.Identifier, Binding>();
  readonly #byBlock = new Map<ts.Node, Map<string, ts.Symbol | undefined>>();
  readonly #bySymbol = new Map<ts.Symbol, Binding>();
  readonly #byExport = new Map<Ref, Binding>();
  #isBoundToChecker = false;

  constructor(checker: ts.TypeChecker, roots: Roots) {
    this.roots = roots;
    this.#checker = checker;
  }

  /** Whether some root has a symbol that no other checker would know, so that no summary can be handed on. */
  get isBoundToChecker(): boolean {
    return this.#isBoundToChecker;
  }

  of(name: ts.Identifier): Binding {
    let binding = this.#byName.get(name);
    if (!binding) this.#byName.set(name, (binding = this.#lookUp(name)));
    return binding;
  }

  #lookUp(name: ts.Identifier): Binding {
    const { parent } = name;
    const declarationOf = (text: string): ts.Node | undefined =>
      this.#checker.resolveName(text, name, ts.SymbolFlags.Value, false)?.valueDeclaration;
    if (isPrivateStoreUse(name, declarationOf)) return OPAQUE_REF;
    const symbol = ts.isExportSpecifier(parent)
      ? this.#checker.getExportSpecifierLocalTargetSymbol(parent)
      : isUse(name)
        ? this.#symbolNamed(name)
        : this.#checker.getSymbolAtLocation(name);
    if (symbol) return this.ofSymbol(symbol);
    return isKnownGlobal(name.text) ? this.untyped(GLOBAL_SCOPE).child(name.text) : OPAQUE_REF;
  }

  /** Within one scope, all uses of a name mean the same. */
  #symbolNamed(name: ts.Identifier): ts.Symbol | undefined {
    let scope = name.parent;
    while (!mayOpenScope(scope)) scope = scope.parent;
    const resolve = (): ts.Symbol | undefined =>
      this.#checker.resolveName(name.text, name, ts.SymbolFlags.Value, false);
    return ts.isBlock(scope) || ts.isSourceFile(scope)
      ? cached(
          cached(this.#byBlock, scope, () => new Map()),
          name.text,
          resolve,
        )
      : resolve();
  }

  /** The variable that a node refers to, if it is a name whose declaration has source. */
  variableOf(name: ts.Node | undefined): Variable | undefined {
    if (!name || !ts.isIdentifier(name)) return undefined;
    const binding = this.of(name);
    if (!(binding instanceof Ref)) return binding.variable;
    return binding.root.kind === "module" ? binding.root.variable : undefined;
  }

  ofSymbol(symbol: ts.Symbol): Binding {
    let binding = this.#bySymbol.get(symbol);
    if (!binding) this.#bySymbol.set(symbol, (binding = this.#resolve(symbol)));
    return binding;
  }

  /** A member of a module that is used as an object. */
  ofExport(module: Ref, member: ts.Symbol, name: string): Binding {
    const { root } = module;
    if (isBound(member) || root.kind !== "external") return this.ofSymbol(member);
    const place = module.child(name);
    return cached(this.#byExport, place, () => this.#resolve(member, anchorOfExport(root.symbol, name, place)));
  }

  /** A variable as seen from outside the run that holds it. */
  refTo(variable: Variable, kind: "module" | "captured"): Ref {
    return this.roots.variable(variable, kind);
  }

  /** A module for which the program has no types. The catalog may still know it by name. */
  untyped(specifier: string): Ref {
    return specifier.startsWith(".") ? OPAQUE_REF : this.roots.untyped(specifier);
  }

  #external(symbol: ts.Symbol, named: ts.Symbol, route?: Anchor): Ref {
    const anchor = anchorOf(this.#checker, symbol, named, route);
    if (!anchor) this.#isBoundToChecker = true;
    const { name, flags, valueDeclaration } = symbol;
    const within = anchor?.within ?? ((): ts.Symbol => symbol);
    return this.roots.external(anchor?.key ?? symbol, { name, flags, valueDeclaration, within });
  }

  #resolve(named: ts.Symbol, route?: Anchor): Binding {
    const symbol = dealiased(this.#checker, named);
    if (named.name === "globalThis") return this.#external(symbol, named, route);
    if (isImprovised(symbol)) return this.untyped(GLOBAL_SCOPE).child(symbol.name);
    const declarations = symbol.declarations ?? [];
    const declaration = declarations.find(isFunctionNode) ?? symbol.valueDeclaration;
    // `declare module "name";` resolves, but to a module with no members.
    const isShorthandModule = declaration && ts.isModuleDeclaration(declaration) && !declaration.body;
    if (!declaration || isShorthandModule) return this.#unresolvedImport(named);
    if (symbol.flags & ts.SymbolFlags.ModuleExports) return OPAQUE_REF;
    if (!isVariable(declaration) || !hasSource(declaration)) return this.#external(symbol, named, route);
    if (isModuleLevel(declaration)) return this.refTo(declaration, "module");
    return { variable: declaration, container: containerOf(declaration) };
  }

  #unresolvedImport(alias: ts.Symbol): Ref {
    const declaration = alias.declarations?.[0];
    const from = ts.findAncestor(declaration, ts.isImportDeclaration)?.moduleSpecifier;
    if (!declaration || !from || !ts.isStringLiteral(from)) return OPAQUE_REF;
    const module = this.untyped(from.text);
    if (!ts.isImportSpecifier(declaration)) return module;
    return module.child(declaredKey(declaration.propertyName) ?? declaration.name.text);
  }
}

/** Where a member of an untyped module would be declared. */
export function untypedOrigin(specifier: string, path: readonly string[]): Origin {
  if (specifier === GLOBAL_SCOPE) return undeclaredOrigin(path);
  if (/^(node:)?process$/.test(specifier)) return undeclaredOrigin(["process", ...path]);
  const isNode = isBuiltin(specifier);
  const packageName = isNode ? "node" : (/^(@[^/]+\/)?[^/]+/.exec(specifier)?.[0] ?? specifier);
  const module = isNode ? specifier.replace(/^node:/, "") : specifier.slice(packageName.length + 1);
  const name = path.at(-1) ?? (module.split("/").at(-1) || "default");
  return { package: packageName, module, owners: [], isStatic: false, name };
}
