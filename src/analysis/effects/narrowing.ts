// Drops from variables what they cannot be, given how a test came out.
import ts from "typescript";
import { cached } from "../../cached.ts";
import { FUNCTION, OBJECT, outcomeOf, type Known } from "../logic/answers.ts";
import { isPlace, termOf } from "../logic/places.ts";
import { impliedBy, questionsIn, type Test } from "../logic/tests.ts";
import { NOTHING, Ref, sole, type Atom, type Cell, type Value } from "../model/values.ts";
import { accessedKey, callOf, isAccess, isPrimitiveLiteral, unwrap } from "../syntax/expressions.ts";
import { namesWithin } from "../syntax/file-index.ts";
import { enclosingFunction } from "../syntax/functions.ts";
import { recallChoices, recallFlags } from "./choices.ts";
import { cellOf, read } from "./heap.ts";
import type { Run } from "./run.ts";
import { localCellOf, readThis } from "./variables.ts";

/** What an outcome shows about the value in a place. */
type Lesson = { readonly place: ts.Expression } & (
  { readonly is: "primitive" | "no object" } | { readonly is: "other than"; readonly other: ts.Expression }
);

const lessons = { passed: new WeakMap<Test, readonly Lesson[]>(), failed: new WeakMap<Test, readonly Lesson[]>() };

function lessonsOf(test: Test, holds: boolean): Lesson[] {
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

function apply(run: Run, lesson: Lesson): void {
  const node = unwrap(lesson.place);
  const cell = cellAt(run, node);
  if (!cell || cell.value.length === 0) return;
  let left = NOTHING;
  if (lesson.is === "other than") left = without(run, node, cell.value, lesson.other);
  else if (lesson.is === "no object") left = withoutObjects(run, node, cell.value);
  if (left.length < cell.value.length) run.store.set(cell, left);
}

export function narrow(run: Run, test: Test, holds: boolean): void {
  recallChoices(run, test, holds);
  recallFlags(run, test, holds);
  const learned = cached(holds ? lessons.passed : lessons.failed, test, () =>
    impliedBy(test, holds).flatMap((part) => lessonsOf(part.test, part.holds)),
  );
  for (const lesson of learned) apply(run, lesson);
}
