import fs from "node:fs";
import path from "node:path";
import { isDeclarationFile } from "../../host/file-kinds.ts";
import { presetRules, type PresetName } from "../../host/preset-rules.ts";
import { foldersAbove } from "../../host/programs/disk.ts";
import { absolute, relative } from "../../settings/paths.ts";
import { resolveSettings } from "../../settings/resolve.ts";
import { CommandError } from "../exit.ts";
import { filesIn, readDirectly } from "../project/direct.ts";
import { isSourceFile, outputFolderOf, sourceFilesBelow } from "../project/files.ts";
import type { Progress } from "../terminal.ts";
import { CONVENTIONS } from "./conventions.ts";
import { importTest } from "./importers.ts";
import { manifestIn } from "./manifest.ts";
import { measure, type Measure } from "./measure.ts";
import type { Study, Workspace } from "./proposal.ts";
import type { Setup } from "./setup.ts";
import { OPEN_LAYER } from "./uses.ts";

/** Nx marks a workspace with a project.json, and often keeps one package.json for all. */
const MARKERS = ["package.json", "project.json"];

function workspacesOf(root: string, fileNames: readonly string[]): Workspace[] {
  const folders = [...new Set(fileNames.flatMap(foldersAbove))].filter((each) => each.startsWith(`${root}/`));
  const marked = folders.filter((folder) => MARKERS.some((name) => fs.existsSync(path.join(folder, name))));
  return [root, ...marked].map((folder) => ({
    folder: folder === root ? "" : `${relative(root, folder)}/`,
    dependencies: manifestIn(folder).dependencies,
  }));
}

function allowsThisUnder(preset: PresetName): boolean {
  const [, options] = Object.values(presetRules(preset, ["no-shared-mutation"])).flat();
  return (options as { readonly allowThis?: boolean } | undefined)?.allowThis ?? true;
}

/** Reads the files that the rules will see. */
export function studyOf({ root, files }: Setup, preset: PresetName, progress: Progress): Study {
  const cwd = process.cwd();
  const isSource = (file: string): boolean => !isDeclarationFile(file) && !outputFolderOf(root, file);
  // What is a boundary in any project need not be analysed.
  const certain = CONVENTIONS.flatMap(({ signs, globs }) => (signs ? [] : globs));
  const settings = resolveSettings({ root, boundaries: certain, layers: [OPEN_LAYER] }, "", cwd);
  const measures: Measure[] = [];
  const covered = files.filter(isSource).map((fileName) => ({ fileName, settings }));
  const unread = readDirectly(covered, progress, (file) => measures.push(measure(file, allowsThisUnder(preset))));
  if (measures.length === 0) {
    const listed = new Set(filesIn(cwd));
    const faults = unread.filter(({ fileName }) => listed.has(fileName));
    throw new CommandError(
      faults.filter(({ isStray }) => isStray).length === listed.size
        ? "No tsconfig.json here includes a source file. Run `purity init` in your project's folder."
        : `No file could be checked: ${faults[0]?.reason ?? "the linter's config ignores all that a tsconfig includes."}`,
    );
  }

  const importers = sourceFilesBelow(root, (name) => isSourceFile(name) || name.endsWith(".astro"));
  const isImported = importTest(importers.filter(isSource));
  const built = files.flatMap((file) => (isDeclarationFile(file) ? [] : (outputFolderOf(root, file) ?? [])));
  return {
    root,
    measures,
    strays: unread.flatMap(({ fileName, isStray }) => (isStray ? relative(root, fileName) : [])),
    outputs: [...new Set(built)].map((folder) => relative(root, folder)),
    workspaces: workspacesOf(
      root,
      measures.map(({ file }) => absolute(root, file)),
    ),
    isImported: (file) => isImported(absolute(root, file)),
  };
}
