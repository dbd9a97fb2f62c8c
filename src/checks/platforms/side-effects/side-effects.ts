// What is lost when a bundler believes `sideEffects` in package.json, and drops a file.
import ts from "typescript";
import type { FileAnalysis } from "../../../analysis/analysis.ts";
import { witnessAt, type Witness } from "../../../analysis/facts/summary.ts";
import { moduleNamesIn } from "../../../analysis/resolve/imported-packages.ts";
import {
  ASSETS,
  IMPORT_LEFT_OUT,
  MARKERS,
  STYLES_LEFT_OUT,
  STYLESHEETS,
} from "../../../catalog/platforms/side-effects.ts";
import type { Place } from "../../../catalog/platforms/types.ts";
import { importsIn, type Import } from "../loading/imports.ts";
import type { PlaceCheck, Violation } from "../violation.ts";
import { lastingEffectsOf } from "./lasting.ts";
import { listingAround } from "./left-out.ts";
import { hasOwnExports } from "./own.ts";

const isLeftOut = ({ resolver }: FileAnalysis, file: ts.SourceFile): boolean =>
  listingAround(resolver, file.fileName)?.leavesOut(file) === true;

const importing = (place: Place, site: ts.StringLiteral): Violation => ({
  place,
  site,
  effect: { kind: "state", writes: true, witness: witnessAt({ site, name: site.text }) },
});

/** A polyfill, or a package that registers something. */
const isForEffects = ({ specifier: { text }, source, isBare }: Import): boolean =>
  isBare && !source && /^(@[\w-]|\w)/.test(text) && !ASSETS.test(text) && !MARKERS.test(text);

/** Whatever the build makes of a stylesheet, it is a file of the package that nothing lists. */
function lostStyles({ resolver, file }: FileAnalysis): Violation[] {
  const site = moduleNamesIn(file).find(
    ({ text, parent }) =>
      ts.isImportDeclaration(parent) && !parent.importClause && text.startsWith(".") && STYLESHEETS.test(text),
  );
  const listing = site && listingAround(resolver, file.fileName);
  return site && listing?.leavesOutStyles && listing.isPublished ? [importing(STYLES_LEFT_OUT, site)] : [];
}

/** A file that is listed is still lost with the one that imports it. One that is not listed has its own report. */
function lostWith(
  analysis: FileAnalysis,
  { specifier: site, source, isBare }: Import,
  seen: Set<ts.SourceFile>,
): Violation[] {
  if (!isBare || !source || seen.has(source) || isLeftOut(analysis, source)) return [];
  seen.add(source);
  const [first] = [
    ...lastingEffectsOf(analysis.program, source),
    ...importsIn(analysis.resolver, source).flatMap((each) => lostWith(analysis, each, seen)),
  ];
  if (!first) return [];
  const from = (next: Witness): Witness => witnessAt({ site, name: site.text }, undefined, next);
  return [
    "effect" in first
      ? { ...first, site, effect: { ...first.effect, witness: from(first.effect.witness) } }
      : { ...first, site, witness: from(first.witness) },
  ];
}

export const droppedWithFile: PlaceCheck = (analysis) => {
  const { program, resolver, file } = analysis;
  if (!isLeftOut(analysis, file) || resolver.settings.isTestFile(file.fileName)) return [];
  // Beside exports of its own, an import may be there for their sake.
  const hasExports = hasOwnExports(resolver, file);
  const seen = new Set([file]);
  const own = lastingEffectsOf(program, file);
  const found = [
    ...(hasExports ? [] : importsIn(resolver, file)).flatMap((each) =>
      isForEffects(each) ? importing(IMPORT_LEFT_OUT, each.specifier) : lostWith(analysis, each, seen),
    ),
    ...lostStyles(analysis),
    ...own,
  ];
  const listing = found.length > 0 ? listingAround(resolver, file.fileName) : undefined;
  // An exported element is there to be imported, even by way of an entry that only a build's config names.
  const isOffered = hasExports && own.some(({ definesElement }) => definesElement) && listing?.isApplication === false;
  return isOffered || listing?.isAtRisk(file) ? found : [];
};
