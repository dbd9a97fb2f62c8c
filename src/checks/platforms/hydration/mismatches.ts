import ts from "typescript";
import type { FileAnalysis } from "../../../analysis/analysis.ts";
import { pathFromStart, pathTo } from "../../../analysis/dependence/readings.ts";
import { byPlace } from "../../../analysis/syntax/expressions.ts";
import { indexOf } from "../../../analysis/syntax/file-index.ts";
import { enclosingFunction, isAsync, type FunctionNode } from "../../../analysis/syntax/functions.ts";
import { cached } from "../../../cached.ts";
import type { Violation } from "../violation.ts";
import { isRendered } from "./elements.ts";
import { Frame } from "./frame.ts";
import { Markup } from "./markup.ts";
import { readingAt, type Reading } from "./readings.ts";
import { Renderings } from "./renderings.ts";
import { applicationOf, type Application } from "./routes.ts";

const renderings = new WeakMap<Application, Renderings>();

/** What one edit would mend: a helper, or in a component one statement or attribute. */
function causeOf({ node }: Reading): ts.Node {
  const isUnit = (each: ts.Node): boolean =>
    ts.isJsxExpression(each) ||
    ts.isSourceFile(each.parent) ||
    (ts.isBlock(each.parent) && isRendered(each.parent.parent));
  return ts.findAncestor(node, isUnit) ?? node;
}

/** A test for the browser says less than what it guards. */
const isExplained = (probe: Reading, all: readonly Reading[]): boolean =>
  all.some(
    (each) =>
      !each.isProbe &&
      each.place === probe.place &&
      (enclosingFunction(each.node) === enclosingFunction(probe.node) || each.entry === probe.entry?.outer),
  );

/** To format the present time is a part of showing it, which one edit mends. */
const formatsOther = ({ place, node }: Reading, all: readonly Reading[]): boolean =>
  place.does !== undefined &&
  all.some((each) => each.place.does === undefined && pathTo(each).some((link) => link.node === node));

function readingsOf(analysis: FileAnalysis, code: FunctionNode, application: Application): Reading[] {
  const { resolver } = analysis;
  const readingsIn = (markup: Markup): Reading[] =>
    markup.find((links) => links.flatMap((link) => readingAt(analysis, link) ?? []));
  // Few components have any, and only for those is the program searched.
  if (readingsIn(new Markup(resolver, new Frame(resolver, code))).length === 0) return [];
  const ways = cached(renderings, application, () => new Renderings(resolver, application)).of(code);
  const all = ways.flatMap(({ markup, isHydrated }) => (isHydrated ? readingsIn(markup) : []));
  return all.filter((each) => (each.isProbe ? !isExplained(each, all) : !formatsOther(each, all)));
}

export function mismatchesIn(analysis: FileAnalysis): Violation[] {
  const { file, resolver } = analysis;
  if (file.languageVariant !== ts.LanguageVariant.JSX || resolver.settings.isTestFile(file.fileName)) return [];
  const application = applicationOf(resolver, file);
  if (!application) return [];
  const components = indexOf(file)
    .code.filter(isRendered)
    .filter((code) => !isAsync(code));
  const readings = components.flatMap((code) => readingsOf(analysis, code, application));
  const causes = new Set<ts.Node>();
  return readings
    .map((reading) => ({ reading, witness: pathFromStart(reading.entry, reading.effect.witness) }))
    .sort((a, b) => byPlace(a.witness.site, b.witness.site) || byPlace(a.reading.node, b.reading.node))
    .filter(({ reading }) => causes.size < causes.add(causeOf(reading)).size)
    .map(({ reading: { place, effect }, witness }) => ({ place, site: witness.site, effect: { ...effect, witness } }));
}
