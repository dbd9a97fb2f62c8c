// Drops from variables what they cannot be, given how a test came out.
import ts from "typescript";
import { cached } from "../../cached.ts";
import { FUNCTION, OBJECT, outcomeOf, type Known } from "../logic/answers.ts";
import { isPlace, termOf } from "../logic/places.ts";
import { impliedBy, questionsIn, type Test } from "../logic/tests.ts";
import { isRef, NOTHING, Ref, sole, type Atom, type Cell, type Value } from "../model/values.ts";
import { predicateOutcome } from "../resolve/predicates.ts";
import { accessedKey, callOf, isAccess, isPrimitiveLiteral, unwrap } from "../syntax/expressions.ts";
import { namesWithin } from "../syntax/file-index.ts";
import { enclosingFunction } from "../syntax/functions.ts";
import { recallChoices, recallFlags } from "./choices.ts";
import { cellOf, read } from "./heap.ts";
import type { Run } from "./run.ts";
import { localCellOf, readThis } from "./variables.ts";

/** What an outcome shows about the value in a place. */
type Narrowing = { readonly place: ts.Expression } & (
  { readonly is: "primitive" | "no object" } | { readonly is: "other than"; readonly other: ts.Expression }
);

interface Outcome {
  readonly narrowings: readonly Narrowing[];
  readonly predicates: readonly { readonly call: ts.CallExpression; readonly isTrue: boolean }[];
}

const outcomes = { passed: new WeakMap<Test, Outcome>(), failed: new WeakMap<Test, Outcome>() };

function narrowingsOf(test: Test, holds: boolean): Narrowing[] {
  if (test.kind === "equals" && !holds && !isPrimitiveLiteral(test.operand)) {
    const { subject, operand } = test;
    return [
      { place: subject, is: "other than", other: operand },
      { place: operand, is: "other than", other: subject },
    ];
  }
  const place = "subject" in test ? test.subject : questionsIn(test)[0]?.subject;
  if (!place || !isPlace(place)) return [];
  const rulesOut = (known: Known): boolean =>
    outcomeOf(test, (node) => (termOf(node) === termOf(place) ? known : undefined)) === !holds;
  return rulesOut(OBJECT) ? [{ place, is: rulesOut(FUNCTION) ? "primitive" : "no object" }] : [];
}

/** The value of a name or a dotted path, without running anything. */
function peek(run: Run, written: ts.Expression): Value {
  const node = unwrap(written);
  if (isAccess(node)) {
    const key = accessedKey(node);
    return key === undefined ? NOTHING : read(run, peek(run, node.expression), key);
  }
  if (node.kind === ts.SyntaxKind.ThisKeyword) return readThis(run, node);
  if (!ts.isIdentifier(node)) return NOTHING;
  const binding = run.resolver.bindings.of(node);
  return binding instanceof Ref ? [binding] : (localCellOf(run, node)?.value ?? NOTHING);
}

function cellAt(run: Run, node: ts.Expression): Cell | undefined {
  if (ts.isIdentifier(node)) return localCellOf(run, node);
  const key = isAccess(node) ? accessedKey(node) : undefined;
  if (!isAccess(node) || key === undefined) return undefined;
  const holder = sole(peek(run, node.expression));
  return holder && cellOf(run, holder, key);
}

/** What is no object is a primitive, unless it is declared or used as a function. */
function withoutObjects(run: Run, node: ts.Expression, value: Value): Value {
  if (!ts.isIdentifier(node) || namesWithin(enclosingFunction(node) ?? node, node.text).some(callOf)) return value;
  const mayBeFunction = (atom: Atom): boolean =>
    atom instanceof Ref
      ? !atom.isSymbolic || run.resolver.declaredTypes.of(atom).some((type) => type.getCallSignatures().length > 0)
      : atom.isCallable;
  return value.filter(mayBeFunction);
}

function without(run: Run, node: ts.Expression, value: Value, other: ts.Expression): Value {
  const excluded = sole(peek(run, other));
  if (!(excluded instanceof Ref) || excluded.isVague) return value;
  // Of `copy !== original`, only the side that can be reassigned is narrowed.
  const variable = ts.isIdentifier(node) ? run.resolver.bindings.variableOf(node) : undefined;
  const isOriginal = variable && "variable" in excluded.root && excluded.root.variable === variable && !excluded.parent;
  return isOriginal ? value : value.filter((atom) => atom !== excluded);
}

function apply(run: Run, narrowing: Narrowing): void {
  const node = unwrap(narrowing.place);
  const cell = cellAt(run, node);
  if (!cell || cell.value.length === 0) return;
  let left = NOTHING;
  if (narrowing.is === "other than") left = without(run, node, cell.value, narrowing.other);
  else if (narrowing.is === "no object") left = withoutObjects(run, node, cell.value);
  if (left.length < cell.value.length) run.store.set(cell, left);
}

/** What a predicate's outcome shows about its arguments. Its source may be in another file, so this is not kept. */
function narrowArguments(run: Run, call: ts.CallExpression, holds: boolean): void {
  call.arguments.forEach((place, index) => {
    if (!cellAt(run, unwrap(place))?.value.some(isRef)) return;
    const rulesOut = (known: Known): boolean => predicateOutcome(run.resolver, call, index, known) === !holds;
    if (rulesOut(OBJECT)) apply(run, { place, is: rulesOut(FUNCTION) ? "primitive" : "no object" });
  });
}

export function narrow(run: Run, test: Test, holds: boolean): void {
  recallChoices(run, test, holds);
  recallFlags(run, test, holds);
  const { narrowings, predicates } = cached(holds ? outcomes.passed : outcomes.failed, test, () => {
    const parts = impliedBy(test, holds);
    return {
      narrowings: parts.flatMap((part) => narrowingsOf(part.test, part.holds)),
      predicates: parts.flatMap(({ test: part, holds: isTrue }) =>
        part.kind === "truthy" && ts.isCallExpression(part.node) ? { call: part.node, isTrue } : [],
      ),
    };
  });
  for (const narrowing of narrowings) apply(run, narrowing);
  for (const { call, isTrue } of predicates) narrowArguments(run, call, isTrue);
}
