import fs from "node:fs";
import { eachSourceFileBelow, isSourceFile } from "../../host/source-files.ts";

export { isSourceFile };

/** Folders that builds write to, at the top of a package. */
export const OUTPUT_FOLDERS: readonly string[] = [
  ...["dist", "build", "out", "coverage", "storybook-static"],
  ...[".next", ".nuxt", ".output", ".svelte-kit", ".angular", ".vercel", ".react-router"],
];

export const sourceFilesBelow = (root: string, isWanted = isSourceFile): string[] =>
  [...eachSourceFileBelow(root, isWanted)].sort();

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
