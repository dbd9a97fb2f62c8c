import ts from "typescript";
import { cached } from "../../cached.ts";
import { accessedKey, contains, declaredKey, isAccess, isAssignment, unwrap } from "../syntax/expressions.ts";
import { indexOf, namesWithin, within } from "../syntax/file-index.ts";
import { enclosingFunction, initializerOf, isFunctionNode, type FunctionNode } from "../syntax/functions.ts";
import { mentionsName, mentionsReceiver, someNode } from "../syntax/search.ts";
import { bindingPathOf, isConstant, rootDeclarationOf, type Variable } from "../syntax/variables.ts";
import type { MemoCaches } from "./memo-caches.ts";
import { sliceOf, type Resolvers } from "./slices.ts";
import { useOf, type Fill } from "./uses.ts";

type Memoized = ReadonlyMap<ts.Node, readonly string[]>;

const NONE: Memoized = new Map();
/** A cache with a clock is meant for results that change. */
const EXPIRES = /^(Date|performance|setTimeout|ttl\w*|maxAge|expires?\w*)$/i;

const mayBeFunction = ({ type }: ts.ParameterDeclaration): boolean =>
  !type || !ts.isToken(type) || type.kind === ts.SyntaxKind.AnyKeyword;

const hasFinally = (node: ts.Node): boolean => ts.isTryStatement(node) && node.finallyBlock !== undefined;

/** What a node may store into: `cache` in `cache.set(k, v)`, `cache[k] = v` and `cache = v`. */
function holderAt(node: ts.Node): ts.Expression | undefined {
  const place = ts.isCallExpression(node)
    ? unwrap(node.expression)
    : isAssignment(node)
      ? unwrap(node.left)
      : undefined;
  if (!place || ts.isIdentifier(place)) return isAssignment(node) ? place : undefined;
  return isAccess(place) ? place.expression : undefined;
}

/** Recognises hand-written memoizers: functions and classes that keep what a parameter returns, and reuse it. */
export class Memoizers {
  readonly #resolvers: Resolvers;
  readonly #caches: MemoCaches;
  readonly #byHost = new Map<ts.Node, Memoized>();

  constructor(resolvers: Resolvers, caches: MemoCaches) {
    this.#resolvers = resolvers;
    this.#caches = caches;
  }

  /** The path below a parameter to the function that is memoized: `value`, for a legacy decorator's descriptor. */
  pathOf(parameter: ts.ParameterDeclaration): readonly string[] | undefined {
    const host = parameter.parent;
    return cached(this.#byHost, host, () => (isFunctionNode(host) ? this.#find(host) : NONE)).get(parameter);
  }

  #find(host: FunctionNode): Memoized {
    const scope = ts.isConstructorDeclaration(host) ? host.parent : host;
    const stores = within(scope, indexOf(scope.getSourceFile()).stores);
    if (stores.length === 0 || !host.parameters.some(mayBeFunction)) return NONE;
    const found = new Map<ts.Node, readonly string[]>();
    for (const store of stores) {
      const holder = holderAt(store);
      const inner = holder && enclosingFunction(store);
      const use = holder && inner && inner !== host ? useOf(holder) : undefined;
      if (!holder || !inner || use?.role !== "fill" || !this.#isRemembered(holder, use, inner, scope)) continue;
      for (const { expression, arguments: args } of sliceOf(this.#resolvers, use.value, inner).calls) {
        const [parameter, path] = (args?.length ? this.#parameterBehind(expression, host) : undefined) ?? [];
        // A class that caches what a method of a collaborator gives is a store, and no memoizer.
        const isWrapped = path && (path.length === 0 || scope === host);
        if (parameter?.parent === host && isWrapped && !mentionsName(scope, EXPIRES)) found.set(parameter, path);
      }
    }
    return found;
  }

  /** Whether what a fill stores outlives the call, is looked up first the next time, and is not dropped when done. */
  #isRemembered(holder: ts.Expression, fill: Fill, inner: FunctionNode, scope: ts.Node): boolean {
    if (!fill.key) {
      const inputs = this.#caches.fillAt(fill.site) && sliceOf(this.#resolvers, fill.value, inner).inputs;
      return !!inputs?.length && !mentionsName(inner, /^(called|once|done)$/i);
    }
    const name = ts.isIdentifier(holder) ? holder.text : undefined;
    const spelling = holder.getText();
    const { accesses } = indexOf(scope.getSourceFile());
    const alike = isAccess(holder) ? accesses.get(accessedKey(holder) ?? "") : undefined;
    const mentions: readonly ts.Expression[] =
      name === undefined
        ? (alike ?? []).filter((each) => contains(scope, each) && each.getText() === spelling)
        : namesWithin(scope, name);
    const uses = mentions.map(useOf);
    const isLookedUp =
      fill.isGuarded ||
      uses.some(({ role, site }) => role === "read" && contains(inner, site) && site.pos < fill.value.pos);
    // Calls in flight are shared, and forgotten as soon as they settle.
    const isForgotten = uses.some(
      ({ role, site }) =>
        role === "evict" &&
        contains(inner, site) &&
        (enclosingFunction(site) !== inner || (site.pos > fill.value.pos && someNode(inner, hasFinally))),
    );
    const { variables, parts } = sliceOf(this.#resolvers, holder, inner);
    const outlives = [...variables].some((each) => !contains(inner, each)) || parts.some(mentionsReceiver);
    return isLookedUp && outlives && !isForgotten && this.#escapes(inner, scope);
  }

  /** A table that a function fills and drops within one call, as `groupBy` does, remembers nothing for later. */
  #escapes(inner: FunctionNode, scope: ts.Node): boolean {
    const { parent } = inner;
    if (ts.isCallExpression(parent)) return false;
    const named = ts.isVariableDeclaration(parent) ? parent : ts.isFunctionDeclaration(inner) ? inner : undefined;
    const isCalled = (use: ts.Node): boolean => ts.isCallExpression(use.parent) && use.parent.expression === use;
    const isMapped = (use: ts.Node): boolean =>
      ts.isCallExpression(use.parent) && /\.(map|forEach)$/.test(use.parent.expression.getText());
    return (
      !named ||
      this.#resolvers.references.to(named).some((use) => contains(scope, use) && !isCalled(use) && !isMapped(use))
    );
  }

  /** The parameter, and the path below it, that an expression names by way of constants and fields. */
  #parameterBehind(written: ts.Expression, host: FunctionNode): [ts.Node, string[]] | undefined {
    const path: string[] = [];
    const seen = new Set<Variable>();
    for (let node: ts.Expression | undefined = written; node;) {
      node = unwrap(node);
      if (isAccess(node)) {
        const key = accessedKey(node) ?? "";
        const isField = node.expression.kind === ts.SyntaxKind.ThisKeyword;
        const field = isField && host.parameters.find(({ name }) => declaredKey(name) === key.replace(/^[#_]/, ""));
        if (field) return [field, path];
        if (key !== "call" && key !== "apply") path.unshift(key);
        node = node.expression;
        continue;
      }
      const variable: Variable | undefined = ts.isIdentifier(node)
        ? this.#resolvers.bindings.variableOf(node)
        : undefined;
      if (!variable || seen.has(variable)) return undefined;
      seen.add(variable);
      path.unshift(...bindingPathOf(variable, ""));
      const root = rootDeclarationOf(variable);
      if (ts.isParameter(root)) return [root, path];
      node = isConstant(variable) ? initializerOf(root) : undefined;
    }
    return undefined;
  }
}
