import type ts from "typescript";
import { analysisOf } from "../../analysis/analysis.ts";
import { isKnown } from "../../analysis/facts/summary.ts";
import { isInSetUp } from "../../analysis/syntax/components.ts";
import { contains } from "../../analysis/syntax/expressions.ts";
import { indexOf } from "../../analysis/syntax/file-index.ts";
import { enclosingFunction, isFunctionNode } from "../../analysis/syntax/functions.ts";
import { isComponent } from "../../analysis/syntax/react.ts";
import { runnerOf } from "../../analysis/syntax/runners.ts";
import { isWorldKind, type Kind } from "../../catalog/kinds.ts";
import { boundariesOf, isBoundaryFile } from "../../checks/boundaries/boundaries.ts";
import { impureCalls } from "../../checks/impure-calls/impure-calls.ts";
import { isComponentFile } from "../../host/file-kinds.ts";
import { relative } from "../../settings/paths.ts";
import { chainOf } from "../../wording/paths.ts";
import type { ReadFile } from "../project/project.ts";
import { loadedBy } from "./importers.ts";

/** What one file does while few files are boundaries yet. All paths are relative to the root. */
export interface Measure {
  readonly file: string;
  /** Its outermost functions and methods, and those of them that do I/O outside handlers. */
  readonly functions: number;
  readonly touching: number;
  readonly actsOnLoad: boolean;
  /** It has a component. */
  readonly renders: boolean;
  /** For each report that it would get, the other files that its path goes on through. */
  readonly reports: readonly (readonly string[])[];
  /** The module names that it imports. */
  readonly modules: readonly string[];
}

/** These slip into any code, and make none a shell: a domain model that reads the clock is what the rules are for. */
const SLIPS: readonly Kind[] = ["time", "random", "console"];

export function measure(read: ReadFile): Measure {
  const { source, settings } = read;
  const pathOf = (node: ts.Node): string => relative(settings.root, node.getSourceFile().fileName);
  const analysis = analysisOf(read);
  const faults = (
    isBoundaryFile(analysis.resolver, analysis.file) ? [] : [...analysis.findings.effects.values()].flat()
  )
    .filter(isKnown)
    .filter(({ kind, witness }) => isWorldKind(kind) && !boundariesOf(analysis).allows(witness.site, { kind }))
    .map(({ kind, witness: { site } }) => ({ kind, site }));
  const io = faults.filter(({ kind }) => !SLIPS.includes(kind));
  const functions = indexOf(source).code.filter((code) => isFunctionNode(code) && !enclosingFunction(code));
  const file = pathOf(source);
  return {
    file,
    functions: functions.length,
    touching: functions.filter((code) => io.some(({ site }) => contains(code, site))).length,
    actsOnLoad: faults.some(({ site }) => !runnerOf(site) && !isInSetUp(site)),
    renders: isComponentFile(file) || indexOf(source).code.some(isComponent),
    reports: impureCalls(analysis, false).map(({ effects: [{ witness }] }) =>
      chainOf(witness).flatMap(({ site }) => (site.getSourceFile() === source ? [] : pathOf(site))),
    ),
    modules: loadedBy(source).names,
  };
}
