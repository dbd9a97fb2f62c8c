// Whether a package renders React on the server, and the components that its framework starts from.
import path from "node:path";
import ts from "typescript";
import { importsOf } from "../../../analysis/resolve/imported-packages.ts";
import { packageAround } from "../../../analysis/resolve/manifests.ts";
import type { Resolver } from "../../../analysis/resolve/resolver.ts";
import type { FunctionNode } from "../../../analysis/syntax/functions.ts";
import { cached, once } from "../../../cached.ts";
import { RENDERERS, type Renderer } from "../../../catalog/platforms/hydration.ts";
import { componentOf, exportOf, turnsOffServer } from "./elements.ts";
import { routeModulesIn, type Route } from "./route-modules.ts";

export interface Application {
  readonly folder: string;
  readonly renderer: Renderer;
}

export function isTurnedOff(folder: string, { configs = [] }: Pick<Renderer, "configs">): boolean {
  const names = configs.flatMap((name) => ["ts", "mts", "js", "mjs"].map((end) => `${folder}/${name}.${end}`));
  return names.some((name) =>
    turnsOffServer(ts.createSourceFile(name, ts.sys.readFile(name) ?? "", ts.ScriptTarget.Latest, true)),
  );
}

function applicationsIn({ program, settings }: Resolver): (folder: string) => Application | undefined {
  const packageOf = once((folder: string) => packageAround(ts.sys, folder));
  const known = new Map<string | undefined, Application | undefined>();
  return (inner) => {
    const own = packageOf(inner);
    const isImported = (name: string): boolean =>
      importsOf(program, name).some(
        (each) => packageOf(path.posix.dirname(each.getSourceFile().fileName))?.folder === own?.folder,
      );
    const isListed = (name: string): boolean => !!own?.dependencies.includes(name);
    return cached(known, own?.folder, () => {
      const renderer = RENDERERS.find(
        ({ packages, rivals }) => (packages.some(isListed) || packages.some(isImported)) && !rivals?.some(isListed),
      );
      // The linter's root may be an application that has no manifest of its own.
      const isOwn = own && (!settings.root.startsWith(`${own.folder}/`) || renderer?.packages.some(isListed));
      const folder = isOwn ? own.folder : settings.root;
      return renderer && !isTurnedOff(folder, renderer) ? { folder, renderer } : undefined;
    });
  };
}

const applications = new WeakMap<Resolver, (folder: string) => Application | undefined>();

export const applicationOf = (resolver: Resolver, file: ts.SourceFile): Application | undefined =>
  cached(applications, resolver, () => applicationsIn(resolver))(path.posix.dirname(file.fileName));

export function routesOf(resolver: Resolver, { folder, renderer }: Application): Route[] {
  const files = new Map(
    resolver.references.sources.map((file) => [path.posix.relative(folder, file.fileName).replace(/\.\w+$/, ""), file]),
  );
  const exported = (file: ts.SourceFile | undefined): FunctionNode | undefined =>
    componentOf(resolver, file && exportOf(resolver, file, "default"));
  if (renderer.hasRouteModules) return routeModulesIn(resolver, files, renderer);
  return [...files].flatMap(([name, file]) => {
    const sort = renderer.routes.find((each) => each.path.test(name));
    if (!sort || resolver.settings.isTestFile(file.fileName)) return [];
    const { isHydrated, wrapper } = sort;
    const wrappers = name.split("/").flatMap((_, index, parts) => {
      const outer = wrapper && files.get([...parts.slice(0, index), wrapper.file].join("/"));
      const code = outer === file ? undefined : exported(outer);
      return code && wrapper ? { code, prop: wrapper.prop } : [];
    });
    const code = exported(file);
    return code ? { code, isHydrated, wrappers } : [];
  });
}
