// Where a request's data enters the program.
import ts from "typescript";
import type { Link } from "../../../analysis/dependence/slice.ts";
import type { Resolver } from "../../../analysis/resolve/resolver.ts";
import { alternativesOf, lineageOfType } from "../../../analysis/resolve/type-paths.ts";
import {
  accessedKey,
  accessOn,
  calledName,
  callOf,
  declaredKey,
  withWrappers,
} from "../../../analysis/syntax/expressions.ts";
import { usesOfHolder } from "../../../analysis/syntax/flow.ts";
import {
  decoratorsOf,
  enclosingFunction,
  holderOf,
  isDecorated,
  isFunctionLiteral,
  isFunctionNode,
  type FunctionNode,
} from "../../../analysis/syntax/functions.ts";
import { variablesIn } from "../../../analysis/syntax/scopes.ts";
import { isModuleLevel, variableName } from "../../../analysis/syntax/variables.ts";
import { oncePer } from "../../../cached.ts";
import { namesIn } from "../../../catalog/names.ts";
import { CLIENT_DIRECTIVE } from "../../../catalog/platforms/hydration.ts";
import {
  ADDRESSED_PARTS,
  BUILD_EXPORTS,
  COMMON_PARTS,
  CONTINUATIONS,
  CONVENTIONAL,
  IDENTITIES,
  LOADED_PARTS,
  MIDDLEWARE_EXPORTS,
  PAGES,
  READING_HANDLERS,
} from "../../../catalog/platforms/requests.ts";
import { entryNamesOf, exportedNamesOf, hasDirective, usesServer } from "../../boundaries/handlers.ts";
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

const decoratorNamesOf = ({ calls }: Resolver, node: ts.Node): string[] =>
  decoratorsOf(node).map(({ expression }) => calls.at(expression).name);

/** The name of the call that a function is given to. */
function takerOf(code: FunctionNode): string | undefined {
  const { parent } = withWrappers(code);
  return ts.isCallExpression(parent) && parent.expression !== code ? calledName(parent) : undefined;
}

/** Also as one of its parts: `({ event, resolve }) => …`. */
function hasRequestType({ checker, program }: Resolver, parameter: ts.ParameterDeclaration): boolean {
  const servers = serversOf(program);
  const parts = ts.isObjectBindingPattern(parameter.name) ? parameter.name.elements : [];
  const isGiven = isFunctionLiteral(parameter.parent) && !parameter.type;
  const types = [parameter, ...(isGiven ? parts : [])].map((each) => checker.getTypeAtLocation(each));
  const all = [
    ...types,
    ...types.flatMap((type) => alternativesOf(checker, type)).flatMap((each) => lineageOfType(checker, each)),
  ];
  return all.some(({ aliasSymbol, symbol }) =>
    [aliasSymbol, symbol].some((each) => each && servers.declares("types", each)),
  );
}

function isCalledByServer({ program }: Resolver, code: FunctionNode): boolean {
  const { parent } = holderOf(code);
  return (
    ts.isClassLike(parent) &&
    isDecorated(parent) &&
    serversOf(program).has("methods", variableName(holderOf(code) as ts.Declaration))
  );
}

/** `export default { fetch(request) { … } }` */
function isServedMember({ program }: Resolver, code: FunctionNode): boolean {
  const member = holderOf(code);
  if (!ts.isObjectLiteralElement(member) || !serversOf(program).has("members", declaredKey(member.name))) return false;
  const object = withWrappers(member.parent);
  return [object, ...usesOfHolder(object)].some((each) => ts.isExportAssignment(withWrappers(each).parent));
}

function isMiddleware(resolver: Resolver, code: FunctionNode): boolean {
  const names = code.parameters.flatMap(variablesIn).map(variableName);
  return (
    serversOf(resolver.program).has("middleware", takerOf(code)) ||
    isCalledByServer(resolver, code) ||
    entryNamesOf(resolver.references, code).some((name) => namesIn(MIDDLEWARE_EXPORTS).includes(name)) ||
    (!serversOf(resolver.program).has("routes", takerOf(code)) &&
      names.some((name) => namesIn(CONTINUATIONS).includes(name)))
  );
}

export const isNamed = (parameter: ts.ParameterDeclaration | undefined, names: string): boolean =>
  parameter !== undefined && namesIn(names).includes(variableName(parameter).replace(/^_/, ""));

/** `(req, res) => …`, or a route's callback. A database's `get` takes a callback too, which is given an error. */
function isUntypedRequest({ checker, program }: Resolver, parameter: ts.ParameterDeclaration): boolean {
  const code = parameter.parent as FunctionNode;
  const [first, second] = code.parameters;
  if (first !== parameter || (ts.isIdentifier(parameter.name) && !isNamed(parameter, CONVENTIONAL.requests)))
    return false;
  const isRoute = (["routes", "middleware"] as const).some((role) => serversOf(program).has(role, takerOf(code)));
  const isPaired = isNamed(parameter, `${CONVENTIONAL.request} ctx`) && isNamed(second, CONVENTIONAL.responses);
  return isPaired || (isRoute && (checker.getTypeAtLocation(parameter).flags & ts.TypeFlags.Any) !== 0);
}

const isPage = ({ program, references }: Resolver, code: FunctionNode): boolean =>
  PAGES.file.test(code.getSourceFile().fileName) &&
  serversOf(program).uses(PAGES.package) &&
  !hasDirective(code.getSourceFile(), CLIENT_DIRECTIVE) &&
  exportedNamesOf(references, holderOf(code) as ts.Declaration).includes("default");

export const isRequestParameter = oncePer((resolver: Resolver, parameter: ts.ParameterDeclaration): boolean => {
  const { program, references } = resolver;
  const servers = serversOf(program);
  const { parent: code } = parameter;
  if (!isFunctionNode(code) || ts.isConstructorDeclaration(code)) return false;
  if (decoratorNamesOf(resolver, holderOf(code)).some((name) => servers.has("decorators", name))) return true;
  const entries = servers.areImplicit ? entryNamesOf(references, code) : [];
  if (entries.some((name) => !namesIn(BUILD_EXPORTS).includes(name)) || usesServer(code.body)) return true;
  if (servers.has("loaders", takerOf(code)) || hasRequestType(resolver, parameter)) return true;
  const isFirst = code.parameters[0] === parameter;
  if (isFirst && isServedMember(resolver, code)) return true;
  return isCalledByServer(resolver, code)
    ? isFirst && code.parameters.length > 1
    : isUntypedRequest(resolver, parameter);
});

export const isHandler = (resolver: Resolver, node: ts.Node): boolean =>
  ts.isFunctionLike(node) && node.parameters.some((each) => isRequestParameter(resolver, each));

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
