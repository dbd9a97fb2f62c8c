import fs from "node:fs";
import path from "node:path";
import * as typescriptParser from "@typescript-eslint/parser";
import type { ParserOptions } from "@typescript-eslint/parser";
import type { Linter } from "eslint";
import { configFolderOf } from "../settings/root.ts";
import { meta } from "./meta.ts";
import { parseStrayFile, type ParseResult } from "./stray-file.ts";
import { isIsolated, isSameText } from "./type-information.ts";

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

function parseWithTypes(code: string, options: ParserOptions): ParseResult {
  const result = typescriptParser.parseForESLint(code, options);
  const { program, esTreeNodeToTSNodeMap } = result.services;
  if (!program || (!isIsolated(program) && isSameText(esTreeNodeToTSNodeMap.get(result.ast), code))) return result;
  // The parser assumed one pass over the files on disk, but this text comes from a fix or from standard input.
  return typescriptParser.parseForESLint(code, { ...options, disallowAutomaticSingleRunInference: true });
}

function parseForESLint(code: string, given: ParserOptions = {}): ParseResult {
  const options = { ...given, tsconfigRootDir: given.tsconfigRootDir ?? tsconfigRootFor(given) };
  // The presets ask for the project service, but the user's own source of programs comes first.
  if (given.project || given.programs) options.projectService = false;
  try {
    return parseWithTypes(code, options);
  } catch (error) {
    if (error instanceof Error && OUTSIDE_EVERY_PROJECT.test(error.message)) return parseStrayFile(code, options);
    throw error;
  }
}

/** typescript-eslint's parser, made to work from any folder, beside `project`, and on files outside the tsconfig. */
export const parser = {
  meta: { name: `${meta.name}/parser`, version: `${meta.version}+${typescriptParser.version}` },
  parseForESLint,
} as Linter.Parser;
