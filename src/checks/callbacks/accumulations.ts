import ts from "typescript";
import { termOf } from "../../analysis/logic/places.ts";
import { isDeclaredIn, isWithin, lastNameOf, rootOf, type Term } from "../../analysis/logic/terms.ts";
import { writesIn } from "../../analysis/logic/writes.ts";
import type { Findings } from "../../analysis/model/findings.ts";
import { witnessAt, type Witness } from "../../analysis/model/summary.ts";
import { accessedKey, contains, isAccess } from "../../analysis/syntax/expressions.ts";
import type { FunctionNode } from "../../analysis/syntax/functions.ts";
import { PLACEMENTS } from "../../catalog/by-name.ts";

interface Growth {
  readonly site: ts.Node;
  readonly place: Term;
}

function appendedAt(site: ts.Node): Growth | undefined {
  if (!ts.isCallExpression(site) || !isAccess(site.expression)) return undefined;
  const placement = PLACEMENTS.get(accessedKey(site.expression) ?? "");
  return placement === "last" || placement === "first"
    ? { site, place: termOf(site.expression.expression) }
    : undefined;
}

/** Where a function adds to a list or a total from outside, and does not start it afresh. A count of attempts is meant. */
export function accumulationsIn({ changes }: Findings, code: FunctionNode): Witness[] {
  const writes = writesIn([code]);
  const isReset = (place: Term): boolean =>
    writes.some((write) => write.value && (isWithin(place, write.place) || isWithin(write.place, place)));
  const appends = [...changes.keys()].flatMap((site) => (contains(code.body, site) && appendedAt(site)) || []);
  return [...appends, ...writes.filter(({ value }) => !value)].flatMap(({ site, place }) => {
    const name = lastNameOf(place) ?? lastNameOf(rootOf(place)) ?? "";
    const isMeant = isDeclaredIn(rootOf(place), code) || isReset(place) || /attempt|tries|retr/i.test(name);
    return isMeant ? [] : witnessAt({ site, name });
  });
}
