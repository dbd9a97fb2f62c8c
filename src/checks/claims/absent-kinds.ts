import ts from "typescript";
import type { FileAnalysis } from "../../analysis/analysis.ts";
import { isKnown } from "../../analysis/facts/summary.ts";
import { atomsWithin, isObj } from "../../analysis/model/values.ts";
import { defaultsOf } from "../../analysis/syntax/defaults.ts";
import { contains } from "../../analysis/syntax/expressions.ts";
import { indexOf } from "../../analysis/syntax/file-index.ts";
import { codeOf, enclosingFunction, type Code } from "../../analysis/syntax/functions.ts";
import { isWorldKind, type Kind } from "../../catalog/kinds.ts";
import { mayHideKind } from "./blind-spots.ts";

/** Whether a function's result holds a function or an effect value from elsewhere, which its tag may be about. */
function handsOutFunction({ program, resolver: { declaredTypes } }: FileAnalysis, code: ts.Node): boolean {
  return [...atomsWithin(program.summaryOf(code).result)].some((atom) =>
    isObj(atom)
      ? atom.isCallable && !(atom.shape.code && contains(code, atom.shape.code))
      : !atom.isSymbolic && declaredTypes.inferred(atom).some((type) => type.getCallSignatures().length > 0),
  );
}

/** Every kind that occurs in a function or in what is nested in it. Nothing, where some call is not known in full. */
function kindsWithin(analysis: FileAnalysis, declaration: ts.Node): Kind[] | undefined {
  const { file, findings, program, resolver } = analysis;
  if (!codeOf(declaration)) return undefined;
  // A closure that only runs in place is part of its parent, whose arguments and variables it uses.
  const runsApart = (code: Code): boolean =>
    code === declaration || findings.escaping.has(code) || !findings.callers.has(code) || !enclosingFunction(code);
  const codes = indexOf(file).code.filter(
    (code) => contains(declaration, code) && !ts.isConstructorDeclaration(code) && runsApart(code),
  );
  const outcomes = codes.map((code) => program.outcomeOf(code, { withDefaults: true }));
  const units = codes.flatMap((code) => [code, ...defaultsOf(code).map((each) => each.declaration)]);
  const effects = [
    ...[...analysis.reached].flatMap(([site, each]) => (contains(declaration, site) ? each : [])),
    ...outcomes.flatMap((outcome) => outcome.effects),
  ];
  const callsOverridable = [...findings.callers].some(
    ([code, sites]) => resolver.members.isOverridable(code) && [...sites].some((site) => contains(declaration, site)),
  );
  const isOpen =
    callsOverridable ||
    units.some((unit) => program.summaryOf(unit).assumes) ||
    handsOutFunction(analysis, codeOf(declaration) ?? declaration) ||
    outcomes.some(({ callsInjected }) => callsInjected);
  return !isOpen && effects.every(isKnown) ? effects.map(({ kind }) => kind) : undefined;
}

/** Those of the listed kinds that a function is proven to lack. */
export function absentKinds(analysis: FileAnalysis, declaration: ts.Node, listed: readonly string[]): string[] {
  const kinds = kindsWithin(analysis, declaration);
  if (!kinds) return [];
  return listed.filter((name) => {
    // That a narrow kind is absent is proven only if the wide one is.
    const { kind: word } = analysis.resolver.settings.kinds.sortOf(name);
    const isWorld = isWorldKind(word);
    // What is only known as `io` may be any contact with the world.
    const occurs = (kind: Kind): boolean =>
      kind === word ||
      (isWorld && isWorldKind(kind) && [kind, word].includes("io")) ||
      (name !== word && (kind === "fs" || kind === "storage"));
    return !kinds.some(occurs) && !mayHideKind(analysis, declaration, word);
  });
}
