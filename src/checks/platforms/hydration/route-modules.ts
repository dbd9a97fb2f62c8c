// The routes of Remix and React Router: which files are routes, how they nest, and what each shows before hydration.
import path from "node:path";
import ts from "typescript";
import type { Resolver } from "../../../analysis/resolve/resolver.ts";
import { assignedAt } from "../../../analysis/syntax/expressions.ts";
import { indexOf } from "../../../analysis/syntax/file-index.ts";
import type { FunctionNode } from "../../../analysis/syntax/functions.ts";
import { nodesIn } from "../../../analysis/syntax/search.ts";
import { ROUTE_EXPORTS, ROUTE_MODULES, type Renderer } from "../../../catalog/platforms/hydration.ts";
import { componentOf, exportOf } from "./elements.ts";

export interface Route {
  readonly code: FunctionNode;
  readonly isHydrated: boolean;
  /** The layouts around it, each of which has to show a prop, or else its outlet, for it to be rendered. */
  readonly wrappers: readonly { readonly code: FunctionNode; readonly prop?: string }[];
}

/** By their paths in the package, without an extension. */
type Files = ReadonlyMap<string, ts.SourceFile>;

/** Each route's file, with those of the routes around it. */
type Nesting = Map<string, string[]>;

const SCRIPT = /\.[jt]sx?$/;

const isFileName = (node: ts.Node): node is ts.StringLiteralLike =>
  ts.isStringLiteralLike(node) && SCRIPT.test(node.text);

/** `layout("shell.tsx", [route("about", "about.tsx")])` */
function nestingInConfig(config: ts.SourceFile, home: string): Nesting {
  const nameOf = ({ text }: ts.StringLiteralLike): string => path.posix.join(home, text).replace(SCRIPT, "");
  const around = (node: ts.Node): string[] => {
    const call = ts.findAncestor(node.parent, ts.isCallExpression);
    return call ? [...call.arguments.filter(isFileName).map(nameOf), ...around(call)] : [];
  };
  return new Map(nodesIn(config, isFileName).map((name) => [nameOf(name), around(name.parent)]));
}

/** `routes/shop.cart` is inside `routes/shop`. Beside a `route` file, the rest of a folder is no route. */
function nestingByName(files: Files, { routes }: Renderer): Nesting {
  const own = `/${ROUTE_MODULES.inFolder}`;
  const isBeside = (name: string): boolean =>
    !name.endsWith(own) && name.split("/").some((_, index, parts) => files.has(parts.slice(0, index).join("/") + own));
  const names = [...files.keys()].filter((name) => routes.some((each) => each.path.test(name)) && !isBeside(name));
  const around = (name: string): string[] =>
    name
      .split(".")
      .map((_, index, parts) => parts.slice(0, index).join("."))
      .flatMap((outer) => [outer, outer + own]);
  return new Map(names.map((name) => [name, around(name)]));
}

/** A client loader runs before the first render if it is the only loader, or asks to and has a fallback to show. */
function waitsForBrowser(resolver: Resolver, file: ts.SourceFile): boolean {
  const { server, client, fallback } = ROUTE_EXPORTS;
  const has = (name: string): boolean => !!exportOf(resolver, file, name);
  const isAsked = assignedAt(indexOf(file).accesses.get(ROUTE_MODULES.flag) ?? []).some(
    ({ kind }) => kind !== ts.SyntaxKind.FalseKeyword,
  );
  return has(client) && (!has(server) || (isAsked && has(fallback)));
}

export function routeModulesIn(resolver: Resolver, files: Files, renderer: Renderer): Route[] {
  const home = [...files.keys()].some((name) => name.startsWith("src/app/")) ? "src/app" : "app";
  const root = `${home}/${ROUTE_MODULES.root}`;
  const config = files.get(`${home}/${ROUTE_MODULES.config}`);
  const listed = config && nestingInConfig(config, home);
  const nesting: Nesting = listed?.size ? new Map([[root, []], ...listed]) : nestingByName(files, renderer);
  const exported = (file: ts.SourceFile, name: string): FunctionNode[] =>
    [componentOf(resolver, exportOf(resolver, file, name)) ?? []].flat();
  return [...nesting].flatMap(([name, outer]) => {
    const file = files.get(name);
    const parents = (name === root ? [] : [root, ...outer]).flatMap((each) => files.get(each) ?? []);
    if (!file || resolver.settings.isTestFile(file.fileName)) return [];
    if (parents.some((each) => waitsForBrowser(resolver, each))) return [];
    const wrappers = parents.flatMap((each) => exported(each, "default")).map((code) => ({ code }));
    const shown = waitsForBrowser(resolver, file) ? ROUTE_EXPORTS.fallback : "default";
    const codes = [shown, ...(name === root ? [ROUTE_EXPORTS.shell] : [])].flatMap((each) => exported(file, each));
    return codes.map((code) => ({ code, isHydrated: true, wrappers }));
  });
}
