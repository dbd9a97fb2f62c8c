import ts from "typescript";
import { cached } from "../../cached.ts";
import { literal, outcomeOf } from "../logic/answers.ts";
import { termOf } from "../logic/places.ts";
import type { Term } from "../logic/terms.ts";
import { impliedBy, spelledOut, termOfTest, type Test } from "../logic/tests.ts";
import { writesAmong, type Write } from "../logic/writes.ts";
import { isObj, isRef, type Cell, type Value } from "../model/values.ts";
import { unwrap } from "../syntax/expressions.ts";
import type { Run } from "./run.ts";
import type { Branch, Mark } from "./store.ts";
import { localCellOf } from "./variables.ts";

/** A variable that is given a new object in the same breath as a flag: `rows = [...rows]; isCopied = true`. */
export interface Flagged {
  readonly flag: Cell;
  readonly isSet: boolean;
  readonly copy: Cell;
}

/** A value that is one of two, by a condition: `copy ? [...rows] : rows`. */
export interface Choice {
  readonly joined: Value;
  readonly whenTrue: Value;
  readonly whenFalse: Value;
}

/** What each of two branches leaves in the variables that either of them changes. This goes back to `start`. */
export function sidesOf(
  run: Run,
  start: Mark,
  branches: readonly Branch[],
): { cell: Cell; whenTrue: Value; whenFalse: Value }[] {
  const [first, second] = branches as readonly [Branch, Branch];
  if (first.size + second.size === 0) return [];
  run.store.rewind(start);
  return [...new Set([...first.keys(), ...second.keys()])]
    .filter(({ isField, born }) => !isField && born < start.time)
    .map((cell) => ({ cell, whenTrue: first.get(cell) ?? cell.value, whenFalse: second.get(cell) ?? cell.value }));
}

/** Only a choice between a function's own value and a shared one is worth keeping. */
export function rememberChoice(run: Run, test: Test, choice: Choice): void {
  const { joined, whenTrue, whenFalse } = choice;
  if (whenTrue.length === 0 || whenFalse.length === 0 || whenTrue.some(isRef) === whenFalse.some(isRef)) return;
  const core = spelledOut(test);
  if (core.kind === "not") rememberChoice(run, core.test, { joined, whenTrue: whenFalse, whenFalse: whenTrue });
  else cached((run.choices ??= new Map<Term, Choice[]>()), termOfTest(core), () => []).push(choice);
}

/** Where the same test is made again, a variable that still holds such a value holds that side of it. */
export function recallChoices(run: Run, whole: Test, outcome: boolean): void {
  for (const { test, holds } of run.choices ? impliedBy(whole, outcome) : []) {
    for (const { joined, whenTrue, whenFalse } of run.choices?.get(termOfTest(test)) ?? []) {
      for (const cell of run.frame.scope.cells.values()) {
        if (cell.value === joined) run.store.set(cell, holds ? whenTrue : whenFalse);
      }
    }
  }
}

/** Notes which variables a block has just given new objects, beside which flags. */
export function rememberFlags(run: Run, block: ts.Statement): void {
  const writes = writesAmong(block);
  const cellOf = ({ site }: Write): Cell | undefined => (ts.isIdentifier(site) ? localCellOf(run, site) : undefined);
  for (const write of writes.length > 1 ? writes : []) {
    const stored = write.value && termOf(write.value);
    if (stored?.kind !== "constant" || typeof stored.value !== "boolean") continue;
    const flag = cellOf(write);
    for (const copy of writes.map(cellOf)) {
      if (flag && copy?.value.length && copy.value.every(isObj)) run.flagged.push({ flag, isSet: stored.value, copy });
    }
  }
}

/** Where a flag is found as it was set, the variables that were set with it hold their new objects. */
export function recallFlags(run: Run, test: Test, holds: boolean): void {
  for (const { flag, isSet, copy } of run.flagged) {
    const otherwise = outcomeOf(test, (operand) => {
      const node = unwrap(operand);
      return ts.isIdentifier(node) && localCellOf(run, node) === flag ? literal(!isSet) : undefined;
    });
    if (otherwise === !holds && copy.value.some(isObj)) run.store.set(copy, copy.value.filter(isObj));
  }
}
