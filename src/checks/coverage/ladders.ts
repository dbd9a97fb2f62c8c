// Tests of one value that are tried in turn, however they are spelt. This is syntax alone.
import ts from "typescript";
import { termOf } from "../../analysis/logic/places.ts";
import type { Term } from "../../analysis/logic/terms.ts";
import { fixedness, isCondition, questionsIn, readTest, type Question } from "../../analysis/logic/tests.ts";
import { anyExits, flatten } from "../../analysis/syntax/exits.ts";
import { isAccess, unwrap, withWrappers } from "../../analysis/syntax/expressions.ts";
import { cached } from "../../cached.ts";
import { isSwitchOnTrue } from "../exhaustiveness/chains.ts";
import { subjectOf } from "../exhaustiveness/questions.ts";
import { statementsFrom } from "../exhaustiveness/switches.ts";

export interface Rung {
  /** In markup, `test && <Branch />` is one too. So is `x === "a" || x === "b"` by itself, with no body. */
  readonly node: ts.IfStatement | ts.ConditionalExpression | ts.CaseClause | ts.BinaryExpression;
  readonly condition: ts.Expression;
  /** Statements, or one expression. */
  readonly body: readonly ts.Node[];
}

export interface Ladder {
  readonly subject: ts.Expression;
  readonly rungs: readonly [Rung, ...Rung[]];
  /** What runs when every test fails, and only then: statements, or one expression. */
  readonly rest: readonly ts.Node[];
  /** The statements or expressions that it consists of. */
  readonly hosts: readonly ts.Node[];
}

/** One statement's or expression's own rungs. */
interface Flight {
  readonly host: ts.Node;
  readonly rungs: readonly Rung[];
  readonly rest: readonly ts.Node[] | undefined;
}

const rungOf = (node: Rung["node"], condition: ts.Expression, body: Rung["body"]): Rung => ({ node, condition, body });

/** The `if` or the `return a ? b : c` that a branch consists of. */
function continuationIn(node: ts.Node): ts.IfStatement | ts.ConditionalExpression | undefined {
  if (ts.isBlock(node))
    return node.statements.length === 1 && node.statements[0] ? continuationIn(node.statements[0]) : undefined;
  if (ts.isIfStatement(node)) return node;
  const value = ts.isReturnStatement(node) ? node.expression : ts.isExpression(node) ? node : undefined;
  const inner = value && unwrap(value);
  return inner && ts.isConditionalExpression(inner) ? inner : undefined;
}

function flightOf(host: ts.Node): Flight | undefined {
  const rungs: Rung[] = [];
  if (ts.isSwitchStatement(host)) {
    if (!isSwitchOnTrue(host)) return undefined;
    const { clauses } = host.caseBlock;
    const fallback = clauses.find(ts.isDefaultClause);
    for (const each of clauses.filter(ts.isCaseClause)) rungs.push(rungOf(each, each.expression, statementsFrom(each)));
    return { host, rungs, rest: fallback && statementsFrom(fallback) };
  }
  if (ts.isJsxExpression(host)) {
    const inner = host.expression && unwrap(host.expression);
    const isGuarded =
      inner && ts.isBinaryExpression(inner) && inner.operatorToken.kind === ts.SyntaxKind.AmpersandAmpersandToken;
    return isGuarded ? { host, rungs: [rungOf(inner, inner.left, [inner.right])], rest: undefined } : undefined;
  }
  let rest: ts.Node | undefined = host;
  for (let next; rest && (next = continuationIn(rest));) {
    if (ts.isIfStatement(next)) rungs.push(rungOf(next, next.expression, flatten([next.thenStatement])));
    else rungs.push(rungOf(next, next.condition, [next.whenTrue]));
    rest = ts.isIfStatement(next) ? next.elseStatement : next.whenFalse;
  }
  return rungs.length > 0
    ? { host, rungs, rest: rest && (ts.isStatement(rest) ? flatten([rest]) : [rest]) }
    : undefined;
}

/** The value that a question sorts into members. A test for `null` or for truth sorts nothing. */
export function sortedBy(question: Question): ts.Expression | undefined {
  if (question.kind === "nullish" || (question.kind === "truthy" && !ts.isCallExpression(question.node)))
    return undefined;
  return question.kind === "equals" && fixedness(question.operand) === 0 ? undefined : subjectOf(question);
}

export const questionsOf = ({ condition }: Rung): Question[] => questionsIn(readTest(condition));

export function ownerOf(subject: ts.Expression): ts.Expression | undefined {
  const node = unwrap(subject);
  return isAccess(node) ? node.expression : undefined;
}

export const leaves = ({ node, body }: Rung): boolean =>
  ts.isConditionalExpression(node) || (body.every(ts.isStatement) && anyExits(body) && !body.some(ts.isBreakStatement));

/** Each rung with the values that it sorts. `isDisc(shape)` counts for `shape.kind`, where another compares that. */
function subjectsByRung(flights: readonly Flight[]): Map<Rung, Map<Term, ts.Expression>> {
  const rungs = flights.flatMap((flight) => flight.rungs);
  const tags = new Map<Term, ts.Expression>();
  for (const question of rungs.flatMap(questionsOf)) {
    const subject = question.kind === "equals" ? sortedBy(question) : undefined;
    const owner = subject && ownerOf(subject);
    if (owner && !tags.has(termOf(owner))) tags.set(termOf(owner), subject);
  }
  const subjectsOf = (rung: Rung): [Term, ts.Expression][] =>
    questionsOf(rung).flatMap((question) => {
      const subject = sortedBy(question);
      const tag = subject && question.kind !== "equals" ? tags.get(termOf(subject)) : undefined;
      return subject ? [[termOf(tag ?? subject), subject]] : [];
    });
  return new Map(rungs.map((rung) => [rung, new Map(subjectsOf(rung).reverse())]));
}

const labelsOf = (rung: Rung, place: Term): Term[] =>
  questionsOf(rung).flatMap((each) =>
    each.kind === "equals" && termOf(each.subject) === place ? termOf(each.operand) : [],
  );

/** The runs of flights that are about one value. One ends at an `else`, and where a member is asked for again. */
function runsOf(flights: readonly Flight[], place: Term): Flight[][] {
  const runs: Flight[][] = [];
  const asked = new Set<Term>();
  for (const flight of flights) {
    const run = runs.at(-1);
    const labels = flight.rungs.flatMap((rung) => labelsOf(rung, place));
    const goesOn =
      run &&
      !run.at(-1)?.rest &&
      (run.every(({ rungs }) => rungs.every(leaves)) ||
        (!flight.rest && (ts.isJsxExpression(flight.host) || !labels.some((label) => asked.has(label)))));
    if (goesOn) run.push(flight);
    else {
      runs.push([flight]);
      asked.clear();
    }
    for (const label of labels) asked.add(label);
  }
  return runs;
}

/** The ladders that some siblings make up. */
function laddersAmong(siblings: readonly ts.Node[]): Ladder[] {
  const flights = siblings.flatMap((each) => (ts.isBlock(each) ? [] : (flightOf(each) ?? [])));
  const subjects = subjectsByRung(flights);
  const byPlace = new Map<Term, Set<Flight>>();
  for (const flight of flights) {
    for (const place of flight.rungs.flatMap((rung) => [...(subjects.get(rung)?.keys() ?? [])]))
      cached(byPlace, place, () => new Set()).add(flight);
  }
  return [...byPlace].flatMap(([place, about]) =>
    runsOf([...about], place).flatMap((run): Ladder | [] => {
      const all = run.flatMap(({ rungs }) => rungs);
      const [first, ...others] = all.slice(all.findIndex((rung) => subjects.get(rung)?.has(place)));
      const [subject, last] = [first && subjects.get(first)?.get(place), run.at(-1)];
      if (!first || !subject || !last) return [];
      const rest = last.rest ?? (all.every(leaves) ? siblings.filter(({ pos }) => pos >= last.host.end) : []);
      return { subject, rungs: [first, ...others], rest, hosts: run.map(({ host }) => host) };
    }),
  );
}

/** Whether it is a part of a ladder that starts further out. */
function continuesOuter(node: ts.Node): boolean {
  const outer = withWrappers(node);
  const { parent } = outer;
  if (ts.isBlock(node)) return ts.isIfStatement(parent) && parent.elseStatement === node && !!continuationIn(node);
  if (ts.isConditionalExpression(parent)) return parent.whenFalse === outer;
  if (!ts.isReturnStatement(parent)) return false;
  return !ts.isIfStatement(parent.parent) || parent.parent.elseStatement === parent;
}

const isEither = (node: ts.Node): node is ts.BinaryExpression =>
  ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.BarBarToken;

/** A list of members that is spelt as comparisons, as in a type guard. */
export const isEnumeration = ({ rungs: [{ node }] }: Ladder): boolean => isEither(node);

function enumerationAt(node: ts.BinaryExpression): Ladder[] {
  if (isEither(withWrappers(node).parent) || isCondition(node)) return [];
  const rung = rungOf(node, node, []);
  const subjects = questionsOf(rung).map((each) => (each.kind === "equals" ? sortedBy(each) : undefined));
  const [subject] = subjects;
  const isOne = subject && subjects.every((each) => each && termOf(each) === termOf(subject));
  return isOne ? [{ subject, rungs: [rung], rest: [], hosts: [node] }] : [];
}

/** The ladders among the children of a node, or those that start at a `?:` or a `||`. */
export function laddersAt(node: ts.Node): Ladder[] {
  if (isEither(node)) return enumerationAt(node);
  if (ts.isJsxElement(node) || ts.isJsxFragment(node)) return laddersAmong(node.children.filter(ts.isJsxExpression));
  if (ts.isConditionalExpression(node)) return continuesOuter(node) ? [] : laddersAmong([node]);
  if (ts.isBlock(node)) return continuesOuter(node) ? [] : laddersAmong(node.statements);
  if (ts.isSourceFile(node) || ts.isModuleBlock(node) || ts.isCaseOrDefaultClause(node))
    return laddersAmong(node.statements);
  // A body without braces.
  const body = ts.isIterationStatement(node, false)
    ? node.statement
    : ts.isIfStatement(node)
      ? node.thenStatement
      : undefined;
  return body && ts.isIfStatement(body) ? laddersAmong([body]) : [];
}
