// The bundle runs this file first, to learn which package `import ts from "typescript"` means.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";

export interface Compiler {
  /** The file to `require`. */
  readonly main: string;
  readonly version: string;
}

function compilerSeenFrom(file: string): Compiler {
  const require = createRequire(file);
  const { version } = require("typescript/package.json") as { version: string };
  return { main: require.resolve("typescript"), version };
}

/** The folder whose packages are the plugin's peers. A declared peer would keep it out of projects on TypeScript 7. */
function installingFolder(folder: string): string | undefined {
  if (process.versions.pnp !== undefined) return folder;
  if (fs.existsSync(path.join(folder, "node_modules/eslint-plugin-purity"))) return folder;
  return folder === path.dirname(folder) ? undefined : installingFolder(path.dirname(folder));
}

function compilerOf(folder: string | undefined): Compiler | undefined {
  try {
    return folder === undefined ? undefined : compilerSeenFrom(path.join(folder, "package.json"));
  } catch {
    return undefined;
  }
}

/** The working directory only counts where the plugin is linked from outside the project. */
function findProjectCompiler(): Compiler | undefined {
  const own = fileURLToPath(import.meta.url);
  const index = own.indexOf(`${path.sep}node_modules${path.sep}`);
  const home = index < 0 || process.versions.pnp !== undefined ? undefined : own.slice(0, index + 1);
  const isInstalledAtHome = home !== undefined && installingFolder(home) === home;
  return compilerOf(isInstalledAtHome ? home : installingFolder(process.cwd()));
}

export function isOlder({ version }: Pick<Compiler, "version">, than: string): boolean {
  return version.localeCompare(than, "en", { numeric: true }) < 0;
}

/** What the project compiles with, if it has TypeScript at all. */
const projectCompiler = findProjectCompiler();

/** What compiles a tsconfig. A package of a monorepo may have another version than the root. */
export const compilerOfConfig = (fileName: string): Compiler | undefined =>
  compilerOf(path.dirname(fileName)) ?? projectCompiler;

/** The project's compiler if it is in this range, and otherwise the one that the plugin depends on. */
function compilerFrom(oldest: string): Compiler {
  if (projectCompiler && !isOlder(projectCompiler, oldest) && isOlder(projectCompiler, "6.1.0")) return projectCompiler;
  return compilerSeenFrom(import.meta.url);
}

export const analysisCompiler = compilerFrom("5.4.2");

/** typescript-eslint goes further back than the analysis, and its rules need trees from the project's compiler. */
export const parserCompiler = compilerFrom("4.8.4");
