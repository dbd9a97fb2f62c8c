import ts from "typescript";
import { programAnalysisOf, type ProgramAnalysis } from "../../analysis/analysis.ts";
import { walk } from "../../analysis/syntax/expressions.ts";
import { codeOf, initializerOf } from "../../analysis/syntax/functions.ts";
import { docHostOf, tagsOf } from "../../analysis/syntax/tags.ts";
import { isModuleLevel } from "../../analysis/syntax/variables.ts";
import { isBoundaryFile } from "../../checks/boundaries/boundaries.ts";
import { workspaceOf } from "../../host/programs/workspace.ts";
import type { TypedFile } from "../../host/typed-file.ts";
import { didYouMean } from "../../settings/nearest.ts";
import type { Target } from "../arguments.ts";
import { CommandError } from "../exit.ts";
import { causeOf } from "../survey/causes.ts";
import { declaredAt, labelOf } from "../survey/functions.ts";
import type { Routine, Survey } from "../survey/survey.ts";
import { counted, printable } from "../terminal.ts";

/** Names for functions that are made and not written: `const stamp = compose(format, now)`. */
function madeFunctionsOf(program: ProgramAnalysis, file: ts.SourceFile): Routine[] {
  const routines: Routine[] = [];
  walk(file, (node) => {
    const isNamed = ts.isVariableDeclaration(node) && ts.isIdentifier(node.name) && isModuleLevel(node);
    const value = (isNamed || ts.isExportAssignment(node)) && !codeOf(node) ? initializerOf(node) : undefined;
    if (value && program.resolver.checker.getTypeAtLocation(value).getCallSignatures().length > 0) {
      const isTrusted = tagsOf(node).assumePure === true;
      const { effects, callsInjected } = program.outcomeOf(node);
      const causes = isTrusted ? [] : effects.map(causeOf);
      const isInBoundaryFile = isBoundaryFile(program.resolver, file);
      routines.push({ node, program, causes, isTrusted, callsInjected, isCounted: true, isInBoundaryFile });
    }
    return !ts.isFunctionLike(node);
  });
  return routines;
}

/** All that can be asked about in one file. */
export interface Choices {
  readonly source: ts.SourceFile;
  readonly routines: readonly Routine[];
}

export function choicesIn(survey: Survey, file: Omit<TypedFile, "locate">): Choices {
  const { source } = file;
  const program = programAnalysisOf({ ...file, workspace: workspaceOf(file.settings) });
  return { source, routines: [...survey.add(program, source), ...madeFunctionsOf(program, source)] };
}

function firstSignatureOf(node: ts.Node): ts.Node {
  if (!ts.isFunctionDeclaration(node) && !ts.isMethodDeclaration(node)) return docHostOf(node);
  const isSignature = (other: ts.Node): boolean =>
    other.kind === node.kind && (other as typeof node).name?.getText() === node.name?.getText();
  return node.parent.forEachChild((other) => (isSignature(other) ? other : undefined)) ?? node;
}

/** With its doc comment and its overloads, which a reader takes for a part of it. */
function linesOf(node: ts.Node): { first: number; last: number } {
  const file = node.getSourceFile();
  const lineAt = (position: number): number => file.getLineAndCharacterOfPosition(position).line + 1;
  return { first: lineAt(firstSignatureOf(node).getStart(file, true)), last: lineAt(node.end) };
}

function atLine(routines: readonly Routine[], source: ts.SourceFile, file: string, line: number): Routine {
  const around = routines.filter(({ node, isCounted }) => {
    const { first, last } = linesOf(node);
    return (isCounted || ts.isClassLike(node)) && first <= line && line <= last;
  });
  const outermostFirst = around.toSorted((a, b) => a.node.pos - b.node.pos || b.node.end - a.node.end);
  // Of several that start on the line, the first is the one that the line is about.
  const found = outermostFirst.find(({ node }) => declaredAt(node).line === line) ?? outermostFirst.at(-1);
  if (found) return found;
  const lines = source.getLineAndCharacterOfPosition(source.text.trimEnd().length).line + 1;
  if (line < 1 || line > lines) throw new CommandError(`${file} has ${counted(lines, "line")}, and no line ${line}.`);
  const [closest] = routines
    .filter(({ isCounted }) => isCounted)
    .map(({ node }) => ({ name: labelOf(node), ...declaredAt(node) }))
    .sort((a, b) => Math.abs(a.line - line) - Math.abs(b.line - line));
  const hint = closest && ` The nearest is \`${printable(closest.name)}\`, at line ${closest.line}.`;
  throw new CommandError(`There is no function at ${file}:${line}.${hint ?? ""}`);
}

/** The ways to ask for a function, the most exact first. */
function spellingsOf({ node }: Routine): string[][] {
  const label = labelOf(node);
  const bare = label.replace(/^new /, "");
  if (ts.isClassLike(node)) return [[label, bare, `${bare}.constructor`], ["constructor"]];
  return [[label], label.endsWith(")") ? [] : [label.slice(label.lastIndexOf(".") + 1)]];
}

/** Several may share a name, as a getter and its setter do. */
function named(routines: readonly Routine[], file: string, name: string): Routine[] {
  for (const exactness of [0, 1]) {
    const found = routines.filter((routine) => spellingsOf(routine)[exactness]?.includes(name));
    if (found.length > 0) return found;
  }
  const labels = routines.map(({ node }) => labelOf(node).replace(/^new /, "")).filter((label) => !label.endsWith(")"));
  const quote = (label: string): string => `\`${printable(label)}\``;
  const members = labels.map((label) => label.slice(label.lastIndexOf(".") + 1));
  const hint = didYouMean(name, [...labels, ...members], quote);
  throw new CommandError(`${file} has no function named \`${name}\`.${hint}`);
}

export function select({ routines, source }: Choices, target: Target): Routine[] {
  return "line" in target
    ? [atLine(routines, source, target.file, target.line)]
    : named(routines, target.file, target.name);
}
