// What a snapshot has of one file.
import type ts from "typescript";
import type { FileAnalysis } from "../../../analysis/analysis.ts";
import { isKnown } from "../../../analysis/facts/summary.ts";
import { brokenImportBehind } from "../../../analysis/resolve/broken-imports.ts";
import { nodeAt } from "../../../analysis/syntax/search.ts";
import { cached, once } from "../../../cached.ts";
import { EXHAUSTIVENESS } from "../../../catalog/conventions.ts";
import { holdsDoubles } from "../../../settings/boundaries.ts";
import type { Settings } from "../../../settings/types.ts";
import type { Policy } from "../../project/project.ts";
import { declaredAt, isCode } from "../../survey/functions.ts";
import { shownPath } from "../../terminal.ts";
import { censusOf } from "./members.ts";
import type { Census, RuleReport, Site, Snapshot } from "./model.ts";
import type { ActiveRules, Reported } from "./rules.ts";
import { SiteFinder } from "./sites.ts";
import { escapesByUnit, reportedRoutes } from "./throws.ts";
import { keyOf, nameOfUnit, Prints, unitOf, unitsIn } from "./units.ts";

export interface Part extends Pick<Snapshot, "units" | "unresolved"> {
  readonly census: Census | undefined;
}

const isOfTests = ({ root, isTestFile, isBoundaryFile }: Settings, fileName: string): boolean =>
  isTestFile(fileName) || (isBoundaryFile(fileName) && holdsDoubles(fileName, `${root}/file`));

const lineAt = (source: ts.SourceFile, position: number): number =>
  source.getLineAndCharacterOfPosition(position).line + 1;

function reportsByUnit(
  analysis: FileAnalysis,
  rules: ActiveRules,
  reported: readonly Reported[],
  prints: Prints,
): Map<ts.Node, RuleReport[]> {
  const source = analysis.file;
  const routesIn = once(reportedRoutes);
  const reports = new Map<ts.Node, RuleReport[]>();
  for (const { position, ...report } of reported) {
    const node = nodeAt(source, position);
    const isDisabled = rules.isDisabled(report.rule, position);
    const line = lineAt(source, position);
    cached(reports, unitOf(node), () => []).push({
      ...report,
      line,
      statement: prints.ofStatementAt(node),
      isDisabled,
      ...(report.rule === "no-hidden-throw" && { routes: routesIn(analysis).get(position) }),
    });
  }
  return reports;
}

export function partOf(
  analysis: FileAnalysis,
  policy: Policy,
  rules: ActiveRules,
  reported: readonly Reported[],
): Part {
  const { file: source, resolver } = analysis;
  const nodes = unitsIn(source);
  const prints = new Prints(nodes);
  // What a test does is no news, though a report in it is.
  const isTest = isOfTests(resolver.settings, source.fileName);
  const sites = isTest ? new Map<ts.Node, Site[]>() : new SiteFinder(analysis, prints).find(rules);
  const gaps = isTest ? [] : [...analysis.findings.effects.values()].flat().filter((effect) => !isKnown(effect));
  const incomplete = new Set(gaps.map(({ witness }) => unitOf(witness.site)));
  const reports = reportsByUnit(analysis, rules, reported, prints);
  const escapes = isTest ? undefined : escapesByUnit(analysis);
  const units = [...new Set([...nodes, ...sites.keys(), ...reports.keys()])].map((node) => ({
    key: keyOf(node),
    name: nameOfUnit(node),
    ...declaredAt(node),
    lastLine: lineAt(source, node.end),
    isFunction: isCode(node),
    layer: resolver.settings.layerOf(source.fileName)?.name,
    print: prints.ofUnit(node),
    isIncomplete: incomplete.has(node),
    sites: sites.get(node) ?? [],
    reports: reports.get(node) ?? [],
    escapes: escapes?.get(node),
  }));
  // A migration lists the members of its own day.
  const isCounted = !isTest && !EXHAUSTIVENESS.history.occursIn(shownPath(source.fileName));
  return {
    units,
    census: isCounted ? censusOf(resolver, source, policy) : undefined,
    unresolved: gaps.flatMap(({ witness }) =>
      witness.next ? [] : (brokenImportBehind(resolver, witness)?.from.text ?? []),
    ),
  };
}
