import ts from "typescript";
import { cached } from "../../cached.ts";
import { arg } from "../../catalog/flows.ts";
import { findCallSignature, findConstructor, findFunction, findProperty } from "../../catalog/lookup.ts";
import type { Behaviour, Callback, Origin, Property } from "../../catalog/types.ts";
import type { Kinds } from "../../settings/kinds.ts";
import type { Claim, Settings } from "../../settings/types.ts";
import type { Gap } from "../facts/summary.ts";
import { byPlace } from "../syntax/expressions.ts";
import { codeOf, enclosingFunction, parametersOf, type Code } from "../syntax/functions.ts";
import { kindsListedIn, tagsOf, type Tags } from "../syntax/tags.ts";
import { hasSource, untypedOrigin } from "./bindings.ts";
import { isPlatform } from "./imported-packages.ts";
import { originsOf } from "./origins.ts";
import { matchesSpecifier } from "./specifiers.ts";

/** What is known about a function from its declaration. */
export type Callee =
  | { readonly from: "source"; readonly codes: readonly Code[] }
  | { readonly from: "catalog"; readonly behaviour: Behaviour }
  /** A setting or a tag lists its kinds. */
  | {
      readonly from: "claim";
      readonly claim: Claim;
      readonly callbacks: readonly Callback[];
      /** The user has said that it does nothing at all, so its result is all that it is called for. */
      readonly isIdle?: boolean;
    }
  | {
      readonly from: "nothing";
      readonly gap: Gap;
      readonly symbol?: ts.Symbol;
      /** A member that any implementation may supply, unlike a method of a concrete class. */
      readonly isInjectable: boolean;
      readonly callbacks: readonly Callback[];
    };

export const UNRESOLVED: Callee = { from: "nothing", gap: "unresolved", isInjectable: true, callbacks: [] };

export function claimedKinds({ pure, assumePure, impure }: Tags, kinds: Kinds): readonly string[] | undefined {
  const listed = impure && kindsListedIn(impure, kinds);
  if (listed) return listed.length > 0 ? listed : ["io"];
  return (pure ?? assumePure) ? [] : undefined;
}

function taggedCallbacks(declaration: ts.Declaration): Callback[] {
  const signature = ts.isFunctionLike(declaration) ? declaration : (declaration as { type?: ts.Node }).type;
  if (!signature || !ts.isFunctionLike(signature)) return [];
  return parametersOf(signature).flatMap((parameter, index) =>
    tagsOf(parameter).pure ? [{ fn: arg(index), when: "kept", demand: "tagged" } as const] : [],
  );
}

const CODE = ts.SymbolFlags.Function | ts.SymbolFlags.Method | ts.SymbolFlags.Class | ts.SymbolFlags.Module;

/** Looks symbols up in the settings, the source, the catalog and their tags, in that order. */
export class Callees {
  readonly #program: ts.Program;
  readonly #checker: ts.TypeChecker;
  readonly #settings: Settings;
  readonly #origins = new Map<ts.Symbol, readonly Origin[]>();
  readonly #called = new Map<ts.Symbol, Callee>();
  readonly #constructed = new Map<ts.Symbol, Callee>();
  readonly #properties = new Map<ts.Symbol, Property | undefined>();

  constructor(program: ts.Program, settings: Settings) {
    this.#program = program;
    this.#checker = program.getTypeChecker();
    this.#settings = settings;
  }

  originsOf(symbol: ts.Symbol): readonly Origin[] {
    return cached(this.#origins, symbol, () => originsOf(this.#checker, symbol));
  }

  of(symbol: ts.Symbol, isNew: boolean): Callee {
    return cached(isNew ? this.#constructed : this.#called, symbol, () => this.#describe(symbol, isNew));
  }

  /** As `of`, for a method. The receiver's types are asked for only where the catalog needs them. */
  on(symbol: ts.Symbol, isNew: boolean, receiverTypes: () => readonly ts.Type[]): Callee {
    const callee = this.of(symbol, isNew);
    if (callee.from !== "catalog" || !callee.behaviour.dependsOnReceiver) return callee;
    const receiverOrigins = (): Origin[] =>
      receiverTypes()
        .flatMap((type) => (type.isIntersection() ? type.types : type))
        .flatMap((type) => (type.getSymbol() ? this.originsOf(type.symbol) : []));
    return { from: "catalog", behaviour: findFunction(this.originsOf(symbol), receiverOrigins) ?? callee.behaviour };
  }

  /** What the catalog says about calling any value of a type. */
  ofType(type: ts.Type): Callee | undefined {
    const symbols = [type.aliasSymbol, type.getSymbol()].filter((symbol) => symbol !== undefined);
    const origins = symbols.flatMap((symbol) => this.originsOf(symbol));
    const behaviour = findCallSignature(origins);
    return behaviour && { from: "catalog", behaviour };
  }

  ofUntyped(specifier: string, path: readonly string[], isNew = false): Callee {
    const origin = untypedOrigin(specifier, path);
    const configured = this.#settings.functions.findLast(
      ({ specifier: { names, ...where } }) =>
        (!names || names.includes(origin.name)) &&
        (where.from === "anywhere" ||
          (where.from === "package" && [specifier, origin.package].includes(where.package))),
    );
    if (configured) return { from: "claim", claim: configured, callbacks: [], isIdle: configured.effects.length === 0 };
    const behaviour = isNew ? findConstructor([origin]) : findFunction([origin]);
    if (behaviour) return { from: "catalog", behaviour };
    return {
      from: "nothing",
      gap: isPlatform(origin.package) ? "unresolved" : "undescribed",
      isInjectable: false,
      callbacks: [],
    };
  }

  /** The kinds that `settings.purity.functions` lists. */
  configured(declarations: readonly ts.Node[], isSource = false): readonly string[] | undefined {
    return this.entryFor(declarations, isSource)?.effects;
  }

  /** What `settings.purity.functions` says. An entry with names beats one for a whole package. */
  entryFor(declarations: readonly ts.Node[], isSource = false): Claim | undefined {
    if (this.#settings.functions.length === 0) return undefined;
    const matching = this.#settings.functions.filter(({ specifier }) =>
      // An entry for a whole package or file is about its exports, not the closures inside them.
      declarations.some(
        (each) => (!isSource || !enclosingFunction(each)) && matchesSpecifier(specifier, each, this.#program),
      ),
    );
    return matching.findLast(({ specifier }) => specifier.names) ?? matching.at(-1);
  }

  property(symbol: ts.Symbol): Property | undefined {
    return cached(this.#properties, symbol, () =>
      symbol.flags & CODE ? undefined : findProperty(this.originsOf(symbol)),
    );
  }

  /** A mapped type lends its members the declarations of others: a slice's action creators have those of its reducers. */
  #remapped(symbol: ts.Symbol): Callee | undefined {
    const mayBeMapped =
      symbol.flags & ts.SymbolFlags.Transient && symbol.declarations?.every(ts.isObjectLiteralElement);
    return mayBeMapped ? this.ofType(this.#checker.getTypeOfSymbol(symbol)) : undefined;
  }

  #describe(symbol: ts.Symbol, isNew: boolean): Callee {
    const declarations = symbol.declarations ?? [];
    const codes = declarations.flatMap((declaration) => (hasSource(declaration) && codeOf(declaration)) || []);
    if (codes.length > 0) return this.#remapped(symbol) ?? { from: "source", codes: codes.sort(byPlace) };

    const origins = this.originsOf(symbol);
    const behaviour = isNew ? findConstructor(origins) : findFunction(origins);
    const configured = this.entryFor(declarations);
    if (behaviour && !configured) return { from: "catalog", behaviour };

    const callbacks = behaviour?.calls ?? declarations.flatMap(taggedCallbacks);
    const tagged = declarations.map((each) => claimedKinds(tagsOf(each), this.#settings.kinds)).find((each) => each);
    const claim = configured ?? (tagged && { effects: tagged });
    if (claim) return { from: "claim", claim, callbacks, isIdle: configured?.effects.length === 0 };

    const isForeign = origins.length > 0 && !origins.some((origin) => isPlatform(origin.package));
    const isInjectable = declarations.some(
      (declaration) => !ts.isSourceFile(declaration) && (ts.isTypeElement(declaration) || hasSource(declaration)),
    );
    return { from: "nothing", gap: isForeign ? "undescribed" : "unresolved", symbol, isInjectable, callbacks };
  }
}
