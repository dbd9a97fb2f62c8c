// Copy-on-write: a branch that has run once, whichever way its test goes now.
import ts from "typescript";
import { literal, outcomeOf } from "../logic/answers.ts";
import { termOf } from "../logic/places.ts";
import { mentions, rootOf } from "../logic/terms.ts";
import { operandsIn, readTest, spelledOut, type Test } from "../logic/tests.ts";
import { writesAmong, type Write } from "../logic/writes.ts";
import { sole } from "../model/values.ts";
import { contains, isAccess, isWritten, methodCallOf, unwrap } from "../syntax/expressions.ts";
import { statementsOf } from "../syntax/statements.ts";
import { isConstant, isModuleLevel } from "../syntax/variables.ts";
import type { Run } from "./run.ts";

/** `copied = true` or `copied.add(key)`, under a test of `copied`. */
function marksAsSeen(test: Test, { node, place, value }: Write): boolean {
  const stored = value && termOf(value);
  const isMark =
    methodCallOf(node)?.name === "add" || (stored?.kind === "constant" && typeof stored.value === "boolean");
  const flag = rootOf(place);
  return isMark && flag.kind === "variable" && operandsIn(test).some((each) => mentions(termOf(each), flag));
}

/** `if (next[key] === last[key]) next[key] = …`, which replaces what is still the original's. */
function replacesOriginal(test: Test, { place }: Write): boolean {
  const sides = spelledOut(test).kind === "equals" ? operandsIn(test).map(unwrap) : [];
  return sides.every(isAccess) && sides.some((side) => termOf(side) === place);
}

/** How a test first comes out, if it is of a latch: a local flag or count that the block around the test trips. */
export function firstOutcomeOf({ resolver }: Run, condition: ts.Expression): boolean | undefined {
  return outcomeOf(readTest(condition), (operand) => {
    const node = unwrap(operand);
    const name = ts.isPostfixUnaryExpression(node) ? unwrap(node.operand) : node;
    const latch = ts.isIdentifier(name) ? resolver.bindings.variableOf(name) : undefined;
    if (!latch || !ts.isVariableDeclaration(latch) || isConstant(latch) || isModuleLevel(latch)) return undefined;
    const start = latch.initializer && termOf(latch.initializer);
    if (start?.kind !== "constant" || (typeof start.value !== "boolean" && start.value !== 0)) return undefined;
    const block = ts.findAncestor(condition, ts.isBlock);
    const writes = resolver.references.to(latch).filter(isWritten);
    const isTrippedHere = (write: ts.Node): boolean => write.pos >= node.pos && !!block && contains(block, write);
    return writes.length > 0 && writes.every(isTrippedHere) ? literal(start.value) : undefined;
  });
}

/** `if (!copied) { list = [...list]; copied = true; }`: whichever way this goes, the body has run at some time. */
export function runsOnce(run: Run, { expression, thenStatement, elseStatement }: ts.IfStatement): boolean {
  if (elseStatement) return false;
  const test = readTest(expression);
  const isGuardedByItself = (write: Write): boolean =>
    replacesOriginal(test, write) || (statementsOf(thenStatement).length > 1 && marksAsSeen(test, write));
  return writesAmong(thenStatement).some(isGuardedByItself) || firstOutcomeOf(run, expression) === true;
}

/** `if (copied) return;`, which leaves things as the rest of the function has made them before. */
export function skipsRepetition(run: Run, { expression, thenStatement, elseStatement }: ts.IfStatement): boolean {
  const exit = sole(statementsOf(thenStatement));
  const isBare = exit && ts.isReturnStatement(exit) && (!exit.expression || ts.isIdentifier(unwrap(exit.expression)));
  return !elseStatement && isBare === true && run.frame.call !== undefined && firstOutcomeOf(run, expression) === false;
}
