import fs from "node:fs";
import path from "node:path";
import ts from "typescript";
import { foldersAbove } from "../../host/programs/disk.ts";
import { CommandError } from "../exit.ts";
import { shownPath } from "../terminal.ts";

interface Written {
  readonly type?: unknown;
  readonly dependencies?: object;
  readonly eslintConfig?: object;
}

/** What the package.json in a folder says. There need not be one. */
export function manifestIn(folder: string): { isModule: boolean; dependencies: string[]; hasEslintConfig: boolean } {
  const file = path.join(folder, "package.json");
  const parsed = ts.parseConfigFileTextToJson(file, ts.sys.readFile(file) ?? "{}");
  if (parsed.error) {
    const reason = ts.flattenDiagnosticMessageText(parsed.error.messageText, " ");
    throw new CommandError(`${shownPath(file)} cannot be read: ${reason}`);
  }
  const { type, dependencies, eslintConfig } = parsed.config as Written;
  return {
    isModule: type === "module",
    dependencies: Object.keys(dependencies ?? {}),
    hasEslintConfig: eslintConfig !== undefined,
  };
}

export function isInstalled(root: string, name: string): boolean {
  const isThere = (folder: string): boolean => fs.existsSync(path.join(folder, "node_modules", name));
  return foldersAbove(path.join(root, "file")).some(isThere);
}
