import ts from "typescript";
import { calleeSymbolOf } from "../../analysis/guards/callees.ts";
import { atLeast, present, type Facts } from "../../analysis/guards/facts.ts";
import { lookupTerm } from "../../analysis/guards/measures.ts";
import { proves } from "../../analysis/guards/proof.ts";
import { unknown } from "../../analysis/guards/sums.ts";
import { lengthTerm, soleResultOf, termOf, type Term } from "../../analysis/guards/terms.ts";
import { declaredKey, unwrap } from "../../analysis/syntax/expressions.ts";
import { initializerOf, isFunctionLiteral } from "../../analysis/syntax/functions.ts";
import { equalityOf } from "../../analysis/syntax/operators.ts";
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
  const test = isFunctionLiteral(code) ? soleResultOf(code) : undefined;
  if (!isFunctionLiteral(code) || !test || !ts.isBinaryExpression(test) || equalityOf(test)?.isNegated !== false)
    return undefined;
  const row = code.parameters[0]?.name.getText();
  const field = [test.left, test.right]
    .filter(ts.isPropertyAccessExpression)
    .find(({ expression }) => termOf(expression) === row);
  return field && { field: field.name.text, value: field === test.left ? test.right : test.left };
}

/** A list of rows that is written out, has lost none, and has one for whatever the predicate can ask for. */
export function listsMatch(
  checker: ts.TypeChecker,
  known: Facts,
  list: ts.Expression,
  predicate: ts.Expression | undefined,
): boolean {
  const sought = predicate && soughtBy(predicate);
  const declaration = sought && calleeSymbolOf(checker, list)?.valueDeclaration;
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
