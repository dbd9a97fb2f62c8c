import ts from "typescript";
import { cached } from "../../cached.ts";
import { mentionsWithin } from "../logic/mentions.ts";
import { fillsGap, writeOf, type Write } from "../logic/writes.ts";
import {
  accessedKey,
  callOf,
  contains,
  declaredKey,
  isAccess,
  methodCallOf,
  unwrap,
  withWrappers,
} from "../syntax/expressions.ts";
import { indexOf, within } from "../syntax/file-index.ts";
import { enclosingFunction, holderOf, initializerOf, isFunctionNode, type FunctionNode } from "../syntax/functions.ts";
import { declarationOf, usesOf } from "../syntax/scopes.ts";
import { mentionsName, mentionsReceiver, someNode } from "../syntax/search.ts";
import { bindingPathOf, isConstant, rootDeclarationOf, type Variable } from "../syntax/variables.ts";
import type { MemoCaches } from "./memo-caches.ts";
import { sliceOf } from "./slices.ts";
import { recomputationOf } from "./slots.ts";
import { usesFrom } from "./uses.ts";

type Memoized = ReadonlyMap<ts.Node, readonly string[]>;

const NONE: Memoized = new Map();
/** A cache with a clock is meant for results that change. */
const EXPIRES = /^(Date|performance|setTimeout|ttl\w*|maxAge|expires?\w*)$/i;

const mayBeFunction = ({ type }: ts.ParameterDeclaration): boolean =>
  !type || !ts.isToken(type) || type.kind === ts.SyntaxKind.AnyKeyword;

const hasFinally = (node: ts.Node): boolean => ts.isTryStatement(node) && node.finallyBlock !== undefined;

/** `cache` in `cache.set(key, value)` and in `cache[key] = value`. */
function tableOf({ site }: Write): ts.Expression | undefined {
  return ts.isElementAccessExpression(site)
    ? site.expression
    : ts.isCallExpression(site)
      ? methodCallOf(site)?.receiver
      : undefined;
}

/** A table that a function fills and drops within one call, as `groupBy` does, remembers nothing for later. */
function escapes(inner: FunctionNode): boolean {
  if (ts.isCallExpression(withWrappers(inner).parent)) return false;
  const holder = holderOf(inner);
  const isMapped = ({ parent }: ts.Node): boolean =>
    ts.isCallExpression(parent) && /^(map|forEach)$/.test(methodCallOf(parent)?.name ?? "");
  const isNamed = ts.isVariableDeclaration(holder) || ts.isFunctionDeclaration(holder);
  return !isNamed || usesOf(holder).some((use) => !callOf(use) && !isMapped(use));
}

/** `store.onChange(() => notify(store))` sets up the value that is kept, and computes no part of it. */
function isInListener(call: ts.Node, inner: FunctionNode): boolean {
  const code = enclosingFunction(call);
  const taker = code && code !== inner ? withWrappers(code).parent : undefined;
  if (!taker || !ts.isCallExpression(taker) || !ts.isExpressionStatement(withWrappers(taker).parent)) return false;
  return methodCallOf(taker)?.name !== "forEach";
}

/** Recognises hand-written memoizers: functions and classes that keep what a parameter returns, and reuse it. */
export class Memoizers {
  readonly #caches: MemoCaches;
  readonly #byHost = new Map<ts.Node, Memoized>();

  constructor(caches: MemoCaches) {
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
      const inner = enclosingFunction(store);
      if (!inner || inner === host) continue;
      const write = writeOf(store);
      if (!write?.value || !this.#isRemembered(write, write.value, inner, scope)) continue;
      for (const call of sliceOf([write.value], inner).calls.filter((each) => !isInListener(each, inner))) {
        const { expression, arguments: args } = call;
        const [parameter, path] = (args?.length ? this.#parameterBehind(expression, host) : undefined) ?? [];
        // A class that caches what a method of a collaborator gives is a store, and no memoizer.
        const isWrapped = path && (path.length === 0 || scope === host);
        if (parameter?.parent === host && isWrapped && !mentionsName(scope, EXPIRES)) found.set(parameter, path);
      }
    }
    return found;
  }

  /** Whether what a fill stores outlives the call, is looked up first the next time, and is not dropped when done. */
  #isRemembered(write: Write, value: ts.Expression, inner: FunctionNode, scope: ts.Node): boolean {
    const table = tableOf(write);
    if (!table) return recomputationOf(write)?.isKeyed === true && this.#caches.fillAt(write.site) !== undefined;
    const uses = usesFrom(mentionsWithin(scope, table));
    const isLookedUp =
      fillsGap(write) ||
      uses.some(({ role, site }) => role === "lookup" && contains(inner, site) && site.pos < value.pos);
    // Calls in flight are shared, and forgotten as soon as they settle.
    const isForgotten = uses.some(
      ({ role, site }) =>
        role === "evict" &&
        contains(inner, site) &&
        (enclosingFunction(site) !== inner || (site.pos > value.pos && someNode(inner, hasFinally))),
    );
    const { variables, parts } = sliceOf([table], inner);
    const outlives = [...variables].some((each) => !contains(inner, each)) || parts.some(mentionsReceiver);
    return isLookedUp && outlives && !isForgotten && escapes(inner);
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
      const variable: Variable | undefined = ts.isIdentifier(node) ? declarationOf(node) : undefined;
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
