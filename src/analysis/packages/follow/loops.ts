import ts from "typescript";
import { ODDS, PACKAGE_LIMITS } from "../limits.ts";
import { assignTo, declare } from "./assignments.ts";
import { evaluate } from "./expressions.ts";
import { itemsOf, keysOf, type Items } from "./lists.ts";
import { awaited } from "./promises.ts";
import type { Scope } from "./scopes.ts";
import { execute, scopeFor } from "./statements.ts";
import { anyOf, Thing, truthOf, widened, type JsValue } from "./values.ts";
import type { JumpTarget, Walk } from "./walk.ts";

/** Walks a statement that `break` can leave, and goes on from its end and from those jumps. */
export function jumpingTo(
  walk: Walk,
  label: string | undefined,
  isLoop: boolean,
  work: (target: JumpTarget) => void,
): void {
  const target = { label, isLoop, breaks: 0, continues: 0 };
  const targets = walk.frames.at(-1)?.targets ?? [];
  const before = walk.chance;
  targets.push(target);
  work(target);
  targets.pop();
  walk.chance = Math.min(walk.chance + target.breaks, before);
}

const roundsIn = ({ era }: Walk): number => (era === "call" ? PACKAGE_LIMITS.rounds : PACKAGE_LIMITS.loadingRounds);

/** Walks what runs any number of times. The second round sees what the first one changed as unknown. */
export function repeatedly(walk: Walk, round: () => void): void {
  const arm = (): JsValue => {
    round();
    return undefined;
  };
  walk.loopDepth += 1;
  for (let count = walk.loopDepth > 2 ? 1 : 0; count < 2 && walk.chance > 0; count += 1) {
    walk.fork(
      [
        [ODDS.usual, arm],
        [1 - ODDS.usual, (): JsValue => undefined],
      ],
      widened,
    );
  }
  walk.loopDepth -= 1;
}

/** Does something for each item: one by one where they are few and known, and otherwise for any of them. */
export function forEachItem(
  walk: Walk,
  { args, more }: Items,
  visit: (item: JsValue, index: number | undefined) => void,
): void {
  const isFew = args.length <= roundsIn(walk);
  if (isFew) for (const [index, item] of args.entries()) if (walk.chance > 0) visit(item, index);
  const others = [...(isFew ? [] : args), ...(more === undefined ? [] : [more])];
  if (others.length === 0) return;
  repeatedly(walk, () => {
    visit(anyOf(others), undefined);
  });
}

function executeBody(walk: Walk, body: ts.Statement, scope: Scope, target: JumpTarget): void {
  execute(walk, body, scope);
  walk.chance += target.continues;
  target.continues = 0;
}

function executeOver(walk: Walk, node: ts.ForInOrOfStatement, outer: Scope, target: JumpTarget): void {
  const { initializer, expression, statement } = node;
  const source = evaluate(walk, expression, outer);
  const inherited = source instanceof Thing && source.prototype instanceof Thing ? [source.prototype] : [];
  const items = ts.isForInStatement(node) ? keysOf(anyOf([source, ...inherited])) : itemsOf(walk, source);
  const variable = ts.isVariableDeclarationList(initializer) ? initializer.declarations[0]?.name : initializer;
  forEachItem(walk, items, (item) => {
    const scope = scopeFor(walk, node, outer);
    if (variable)
      assignTo(walk, variable, ts.isForOfStatement(node) && node.awaitModifier ? awaited(walk, item) : item, scope);
    executeBody(walk, statement, scope, target);
  });
}

/** A loop up to a written number fills a table or computes. One through a list may well be defining methods. */
function isWorthUnrolling(test: ts.Expression | undefined): boolean {
  if (!test || !ts.isBinaryExpression(test))
    return test !== undefined && !ts.isToken(test) && !ts.isPrefixUnaryExpression(test);
  return [test.left, test.right].every((side) => !ts.isNumericLiteral(side) || Number(side.text) <= 1);
}

function executeWhile(walk: Walk, node: ts.IterationStatement, outer: Scope, target: JumpTarget): void {
  const { initializer, condition, incrementor } = node as Partial<ts.ForStatement>;
  const test = condition ?? (node as Partial<ts.WhileStatement>).expression;
  const scope = scopeFor(walk, node, outer);
  if (initializer && !ts.isVariableDeclarationList(initializer)) evaluate(walk, initializer, scope);
  else for (const declaration of initializer?.declarations ?? []) declare(walk, declaration, scope);
  const truth = (): number => (test ? truthOf(evaluate(walk, test, scope)) : 1);
  const round = (): void => {
    executeBody(walk, node.statement, scope, target);
    if (incrementor && walk.chance > 0) evaluate(walk, incrementor, scope);
  };
  if (ts.isDoStatement(node)) round();
  let goesOn = walk.chance > 0 ? truth() : 0;
  for (let left = isWorthUnrolling(test) ? roundsIn(walk) : 0; goesOn === 1 && left > 0; left -= 1) {
    round();
    goesOn = walk.chance > 0 ? truth() : 0;
  }
  if (goesOn === 0) return;
  repeatedly(walk, () => {
    round();
    if (walk.chance > 0) truth();
  });
}

export function executeLoop(walk: Walk, node: ts.IterationStatement, scope: Scope): void {
  jumpingTo(walk, undefined, true, (target) => {
    if (ts.isForInStatement(node) || ts.isForOfStatement(node)) executeOver(walk, node, scope, target);
    else executeWhile(walk, node, scope, target);
  });
}
