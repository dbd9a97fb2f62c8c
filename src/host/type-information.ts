import path from "node:path";
import type ts from "typescript";
import { isFromOurCompiler } from "./compiler/identity.ts";
import { oneScript, wholeComponent } from "./components/excerpt.ts";
import { isComponentFile, isSameText } from "./file-kinds.ts";
import { isOxlint, type AnyContext, type Subject } from "./pass.ts";
import { ownProgramFor, type TypeInformation } from "./programs/own-program.ts";
import { skipDocComments } from "./programs/parsed-files.ts";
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
  return program && !isIsolated(program) && isSameText(source.text, sourceCode.text) ? { program, source } : undefined;
}

/** The tsconfigs that the user has named for typed linting, which may not be the nearest. */
function namedConfigs({ languageOptions, cwd }: Context): string[] {
  // Not spread, since one of oxlint's getters here builds the file's tree.
  const { project, tsconfigRootDir = cwd } = (languageOptions as Partial<typeof languageOptions>).parserOptions ?? {};
  return [project].flat().flatMap((each) => (typeof each === "string" ? path.resolve(tsconfigRootDir, each) : []));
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
  const own = (whole: string): Subject["types"] =>
    isBlock(context) ? "skipped" : ownProgramFor(fileName, whole, namedConfigs(context));
  if (!isComponentFile(fileName)) return { types: fromParser(context) ?? own(text) };

  const excerpt = isOxlint(context) ? oneScript(fileName, text) : wholeComponent(fileName, text);
  return { types: own(excerpt.text), excerpt };
}
