// The terms that facts are about, beyond those that code spells out.
import ts from "typescript";
import { cached } from "../../cached.ts";
import { parameterHole, termOf } from "../logic/places.ts";
import {
  callTerm,
  hole,
  isOperation,
  lastNameOf,
  memberTerm,
  mentions,
  operationTerm,
  otherOperand,
  type Term,
} from "../logic/terms.ts";
import type { MethodCall } from "../syntax/expressions.ts";

/** Stands for each element of a list. */
export const EACH = hole();
/** Stands for what a function returns. */
export const RESULT = hole();
const EVERY_INDEX = hole();

const MAX_WIDTH = 600;
const argumentHoles = new Map<number, Term>();

export function isTooWide(node: ts.Node): boolean {
  return node.end - node.pos > MAX_WIDTH && node.getWidth() > MAX_WIDTH;
}

/** Stands for an argument in what a function is known to do. */
export const argumentTerm = (index: number): Term => cached(argumentHoles, index, hole);

/** What a fact about all the elements of a list is about. */
export const elementsTerm = (list: Term): Term => memberTerm(list, EVERY_INDEX);

/** Truthy where a term is neither `undefined` nor `null`. */
export const presenceTerm = (term: Term): Term => operationTerm(ts.SyntaxKind.NonNullExpression, [term]);

/** The term whose presence this is, or the term itself. */
export const valueBehind = (term: Term): Term =>
  (isOperation(term, ts.SyntaxKind.NonNullExpression) && term.parts[0]) || term;

export const equalityTerm = (a: Term, b: Term): Term => operationTerm(ts.SyntaxKind.EqualsEqualsEqualsToken, [a, b]);

export const lookupTerm = (map: Term, key: Term): Term => callTerm(memberTerm(map, "get"), [key]);

/** One term for the element that `some`, `find` and their kin look for. */
export function searchTerm({ receiver, args }: MethodCall): Term {
  const sought = args.map(termOf).map((term) => {
    // `includes(x)` looks for the same as `find((each) => each === x)`.
    const [body] = isOperation(term, ts.SyntaxKind.ArrowFunction) ? term.parts : [];
    const isEquality = body && isOperation(body, ts.SyntaxKind.EqualsEqualsEqualsToken);
    const value = isEquality ? otherOperand(body, parameterHole(0)) : undefined;
    return value && !mentions(value, ({ kind }) => kind === "hole") ? value : term;
  });
  return callTerm(memberTerm(termOf(receiver), "find"), sought);
}

/** Matches `list[i]`, whatever `i` is. */
export const elementOf =
  (list: Term): ((term: Term) => boolean) =>
  (term) =>
    term.kind === "member" && term.owner === list && lastNameOf(term) === undefined;
