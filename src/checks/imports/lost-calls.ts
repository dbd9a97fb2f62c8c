import ts from "typescript";
import type { FileAnalysis } from "../../analysis/analysis.ts";
import { isKnown, sourceOf } from "../../analysis/facts/summary.ts";
import { brokenImportBehind, type BrokenImport } from "../../analysis/resolve/broken-imports.ts";
import { homeOf } from "../../analysis/resolve/homes.ts";
import { cached } from "../../cached.ts";
import { isBoundaryFile } from "../boundaries/boundaries.ts";

export interface LostCalls {
  readonly broken: BrokenImport;
  /** The import if it is in this file, or else the first call that depends on it. */
  readonly site: ts.Node;
}

/** Under `@ts-expect-error` or `@ts-ignore` the project compiles, and its author knows of the gap. */
function isAcknowledged(from: ts.Node): boolean {
  const statement = ts.findAncestor(from, ts.isStatement) ?? from;
  const { commentDirectives = [] } = from.getSourceFile() as { commentDirectives?: { range: ts.TextRange }[] };
  return commentDirectives.some(({ range }) => statement.pos <= range.pos && range.end <= from.end);
}

/** A project may be sound without some package, or with JavaScript and declarations that the compiler sees in part. */
function isFault({ checker }: FileAnalysis["resolver"], { from, fault }: BrokenImport): boolean {
  if (fault === "uninstalled" || fault === "unread" || homeOf(from.getSourceFile()) || isAcknowledged(from))
    return false;
  if (fault !== "unexported") return true;
  const module = checker.getSymbolAtLocation(from)?.declarations?.find(ts.isSourceFile);
  const isTypeScript = (file: ts.SourceFile): boolean => !(file.flags & ts.NodeFlags.JavaScriptFile);
  return !!module && !module.isDeclarationFile && isTypeScript(module) && isTypeScript(from.getSourceFile());
}

function findLostCalls(analysis: FileAnalysis): LostCalls[] {
  if (isBoundaryFile(analysis.resolver, analysis.file)) return [];
  const { resolver, file, findings } = analysis;
  const found = new Map<ts.Node, LostCalls>();
  for (const [site, effects] of findings.effects) {
    for (const { witness } of effects.filter((effect) => !isKnown(effect))) {
      // A call in another file is reported there, unless that is a boundary.
      const caller = sourceOf(witness).site.getSourceFile();
      const broken =
        caller === file || isBoundaryFile(resolver, caller) ? brokenImportBehind(resolver, witness) : undefined;
      if (!broken || !isFault(resolver, broken)) continue;
      const place = broken.from.getSourceFile() === file ? broken.from : site;
      if (place.pos < (found.get(broken.from)?.site.pos ?? Infinity)) found.set(broken.from, { broken, site: place });
    }
  }
  return [...found.values()];
}

const known = new WeakMap<FileAnalysis, readonly LostCalls[]>();

/** The imports of the project's own code that lead nowhere, and so hide what a call in this file does. Each comes once. */
export function lostCalls(analysis: FileAnalysis): readonly LostCalls[] {
  return cached(known, analysis, () => findLostCalls(analysis));
}
