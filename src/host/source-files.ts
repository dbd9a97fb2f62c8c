import fs from "node:fs";
import { absolute } from "../settings/paths.ts";
import { isComponentFile, isJavaScriptFile, isTypeScriptFile } from "./file-kinds.ts";

export const isSourceFile = (name: string): boolean =>
  isTypeScriptFile(name) || isJavaScriptFile(name) || isComponentFile(name);

function entriesOf(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

/** The source files below a folder, outside packages and version control. It reads no further than it is asked to. */
export function* eachSourceFileBelow(root: string, isWanted = isSourceFile): Generator<string> {
  const folders = [root];
  for (const folder of folders) {
    for (const entry of entriesOf(folder)) {
      if (/^(node_modules|\.git)$/.test(entry.name)) continue;
      if (entry.isDirectory()) folders.push(absolute(folder, entry.name));
      else if (isWanted(entry.name)) yield absolute(folder, entry.name);
    }
  }
}
