import ts from "typescript";
import { LIMITS } from "../model/limits.ts";
import { NOTHING } from "../model/values.ts";
import { isTargetOf } from "../syntax/exits.ts";
import { iterated } from "./calls/implicit.ts";
import { evaluate } from "./expressions.ts";
import { elementsOf } from "./heap.ts";
import { assign } from "./patterns.ts";
import type { JumpTarget, Run } from "./run.ts";
import { declareAll, declareOne, execute } from "./statements.ts";
import type { Branch } from "./store.ts";

export function withJumpTarget(run: Run, node: ts.Statement, work: (target: JumpTarget) => void): void {
  const target = { node, mark: run.store.mark(), breaks: [], continues: [] };
  run.frame.jumpTargets.push(target);
  work(target);
  run.frame.jumpTargets.pop();
}

export function jump(run: Run, node: ts.BreakOrContinueStatement): void {
  const isBreak = ts.isBreakStatement(node);
  const target = run.frame.jumpTargets.findLast((each) => isTargetOf(node, each.node));
  if (target) run.arriveAt(target.mark, isBreak ? target.breaks : target.continues);
  run.frame.isUnreachable = true;
}

interface Loop {
  readonly enter?: () => void;
  readonly advance?: () => void;
  readonly isEndless?: boolean;
}

/** Walks the body a second time only if the first changed something that it also read. */
function executeLoop(run: Run, node: ts.IterationStatement, { enter, advance, isEndless }: Loop): void {
  const mayBeSkipped = !isEndless && !ts.isDoStatement(node) && !run.frame.isUnreachable;
  run.loopDepth += 1;
  withJumpTarget(run, node, ({ mark, breaks, continues }) => {
    const ends: Branch[] = [];
    const needsAnotherPass = (): boolean =>
      run.loopDepth <= LIMITS.loopDepth &&
      [...(ends[0]?.keys() ?? [])].some((cell) => cell.born < mark.time && cell.readAt >= mark.time);
    do {
      enter?.();
      execute(run, node.statement);
      run.arriveAt(mark, continues);
      run.resume(mark, continues.splice(0));
      advance?.();
      run.arriveAt(mark, ends);
    } while (ends.length === 1 && !run.frame.isUnreachable && needsAnotherPass());
    run.resume(mark, isEndless ? breaks : [...ends, ...breaks], mayBeSkipped);
  });
  run.loopDepth -= 1;
}

export function executeWhile(run: Run, node: ts.ForStatement | ts.WhileStatement | ts.DoStatement): void {
  const condition = ts.isForStatement(node) ? node.condition : node.expression;
  const evaluating = (part: ts.Expression | undefined) => (): void => {
    if (part) evaluate(run, part);
  };
  const test = evaluating(condition);
  const isEndless = !condition || condition.kind === ts.SyntaxKind.TrueKeyword;
  if (!ts.isForStatement(node)) {
    executeLoop(run, node, ts.isDoStatement(node) ? { advance: test, isEndless } : { enter: test, isEndless });
    return;
  }
  const { initializer, incrementor } = node;
  if (initializer && ts.isVariableDeclarationList(initializer)) declareAll(run, initializer);
  else if (initializer) evaluate(run, initializer);
  executeLoop(run, node, { enter: test, advance: evaluating(incrementor), isEndless });
}

export function executeForEach(run: Run, node: ts.ForInOrOfStatement): void {
  const { initializer } = node;
  const collection = (ts.isForOfStatement(node) ? iterated : evaluate)(run, node.expression);
  const enter = (): void => {
    const value = ts.isForOfStatement(node) ? elementsOf(run, collection) : NOTHING;
    if (!ts.isVariableDeclarationList(initializer)) assign(run, initializer, value);
    else for (const declaration of initializer.declarations) declareOne(run, declaration, { value });
  };
  executeLoop(run, node, { enter });
}
