import path from "node:path";
import { isDeepStrictEqual } from "node:util";
import type ts from "typescript";
import { configFolderOf } from "../settings/root.ts";
import { isFromOurCompiler } from "./compiler/identity.ts";
import { scriptsOf } from "./components/component.ts";
import { oneScript, wholeComponent } from "./components/excerpt.ts";
import type { ScriptElement } from "./components/markup.ts";
import { parsedScriptsOf } from "./components/parsed-scripts.ts";
import { isComponentFile, isSameText } from "./file-kinds.ts";
import { isOxlint, type AnyContext, type Subject } from "./pass.ts";
import { configOfProgram } from "./programs/configs.ts";
import { fitForAnalysis, ownProgramFor, type TypeInformation } from "./programs/own-program.ts";
import { skipDocComments } from "./programs/parsed-files.ts";
import { noteLinted } from "./programs/polling.ts";
import { isOwnProgram } from "./programs/project.ts";
import { isStray } from "./stray-file.ts";

type Context = Omit<AnyContext, "report">;

/** The one-file program that the parser makes for a second pass in a single run. Its checker crashes on imports. */
export function isIsolated(program: ts.Program): boolean {
  const { noResolve, configFilePath } = program.getCompilerOptions();
  return noResolve === true && configFilePath === undefined && program.getRootFileNames().length === 1;
}

/** The parser's program and syntax tree, where they can be trusted. */
function fromParser({ sourceCode }: Context): TypeInformation | undefined {
  const services = sourceCode.parserServices;
  const source = services?.esTreeNodeToTSNodeMap?.get(sourceCode.ast);
  if (!source || isStray(source) || !isFromOurCompiler(source)) return undefined;
  const program = services?.program;
  if (!program || isIsolated(program) || !isSameText(source.text, sourceCode.text)) return undefined;
  return !isOwnProgram(program) && configOfProgram(program)?.hasOtherDefaults ? undefined : { program, source };
}

/** The tsconfigs that the user has named for typed linting, which may not be the nearest. */
function namedConfigs({ languageOptions, filename, cwd }: Context): string[] {
  // Not spread, since one of oxlint's getters here builds the file's tree.
  const { project, tsconfigRootDir } = (languageOptions as Partial<typeof languageOptions>).parserOptions ?? {};
  const names = [project].flat().filter((each) => typeof each === "string");
  // A path that leads nowhere from the config's folder was written for the working directory.
  const folders = tsconfigRootDir === undefined ? [configFolderOf(filename) ?? cwd, cwd] : [tsconfigRootDir];
  return folders.flatMap((folder) => names.map((name) => path.resolve(folder, name)));
}

/** Code that was cut out of a page or a template is in no project, and is often only an example. */
function isBlock({ filename, physicalFilename }: Context): boolean {
  return filename !== physicalFilename || filename.endsWith(".astro");
}

/** Where the types of the linted text come from: the parser, or else a program of our own. */
export function subjectOf(context: Context): Subject {
  const { text } = context.sourceCode;
  const fileName = path.resolve(context.cwd, context.filename);
  if (isOxlint(context)) skipDocComments();
  const own = (whole: string, scripts?: readonly ScriptElement[]): Subject["types"] =>
    isBlock(context) ? "skipped" : fitForAnalysis(ownProgramFor(fileName, whole, namedConfigs(context), scripts));
  if (!isComponentFile(fileName)) {
    const parsed = fromParser(context);
    if (parsed && !isOwnProgram(parsed.program)) noteLinted(fileName);
    return { types: parsed ? fitForAnalysis(parsed) : own(text) };
  }
  if (isOxlint(context)) {
    const excerpt = oneScript(fileName, text);
    return { types: own(excerpt.text), excerpt };
  }
  const scripts = parsedScriptsOf(context.sourceCode);
  const excerpt = wholeComponent(fileName, text, scripts);
  const isAsWeRead = isDeepStrictEqual(excerpt.scripts, scriptsOf(fileName, text));
  return { types: own(text, isAsWeRead ? undefined : scripts), excerpt };
}
