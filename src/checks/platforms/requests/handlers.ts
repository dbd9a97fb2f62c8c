// The functions that a server gives a request to.
import ts from "typescript";
import type { Resolver } from "../../../analysis/resolve/resolver.ts";
import { alternativesOf, lineageOfType } from "../../../analysis/resolve/type-paths.ts";
import { calledName, declaredKey, withWrappers } from "../../../analysis/syntax/expressions.ts";
import { usesOfHolder } from "../../../analysis/syntax/flow.ts";
import {
  decoratorsOf,
  holderOf,
  isDecorated,
  isFunctionLiteral,
  isFunctionNode,
  type FunctionNode,
} from "../../../analysis/syntax/functions.ts";
import { variablesIn } from "../../../analysis/syntax/scopes.ts";
import { variableName } from "../../../analysis/syntax/variables.ts";
import { oncePer } from "../../../cached.ts";
import { namesIn } from "../../../catalog/names.ts";
import { CLIENT_DIRECTIVE } from "../../../catalog/platforms/hydration.ts";
import {
  BUILD_EXPORTS,
  CONTINUATIONS,
  CONVENTIONAL,
  MIDDLEWARE_EXPORTS,
  PAGES,
} from "../../../catalog/platforms/requests.ts";
import { entryNamesOf, exportedNamesOf, hasDirective, usesServer } from "../../boundaries/handlers.ts";
import { serversOf } from "./servers.ts";

export const decoratorNamesOf = ({ calls }: Resolver, node: ts.Node): string[] =>
  decoratorsOf(node).map(({ expression }) => calls.at(expression).name);

/** The name of the call that a function is given to. */
export function takerOf(code: FunctionNode): string | undefined {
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

export function isMiddleware(resolver: Resolver, code: FunctionNode): boolean {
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

export const isPage = ({ program, references }: Resolver, code: FunctionNode): boolean =>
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
