import type ts from "typescript";
import { analysisOf } from "../../analysis/analysis.ts";
import { isKnown } from "../../analysis/facts/summary.ts";
import { isInSetUp } from "../../analysis/syntax/components.ts";
import { contains } from "../../analysis/syntax/expressions.ts";
import { indexOf } from "../../analysis/syntax/file-index.ts";
import { enclosingFunction, isFunctionNode } from "../../analysis/syntax/functions.ts";
import { isComponent } from "../../analysis/syntax/react.ts";
import { runnerOf } from "../../analysis/syntax/runners.ts";
import { isWorldKind } from "../../catalog/kinds.ts";
import { impureCalls } from "../../checks/impure-calls/impure-calls.ts";
import { isComponentFile } from "../../host/file-kinds.ts";
import type { Sort } from "../../settings/kinds.ts";
import { relative } from "../../settings/paths.ts";
import { chainOf } from "../../wording/paths.ts";
import type { ReadFile } from "../project/project.ts";
import { loadedBy } from "./importers.ts";
import { isIo, isOwn, usesIn, type Use } from "./uses.ts";

/** A report of `no-impure-calls`. */
export interface Report {
  readonly sorts: readonly Sort[];
  /** The other files that its path goes on through. */
  readonly path: readonly string[];
}

/** What one file does while few files are boundaries yet. All paths are relative to the root. */
export interface Measure {
  readonly file: string;
  /** Its outermost functions and methods, and those of them that do I/O, at once or deferred, outside handlers. */
  readonly functions: number;
  readonly touching: number;
  readonly actsOnLoad: boolean;
  /** It has a component. */
  readonly renders: boolean;
  readonly reports: readonly Report[];
  readonly uses: readonly Use[];
  /** The module names that it imports. */
  readonly modules: readonly string[];
}

export function measure(read: ReadFile, allowsThis: boolean): Measure {
  const { source, settings } = read;
  const pathOf = (node: ts.Node): string => relative(settings.root, node.getSourceFile().fileName);
  const analysis = analysisOf(read);
  const uses = usesIn(analysis, allowsThis);
  const io = uses.filter((use) => isIo(use) && isOwn(use));
  const functions = indexOf(source).code.filter((code) => isFunctionNode(code) && !enclosingFunction(code));
  const file = pathOf(source);
  return {
    file,
    functions: functions.length,
    touching: functions.filter((code) => io.some(({ site }) => contains(code, site))).length,
    actsOnLoad: uses.some(({ kind, ways, site }) => isWorldKind(kind) && !ways && !runnerOf(site) && !isInSetUp(site)),
    renders: isComponentFile(file) || indexOf(source).code.some(isComponent),
    reports: impureCalls(analysis, false).map(({ effects }) => ({
      sorts: effects.filter(isKnown).map(({ kind, narrow }) => ({ kind, narrow })),
      path: chainOf(effects[0].witness).flatMap(({ site }) => (site.getSourceFile() === source ? [] : pathOf(site))),
    })),
    uses: uses.map(({ kind, narrow, ways, holder }) => ({ kind, narrow, ways, holder })),
    modules: loadedBy(source).names,
  };
}
