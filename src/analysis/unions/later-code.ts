import { unionConstituents } from "ts-api-utils";
import ts from "typescript";
import { anyExits, breaksOf, siblingsOf } from "../guards/exits.ts";
import { placeOf } from "../guards/places.ts";
import { walk } from "../syntax/expressions.ts";
import { enclosingFunction } from "../syntax/functions.ts";
import { labelDomain, type Member } from "./members.ts";

function statementsAfter(node: ts.Node): readonly ts.Statement[] {
  return siblingsOf(node)?.filter(({ pos }) => pos >= node.end) ?? [];
}

export function returnsValue(node: ts.SwitchStatement): boolean {
  const returns: ts.Node[] = [];
  walk(node.caseBlock, (each) => {
    if (ts.isReturnStatement(each) && each.expression) returns.push(each);
    return returns.length === 0 && !ts.isExpression(each) && !ts.isFunctionLike(each);
  });
  return returns.length > 0;
}

/** Whether the cases return answers, and all else gets the code below or an `undefined` that the function declares. */
export function hasImplicitDefault(checker: ts.TypeChecker, node: ts.SwitchStatement): boolean {
  const code = enclosingFunction(node);
  if (!code || !returnsValue(node)) return false;
  const isFollowed = (each: ts.Node): boolean | "quit" =>
    each === code ? "quit" : !statementsAfter(each).every(ts.isBreakStatement);
  if (ts.findAncestor(node, isFollowed)) return true;
  const declared = code.type ? unionConstituents(checker.getTypeFromTypeNode(code.type)) : [];
  return declared.some(({ flags }) => flags & ts.TypeFlags.Undefined);
}

/** Whether every case leaves, and a second switch on the same subject takes the members that this one lets through. */
export function isContinued(checker: ts.TypeChecker, node: ts.SwitchStatement, missing: readonly Member[]): boolean {
  if (!anyExits(node.caseBlock.clauses.at(-1)?.statements ?? []) || breaksOf(node).length > 0) return false;
  const subject = placeOf(node.expression);
  const labels = statementsAfter(node)
    .filter(ts.isSwitchStatement)
    .filter(({ expression }) => placeOf(expression) === subject)
    .flatMap(({ caseBlock }) => caseBlock.clauses.filter(ts.isCaseClause));
  const handled = new Set(
    labels.flatMap(({ expression }) => labelDomain(checker, expression).members).map(({ value }) => value),
  );
  return missing.every(({ value }) => handled.has(value));
}
