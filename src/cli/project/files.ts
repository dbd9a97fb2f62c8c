import fs from "node:fs";
import { isComponentFile, isJavaScriptFile, isTypeScriptFile } from "../../host/file-kinds.ts";
import { absolute } from "../../settings/paths.ts";

export const isSourceFile = (name: string): boolean =>
  isTypeScriptFile(name) || isJavaScriptFile(name) || isComponentFile(name);

/** Folders that builds write to, at the top of a package. */
export const OUTPUT_FOLDERS: readonly string[] = [
  ...["dist", "build", "out", "coverage", "storybook-static"],
  ...[".next", ".nuxt", ".output", ".svelte-kit", ".angular", ".vercel", ".react-router"],
];

function entriesOf(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

/** The source files below a folder, outside packages and version control. */
export function sourceFilesBelow(root: string, isWanted = isSourceFile): string[] {
  const files: string[] = [];
  const folders = [root];
  for (const folder of folders) {
    for (const entry of entriesOf(folder)) {
      if (/^(node_modules|\.git)$/.test(entry.name)) continue;
      if (entry.isDirectory()) folders.push(absolute(folder, entry.name));
      else if (isWanted(entry.name)) files.push(absolute(folder, entry.name));
    }
  }
  return files.sort();
}

/** The build folder that a file is in, if any. `src/build` is none, since no manifest stands beside it. */
export function outputFolderOf(root: string, fileName: string): string | undefined {
  const parts = fileName.split("/");
  const top = root.split("/").length;
  const isOutput = (name: string, index: number): boolean =>
    index >= top &&
    OUTPUT_FOLDERS.includes(name) &&
    (index === top || fs.existsSync([...parts.slice(0, index), "package.json"].join("/")));
  const index = parts.findIndex(isOutput);
  return index < 0 ? undefined : parts.slice(0, index + 1).join("/");
}
