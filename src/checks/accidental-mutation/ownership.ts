import ts from "typescript";
import { termOf } from "../../analysis/logic/places.ts";
import { isWithin } from "../../analysis/logic/terms.ts";
import type { Change, Target } from "../../analysis/model/findings.ts";
import { Ref } from "../../analysis/model/values.ts";
import { isAssignment } from "../../analysis/syntax/expressions.ts";
import type { Operation } from "./operations.ts";
import { readAgain } from "./read-again.ts";

/** A target that others go on to use, or the later use that shows it. */
export interface Sufferer {
  readonly target: Target;
  readonly read?: ts.Node;
}

/** Whether a value outlives the function that changes it, and is more than a plain parameter. */
function isSomeoneElses({ owner, atom }: Target): boolean {
  if (owner === "receiver") return !(atom instanceof Ref) || atom.parent !== undefined;
  return owner === "module" || owner === "component";
}

/** `this.rows = this.rows.sort()` says that the old value is done with. */
function isReplaced(site: ts.Node, subject: ts.Expression): boolean {
  const replaces = (node: ts.Node): boolean | "quit" =>
    ts.isStatement(node) ? "quit" : isAssignment(node) && isWithin(termOf(subject), termOf(node.left));
  return ts.findAncestor(site, replaces) !== undefined;
}

/** Who is left with the changed value, and did not ask for it. */
export function suffererOf({ subject, path, targets, witness }: Change, operation: Operation): Sufferer | undefined {
  if (!subject || !ts.isExpression(subject) || isReplaced(witness.site, subject)) return undefined;
  const target = targets.find(isSomeoneElses);
  if (target) return { target };
  const read = path.length === 0 ? readAgain(witness.site, subject, operation) : undefined;
  return read && targets[0] && { target: targets[0], read };
}
