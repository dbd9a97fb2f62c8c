// Where a request's data enters the program.
import ts from "typescript";
import type { Link } from "../../../analysis/dependence/slice.ts";
import type { Resolver } from "../../../analysis/resolve/resolver.ts";
import { accessedKey, accessOn, calledName, callOf, withWrappers } from "../../../analysis/syntax/expressions.ts";
import { enclosingFunction, holderOf, type FunctionNode } from "../../../analysis/syntax/functions.ts";
import { isModuleLevel, variableName } from "../../../analysis/syntax/variables.ts";
import { namesIn } from "../../../catalog/names.ts";
import {
  ADDRESSED_PARTS,
  COMMON_PARTS,
  CONVENTIONAL,
  IDENTITIES,
  LOADED_PARTS,
  PAGES,
  READING_HANDLERS,
} from "../../../catalog/platforms/requests.ts";
import { entryNamesOf, usesServer } from "../../boundaries/handlers.ts";
import { decoratorNamesOf, isMiddleware, isPage, takerOf } from "./handlers.ts";
import { serversOf } from "./servers.ts";
import { isNeverServed } from "./sides.ts";

export interface Source {
  /** The function that has the request. */
  readonly handler: FunctionNode;
  /** It tells who asks: a header, a cookie, a session, or the request as a whole. */
  readonly isIdentity: boolean;
  /** Another handler of the same request runs after this one. */
  readonly isMiddleware: boolean;
  /** It serves a `GET` or its like, so it keeps nothing as a setting. */
  readonly onlyReads: boolean;
}

/** The names of the parts that are taken from a value where it is used, and that of the function that it is given to. */
function partsTakenBy(use: ts.Node): string[] {
  const access = accessOn(use);
  const call = callOf(use);
  if (access) return [accessedKey(access) ?? "", ...partsTakenBy(access)];
  return call ? partsTakenBy(call) : [calledName(withWrappers(use).parent) ?? []].flat();
}

function sourceIn(resolver: Resolver, handler: FunctionNode, parts: readonly string[]): Source | undefined {
  const isAmong = (list: string, among: readonly string[]): boolean =>
    among.some((each) => namesIn(list).includes(each));
  const isLoaded = isAmong(LOADED_PARTS, parts.slice(0, 1)) && !parts.some((each) => IDENTITIES.is(each));
  const addressed = isLoaded ? 0 : parts.findIndex((each) => isAmong(ADDRESSED_PARTS, [each]));
  // A query may have a field named `env`.
  if (isAmong(COMMON_PARTS, parts.slice(0, addressed < 0 ? 2 : addressed))) return undefined;
  if (isNeverServed(resolver, handler.getSourceFile())) return undefined;
  const roles = [
    takerOf(handler) ?? "",
    ...decoratorNamesOf(resolver, holderOf(handler)),
    ...entryNamesOf(resolver.references, handler),
  ];
  const onlyReads = isAmong(READING_HANDLERS, roles) || isPage(resolver, handler);
  return { handler, isIdentity: addressed < 0, isMiddleware: isMiddleware(resolver, handler), onlyReads };
}

/** For a use of a request's parameter. */
export function sourceAtParameter(
  resolver: Resolver,
  parameter: ts.ParameterDeclaration,
  { node, keys }: Link,
): Source | undefined {
  const handler = parameter.parent as FunctionNode;
  const isAction = usesServer(handler.body) || usesServer(handler.getSourceFile());
  const given = isAction ? ["body"] : decoratorNamesOf(resolver, parameter);
  return sourceIn(resolver, handler, [...given, ...keys, ...partsTakenBy(node)]);
}

/** For a use of another parameter, which a framework fills: `context.req.headers`, or a page's `params`. */
export function sourceBelowParameter(
  resolver: Resolver,
  parameter: ts.ParameterDeclaration,
  { node, keys }: Link,
): Source | undefined {
  const handler = parameter.parent as FunctionNode;
  const parts = [variableName(parameter), ...keys];
  const at = parts.indexOf(CONVENTIONAL.request);
  if (at >= 0) return sourceIn(resolver, handler, [...parts.slice(at + 1), ...partsTakenBy(node)]);
  const isAddress = namesIn(PAGES.parts).includes(keys[0] ?? "") && isPage(resolver, handler);
  return isAddress ? sourceIn(resolver, handler, keys) : undefined;
}

/** For a call such as `cookies()`. */
export function sourceAtCall(resolver: Resolver, { node, keys }: Link): Source | undefined {
  const servers = serversOf(resolver.program);
  const handler = enclosingFunction(node);
  if (!handler || !ts.isCallExpression(node) || !ts.isIdentifier(node.expression)) return undefined;
  const { name, codes } = resolver.calls.at(node);
  const variable = resolver.bindings.variableOf(node.expression);
  // `export const { auth } = NextAuth(…)`
  const isOwn = codes.length > 0 || (!!variable && !(ts.isBindingElement(variable) && isModuleLevel(variable)));
  return !isOwn && servers.has("getters", name)
    ? sourceIn(resolver, handler, [...keys, ...partsTakenBy(node)])
    : undefined;
}
