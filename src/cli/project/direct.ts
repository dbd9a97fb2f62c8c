import fs from "node:fs";
import path from "node:path";
import ts from "typescript";
import { isDeclarationFile, isJavaScriptFile } from "../../host/file-kinds.ts";
import { isJavaScriptProject } from "../../host/javascript-project.ts";
import { OBSTACLES } from "../../host/obstacles.ts";
import { filesOfProjectsAt } from "../../host/programs/configs.ts";
import { fitForAnalysis, ownProgramFor } from "../../host/programs/own-program.ts";
import { isExcused } from "../../host/typed-file.ts";
import { globMatcher } from "../../settings/globs.ts";
import { absolute, relative } from "../../settings/paths.ts";
import { CommandError } from "../exit.ts";
import { counted, shownPath, type Progress } from "../terminal.ts";
import { outputFolderOf } from "./files.ts";
import { UNTYPED_BOUNDARY, type Candidate, type Covered, type Project, type ReadFile, type Unread } from "./project.ts";

/** What the tsconfigs include of a folder, and the presets cover. */
export function filesIn(folder: string): string[] {
  const root = absolute(process.cwd(), folder);
  const takesJavaScript = isJavaScriptProject(root);
  return filesOfProjectsAt(root)
    .map((each) => absolute(root, each))
    .filter((each) => (takesJavaScript || !isJavaScriptFile(each)) && !isDeclarationFile(each))
    .filter((each) => outputFolderOf(root, each) === undefined);
}

function filesMatching(pattern: string, below: (folder: string) => string[]): string[] {
  const cwd = process.cwd();
  const stats = fs.statSync(pattern, { throwIfNoEntry: false });
  if (stats) return stats.isFile() ? [absolute(cwd, pattern)] : below(pattern);
  const matches = globMatcher(cwd, pattern);
  const files = below(".").filter((each) => matches(relative(cwd, each)));
  if (files.length === 0) throw new CommandError(`No files match "${pattern}".`);
  return files;
}

/** The files that some paths name, with no linter to ask. */
export function listFiles(patterns: readonly string[], below = filesIn): string[] {
  const matched = patterns.flatMap((pattern) => filesMatching(pattern, below));
  const files = [...new Set(matched)].map((each) => path.resolve(each)).sort();
  if (files.length === 0) throw new CommandError(`No tsconfig.json includes a file in "${patterns.join(" ")}".`);
  return files;
}

/** Reads files in the plugin's own programs. */
export function readDirectly<File extends Omit<Covered, "policy"> & Partial<Covered>>(
  files: readonly File[],
  progress: Pick<Progress, "begin" | "advance">,
  read: (file: ReadFile, given: File) => void,
): Unread[] {
  progress.begin(`Loading the types of ${counted(files.length, "file")}`);
  return files.flatMap((given, index): Unread[] => {
    const { fileName, settings, policy } = given;
    const types = fitForAnalysis(ownProgramFor(fileName, undefined, policy?.tsconfigs));
    progress.advance(`Analysing ${index + 1}/${files.length} ${shownPath(fileName)}`);
    if ("cause" in types) {
      const excused = isExcused({ filename: fileName, text: ts.sys.readFile(fileName) ?? "" }, settings);
      const reason = excused ? UNTYPED_BOUNDARY : `${types.cause}. ${types.cure}`;
      return [{ fileName, reason, isExcused: excused, isStray: types === OBSTACLES.stray }];
    }
    const reason = syntaxErrorIn(types);
    if (reason === undefined) read({ ...types, settings }, given);
    return reason === undefined ? [] : [{ fileName, reason, isExcused: false }];
  });
}

export function directProject(candidates: readonly Candidate[], consider: Project["consider"]): Project {
  return { candidates, consider, read: (...args) => Promise.resolve(readDirectly(...args)) };
}

export function syntaxErrorIn({ program, source }: Pick<ReadFile, "program" | "source">): string | undefined {
  const [error] = program.getSyntacticDiagnostics(source);
  if (!error) return undefined;
  const { line } = source.getLineAndCharacterOfPosition(error.start);
  return `Parsing error: ${ts.flattenDiagnosticMessageText(error.messageText, " ")} (line ${line + 1})`;
}
