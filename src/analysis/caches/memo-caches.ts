import ts from "typescript";
import { cached } from "../../cached.ts";
import { constantValueOf } from "../logic/aliases.ts";
import type { Resolver } from "../resolve/resolver.ts";
import { accessOn, declaredKey, isAccess, isWrapper, unwrap, withWrappers } from "../syntax/expressions.ts";
import { enclosingFunction, hasModifier, initializerOf } from "../syntax/functions.ts";
import { isModuleLevel, rootDeclarationOf, type Variable } from "../syntax/variables.ts";
import { refreshAt, slotCache } from "./slots.ts";
import { stampCache } from "./stamps.ts";
import { tableCache } from "./tables.ts";
import { isEmptying, usesFrom, type Cache, type Use } from "./uses.ts";

/** What a node takes its value out of: `a` in `a.b`, `a()`, `a ?? b`, `a ??= b` and `c ? a : b`. */
function holdersIn(node: ts.Node): ts.Node[] {
  if (ts.isBinaryExpression(node)) return [node.left];
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  return isWrapper(node) || isAccess(node) || ts.isCallExpression(node) ? [node.expression] : [];
}

const isHolder = (node: ts.Node): node is ts.VariableDeclaration | ts.PropertyDeclaration =>
  ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node);

/** Recognises memo caches by what is done with them. Whether what fills them is pure, the interpreter finds out. */
export class MemoCaches {
  readonly #resolver: Pick<Resolver, "bindings" | "references" | "members">;
  readonly #fills = new Map<ts.Node, readonly ts.Node[] | undefined>();
  readonly #caches = new Map<ts.Declaration, Cache | undefined>();

  constructor(resolver: Pick<Resolver, "bindings" | "references" | "members">) {
    this.#resolver = resolver;
  }

  isCache(variable: Variable): boolean {
    return this.#cacheOf(variable) !== undefined;
  }

  /** If a site fills a cache or evicts from one, the code that has to be free of effects for that to be harmless. */
  fillAt(site: ts.Node): readonly ts.Node[] | undefined {
    return cached(this.#fills, site, () => this.#cacheFilledAt(site) ?? refreshAt(site));
  }

  #cacheFilledAt(site: ts.Node): readonly ts.Node[] | undefined {
    const candidates = new Set<ts.Node>([site, ...(ts.isCallExpression(site) ? site.arguments.map(unwrap) : [])]);
    for (const candidate of candidates) {
      const declaration = this.#declarationOf(candidate);
      const parts = declaration && this.#cacheOf(declaration)?.get(site);
      if (parts) return parts;
      // A local variable may hold an inner table of a cache.
      const root = declaration && !isModuleLevel(declaration) ? rootDeclarationOf(declaration) : undefined;
      const source = root && ts.isVariableDeclaration(root) ? initializerOf(root) : undefined;
      for (const holder of source ? [source] : holdersIn(candidate)) candidates.add(holder);
    }
    return undefined;
  }

  #declarationOf(node: ts.Node): ts.Declaration | undefined {
    const { bindings, members } = this.#resolver;
    if (ts.isIdentifier(node)) return bindings.variableOf(node);
    if (!ts.isPropertyAccessExpression(node)) return undefined;
    const key = node.name.text;
    const outer = ts.isPropertyAccessExpression(node.expression) ? this.#declarationOf(node.expression) : undefined;
    const record = outer && ts.isPropertyDeclaration(outer) ? outer.initializer : constantValueOf(node.expression);
    if (record && ts.isObjectLiteralExpression(record))
      return record.properties.find(({ name }) => declaredKey(name) === key);
    const owner = ts.findAncestor(node, ts.isClassLike);
    return (
      owner && [false, true].flatMap((isStatic) => members.inClass(owner, key, isStatic)).find(ts.isPropertyDeclaration)
    );
  }

  /** All the mentions of a variable, a field or a property of a constant record. Nothing, if other code can reach it. */
  #mentionsOf(holder: ts.Declaration): readonly ts.Node[] | undefined {
    const { references } = this.#resolver;
    if (ts.isPropertyAssignment(holder)) {
      const record = withWrappers(holder.parent).parent;
      const accesses = isHolder(record) ? this.#mentionsOf(record)?.map(accessOn) : undefined;
      if (!accesses?.every((access) => access !== undefined && ts.isPropertyAccessExpression(access))) return undefined;
      return accesses.filter(({ name }) => name.text === declaredKey(holder.name));
    }
    const isHidden =
      isHolder(holder) && (references.isPrivate(holder) || hasModifier(holder, ts.ModifierFlags.Protected));
    return isHidden ? references.to(holder) : undefined;
  }

  #cacheOf(holder: ts.Declaration): Cache | undefined {
    return cached(this.#caches, holder, () => {
      // A holder that is asked about while it is being judged is no cache.
      this.#caches.set(holder, undefined);
      const mentions = this.#mentionsOf(holder);
      if (!mentions) return undefined;
      const home = ts.isClassElement(holder) ? undefined : enclosingFunction(holder);
      // What its own function or constructor puts in it is where it starts from.
      const isSetUp = ({ role, site }: Use): boolean => {
        const host = enclosingFunction(site);
        return role === "store" && (host === home || (host !== undefined && ts.isConstructorDeclaration(host)));
      };
      const uses = usesFrom(mentions).filter((use) => !isSetUp(use));
      return (
        tableCache(this.#resolver, uses) ??
        slotCache(holder, mentions, uses) ??
        stampCache(mentions, uses, (node) => isEmptying(node) && this.#cacheFilledAt(node) !== undefined)
      );
    });
  }
}
