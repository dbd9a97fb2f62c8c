import type { TSESLint } from "@typescript-eslint/utils";
import type ts from "typescript";
import { isStray } from "./stray-file.ts";

/** Why a file could not be checked, and what to do about it. */
export type Obstacle = Readonly<Record<"cause" | "cure", string>>;

const OTHERWISE = "or list it in `settings.purity.boundaries`.";

const OBSTACLES = {
  foreignParser: {
    cause: "its parser gives no type information",
    cure: `Add it to the \`files\` of a purity preset, after any config that sets another parser, ${OTHERWISE}`,
  },
  stray: {
    cause: "no tsconfig.json includes it, so it has no type information",
    cure: `Add it to the \`include\` of a tsconfig.json (with \`allowJs\` for JavaScript), ${OTHERWISE}`,
  },
  typesOff: {
    cause: "type information is turned off for it",
    cure: `Set \`languageOptions.parserOptions.projectService\` to \`true\` for it, ${OTHERWISE}`,
  },
  singleRun: {
    cause: "the parser assumed a single run, and has no type information for text that differs from the file on disk",
    cure: "Set `parserOptions.disallowAutomaticSingleRunInference` to `true`, or use `projectService` in place of `project`.",
  },
  embedded: {
    cause: "only a part of it is TypeScript",
    cure: `Move its logic to a TypeScript file, ${OTHERWISE}`,
  },
} satisfies Record<string, Obstacle>;

/** The one-file program that the parser makes for a second pass in a single run. Its checker crashes on imports. */
export function isIsolated(program: ts.Program): boolean {
  const { noResolve, configFilePath } = program.getCompilerOptions();
  return noResolve === true && configFilePath === undefined && program.getRootFileNames().length === 1;
}

/** ESLint turns a leading `#!` into `//` for the parser. */
export function isSameText(source: ts.SourceFile, text: string): boolean {
  return source.text === text || source.text.replace(/^#!/, "//") === text.replace(/^#!/, "//");
}

/** The file's program and syntax tree, where they can be trusted. */
export function typeInformationOf(
  sourceCode: Readonly<TSESLint.SourceCode>,
): { readonly program: ts.Program; readonly source: ts.SourceFile } | Obstacle {
  const services = sourceCode.parserServices;
  const source = services?.esTreeNodeToTSNodeMap?.get(sourceCode.ast);
  if (!source) return OBSTACLES.foreignParser;
  if (isStray(source)) return OBSTACLES.stray;
  const program = services?.program;
  if (!program) return OBSTACLES.typesOff;
  if (isIsolated(program)) return OBSTACLES.singleRun;
  if (isSameText(source, sourceCode.text)) return { program, source };
  return /\.[cm]?[jt]sx?$/.test(source.fileName) ? OBSTACLES.singleRun : OBSTACLES.embedded;
}
