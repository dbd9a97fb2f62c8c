import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import ts from "typescript";
import { isOlder } from "../../host/compiler/choice.ts";
import { foldersAbove } from "../../host/programs/disk.ts";
import { CommandError } from "../exit.ts";
import { shownPath } from "../terminal.ts";

interface Written {
  readonly name?: string;
  readonly version?: string;
  readonly type?: unknown;
  readonly dependencies?: object;
  readonly devDependencies?: object;
  readonly eslintConfig?: object;
}

interface Manifest {
  readonly name: string | undefined;
  readonly version: string | undefined;
  readonly isModule: boolean;
  readonly dependencies: readonly string[];
  readonly hasEslintConfig: boolean;
}

/** What the package.json in a folder says. There need not be one. */
export function manifestIn(folder: string): Manifest {
  const file = path.join(folder, "package.json");
  const parsed = ts.parseConfigFileTextToJson(file, ts.sys.readFile(file) ?? "{}");
  if (parsed.error) {
    const reason = ts.flattenDiagnosticMessageText(parsed.error.messageText, " ");
    throw new CommandError(`${shownPath(file)} cannot be read: ${reason}`);
  }
  const { name, version, type, dependencies, devDependencies, eslintConfig } = parsed.config as Written;
  return {
    name,
    version,
    isModule: type === "module",
    // A framework that builds the application is often not needed at run time.
    dependencies: Object.keys({ ...dependencies, ...devDependencies }),
    hasEslintConfig: eslintConfig !== undefined,
  };
}

/** Yarn's Plug'n'Play keeps packages in archives, which only Node can read, and has no node_modules. */
export const isPlugAndPlay = process.versions.pnp !== undefined;

interface PlugAndPlay {
  readonly resolveToUnqualified: (name: string, issuer: string) => string | null;
}

/** The folder of a package that can be imported from another folder. */
export function folderOfPackage(from: string, name: string): string | undefined {
  const issuer = path.join(from, "package.json");
  if (!isPlugAndPlay) {
    const places = foldersAbove(issuer).map((folder) => path.join(folder, "node_modules", name));
    return places.find((each) => fs.existsSync(each));
  }
  try {
    return (createRequire(issuer)("pnpapi") as PlugAndPlay).resolveToUnqualified(name, issuer) ?? undefined;
  } catch {
    return undefined;
  }
}

export function installed(from: string, name: string): Manifest | undefined {
  const folder = folderOfPackage(from, name);
  return folder === undefined ? undefined : manifestIn(folder);
}

/** Whether the installed ESLint is of a version or later. One that is yet to be installed will be. */
export function hasEslintSince(from: string, version: string): boolean {
  return !isOlder({ version: installed(from, "eslint")?.version ?? version }, version);
}
