import ts from "typescript";
import { cached } from "../../cached.ts";
import { isObj, isRef, type Cell, type Value } from "../model/values.ts";
import { isAssignment, unwrap } from "../syntax/expressions.ts";
import { equalityOf, isNegation } from "../syntax/operators.ts";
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

/** A condition's text without its negations, and whether their number is even. */
function coreOf(condition: ts.Expression): { text: string; isPlain: boolean } {
  let node = unwrap(condition);
  let isPlain = true;
  for (; isNegation(node); isPlain = !isPlain) node = unwrap(node.operand);
  const isUnequal = equalityOf(node)?.isNegated === true;
  return { text: isUnequal ? node.getText().replace("!=", "==") : node.getText(), isPlain: isPlain !== isUnequal };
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
export function rememberChoice(run: Run, condition: ts.Expression, choice: Choice): void {
  const { joined, whenTrue, whenFalse } = choice;
  if (whenTrue.length === 0 || whenFalse.length === 0 || whenTrue.some(isRef) === whenFalse.some(isRef)) return;
  const { text, isPlain } = coreOf(condition);
  cached((run.choices ??= new Map<string, Choice[]>()), text, () => []).push(
    isPlain ? choice : { joined, whenTrue: whenFalse, whenFalse: whenTrue },
  );
}

/** Where the same condition is tested again, a variable that still holds such a value holds that side of it. */
export function recallChoices(run: Run, condition: ts.Expression, holds: boolean): void {
  if (!run.choices) return;
  const { text, isPlain } = coreOf(condition);
  for (const { joined, whenTrue, whenFalse } of run.choices.get(text) ?? []) {
    for (const cell of run.frame.scope.cells.values()) {
      if (cell.value === joined) run.store.set(cell, holds === isPlain ? whenTrue : whenFalse);
    }
  }
}

/** Notes which variables a block has just given new objects, beside which flags. */
export function rememberFlags(run: Run, block: ts.Statement): void {
  if (!ts.isBlock(block) || block.statements.length < 2) return;
  const writes = block.statements.flatMap((statement) => {
    const write = ts.isExpressionStatement(statement) ? statement.expression : undefined;
    if (!write || !isAssignment(write) || !ts.isIdentifier(write.left)) return [];
    const cell = localCellOf(run, write.left);
    return cell ? { cell, kind: write.right.kind } : [];
  });
  for (const { cell: flag, kind } of writes) {
    const isSet = kind === ts.SyntaxKind.TrueKeyword;
    if (!isSet && kind !== ts.SyntaxKind.FalseKeyword) continue;
    for (const { cell: copy } of writes) {
      if (copy.value.length > 0 && copy.value.every(isObj)) run.flagged.push({ flag, isSet, copy });
    }
  }
}

/** Where a flag is found as it was set, the variables that were set with it hold their new objects. */
export function recallFlags(run: Run, condition: ts.Expression, holds: boolean): void {
  const tested = run.flagged.length > 0 && ts.isIdentifier(condition) ? localCellOf(run, condition) : undefined;
  for (const { flag, isSet, copy } of tested ? run.flagged : []) {
    if (flag === tested && isSet === holds && copy.value.some(isObj)) run.store.set(copy, copy.value.filter(isObj));
  }
}
