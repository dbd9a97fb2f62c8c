import fs from "node:fs";
import path from "node:path";
import ts from "typescript";
import { originsOf } from "../../../src/analysis/resolve/origins.ts";
import type { Library, Origin } from "../../../src/catalog/types.ts";
import { PROJECT_ROOT } from "../../support/project.ts";

export const NODE_MODULES = path.posix.join(PROJECT_ROOT, "../../node_modules");

/** Where the declarations are, for the packages that have several copies, several versions or none of their own. */
const FOLDERS: Record<string, string[]> = {
  "@tanstack/query-core": ["@tanstack/query-core/build/modern"],
  effect: ["effect/dist/dts", "effect-4/dist"],
  "fp-ts": ["fp-ts/lib"],
  lodash: ["@types/lodash/common", "@types/lodash/index.d.ts", "@types/lodash/fp.d.ts"],
  "purify-ts": ["purify-ts/esm"],
  react: ["@types/react/index.d.ts"],
  rxjs: ["rxjs/dist/types"],
};

function declarationFiles(nodeModules: string, place: string): string[] {
  const start = `${nodeModules}/${place}`;
  if (!fs.existsSync(start)) return [];
  if (/\.d\.m?ts$/.test(place)) return [start];
  // Effect 4 has whole frameworks in its subfolders, and the catalog names nothing in them.
  return fs
    .readdirSync(start, { recursive: place !== "effect-4/dist", encoding: "utf8" })
    .map((file) => file.replaceAll("\\", "/"))
    .filter((file) => file.endsWith(".d.ts") && !/(^|\/)(node_modules|locales?)\//.test(file))
    .map((file) => `${start}/${file}`);
}

function isNamedDeclaration(node: ts.Node): node is ts.NamedDeclaration {
  return (
    ts.isFunctionDeclaration(node) ||
    ts.isVariableDeclaration(node) ||
    ts.isClassDeclaration(node) ||
    ts.isInterfaceDeclaration(node) ||
    ts.isTypeAliasDeclaration(node) ||
    ts.isModuleDeclaration(node) ||
    ts.isClassElement(node) ||
    ts.isTypeElement(node)
  );
}

export interface Declared {
  origin: Origin;
  /** The folder in `node_modules`, which tells two versions of a package apart. */
  installedAs: string;
}

/** Everything that the installed packages of a library declare. */
export function declaredBy(library: Library, nodeModules = NODE_MODULES, folders = FOLDERS): Declared[] {
  const files = library.packages
    .flatMap((name) => folders[name] ?? [name])
    .flatMap((place) => declarationFiles(nodeModules, place));
  const program = ts.createProgram(files, {
    noLib: true,
    noResolve: true,
    types: [],
    module: ts.ModuleKind.Preserve,
  });
  const checker = program.getTypeChecker();
  const found: Declared[] = [];
  for (const file of files) {
    const installedAs = file.slice(nodeModules.length + 1).split("/")[0]!;
    const visit = (node: ts.Node): void => {
      const symbol = isNamedDeclaration(node) && node.name && checker.getSymbolAtLocation(node.name);
      if (symbol) found.push(...originsOf(checker, symbol).map((origin) => ({ origin, installedAs })));
      if (!ts.isFunctionLike(node)) ts.forEachChild(node, visit);
    };
    visit(program.getSourceFile(file)!);
  }
  // An alias in package.json installs a package under another name.
  return found.map((each) =>
    each.installedAs === "effect-4" ? { ...each, origin: { ...each.origin, package: "effect" } } : each,
  );
}
