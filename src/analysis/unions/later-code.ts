import { unionConstituents } from "ts-api-utils";
import ts from "typescript";
import { anyExits, breaksOf, flatten, siblingsOf } from "../guards/exits.ts";
import { placeOf } from "../guards/places.ts";
import { isAssignment, walk } from "../syntax/expressions.ts";
import { enclosingFunction } from "../syntax/functions.ts";
import { endingOf, essenceOf } from "./endings.ts";
import { labelDomain, type Member } from "./members.ts";
import { isMention } from "./subject.ts";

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

function admitsUndefined(checker: ts.TypeChecker, annotation: ts.TypeNode | undefined): boolean {
  const written = annotation && checker.getTypeFromTypeNode(annotation);
  const declared = written ? unionConstituents(checker.getAwaitedType(written) ?? written) : [];
  return declared.some(({ flags }) => flags & ts.TypeFlags.VoidLike);
}

/** Whether the cases return answers, and all else gets the code below or an `undefined` that the function declares. */
export function hasImplicitDefault(checker: ts.TypeChecker, node: ts.SwitchStatement): boolean {
  const code = enclosingFunction(node);
  if (!code || !returnsValue(node)) return false;
  const isFollowed = (each: ts.Node): boolean | "quit" =>
    each === code ? "quit" : !statementsAfter(each).every(ts.isBreakStatement);
  return ts.findAncestor(node, isFollowed) !== undefined || admitsUndefined(checker, code.type);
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

/** Whether every case gives a value to a variable that has none without them, and is not declared to lack one. */
function initialisesVariable(checker: ts.TypeChecker, { caseBlock }: ts.SwitchStatement): boolean {
  const assignedIn = ({ statements }: ts.CaseOrDefaultClause): (ts.Declaration | undefined)[] =>
    flatten(statements).flatMap((statement) => {
      const write = ts.isExpressionStatement(statement) ? statement.expression : undefined;
      const isToName = write && isAssignment(write) && ts.isIdentifier(write.left);
      return isToName ? [checker.getSymbolAtLocation(write.left)?.valueDeclaration] : [];
    });
  const lacksValue = (variable: ts.Declaration | undefined): boolean =>
    !!variable &&
    ts.isVariableDeclaration(variable) &&
    !variable.initializer &&
    !admitsUndefined(checker, variable.type);
  const [first = [], ...others] = caseBlock.clauses
    .filter(({ statements }) => essenceOf(statements).some((each) => !ts.isThrowStatement(each)))
    .map(assignedIn);
  return first.some((variable) => lacksValue(variable) && others.every((each) => each.includes(variable)));
}

/** Whether a member that no case takes ends in a throw, or goes without the value that the others get. */
export function failsWithoutCase(checker: ts.TypeChecker, node: ts.SwitchStatement): boolean {
  if (node.caseBlock.clauses.length === 0) return true;
  if (!returnsValue(node)) return initialisesVariable(checker, node);
  const ending = endingOf(checker, statementsAfter(node).slice(0, 2), (each) => isMention(each));
  return ending === "throws" || ending === "asserts-never" || !hasImplicitDefault(checker, node);
}
