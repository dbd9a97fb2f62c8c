// The classes of which a server has one instance for all requests.
import ts from "typescript";
import type { Resolver } from "../../../analysis/resolve/resolver.ts";
import { typeSymbolAt } from "../../../analysis/resolve/symbols.ts";
import { baseOf, callOf, isAssignment, isThis, withWrappers } from "../../../analysis/syntax/expressions.ts";
import { enclosingFunction, isStatic, parametersOf, thisContainerOf } from "../../../analysis/syntax/functions.ts";
import { someNode } from "../../../analysis/syntax/search.ts";
import { isModuleLevel } from "../../../analysis/syntax/variables.ts";
import { namesIn } from "../../../catalog/names.ts";
import { REQUEST_SCOPES } from "../../../catalog/platforms/requests.ts";
import { serversOf } from "./servers.ts";
import { decoratorNamesOf, isHandler } from "./sources.ts";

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

/** At a module's top level, into a module's variable, or into a static field by the class's own static method. */
function isMadeOnce({ bindings }: Resolver, made: ts.Node): boolean {
  const { parent } = withWrappers(made);
  const container = thisContainerOf(made);
  if (!enclosingFunction(made)) return !container || !ts.isPropertyDeclaration(container) || isStatic(container);
  if (!isAssignment(parent)) return false;
  const variable = bindings.variableOf(parent.left);
  return variable ? isModuleLevel(variable) : !!container && isStatic(container);
}

/** The function or class that hands a server its handlers runs once, and what it keeps is there for all of them. */
function isMadeForHandlers(resolver: Resolver, made: ts.Node): boolean {
  const { parent } = withWrappers(made);
  const isField = ts.isPropertyDeclaration(parent) || (isAssignment(parent) && isThis(baseOf(parent.left)));
  const home = isField
    ? ts.findAncestor(made, ts.isClassLike)
    : ts.isVariableDeclaration(parent) && enclosingFunction(made);
  const isInline = (node: ts.Node): boolean => ts.isCallExpression(node.parent) && isHandler(resolver, node);
  return !!home && !ts.findAncestor(made, (node) => isHandler(resolver, node)) && someNode(home, isInline);
}

function hasOneInstance(resolver: Resolver, owner: ts.ClassLikeDeclaration): boolean {
  const servers = serversOf(resolver.program);
  const made = resolver.references.inProgram(owner).flatMap((use) => callOf(use) ?? []);
  const own = made.filter((each) => !resolver.settings.isTestFile(each.getSourceFile().fileName));
  const isProvider = decoratorNamesOf(resolver, owner).some((name) => servers.has("singletons", name));
  return (
    own.every((each) => isMadeOnce(resolver, each) || isMadeForHandlers(resolver, each)) &&
    (isProvider ? !isScoped(resolver, owner) : own.length > 0)
  );
}

/** Whether a method of a class may run on a singleton: of that class, or of one that inherits it. */
export function isSingleton(resolver: Resolver, owner: ts.ClassLikeDeclaration): boolean {
  const classes = new Set([owner]);
  for (const each of classes) for (const next of resolver.members.subclassesOf(each)) classes.add(next);
  return [...classes].some((each) => hasOneInstance(resolver, each));
}
