import fs from "node:fs";
import path from "node:path";
import { once } from "../cached.ts";
import { configFolderOf } from "../settings/root.ts";
import { isDeclarationFile, isTypeScriptFile } from "./file-kinds.ts";
import { foldersAbove } from "./programs/disk.ts";

const NOT_SOURCE = /^(\.|(node_modules|dist|build|out|coverage|__tests__)$)|\.(config|test|spec)\./;

/** What marks the top of a project that has no config file of a linter. */
const ROOT_FILES = ["package.json", "jsconfig.json"];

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

const isJavaScriptRoot = once((root: string): boolean => {
  const has = (name: string): boolean => fs.existsSync(path.join(root, name));
  return (has("jsconfig.json") && !has("tsconfig.json")) || !holdsTypeScript(root);
});

/** Whether the project around a folder is one in which a preset for TypeScript would pass, having checked nothing. */
export function isJavaScriptProject(folder: string): boolean {
  const inside = path.join(folder, "file");
  const isPackage = (each: string): boolean => ROOT_FILES.some((name) => fs.existsSync(path.join(each, name)));
  const root = configFolderOf(inside) ?? foldersAbove(inside).find(isPackage);
  return root !== undefined && isJavaScriptRoot(root);
}
