// What bears on every file of a program without being imported.
import path from "node:path";
import ts from "typescript";
import { portableName, queryOfWord } from "../resolve/queries.ts";

/** What the binder finds in JavaScript: that it is a CommonJS module, and what it adds to undeclared names. */
type Bound = ts.SourceFile & Partial<Record<"commonJsModuleIndicator" | "jsGlobalAugmentations", unknown>>;

const augments = (statement: ts.Statement): boolean =>
  ts.isNamespaceExportDeclaration(statement) ||
  (ts.isModuleDeclaration(statement) &&
    (ts.isStringLiteral(statement.name) || !!(statement.flags & ts.NodeFlags.GlobalAugmentation)));

function isGlobal(file: Bound): boolean {
  if (file.flags & ts.NodeFlags.JsonFile) return false;
  const isModule = ts.isExternalModule(file) || !!file.commonJsModuleIndicator;
  return !isModule || !!file.jsGlobalAugmentations || file.statements.some(augments);
}

/** A value as JSON, with its absolute paths as they are in any checkout. */
export const portableJson = (program: ts.Program, value: unknown): string =>
  JSON.stringify(value, (_key, each: unknown) =>
    typeof each === "string" && path.isAbsolute(each) ? portableName(program, each) : each,
  );

export const GLOBALS = queryOfWord("globals", ({ program }) => [
  portableJson(program, program.getCompilerOptions()),
  ...program.getSourceFiles().filter(isGlobal),
])("");
