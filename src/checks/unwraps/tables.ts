import ts from "typescript";
import { termOf } from "../../analysis/logic/places.ts";
import { lastNameOf, lengthTerm, variableTerm, type Term } from "../../analysis/logic/terms.ts";
import { readTest } from "../../analysis/logic/tests.ts";
import { atLeast, present, type Facts } from "../../analysis/proofs/facts.ts";
import { proves } from "../../analysis/proofs/proof.ts";
import { unknown } from "../../analysis/proofs/sums.ts";
import { lookupTerm } from "../../analysis/proofs/vocabulary.ts";
import { valueSymbolAt } from "../../analysis/resolve/symbols.ts";
import { declaredKey, unwrap } from "../../analysis/syntax/expressions.ts";
import { initializerOf, isFunctionLiteral, soleResultOf } from "../../analysis/syntax/functions.ts";
import { termsOfMember } from "../exhaustiveness/exclusions.ts";
import { domainOf } from "../exhaustiveness/members.ts";

/** Whether a key has a finite type, and each of its members is listed under some spelling. */
function isCovered(checker: ts.TypeChecker, key: ts.Expression, isListed: (term: Term) => boolean): boolean {
  const { members, isOpen } = domainOf(checker, key);
  return !isOpen && members.every((member) => termsOfMember(member).some(isListed));
}

/** A map that has an entry for every member of its key's type. */
export function hasEveryKey(
  checker: ts.TypeChecker,
  known: Facts,
  map: ts.Expression,
  key: ts.Expression | undefined,
): boolean {
  return !!key && isCovered(checker, key, (term) => proves(known, present(lookupTerm(termOf(map), term))));
}

/** The field and the value in `(row) => row.field === value`. */
function soughtBy(predicate: ts.Expression): { field: string; value: ts.Expression } | undefined {
  const code = unwrap(predicate);
  const [row, result] = isFunctionLiteral(code) ? [code.parameters[0], soleResultOf(code)] : [];
  const test = result && readTest(result);
  if (!row || test?.kind !== "equals") return undefined;
  const sought = (side: ts.Expression, value: ts.Expression): ReturnType<typeof soughtBy> => {
    const term = termOf(side);
    const field = term.kind === "member" && term.owner === variableTerm(row) ? lastNameOf(term) : undefined;
    return field === undefined ? undefined : { field, value };
  };
  return sought(test.subject, test.operand) ?? sought(test.operand, test.subject);
}

/** A list of rows that is written out, has lost none, and has one for whatever the predicate can ask for. */
export function listsMatch(
  checker: ts.TypeChecker,
  known: Facts,
  list: ts.Expression,
  predicate: ts.Expression | undefined,
): boolean {
  const sought = predicate && soughtBy(predicate);
  const declaration = sought && valueSymbolAt(checker, list)?.valueDeclaration;
  const initializer = declaration && initializerOf(declaration);
  const rows = initializer && unwrap(initializer);
  if (!sought || !rows || !ts.isArrayLiteralExpression(rows)) return false;
  const values = rows.elements
    .map(unwrap)
    .filter(ts.isObjectLiteralExpression)
    .flatMap(({ properties }) => properties.filter(ts.isPropertyAssignment))
    .flatMap(({ name, initializer: value }) => (declaredKey(name) === sought.field ? termOf(value) : []));
  const isWhole = proves(known, atLeast(unknown(lengthTerm(termOf(list))), values.length));
  return isWhole && isCovered(checker, sought.value, (term) => values.includes(term));
}
