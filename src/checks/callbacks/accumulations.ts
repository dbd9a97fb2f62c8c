import ts from "typescript";
import { appendsAt, type Findings } from "../../analysis/facts/findings.ts";
import { witnessAt, type Witness } from "../../analysis/facts/summary.ts";
import { termOf } from "../../analysis/logic/places.ts";
import { isDeclaredIn, isWithin, lastNameOf, rootOf, type Term } from "../../analysis/logic/terms.ts";
import { writesIn } from "../../analysis/logic/writes.ts";
import { contains, methodCallOf } from "../../analysis/syntax/expressions.ts";
import type { FunctionNode } from "../../analysis/syntax/functions.ts";
import { CALLBACKS } from "../../catalog/conventions.ts";

/** Where a function adds to a list or a total from outside, and does not start it afresh. A count of attempts is meant. */
export function accumulationsIn(findings: Findings, code: FunctionNode): Witness[] {
  const writes = writesIn([code]);
  const isReset = (place: Term): boolean =>
    writes.some((write) => write.value && (isWithin(place, write.place) || isWithin(write.place, place)));
  const appends = [...findings.changes.keys()].flatMap((site) => {
    const list =
      contains(code.body, site) && appendsAt(findings, site)
        ? methodCallOf(site as ts.Expression)?.receiver
        : undefined;
    return list ? { site, place: termOf(list) } : [];
  });
  return [...appends, ...writes.filter(({ value }) => !value)].flatMap(({ site, place }) => {
    const name = lastNameOf(place) ?? lastNameOf(rootOf(place)) ?? "";
    const isMeant = isDeclaredIn(rootOf(place), code) || isReset(place) || CALLBACKS.attempts.occursIn(name);
    return isMeant ? [] : witnessAt({ site, name });
  });
}
