import ts from "typescript";
import { isAccess, unwrap, withWrappers } from "../../analysis/syntax/expressions.ts";
import { enclosingFunction } from "../../analysis/syntax/functions.ts";
import { calledName } from "../../analysis/syntax/react.ts";
import type { Accident } from "./accident.ts";
import { laterReads } from "./read-again.ts";

/** `setRows([...rows])`, `onChange({ ...form })` and `setSeen(new Set(seen))`, for this use of the value. */
function handsOnCopy(use: ts.Expression): boolean {
  const { parent } = withWrappers(use);
  const isSpread = ts.isSpreadElement(parent) || ts.isSpreadAssignment(parent);
  const copy = isSpread ? parent.parent : ts.isNewExpression(parent) ? parent : undefined;
  const taker = copy && withWrappers(copy).parent;
  return !!taker && ts.isCallExpression(taker) && /^(set|on)[A-Z]|Callback$/.test(calledName(taker) ?? "");
}

/** State or a prop that is changed at its top level, and then replaced by a copy, is drawn anew all the same. */
export function isRepublished(accident: Accident): boolean {
  const { site, change } = accident;
  if (accident.reason !== "kept" || (accident.keeper !== "state" && accident.keeper !== "prop")) return false;
  const subject = change.subject && ts.isExpression(change.subject) ? unwrap(change.subject) : undefined;
  if (!subject || change.path.length > 0 || !(ts.isIdentifier(subject) || isAccess(subject))) return false;
  const host = enclosingFunction(site);
  return laterReads(site, subject).some((use) => enclosingFunction(use) === host && handsOnCopy(use));
}
