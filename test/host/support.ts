import * as parser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import type ts from "typescript";
import { ownProgramFor } from "../../src/host/programs/own-program.ts";
import purity from "../../src/index.ts";
import { Scratch, type Files } from "../e2e/support/scratch.ts";

export const compilerOptions = { strict: true, lib: ["es5"], module: "preserve", jsx: "preserve", types: [] };

export const project = (files: Files, options: object = {}) =>
  new Scratch({
    "package.json": {},
    "tsconfig.json": { compilerOptions: { ...compilerOptions, ...options }, include: ["src"] },
    ...files,
  });

/** A preset's rules under typescript-eslint's own parser. */
export const rulesOf = (preset: keyof typeof purity.configs, parserOptions: object = {}): Linter.Config => ({
  files: ["**/*.{ts,tsx,js}"],
  languageOptions: { parser, parserOptions },
  plugins: { purity },
  rules: purity.configs[preset].rules ?? {},
});

export const verify = (
  scratch: Scratch,
  name: string,
  config: Linter.Config = rulesOf("recommended"),
): Linter.LintMessage[] => new Linter({ cwd: scratch.root }).verify(scratch.read(name), config, scratch.path(name));

export const messagesOf = (...args: Parameters<typeof verify>) => verify(...args).map(({ message }) => message);

export function programOf(scratch: Scratch, name: string): ts.Program {
  const types = ownProgramFor(scratch.path(name));
  if ("cause" in types) throw new Error(types.cause);
  return types.program;
}
