import { unionConstituents } from "ts-api-utils";
import ts from "typescript";
import { equalityTerm, flag, termsIn } from "../../analysis/guards/facts.ts";
import { Guards } from "../../analysis/guards/index.ts";
import { resolved, rulesOut } from "../../analysis/guards/proof.ts";
import { stringTerm, termOf, type Term } from "../../analysis/guards/terms.ts";
import type { Member } from "./members.ts";
import { memberName } from "./naming.ts";

/** The ways to write a member in a comparison. */
export function termsOfMember(member: Member): Term[] {
  return [memberName(member), ...(typeof member.value === "string" ? [stringTerm(member.value)] : [])];
}

/** The compiler does not narrow a value whose type is a type parameter, so the earlier comparisons are read here. */
export function excludedAt(checker: ts.TypeChecker, subject: ts.Expression): (member: Member) => boolean {
  const isGeneric = unionConstituents(checker.getTypeAtLocation(subject)).some(
    ({ flags }) => flags & (ts.TypeFlags.Instantiable | ts.TypeFlags.Intersection),
  );
  const known = isGeneric ? new Guards(checker).before(subject) : undefined;
  if (!known) return () => false;
  const { facts, resolve } = resolved(known);
  const start = equalityTerm(resolve(termOf(subject)), "").slice(0, -1);
  const comparisons = [...new Set(facts.flatMap(termsIn))].filter((term) => term.startsWith(start));
  return (member) => {
    const own = termsOfMember(member).map((term) => `${start}${term})`);
    // Only a literal is surely some other member; a name may stand for this one.
    const decided = comparisons.filter((term) => own.includes(term) || /^["\d]/.test(term.slice(start.length)));
    return (
      decided.length > 0 &&
      rulesOut(
        known,
        decided.map((term) => flag(term, own.includes(term))),
      )
    );
  };
}
