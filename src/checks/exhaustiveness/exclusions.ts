import { unionConstituents } from "ts-api-utils";
import ts from "typescript";
import { termOf } from "../../analysis/logic/places.ts";
import {
  constantTerm,
  isOperation,
  memberTerm,
  nameTerm,
  otherOperand,
  type Term,
} from "../../analysis/logic/terms.ts";
import { flag, termsIn } from "../../analysis/proofs/facts.ts";
import { resolved, rulesOut } from "../../analysis/proofs/proof.ts";
import { Prover } from "../../analysis/proofs/prover.ts";
import { equalityTerm } from "../../analysis/proofs/vocabulary.ts";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import type { Member } from "./members.ts";

/** The ways to write a member in a comparison. */
export function termsOfMember({ value, symbol }: Member): Term[] {
  const declaration = symbol?.valueDeclaration;
  const owner = declaration && ts.isEnumMember(declaration) ? nameTerm(declaration.parent.name.text) : undefined;
  const named = symbol ? [owner ? memberTerm(owner, symbol.name) : nameTerm(symbol.name)] : [];
  const isLiteral = typeof value !== "bigint" && (typeof value !== "object" || value === null);
  return isLiteral ? [...named, constantTerm(value)] : named;
}

/** The compiler does not narrow a value whose type is a type parameter, so the earlier comparisons are read here. */
export function excludedAt(resolver: Resolver, subject: ts.Expression): (member: Member) => boolean {
  const { checker } = resolver;
  const isGeneric = unionConstituents(checker.getTypeAtLocation(subject)).some(
    ({ flags }) => flags & (ts.TypeFlags.Instantiable | ts.TypeFlags.Intersection),
  );
  const known = isGeneric ? new Prover(resolver).before(subject) : undefined;
  if (!known) return () => false;
  const { facts, resolve } = resolved(known);
  const place = resolve(termOf(subject));
  const comparands = [...new Set(facts.flatMap(termsIn))].flatMap(
    (term) => (isOperation(term, ts.SyntaxKind.EqualsEqualsEqualsToken) && otherOperand(term, place)) || [],
  );
  return (member) => {
    const own = termsOfMember(member);
    // Only a literal is surely some other member; a name may stand for this one.
    const decided = comparands.filter((term) => own.includes(term) || term.kind === "constant");
    return (
      decided.length > 0 &&
      rulesOut(
        known,
        decided.map((term) => flag(equalityTerm(place, term), own.includes(term))),
      )
    );
  };
}
