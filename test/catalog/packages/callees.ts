import path from "node:path";
import ts from "typescript";
import { originsOf } from "../../../src/analysis/resolve/origins.ts";
import { findCallSignature, findConstructor, findFunction } from "../../../src/catalog/lookup.ts";
import type { Behaviour, Origin } from "../../../src/catalog/types.ts";
import { createProgram, PROJECT_ROOT, type Files } from "../../support/project.ts";

export interface Project {
  /** Other files, such as a `node_modules` of the project's own. */
  files?: Files;
  fileName?: string;
  compilerOptions?: object;
}

/** Effect 4 is installed under an alias, where a user has it as `effect`. */
export function originsAsInstalled(checker: ts.TypeChecker, symbol: ts.Symbol | undefined): Origin[] {
  if (!symbol) return [];
  const resolved = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  return originsOf(checker, resolved).map((origin) =>
    origin.package === "effect-4" ? { ...origin, package: "effect" } : origin,
  );
}

function entryOf(checker: ts.TypeChecker, expression: ts.Expression): Behaviour | undefined {
  if (ts.isNewExpression(expression)) {
    return findConstructor(originsAsInstalled(checker, checker.getSymbolAtLocation(expression.expression)));
  }
  const type = checker.getTypeAtLocation(expression);
  return (
    findFunction(originsAsInstalled(checker, checker.getSymbolAtLocation(expression))) ??
    findCallSignature([type.aliasSymbol, type.getSymbol()].flatMap((symbol) => originsAsInstalled(checker, symbol)))
  );
}

/** The catalog's entry for each expression: a function as a callee would name it, or `new X()`. */
export function entriesOf(
  header: string,
  expressions: readonly string[],
  { files, fileName = "main.ts", compilerOptions }: Project = {},
): Record<string, Behaviour | undefined> {
  const text = `${header}\n[${expressions.join(", ")}];`;
  const program = createProgram({ ...files, [fileName]: text }, { types: [], lib: ["es2023"], ...compilerOptions });
  return entriesIn(program, path.posix.join(PROJECT_ROOT, fileName));
}

/** The entry for each element of the list that ends a file. */
export function entriesIn(program: ts.Program, fileName: string): Record<string, Behaviour | undefined> {
  const last = program.getSourceFile(fileName)!.statements.at(-1);
  const list = (last as ts.ExpressionStatement).expression as ts.ArrayLiteralExpression;
  const checker = program.getTypeChecker();
  return Object.fromEntries(list.elements.map((element) => [element.getText(), entryOf(checker, element)]));
}

/** An entry in a few words: `random`, `mutates`, `deferred`, `kept:reducer`, `runs`, `acts`, or else `pure`. */
export function gistOf(entry: Behaviour | undefined): string {
  if (!entry) return "unknown";
  const words = [
    ...(entry.reads ?? []),
    ...(entry.writes ?? []).map((kind) => `${kind}!`),
    ...(entry.mutates ? ["mutates"] : []),
    ...(entry.calls ?? []).map(({ when, demand, chain }) => [when, demand ?? chain].filter(Boolean).join(":")),
    ...(entry.returns?.from === "function" ? [`(${gistOf(entry.returns.behaviour)})`] : []),
    ...(entry.runs ? ["runs"] : []),
    ...(entry.curried ? ["curried"] : []),
    ...(entry.acts ? ["acts"] : []),
  ];
  return [...new Set(words)].join(" ") || "pure";
}

/** The gist of each key of `expected`, to compare with it. */
export function gistsOf(header: string, expected: Record<string, string>, project?: Project): Record<string, string> {
  const entries = entriesOf(header, Object.keys(expected), project);
  return Object.fromEntries(Object.entries(entries).map(([expression, entry]) => [expression, gistOf(entry)]));
}
