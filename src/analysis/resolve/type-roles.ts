import ts from "typescript";
import { cached } from "../../cached.ts";
import {
  hasRole,
  libraryOf,
  PACKAGES_WITH_CALLABLE_TYPES,
  typesWithRole,
  type TypeRole,
} from "../../catalog/lookup.ts";
import type { Settings, Specifier } from "../../settings/types.ts";
import { declaredKey } from "../syntax/expressions.ts";
import { indexOf } from "../syntax/file-index.ts";
import type { Callees } from "./callees.ts";
import { packageCopiedInto } from "./generated.ts";
import { homeOf } from "./origins.ts";
import { presume } from "./premises.ts";
import { queryOfWord } from "./queries.ts";
import { matchesSpecifier } from "./specifiers.ts";
import { dealiased } from "./symbols.ts";
import { alternativesOf, lineageOfType } from "./type-paths.ts";

const reactUsers = new WeakMap<ts.SourceFile, boolean>();

const importsReact = (node: ts.Node): boolean =>
  ts.isImportDeclaration(node) && declaredKey(node.moduleSpecifier)?.includes("react") === true;

const mayUseReact = (file: ts.SourceFile): boolean =>
  !homeOf(file) &&
  cached(
    reactUsers,
    file,
    () =>
      file.fileName.endsWith("x") ||
      file.statements.some(importsReact) ||
      indexOf(file).domLikeNames.some(({ text }) => text === "React"),
  );

const LIBRARIES = queryOfWord("libraries", ({ typeRoles }) => [
  ...[...typeRoles.packages].filter((name) => libraryOf(name)).sort(),
  typeRoles.hasCallableTypes,
]);

/** Tells effect types, result types and drafts, by the catalog and the settings. */
export class TypeRoles {
  /** Those that the program has files of. */
  readonly packages: ReadonlySet<string>;
  readonly #program: ts.Program;
  readonly #checker: ts.TypeChecker;
  readonly #callees: Callees;
  readonly #configured: Partial<Record<TypeRole, readonly Specifier[]>>;
  readonly #possible = new Map<TypeRole, boolean>();
  #hasCallableTypes: boolean | undefined;
  readonly #names = new Map<ts.Type, readonly ts.Symbol[]>();

  constructor(program: ts.Program, settings: Settings, callees: Callees) {
    this.#program = program;
    this.#checker = program.getTypeChecker();
    this.#callees = callees;
    this.packages = new Set(
      program.getSourceFiles().map((file) => homeOf(file)?.package ?? packageCopiedInto(file) ?? ""),
    );
    presume(program, LIBRARIES(""));
    this.#configured = { effectTypes: settings.effectTypes, resultTypes: settings.resultTypes };
  }

  /** Whether any type of the program can have the role. Where none can, no type needs to be asked for. */
  isPossible(role: TypeRole): boolean {
    return cached(
      this.#possible,
      role,
      () =>
        (this.#configured[role]?.length ?? 0) > 0 ||
        [...this.packages].some((name) => typesWithRole(name, role).length > 0),
    );
  }

  /** Whether the program has a library with types whose every value is a known function, such as React's `Dispatch`. */
  get hasCallableTypes(): boolean {
    return (this.#hasCallableTypes ??= [...this.packages].some(
      // The `jsx` option brings React's types into a program that may never use them.
      (name) =>
        PACKAGES_WITH_CALLABLE_TYPES.has(name) &&
        (name !== "react" || this.#program.getSourceFiles().some(mayUseReact)),
    ));
  }

  symbolHas(symbol: ts.Symbol, role: TypeRole): boolean {
    const isConfigured = (specifier: Specifier): boolean =>
      symbol.declarations?.some((declaration) => matchesSpecifier(specifier, declaration, this.#program)) === true;
    return hasRole(this.#callees.originsOf(symbol), role) || this.#configured[role]?.some(isConfigured) === true;
  }

  /** The name by which a type, or all of its alternatives, has the role. */
  nameIn(type: ts.Type, role: TypeRole): string | undefined {
    const nameOf = (each: ts.Type): string | undefined =>
      this.#symbolsOf(each).find((symbol) => this.symbolHas(symbol, role))?.name;
    const present = this.#checker.getNonNullableType(type);
    const names = alternativesOf(this.#checker, type).map(nameOf);
    return nameOf(present) ?? (names.includes(undefined) ? this.#unionNameOf(present, role) : names[0]);
  }

  /** The name of an effect type whose values have yet to be run. */
  effectNameOf(type: ts.Type): string | undefined {
    const isSettled = (each: ts.Type): boolean =>
      !!(this.nameIn(each, "settledTypes") ?? this.nameIn(each, "resultTypes"));
    const name = this.nameIn(type, "effectTypes");
    return name === undefined || isSettled(type) ? undefined : name;
  }

  /** Whether awaiting a value sends a query. A builder that omits the methods already used is known by its `then`. */
  isLazy(type: ts.Type): boolean {
    const then = this.#checker.getPropertyOfType(type, "then");
    if (!then) return false;
    const owners = this.#callees.originsOf(then).map((origin) => ({ ...origin, name: origin.owners[0] ?? "" }));
    return hasRole(owners, "lazyTypes") || this.nameIn(type, "lazyTypes") !== undefined;
  }

  /** A union loses its alias when it is awaited or inferred, but its members are still declared beside it. */
  #unionNameOf(type: ts.Type, role: TypeRole): string | undefined {
    if (!type.isUnion()) return undefined;
    const members = type.types.map((member) => member.getSymbol());
    const aliases = members[0]?.declarations?.[0]?.getSourceFile().statements.filter(ts.isTypeAliasDeclaration) ?? [];
    const found = aliases.find(({ name }) => {
      const alias = this.#checker.getSymbolAtLocation(name);
      if (!alias || !this.symbolHas(alias, role)) return false;
      const declared = alternativesOf(this.#checker, this.#checker.getDeclaredTypeOfSymbol(alias));
      return members.every((member) => member && declared.some((each) => each.getSymbol() === member));
    });
    return found?.name.text;
  }

  /** The symbols of a type, of the aliases that lead to it, and of all that it extends. */
  #symbolsOf(type: ts.Type): readonly ts.Symbol[] {
    return cached(this.#names, type, () => {
      const symbols = new Set<ts.Symbol>();
      for (const each of lineageOfType(this.#checker, type)) {
        if (each.aliasSymbol) symbols.add(each.aliasSymbol);
        if (each.getSymbol()) symbols.add(each.symbol);
      }
      for (const symbol of symbols) {
        const aliased = this.#aliasNextTo(symbol);
        if (aliased) symbols.add(aliased);
      }
      return [...symbols];
    });
  }

  /** `IO`, both for `type Job = IO<void>` and for the anonymous function type in `type IO<A> = () => A`. */
  #aliasNextTo(symbol: ts.Symbol): ts.Symbol | undefined {
    const declaration = symbol.declarations?.[0];
    if (!declaration || ts.isSourceFile(declaration)) return undefined;
    const { parent } = declaration;
    const name = ts.isTypeAliasDeclaration(declaration)
      ? ts.isTypeReferenceNode(declaration.type) && declaration.type.typeName
      : ts.isTypeAliasDeclaration(parent) && parent.type === (declaration as ts.Node) && parent.name;
    const named = name ? this.#checker.getSymbolAtLocation(name) : undefined;
    return dealiased(this.#checker, named);
  }
}
