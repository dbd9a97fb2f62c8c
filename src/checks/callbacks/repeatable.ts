// Effects that do no harm when their function runs again, or does not.
import ts from "typescript";
import { isLookupTable } from "../../analysis/caches/lookup-tables.ts";
import { passesThrough, sourceOf, type Witness } from "../../analysis/facts/summary.ts";
import { placesBehind } from "../../analysis/logic/aliases.ts";
import { guardsOf } from "../../analysis/logic/guards.ts";
import { termOf } from "../../analysis/logic/places.ts";
import { isDeclaredIn, isWithin, mentions } from "../../analysis/logic/terms.ts";
import { operandsIn, type Test } from "../../analysis/logic/tests.ts";
import { fillsGap, findsEmpty, writeAt, writeOf, writesIn, type Write } from "../../analysis/logic/writes.ts";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { isWritten } from "../../analysis/syntax/expressions.ts";
import { enclosingFunction, initializerOf } from "../../analysis/syntax/functions.ts";

/** A table's entry is stored again where a test of what the table held finds it out of date. */
const isRefill = (test: Test, { site, place }: Write): boolean =>
  isLookupTable(site) &&
  operandsIn(test)
    .flatMap((each) => placesBehind(each))
    .some((each) => isWithin(each, place));

/** Whether a site is part of a write that fills a place found empty, or of a branch that makes one. */
function isInFill(site: ts.Node): boolean {
  const host = enclosingFunction(site) ?? site;
  const isKept = ({ place, value }: Write): boolean => value !== undefined && !isDeclaredIn(place, host);
  for (let node = site; ts.isExpression(node); node = node.parent) {
    const write = writeOf(node);
    if (write && isKept(write) && fillsGap(write)) return true;
  }
  return guardsOf(site).some(({ test, region }) =>
    writesIn(region).some((write) => isKept(write) && (findsEmpty(test, write.place) || isRefill(test, write))),
  );
}

/** What is done once and then kept gives the same answer each time. */
export const isDoneOnce = (witness: Witness): boolean => passesThrough(witness, ({ site }) => isInFill(site));

/** Whether a path ends at a library's counter, or in a function that hands out ids: it alone uses a number, and only steps it on. */
export function drawsId(
  { bindings, references, members }: Pick<Resolver, "bindings" | "references" | "members">,
  witness: Witness,
): boolean {
  const { site, behaviour } = sourceOf(witness);
  if (behaviour) return behaviour.drawsId === true;
  const field = ts.isPropertyAccessExpression(site) ? members.at(site)?.valueDeclaration : undefined;
  const counter = ts.isIdentifier(site)
    ? bindings.variableOf(site)
    : field && ts.isClassElement(field)
      ? field
      : undefined;
  const start = counter && initializerOf(counter);
  if (!counter || !start || termOf(start).kind !== "constant") return false;
  const isStep = (use: ts.Expression): boolean => {
    const write = writeAt(use);
    return write !== undefined && (!write.value || mentions(termOf(write.value), write.place));
  };
  const uses = references.to(counter);
  return (
    uses.every((use) => enclosingFunction(use) === enclosingFunction(site)) && uses.filter(isWritten).every(isStep)
  );
}
