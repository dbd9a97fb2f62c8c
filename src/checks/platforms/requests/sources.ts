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
  isFunctionNode,
  type FunctionNode,
} from "../../../analysis/syntax/functions.ts";
import { variablesIn } from "../../../analysis/syntax/scopes.ts";
import { variableName } from "../../../analysis/syntax/variables.ts";
import { namesIn } from "../../../catalog/names.ts";
import {
  ADDRESSED_PARTS,
  BUILD_EXPORTS,
  COMMON_PARTS,
  CONTINUATIONS,
  MIDDLEWARE_EXPORTS,
} from "../../../catalog/platforms/requests.ts";
import { entryNamesOf, usesServer } from "../../boundaries/handlers.ts";
import { serversOf } from "./servers.ts";

export interface Source {
  /** The function that has the request. */
  readonly handler: FunctionNode;
  /** It tells who asks: a header, a cookie, a session, or the request as a whole. */
  readonly isIdentity: boolean;
  /** Another handler of the same request runs after this one. */
  readonly isMiddleware: boolean;
}

export const decoratorNamesOf = ({ calls }: Resolver, node: ts.Node): string[] =>
  decoratorsOf(node).map(({ expression }) => calls.at(expression).name);

/** The name of the call that a function is given to. */
function takerOf(code: FunctionNode): string | undefined {
  const { parent } = withWrappers(code);
  return ts.isCallExpression(parent) && parent.expression !== code ? calledName(parent) : undefined;
}

function hasRequestType({ checker, program }: Resolver, parameter: ts.ParameterDeclaration): boolean {
  const servers = serversOf(program);
  const type = checker.getTypeAtLocation(parameter);
  const all = [type, ...alternativesOf(checker, type).flatMap((each) => lineageOfType(checker, each))];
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

export function isRequestParameter(resolver: Resolver, parameter: ts.ParameterDeclaration): boolean {
  const { checker, program, references } = resolver;
  const servers = serversOf(program);
  const { parent: code } = parameter;
  if (!isFunctionNode(code) || ts.isConstructorDeclaration(code)) return false;
  if (decoratorNamesOf(resolver, holderOf(code)).some((name) => servers.has("decorators", name))) return true;
  const entries = servers.areImplicit ? entryNamesOf(references, code) : [];
  if (entries.some((name) => !namesIn(BUILD_EXPORTS).includes(name)) || usesServer(code.body)) return true;
  if (servers.has("loaders", takerOf(code)) || hasRequestType(resolver, parameter)) return true;
  const isUntyped = (checker.getTypeAtLocation(parameter).flags & ts.TypeFlags.Any) !== 0;
  const isRoute = (["routes", "middleware"] as const).some((role) => servers.has(role, takerOf(code)));
  const isFirst = code.parameters[0] === parameter;
  if (isFirst && isServedMember(resolver, code)) return true;
  return isFirst && (isCalledByServer(resolver, code) ? code.parameters.length > 1 : isUntyped && isRoute);
}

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
  const addressed = parts.findIndex((each) => isAmong(ADDRESSED_PARTS, [each]));
  // A query may have a field named `env`.
  if (isAmong(COMMON_PARTS, parts.slice(0, addressed < 0 ? 2 : addressed))) return undefined;
  return { handler, isIdentity: addressed < 0, isMiddleware: isMiddleware(resolver, handler) };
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

/** For a call such as `cookies()`. */
export function sourceAtCall(resolver: Resolver, { node, keys }: Link): Source | undefined {
  const servers = serversOf(resolver.program);
  const handler = enclosingFunction(node);
  if (!handler || !ts.isCallExpression(node) || !ts.isIdentifier(node.expression)) return undefined;
  const { name, codes } = resolver.calls.at(node);
  const isOwn = codes.length > 0 || resolver.bindings.variableOf(node.expression) !== undefined;
  return !isOwn && servers.has("getters", name)
    ? sourceIn(resolver, handler, [...keys, ...partsTakenBy(node)])
    : undefined;
}
