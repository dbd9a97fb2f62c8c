// The classes of which a server has one instance for all requests.
import path from "node:path";
import ts from "typescript";
import { isPublic } from "../../../analysis/resolve/entry-points.ts";
import { packageAround } from "../../../analysis/resolve/manifests.ts";
import type { Resolver } from "../../../analysis/resolve/resolver.ts";
import { typeSymbolAt } from "../../../analysis/resolve/symbols.ts";
import { isInSetUp } from "../../../analysis/syntax/components.ts";
import { baseOf, callOf, isAssignment, isThis, unwrap, withWrappers } from "../../../analysis/syntax/expressions.ts";
import {
  codeOf,
  decoratorsOf,
  enclosingFunction,
  holderOf,
  isDecorated,
  isStatic,
  parametersOf,
  thisContainerOf,
} from "../../../analysis/syntax/functions.ts";
import { runnerOf } from "../../../analysis/syntax/runners.ts";
import { someNode } from "../../../analysis/syntax/search.ts";
import { isModuleLevel } from "../../../analysis/syntax/variables.ts";
import { oncePer } from "../../../cached.ts";
import { namesIn } from "../../../catalog/names.ts";
import { CONVENTIONAL, REQUEST_SCOPES, SINGLETONS } from "../../../catalog/platforms/requests.ts";
import { isHandler, isNamed } from "./handlers.ts";

/** A provider is made for each request if it says so, or injects one that is. */
export function isScoped({ checker, members }: Resolver, start: ts.ClassLikeDeclaration): boolean {
  const namesScope = (node: ts.Node): boolean => ts.isIdentifier(node) && namesIn(REQUEST_SCOPES).includes(node.text);
  const classes = new Set([start]);
  for (const owner of classes) {
    const injected = members.lineageOf(owner).flatMap(parametersOf);
    const decorated = [owner, ...injected, ...owner.members.filter(ts.isPropertyDeclaration)];
    if (decorated.some((each) => ts.getDecorators(each)?.some((decorator) => someNode(decorator, namesScope))))
      return true;
    for (const { type } of injected) {
      const declaration = type && typeSymbolAt(checker, type)?.valueDeclaration;
      if (declaration && ts.isClassLike(declaration)) classes.add(declaration);
    }
  }
  return false;
}

const MAX_CALLS = 4;

const callsOf = ({ references, settings }: Resolver, holder: ts.Declaration): (ts.Node | undefined)[] =>
  references
    .inProgram(holder)
    .filter((use) => !settings.isTestFile(use.getSourceFile().fileName) && !ts.isPartOfTypeNode(use))
    .map(callOf);

/** Whether code runs as the server starts: at a top level, as a singleton is made, or in what only such code calls. */
export function runsAtStart(resolver: Resolver, node: ts.Node, depth = 0): boolean {
  const runner = runnerOf(node) ?? enclosingFunction(node);
  if (!runner || depth > MAX_CALLS) return !runner && !isInSetUp(node);
  const owner = ts.isConstructorDeclaration(runner) ? runner.parent : runner;
  if (ts.isClassLike(owner)) return hasOneInstance(resolver, owner, depth + 1);
  const holder = holderOf(owner);
  const calls = ts.isExpression(holder) ? [callOf(holder)] : callsOf(resolver, holder as ts.Declaration);
  return calls.length > 0 && calls.every((call) => call && runsAtStart(resolver, call, depth + 1));
}

/** Into a module's variable, or into a static field. */
function isKeptForAll({ bindings }: Resolver, made: ts.Node): boolean {
  const { parent } = withWrappers(made);
  const container = thisContainerOf(made);
  if (!isAssignment(parent)) return false;
  const base = baseOf(parent.left);
  const variable = bindings.variableOf(base);
  if (!variable) return isThis(base) && !!container && isStatic(container);
  return isModuleLevel(variable) && (base === unwrap(parent.left) || ts.isClassLike(variable));
}

/** The function or class that hands a server its handlers runs once, and what it keeps is there for all of them. */
function isMadeForHandlers(resolver: Resolver, made: ts.Node): boolean {
  const { parent } = withWrappers(made);
  const isField = ts.isPropertyDeclaration(parent) || (isAssignment(parent) && isThis(baseOf(parent.left)));
  const home = isField
    ? ts.findAncestor(made, ts.isClassLike)
    : ts.isVariableDeclaration(parent) && enclosingFunction(made);
  const isHandedOver = (node: ts.Node): boolean =>
    ts.isCallExpression(node.parent) &&
    node.parent.expression !== node &&
    ts.isExpression(node) &&
    resolver.calls.namedBy(node).codes.some((code) => isHandler(resolver, code));
  return !!home && !ts.findAncestor(made, (node) => isHandler(resolver, node)) && someNode(home, isHandedOver);
}

/** A library's class whose methods are given the request, and not its constructor, is meant to serve many. */
function isOfferedForAll(resolver: Resolver, owner: ts.ClassLikeDeclaration): boolean {
  const takesRequest = (code: ts.Node | undefined): boolean => !!code && isHandler(resolver, code);
  const isGivenOne = parametersOf(owner).some((each) => isNamed(each, CONVENTIONAL.requests));
  return (
    !isGivenOne &&
    !isDecorated(owner) &&
    owner.members.map(codeOf).some(takesRequest) &&
    packageAround(ts.sys, path.posix.dirname(owner.getSourceFile().fileName))?.isPrivate === false &&
    isPublic(resolver, owner)
  );
}

function isProvider({ calls }: Resolver, owner: ts.ClassLikeDeclaration): boolean {
  return decoratorsOf(owner).some(({ expression }) => {
    const { name, origins } = calls.at(expression);
    return origins.some((origin) => namesIn(SINGLETONS[origin.package]).includes(name));
  });
}

function hasOneInstance(resolver: Resolver, owner: ts.ClassLikeDeclaration, depth = 0): boolean {
  const isMadeOnce = (made: ts.Node): boolean =>
    isKeptForAll(resolver, made) || runsAtStart(resolver, made, depth) || isMadeForHandlers(resolver, made);
  const own = callsOf(resolver, owner).filter((each) => each !== undefined);
  if (!own.every(isMadeOnce)) return false;
  return isProvider(resolver, owner) ? !isScoped(resolver, owner) : own.length > 0 || isOfferedForAll(resolver, owner);
}

/** Whether a method of a class may run on a singleton: of that class, or of one that inherits it. */
export const isSingleton = oncePer((resolver: Resolver, owner: ts.ClassLikeDeclaration): boolean => {
  const classes = new Set([owner]);
  for (const each of classes) for (const next of resolver.members.subclassesOf(each)) classes.add(next);
  return [...classes].some((each) => hasOneInstance(resolver, each));
});
