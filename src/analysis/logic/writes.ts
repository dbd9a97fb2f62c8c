// Guarded writes. `x ??= v`, `x ||= v`, `x = x ?? v`, `if (!x) x = v` and an early return are one thing here.
import ts from "typescript";
import { cached } from "../../cached.ts";
import { isAssignment, isUpdate, methodCallOf, unwrap, walk, withWrappers } from "../syntax/expressions.ts";
import { isFallback } from "../syntax/operators.ts";
import { statementsOf } from "../syntax/statements.ts";
import { asEntry, placesBehind } from "./aliases.ts";
import { answerOf, decide, UNDEFINED, type Answer, type Known } from "./answers.ts";
import { guardsOf, testBeforeRight, type Guard } from "./guards.ts";
import { termOf } from "./places.ts";
import { memberTerm, type Term } from "./terms.ts";
import type { Test } from "./tests.ts";

export interface Write {
  /** The assignment, the update, or the call of `set` or `add`. */
  readonly node: ts.Expression;
  /** Where the interpreter sees the change: the target, or the call. */
  readonly site: ts.Node;
  readonly place: Term;
  /** What is new in the place. Absent where it is computed from the old value, as by `+=`. */
  readonly value: ts.Expression | undefined;
}

const holdsPlace = (node: ts.Expression, place: Term): boolean => placesBehind(node).includes(place);

/** `v` in `x = x ?? v` and in `x = x ? x : v`, whose other side only puts back what was there. */
function newSideOf(written: ts.Expression, place: Term): ts.Expression {
  const value = unwrap(written);
  if (isFallback(value) && holdsPlace(value.left, place)) return newSideOf(value.right, place);
  if (!ts.isConditionalExpression(value)) return value;
  if (holdsPlace(value.whenTrue, place)) return newSideOf(value.whenFalse, place);
  return holdsPlace(value.whenFalse, place) ? newSideOf(value.whenTrue, place) : value;
}

/** The write that a node is. */
export function writeOf(node: ts.Node): Write | undefined {
  const write = (site: ts.Node, place: Term, value?: ts.Expression): Write => ({
    node: node as ts.Expression,
    site,
    place,
    value: value && newSideOf(value, place),
  });
  if (isUpdate(node)) return write(unwrap(node.operand), asEntry(termOf(node.operand)));
  if (isAssignment(node)) {
    const replaces = node.operatorToken.kind === ts.SyntaxKind.EqualsToken || testBeforeRight(node) !== undefined;
    return write(unwrap(node.left), asEntry(termOf(node.left)), replaces ? node.right : undefined);
  }
  const method = ts.isCallExpression(node) ? methodCallOf(node) : undefined;
  const [key, value = key] = method?.args ?? [];
  const stores = method && method.args.length === (method.name === "set" ? 2 : method.name === "add" ? 1 : -1);
  return stores && key ? write(node, memberTerm(asEntry(termOf(method.receiver)), termOf(key)), value) : undefined;
}

/** The write whose change the interpreter sees at a site. */
export function writeAt(site: ts.Node): Write | undefined {
  const write = ts.isCallExpression(site) ? writeOf(site) : writeOf(withWrappers(site).parent);
  return write?.site === site ? write : undefined;
}

/** The writes in some code, also in its callbacks, in source order. */
export function writesIn(region: readonly ts.Node[]): Write[] {
  const writes: Write[] = [];
  for (const root of region) {
    walk(root, (node) => {
      const write = writeOf(node);
      if (write) writes.push(write);
      return !ts.isTypeNode(node);
    });
  }
  return writes;
}

const plainWrites = new WeakMap<ts.Statement, readonly Write[]>();

/** The writes that a branch makes as statements of its own. */
export function writesAmong(branch: ts.Statement): readonly Write[] {
  return cached(plainWrites, branch, () =>
    statementsOf(branch).flatMap((node) => (ts.isExpressionStatement(node) && writeOf(unwrap(node.expression))) || []),
  );
}

/** The guards under which a write stores something new, innermost first. Each region takes in the whole write. */
export function guardsOfWrite({ node, value }: Write): Guard[] {
  return guardsOf(value ?? node).map((guard) =>
    guard.region.some(({ pos, end }) => pos <= node.pos && node.end <= end) ? guard : { ...guard, region: [node] },
  );
}

const FILLED: Known = { isTruthy: true };

function outcomeWhere(test: Test, place: Term, isFilled: boolean): Answer {
  return decide(test, (question) => {
    if (question.kind === "property" || question.kind === "entry") {
      const key = termOf(question.operand);
      return placesBehind(question.subject).some((table) => memberTerm(table, key) === place) ? isFilled : undefined;
    }
    if (question.kind === "nullish") return holdsPlace(question.subject, place) ? !isFilled : undefined;
    return answerOf(question, (node) => (holdsPlace(node, place) ? (isFilled ? FILLED : UNDEFINED) : undefined));
  });
}

/** Whether a test passes because a place is empty, or fails because it is filled. */
export function findsEmpty(test: Test, place: Term): boolean {
  const [whenEmpty, whenFilled] = [outcomeWhere(test, place, false), outcomeWhere(test, place, true)];
  return whenEmpty !== whenFilled && (whenEmpty === true || whenFilled === false);
}

/** Whether a test passes exactly where a place is filled. */
export const findsFilled = (test: Test, place: Term): boolean =>
  outcomeWhere(test, place, true) === true && outcomeWhere(test, place, false) === false;

/** Whether a write gives a value to a place that it has found empty. */
export const fillsGap = (write: Write): boolean =>
  write.value !== undefined && guardsOfWrite(write).some(({ test }) => findsEmpty(test, write.place));
