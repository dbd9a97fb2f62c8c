import fs from "node:fs";
import path from "node:path";
import type { ParserOptions } from "@typescript-eslint/parser";
import type { Linter } from "eslint";
import { configFolderOf } from "../settings/root.ts";
import { isFromOurCompiler } from "./compiler/identity.ts";
import { stockParser, stockParserVersion, type ParseResult } from "./compiler/stock-parser.ts";
import { isComponentFile, isMisreadUtf16, isSameText } from "./file-kinds.ts";
import { meta } from "./meta.ts";
import { ownProgramFor } from "./programs/own-program.ts";
import { parseStrayFile } from "./stray-file.ts";
import { isIsolated } from "./type-information.ts";

/** The parser has no error codes. These are its ways of saying that no tsconfig includes the file. */
const OUTSIDE_EVERY_PROJECT =
  /was not found by the project service\.|TSConfigs? (does not )?include this file|not found in any of the provided project|couldn't find any tsconfig/;

/** The config file's folder, so that the working directory makes no difference. */
function tsconfigRootFor({ filePath, project }: ParserOptions): string | undefined {
  const folder = filePath === undefined ? undefined : configFolderOf(path.resolve(filePath));
  if (folder === undefined) return undefined;
  // Paths that lead nowhere from there were written for another folder, which the parser infers.
  const fixedParts = [project].flat().flatMap((each) => (typeof each === "string" ? each.split(/[*{!]/, 1) : []));
  return fixedParts.every((part) => fs.existsSync(path.resolve(folder, part))) ? path.resolve(folder) : undefined;
}

/** Whether types were asked for as the presets do it, with no word on where they should come from. */
function leavesProgramsToUs({ project, programs, projectService, extraFileExtensions }: ParserOptions): boolean {
  const isBare = typeof projectService === "object" && Object.keys(projectService).length === 0;
  return isBare && !project && !programs && !extraFileExtensions?.length;
}

let readsOurTrees: boolean | undefined;

/** The parser runs on the project's compiler even where that is too old for the analysis. */
function canReadOurTrees(): boolean {
  if (readsOurTrees !== undefined) return readsOurTrees;
  const { ast, services } = stockParser().parseForESLint("", { tsconfigRootDir: process.cwd() });
  return (readsOurTrees = isFromOurCompiler(services.esTreeNodeToTSNodeMap.get(ast)));
}

function parseInOwnProgram(code: string, filePath: string, options: ParserOptions): ParseResult {
  // A framework's parser hands over a component in pieces.
  if (isComponentFile(filePath)) return parseStrayFile(code, options);
  const types = ownProgramFor(filePath, code);
  if ("cause" in types) return parseStrayFile(code, options);
  return stockParser().parseForESLint(code, { ...options, projectService: false, programs: [types.program] });
}

function parseInUsersProgram(code: string, options: ParserOptions): ParseResult {
  const result = stockParser().parseForESLint(code, options);
  const { program, esTreeNodeToTSNodeMap } = result.services;
  if (!program || (!isIsolated(program) && isSameText(esTreeNodeToTSNodeMap.get(result.ast).text, code))) return result;
  // The parser assumed one pass over the files on disk, but this text comes from a fix or from standard input.
  return stockParser().parseForESLint(code, { ...options, disallowAutomaticSingleRunInference: true });
}

function parseForESLint(code: string, given: ParserOptions = {}): ParseResult {
  if (isMisreadUtf16(code))
    throw new Error("This file is saved as UTF-16, which ESLint cannot read. Save it as UTF-8.");
  const options = { ...given, tsconfigRootDir: given.tsconfigRootDir ?? tsconfigRootFor(given) };
  if (given.filePath !== undefined && path.isAbsolute(given.filePath) && leavesProgramsToUs(given) && canReadOurTrees())
    return parseInOwnProgram(code, given.filePath, options);
  if (given.project || given.programs) options.projectService = false;
  try {
    return parseInUsersProgram(code, options);
  } catch (error) {
    if (error instanceof Error && OUTSIDE_EVERY_PROJECT.test(error.message)) return parseStrayFile(code, options);
    throw error;
  }
}

/**
 * typescript-eslint's parser. It hands the rules' own program to other plugins too, unless the user has said where
 * programs come from, and it does not fail on a file outside every tsconfig.
 */
export const parser = {
  meta: { name: `${meta.name}/parser`, version: `${meta.version}+${stockParserVersion}` },
  parseForESLint,
} as Linter.Parser;
