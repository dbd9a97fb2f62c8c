// Code that is shared with the browser, where each user has modules of their own.
import path from "node:path";
import ts from "typescript";
import { literal, outcomeOf, type Known } from "../../../analysis/logic/answers.ts";
import { guardsOf } from "../../../analysis/logic/guards.ts";
import { readTest } from "../../../analysis/logic/tests.ts";
import { packageAround } from "../../../analysis/resolve/manifests.ts";
import type { Resolver } from "../../../analysis/resolve/resolver.ts";
import { dottedName, unwrap } from "../../../analysis/syntax/expressions.ts";
import { constantSourceOf } from "../../../analysis/syntax/flow.ts";
import { enclosingFunction, initializerOf } from "../../../analysis/syntax/functions.ts";
import { oncePer } from "../../../cached.ts";
import { SSR_OPTION } from "../../../catalog/platforms/hydration.ts";
import { ON_SERVER, UNIVERSAL } from "../../../catalog/platforms/requests.ts";
import { isTurnedOff } from "../hydration/routes.ts";
import { serversOf } from "./servers.ts";

const MAX_CONSTANTS = 3;

function knownOnServer(resolver: Resolver, written: ts.Expression, depth = 0): Known | undefined {
  const node = unwrap(written);
  const variable = resolver.bindings.variableOf(node);
  const name = dottedName(node) ?? "";
  if (!variable) return Object.hasOwn(ON_SERVER, name) ? literal(ON_SERVER[name]) : undefined;
  const value = depth < MAX_CONSTANTS ? constantSourceOf(variable) : undefined;
  const isTruthy = value && outcomeOf(readTest(value), (each) => knownOnServer(resolver, each, depth + 1));
  return isTruthy === undefined ? undefined : { isTruthy };
}

/** Whether a test around a site, or around a function that it is in, fails on a server. */
export function isForBrowser(resolver: Resolver, site: ts.Node): boolean {
  const fails = guardsOf(site).some(({ test }) => outcomeOf(test, (node) => knownOnServer(resolver, node)) === false);
  const outer = enclosingFunction(site);
  return fails || (outer !== undefined && ts.isExpression(outer) && isForBrowser(resolver, outer.parent));
}

function exportsNoSsr({ checker }: Resolver, file: ts.SourceFile): boolean {
  const module = checker.getSymbolAtLocation(file);
  const declaration = module && checker.tryGetMemberInModuleExports(SSR_OPTION, module)?.valueDeclaration;
  const value = declaration && initializerOf(declaration);
  return value !== undefined && unwrap(value).kind === ts.SyntaxKind.FalseKeyword;
}

/** Whether a framework runs a file in the browser alone. */
export const isNeverServed = oncePer((resolver: Resolver, file: ts.SourceFile): boolean => {
  const { fileName } = file;
  const { browserOnly, svelteKit, nuxt } = UNIVERSAL;
  if (svelteKit.file.test(fileName)) {
    const isAbove = (each: ts.SourceFile): boolean =>
      svelteKit.layout.test(each.fileName) && fileName.startsWith(`${path.posix.dirname(each.fileName)}/`);
    return [file, ...resolver.references.sources.filter(isAbove)].some((each) => exportsNoSsr(resolver, each));
  }
  if (!serversOf(resolver.program).areImplicit) return false;
  const folder = packageAround(ts.sys, path.posix.dirname(fileName))?.folder;
  if (browserOnly.test(fileName) || folder === undefined) return browserOnly.test(fileName);
  return !fileName.slice(folder.length).includes(nuxt.serverOnly) && isTurnedOff(folder, { configs: [nuxt.config] });
});
