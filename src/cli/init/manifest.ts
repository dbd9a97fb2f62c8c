import fs from "node:fs";
import path from "node:path";
import ts from "typescript";
import { foldersAbove } from "../../host/programs/disk.ts";
import { CommandError } from "../exit.ts";
import { shownPath } from "../terminal.ts";

interface Written {
  readonly version?: string;
  readonly type?: unknown;
  readonly dependencies?: object;
  readonly eslintConfig?: object;
}

interface Manifest {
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
  const { version, type, dependencies, eslintConfig } = parsed.config as Written;
  return {
    version,
    isModule: type === "module",
    dependencies: Object.keys(dependencies ?? {}),
    hasEslintConfig: eslintConfig !== undefined,
  };
}

/** The manifest of a package that can be imported from a folder. */
export function installed(root: string, name: string): Manifest | undefined {
  const places = foldersAbove(path.join(root, "file")).map((folder) => path.join(folder, "node_modules", name));
  const place = places.find((each) => fs.existsSync(each));
  return place === undefined ? undefined : manifestIn(place);
}
