import fs from "node:fs";
import { absolute } from "../settings/paths.ts";

export const SOURCE_FILE = /\.([cm]?[jt]sx?|vue|svelte)$/;
export const COMPONENT_FILE = /\.(vue|svelte)$/;
export const DECLARATION_FILE = /\.d\.[cm]?ts$/;

function entriesOf(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

/** The source files below a folder, outside packages and version control. */
export function sourceFilesBelow(root: string): string[] {
  const files: string[] = [];
  const folders = [root];
  for (const folder of folders) {
    for (const entry of entriesOf(folder)) {
      if (/^(node_modules|\.git)$/.test(entry.name)) continue;
      if (entry.isDirectory()) folders.push(absolute(folder, entry.name));
      else if (SOURCE_FILE.test(entry.name)) files.push(absolute(folder, entry.name));
    }
  }
  return files.sort();
}
