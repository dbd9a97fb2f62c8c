// A slot holds one value at a time, under a name that is the same for all requests.
import ts from "typescript";
import { hasSource } from "../../../analysis/resolve/bindings.ts";
import type { Resolver } from "../../../analysis/resolve/resolver.ts";
import {
  accessedKey,
  accessOn,
  baseOf,
  callOf,
  declaredKey,
  dottedName,
  isAccess,
  isAssignment,
  isThis,
  isWritten,
  unwrap,
} from "../../../analysis/syntax/expressions.ts";
import { namesWithin } from "../../../analysis/syntax/file-index.ts";
import { usesOfHolder } from "../../../analysis/syntax/flow.ts";
import { enclosingFunction, holderOf, isStatic, thisContainerOf } from "../../../analysis/syntax/functions.ts";
import { declarationOf } from "../../../analysis/syntax/scopes.ts";
import { resultsOf } from "../../../analysis/syntax/statements.ts";
import { bindingPathOf, isModuleLevel, rootDeclarationOf, type Variable } from "../../../analysis/syntax/variables.ts";
import { BROWSER_GLOBALS } from "../../../catalog/platforms/hydration.ts";
import { APPLICATION } from "../../../catalog/platforms/requests.ts";
import { isHandler, isRequestParameter } from "./handlers.ts";
import { isScoped, isSingleton, runsAtStart } from "./singletons.ts";
import type { Store } from "./stores.ts";

export interface Slot {
  /** A variable or a field. Nothing, for a global or a package's object. */
  readonly root: Variable | undefined;
  readonly path: readonly string[];
  /** Of a global that is not declared. */
  readonly name?: ts.Identifier;
  /** Whether all requests have the same one. This costs most, so it is asked last. */
  readonly isShared: () => boolean;
}

/** A variable that a handler captures is one for all its calls, unless it was made for a request itself. */
function outlivesRequests(resolver: Resolver, variable: Variable, site: ts.Node): boolean {
  if (isModuleLevel(variable) || runsAtStart(resolver, variable)) return true;
  const home = enclosingFunction(variable);
  const handler = ts.findAncestor(site, (node) => (node === home ? "quit" : isHandler(resolver, node)));
  return handler !== undefined && !ts.findAncestor(home, (node) => isHandler(resolver, node));
}

function isSharedReceiver(resolver: Resolver, self: ts.Node): boolean {
  const container = thisContainerOf(self);
  const member = container && holderOf(container);
  if (!member || ts.isConstructorDeclaration(member)) return false;
  const { parent: owner } = member;
  if (ts.isClassLike(owner)) return isStatic(member) || isSingleton(resolver, owner);
  return ts.isObjectLiteralExpression(owner) && runsAtStart(resolver, owner);
}

/** A field is one slot under any name for its object: `this.user`, and `session.user` in a class that injects it. */
function slotOfMember(resolver: Resolver, node: ts.AccessExpression, path: readonly string[]): Slot | undefined {
  const key = accessedKey(node);
  const holder = unwrap(node.expression);
  const outer = key === undefined || isThis(holder) ? undefined : slotAt(resolver, holder, [key, ...path]);
  const root = (outer ?? isThis(holder)) ? resolver.members.at(node)?.valueDeclaration : undefined;
  // A setter's own store is the one that counts.
  if (root && ts.isAccessor(root) && hasSource(root)) return undefined;
  const owner =
    root && hasSource(root) ? ts.findAncestor(root.parent, (each) => !ts.isConstructorDeclaration(each)) : undefined;
  if (!root || !owner) return outer;
  if (isThis(holder)) return { root, path, isShared: () => isSharedReceiver(resolver, holder) };
  return outer && ts.isClassLike(owner)
    ? { root, path, isShared: () => outer.isShared() && !isScoped(resolver, owner) }
    : outer;
}

/** `Context.instance().user`, where the function gives the one object that it keeps. */
function slotOfResult(resolver: Resolver, call: ts.CallExpression, path: readonly string[]): Slot | undefined {
  const code = path.length > 0 ? resolver.calls.functionNamedBy(call.expression) : undefined;
  const places = (code ? resultsOf(code) : []).map(unwrap).map((each) => (isAssignment(each) ? each.left : each));
  // One of its own variables may hold what a call of itself gave.
  const isKept = (place: ts.Expression): boolean =>
    dottedName(place) !== undefined && !enclosingFunction(declarationOf(baseOf(place)) ?? call.getSourceFile());
  const slots = places.map((each) => (isKept(each) ? slotAt(resolver, each, path) : undefined));
  return slots.includes(undefined) ? undefined : slots[0];
}

/** A shallow copy shares the objects that it holds: `{ ...defaults }.headers`. */
function slotInCopy(resolver: Resolver, copy: ts.ObjectLiteralExpression, path: readonly string[]): Slot | undefined {
  const last = copy.properties.findLast((each) => ts.isSpreadAssignment(each) || declaredKey(each.name) === path[0]);
  const spreads =
    path.length > 1 && last && ts.isSpreadAssignment(last) ? copy.properties.filter(ts.isSpreadAssignment) : [];
  const holds = ({ expression }: ts.SpreadAssignment): boolean =>
    !!resolver.checker.getTypeAtLocation(expression).getProperty(path[0] ?? "");
  const source = spreads.findLast(holds);
  return source && slotAt(resolver, source.expression, path);
}

/** A local name for an object, or for a part of one: `const { headers } = defaults`. */
function slotBehind(resolver: Resolver, variable: Variable, path: readonly string[]): Slot | undefined {
  const root = rootDeclarationOf(variable);
  const keys = bindingPathOf(variable, "");
  const isRest = ts.isBindingElement(variable) && !!variable.dotDotDotToken;
  if (!ts.isVariableDeclaration(root) || !root.initializer || isRest || keys.includes("")) return undefined;
  // `copy.headers = { ...copy.headers }` parts it from the original.
  const replaces = (use: ts.Node, depth = 0): boolean => {
    const access = depth < path.length - 1 ? accessOn(use) : undefined;
    return isWritten(use) || (!!access && accessedKey(access) === path[depth] && replaces(access, depth + 1));
  };
  const isFixed = !resolver.references.to(variable).some((use) => replaces(use));
  return isFixed ? slotAt(resolver, root.initializer, [...keys, ...path]) : undefined;
}

/** Sloppy JavaScript makes a global of a name that was never declared. */
const isUndeclared = ({ checker }: Resolver, name: ts.Identifier): boolean =>
  !!(name.flags & ts.NodeFlags.JavaScriptFile) && !checker.resolveName(name.text, name, ts.SymbolFlags.Value, false);

export function slotAt(resolver: Resolver, written: ts.Expression, path: readonly string[] = []): Slot | undefined {
  const node = unwrap(written);
  if (isAccess(node)) return slotOfMember(resolver, node, path);
  if (ts.isCallExpression(node)) return slotOfResult(resolver, node, path);
  if (ts.isObjectLiteralExpression(node)) return slotInCopy(resolver, node, path);
  if (ts.isAwaitExpression(node)) return slotAt(resolver, node.expression, path);
  if (!ts.isIdentifier(node)) return undefined;
  const root = resolver.bindings.variableOf(node);
  if (!root && path.length > 0) return { root, path, isShared: () => !Object.hasOwn(BROWSER_GLOBALS, node.text) };
  if (!root) return isUndeclared(resolver, node) ? { root, path, name: node, isShared: () => true } : undefined;
  // `request.app.locals` is the application's.
  if (path.length > 1 && path[0] === APPLICATION && ts.isParameter(root) && isRequestParameter(resolver, root))
    return { root: undefined, path, isShared: () => true };
  // A use before its declaration's end could lead in a circle.
  const isAlias = !isModuleLevel(root) && path.length > 0 && node.pos >= rootDeclarationOf(root).end;
  const behind = isAlias ? slotBehind(resolver, root, path) : undefined;
  if (behind ?? enclosingFunction(root) === enclosingFunction(node)) return behind;
  return { root, path, isShared: () => outlivesRequests(resolver, root, node) };
}

/** Whether a part of the path to a place is a library's own property, which that reads: `client.defaults.headers.cookie`. */
export function isOfLibrary(resolver: Resolver, written: ts.Expression): boolean {
  const node = unwrap(written);
  const declaration = isAccess(node) ? resolver.members.at(node)?.declarations?.[0] : undefined;
  return isAccess(node) && ((!!declaration && !hasSource(declaration)) || isOfLibrary(resolver, node.expression));
}

/** The uses that may give a slot's value, also under a second name. */
export function readersOf(
  { references, settings }: Resolver,
  { root, path, name }: Slot,
  stores: readonly Store[],
): ts.Node[] {
  const readersAt = (use: ts.Node, depth: number): ts.Node[] => {
    const store = stores.find(({ target, isLazy }) => !isLazy && unwrap(target) === use);
    if (store ?? isWritten(use)) return store && store.site !== use ? [...usesOfHolder(store.site)] : [];
    const aliases = depth < path.length ? usesOfHolder(use) : [];
    if (aliases.length > 0) return aliases.flatMap((each) => readersAt(each, depth));
    const access = depth < path.length ? accessOn(use) : undefined;
    if (!access) return [use];
    return (accessedKey(access) ?? path[depth]) === path[depth]
      ? readersAt(access, depth + 1)
      : callOf(access)
        ? [use]
        : [];
  };
  const undeclared = name ? namesWithin(name.getSourceFile(), name.text).filter((each) => !declarationOf(each)) : [];
  return (root ? references.inProgram(root) : undeclared)
    .filter((use) => enclosingFunction(use) && !settings.isTestFile(use.getSourceFile().fileName))
    .flatMap((use) => readersAt(use, 0));
}
