import fs from "node:fs";
import path from "node:path";
import { configFolderOf } from "../settings/root.ts";
import { isDeclarationFile, isTypeScriptFile } from "./file-kinds.ts";

const NOT_SOURCE = /^(\.|(node_modules|dist|build|out|coverage|__tests__)$)|\.(config|test|spec)\./;

function entriesIn(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !NOT_SOURCE.test(name));
  } catch {
    return [];
  }
}

function holdsTypeScript(root: string): boolean {
  const folders = [root];
  for (const folder of folders) {
    for (const entry of entriesIn(folder)) {
      if (entry.isDirectory()) folders.push(path.join(folder, entry.name));
      else if (isTypeScriptFile(entry.name) && !isDeclarationFile(entry.name)) return true;
    }
  }
  return false;
}

/** Whether the project around a folder is one in which a preset for TypeScript would pass, having checked nothing. */
export function isJavaScriptProject(folder: string): boolean {
  const configFolder = configFolderOf(path.join(folder, "file"));
  const root = configFolder ?? folder;
  const has = (name: string): boolean => fs.existsSync(path.join(root, name));
  if (has("jsconfig.json") && !has("tsconfig.json")) return true;
  return (configFolder !== undefined || has("package.json")) && !holdsTypeScript(root);
}
