import ts from "typescript";
import { cached } from "../../cached.ts";
import type { Bindings } from "../resolve/bindings.ts";
import type { Members } from "../resolve/members.ts";
import type { References } from "../resolve/references.ts";
import {
  accessedKey,
  contains,
  isAccess,
  isEmptyContainer,
  isPrimitiveLiteral,
  isWrapper,
  unwrap,
} from "../syntax/expressions.ts";
import { namesWithin } from "../syntax/file-index.ts";
import { enclosingFunction, hasModifier, initializerOf } from "../syntax/functions.ts";
import { equalityOf, isFallback } from "../syntax/operators.ts";
import { mentionsReceiver } from "../syntax/search.ts";
import { isModuleLevel, variableName, type Variable } from "../syntax/variables.ts";
import { computedOnce } from "./flags.ts";
import { fillsByCallers, usesThroughAliases } from "./helpers.ts";
import { remembersLastCall } from "./last-call.ts";
import { refreshAt } from "./refresh.ts";
import { sliceOf, type Resolvers, type Slice } from "./slices.ts";
import { acrossTiers } from "./tiers.ts";
import { growingTable, putsBack, withBuildersAsFills } from "./upkeep.ts";
import { isTested, type Cache, type Fill, type Use } from "./uses.ts";

const isFill = (use: Use): use is Fill => use.role === "fill";

/** What a node takes its value out of: `a` in `a.b`, `a()`, `a ?? b`, `a ??= b` and `c ? a : b`. */
function holderIn(node: ts.Node): ts.Node | undefined {
  if (ts.isBinaryExpression(node)) return node.left;
  if (ts.isConditionalExpression(node)) return node.whenTrue;
  return isWrapper(node) || isAccess(node) || ts.isCallExpression(node) ? node.expression : undefined;
}

/** Recognises memo caches by their form. Whether what fills them is pure, the interpreter finds out. */
export class MemoCaches {
  readonly #resolvers: Resolvers;
  readonly #members: Members;
  readonly #fills = new Map<ts.Node, readonly ts.Node[] | undefined>();
  readonly #caches = new Map<ts.Declaration, Cache | undefined>();

  constructor(bindings: Bindings, references: References, members: Members) {
    this.#resolvers = { bindings, references };
    this.#members = members;
  }

  isCache(variable: Variable): boolean {
    return this.#cacheOf(variable) !== undefined;
  }

  /** If a site fills a cache or evicts from one, the code that has to be free of effects for that to be harmless. */
  fillAt(site: ts.Node): readonly ts.Node[] | undefined {
    return cached(this.#fills, site, () => this.#tableFilledAt(site) ?? refreshAt(this.#resolvers, site));
  }

  #tableFilledAt(site: ts.Node): readonly ts.Node[] | undefined {
    const candidates = new Set<ts.Node>(ts.isCallExpression(site) ? site.arguments : []);
    const addChain = (start: ts.Node | undefined): void => {
      for (let node = start; node; node = holderIn(node)) candidates.add(node);
    };
    addChain(site);
    for (const candidate of candidates) {
      const declaration = this.#declarationOf(candidate);
      const parts = declaration && this.#cacheOf(declaration)?.get(site);
      if (parts) return parts;
      // A local variable may hold an inner table of a cache.
      if (declaration && ts.isVariableDeclaration(declaration) && !isModuleLevel(declaration))
        addChain(declaration.initializer);
    }
    return undefined;
  }

  #declarationOf(node: ts.Node): ts.Declaration | undefined {
    if (ts.isIdentifier(node)) return this.#resolvers.bindings.variableOf(node);
    const owner = ts.isPropertyAccessExpression(node) && ts.findAncestor(node, ts.isClassLike);
    if (!owner) return undefined;
    const key = accessedKey(node) ?? "";
    return [...this.#members.inClass(owner, key, false), ...this.#members.inClass(owner, key, true)].find(
      ts.isPropertyDeclaration,
    );
  }

  #usesOf(declaration: ts.Declaration): Use[] {
    const home = ts.isClassElement(declaration) ? undefined : enclosingFunction(declaration);
    // What its own function or constructor puts in it is where it starts from.
    const isSetUp = ({ role, site }: Use): boolean => {
      const host = enclosingFunction(site);
      return role === "fill" && (host === home || (host !== undefined && ts.isConstructorDeclaration(host)));
    };
    const written = usesThroughAliases(this.#resolvers, declaration)
      .flatMap((use) => (isFill(use) ? fillsByCallers(this.#resolvers, use) : undefined) ?? use)
      .filter((use) => !isSetUp(use));
    const uses = withBuildersAsFills(written);
    return uses.map((use) =>
      isFill(use) && putsBack(this.#resolvers, use, uses) ? { role: "evict", site: use.site } : use,
    );
  }

  #cacheOf(declaration: ts.Declaration): Cache | undefined {
    return cached(this.#caches, declaration, () => {
      const isHolder = ts.isVariableDeclaration(declaration) || ts.isPropertyDeclaration(declaration);
      const isHidden = (): boolean =>
        this.#resolvers.references.isPrivate(declaration) || hasModifier(declaration, ts.ModifierFlags.Protected);
      if (!isHolder || !isHidden()) return undefined;
      const uses = this.#usesOf(declaration);
      if (uses.some(({ role }) => role === "grow")) return growingTable(this.#resolvers, uses);
      return this.#filledBy(declaration, uses) ?? this.#filledBy(declaration, acrossTiers(this.#resolvers, uses));
    });
  }

  #filledBy(declaration: ts.Declaration, uses: readonly Use[]): Cache | undefined {
    const fills = uses.filter(isFill);
    const isKeyed = fills.some(({ key }) => key);
    const isMisuse = ({ role }: Use): boolean => role === "other" || role === "grow" || (isKeyed && role === "leak");
    if (fills.length === 0 || uses.some(isMisuse)) return undefined;
    const evictions = uses.filter(({ role }) => role === "evict");
    const sites = new Map<ts.Node, readonly ts.Node[]>(evictions.map(({ site }) => [site, []]));
    for (const fill of fills) {
      const slice = this.#computationOf(declaration, fill, uses);
      if (!slice) return undefined;
      // What a helper runs, it runs at the call.
      sites.set(fill.site, [...slice.parts, fill.site]);
    }
    return sites;
  }

  /** What a fill stores, if it is looked up first and depends on nothing but its key. */
  #computationOf(declaration: ts.Declaration, fill: Fill, uses: readonly Use[]): Slice | undefined {
    const host = enclosingFunction(fill.site);
    if (!host) return undefined;
    const lookups = uses.filter(({ role, site }) => (role === "read" || role === "leak") && contains(host, site));
    const isLookup = (source: ts.Node): boolean => lookups.some(({ site }) => site === unwrap(source as ts.Expression));
    const slice = sliceOf(this.#resolvers, fill.builder ?? fill.value, host, isLookup);
    const isStepping = lookups.some(
      ({ site }) => slice.parts.some((part) => contains(part, site)) && !hasFallback(site),
    );
    if (isStepping) return undefined;
    if (!fill.key) {
      const isGuarded = fill.isGuarded || lookups.some(({ site }) => isTested(site));
      const isLazy = isGuarded && slice.inputs.length === 0 && !isPrimitiveLiteral(fill.value) && isComputed(slice);
      // `if (last?.input !== input) last = { input, result: compute(input) }`
      const isOneEntry =
        slice.calls.length > 0 &&
        ts.isObjectLiteralExpression(unwrap(fill.value)) &&
        lookups.some(({ site }) => isComparedWith(site, slice.inputs));
      if (isLazy || isOneEntry || remembersLastCall(this.#resolvers, host, declaration)) return slice;
      return computedOnce(this.#resolvers, fill, host);
    }
    const key = sliceOf(this.#resolvers, fill.key, host);
    const keys = [key, ...(fill.outerKeys ?? []).map((each) => sliceOf(this.#resolvers, each, host))];
    const isOfKey = slice.inputs.every(
      (input) => keys.some(({ variables }) => variables.has(input)) || isCheckedOnHit(fill, input, host),
    );
    // A helper hands the key to the function that computes the entry.
    const isHelped =
      ts.isCallExpression(fill.site) &&
      fill.isGuarded &&
      !(ts.isArrowFunction(fill.value) && fill.value.parameters.length === 0);
    const usesKey =
      isHelped ||
      (key.parts.some(mentionsReceiver) && slice.parts.some(mentionsReceiver)) ||
      [...key.variables].some((variable) => contains(host, variable) && slice.variables.has(variable));
    // Interning stores the key under itself, and looks it up again.
    const isInterning = fill.value.getText() === fill.key.getText() && lookups.length > 1;
    const isParameter = ts.isIdentifier(unwrap(fill.value)) && slice.parts.length === 1 && !isHelped && !isInterning;
    return (fill.isGuarded || lookups.some(({ site }) => site.pos < fill.value.pos)) &&
      isOfKey &&
      usesKey &&
      !isParameter
      ? slice
      : undefined;
  }
}

/** `cache.get(key) ?? compute(key)` puts back what it found, and so is no counter. */
function hasFallback(lookup: ts.Node): boolean {
  const { parent } = lookup;
  return isFallback(parent) && parent.left === lookup && !ts.isParenthesizedExpression(parent.parent);
}

/** An empty container that is made on first use is filled afterwards, and is state. */
function isComputed({ parts }: Slice): boolean {
  return !parts.every(isEmptyContainer);
}

function isComparedWith({ parent }: ts.Node, inputs: readonly Variable[]): boolean {
  if (!equalityOf(parent)?.isStrict) return false;
  return inputs.some((input) => namesWithin(parent, variableName(input)).length > 0);
}

/** `if (hit?.version === version) …; cache.set(key, { version, value })` keeps an input beside the entry, to compare. */
function isCheckedOnHit({ value }: Fill, input: Variable, host: ts.Node): boolean {
  const entry = unwrap(value);
  const name = variableName(input);
  const isKept =
    ts.isObjectLiteralExpression(entry) && entry.properties.some((each) => initializerOf(each)?.getText() === name);
  return isKept && namesWithin(host, name).some(({ parent, pos }) => pos < value.pos && equalityOf(parent));
}
