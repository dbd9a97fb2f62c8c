import ts from "typescript";
import { findFunction } from "../../catalog/lookup.ts";
import { LENGTH_STEPS } from "../../catalog/partial-operations.ts";
import { cached } from "../cached.ts";
import { originsOf } from "../symbols/origins.ts";
import { accessedKey, isAccess, isAssignment, isUpdate, unwrap, walk } from "../syntax/expressions.ts";
import { calleeSymbolOf, calledSourceOf, translationOf } from "./callees.ts";
import { atLeast, isAbout, present, type Facts } from "./facts.ts";
import { forget, learn, moved, spellingsOf, type Step } from "./knowledge.ts";
import { lookupTerm, Measure, methodCallOf } from "./measures.ts";
import { isReference } from "./places.ts";
import { proves } from "./proof.ts";
import { isLocalBelow, isLocalTo } from "./scopes.ts";
import { unknown, valueOf } from "./sums.ts";
import { lengthTerm, rootOf, termOf, type Term } from "./terms.ts";

/** What a change does to the facts about its target. */
export type Change = { readonly target: Term } & (
  | { readonly kind: "assign"; readonly step: Step }
  /** The elements of a list change, and its length by `step`. */
  | { readonly kind: "resize"; readonly step: Step; readonly keepsElements?: boolean }
  | { readonly kind: "set" | "delete"; readonly key: Term }
);

const ANY_STEP: Step = [-Infinity, Infinity];
const GROWS: Step = [0, Infinity];
const MAX_CALL_DEPTH = 3;

function stepOfAssignment(node: ts.BinaryExpression): Step {
  const { kind } = node.operatorToken;
  const sign = kind === ts.SyntaxKind.PlusEqualsToken ? 1 : kind === ts.SyntaxKind.MinusEqualsToken ? -1 : 0;
  const amount = sign * (valueOf(new Measure().of(node.right)) ?? NaN);
  return sign === 0 || Number.isNaN(amount) ? ANY_STEP : [amount, amount];
}

/** The places that an assignment writes, through any pattern. */
export function targetsOf(left: ts.Expression): ts.Expression[] {
  const node = unwrap(left);
  if (ts.isArrayLiteralExpression(node)) return node.elements.flatMap(targetsOf);
  if (ts.isSpreadElement(node)) return targetsOf(node.expression);
  if (isAssignment(node)) return targetsOf(node.left);
  if (!ts.isObjectLiteralExpression(node)) return ts.isOmittedExpression(node) ? [] : [node];
  return node.properties.flatMap((property) => {
    if (ts.isPropertyAssignment(property)) return targetsOf(property.initializer);
    if (ts.isSpreadAssignment(property)) return targetsOf(property.expression);
    return ts.isShorthandPropertyAssignment(property) ? property.name : [];
  });
}

/** Writing `xs[i]` or `xs.length` changes `xs` as well. */
export function changesToOwner(target: ts.Expression): Change[] {
  if (!isAccess(target)) return [];
  const key = accessedKey(target);
  const owner = termOf(target.expression);
  if (key === "length") return [{ kind: "resize", target: owner, step: ANY_STEP }];
  return key === undefined || /^\d+$/.test(key) ? [{ kind: "resize", target: owner, step: GROWS }] : [];
}

function changesByWrite(node: ts.Node): Change[] {
  const write = (left: ts.Expression, step: Step): Change[] =>
    targetsOf(left).flatMap((target) => [{ kind: "assign", target: termOf(target), step }, ...changesToOwner(target)]);
  if (isAssignment(node)) return write(node.left, stepOfAssignment(node));
  if (isUpdate(node)) return write(node.operand, node.operator === ts.SyntaxKind.PlusPlusToken ? [1, 1] : [-1, -1]);
  return ts.isDeleteExpression(node) ? write(node.expression, ANY_STEP) : [];
}

function changeByMethod(call: ts.CallExpression): Change | undefined {
  const method = methodCallOf(call);
  if (!method) return undefined;
  const { name, args } = method;
  const target = termOf(method.receiver);
  const [first, second] = args;
  if (first && (name === "set" || name === "add")) return { kind: "set", target, key: termOf(first) };
  if (first && name === "delete") return { kind: "delete", target, key: termOf(first) };
  const given = args.filter((each) => !ts.isSpreadElement(each)).length;
  const spread = given < args.length ? Infinity : 0;
  const step = LENGTH_STEPS.get(name);
  if (step === "arguments") return { kind: "resize", target, step: [given, given + spread] };
  if (step !== undefined) return { kind: "resize", target, step: [step, step], keepsElements: name !== "fill" };
  const removed = name === "splice" && second ? valueOf(new Measure().of(second)) : undefined;
  const spliced: Step = removed === undefined ? ANY_STEP : [given - 2 - removed, given - 2 + spread];
  return { kind: "resize", target, step: spliced };
}

function applyTo(known: Facts, target: Term, change: Change): Facts {
  const length = lengthTerm(target);
  switch (change.kind) {
    case "assign":
      return moved(known, target, change.step);
    case "set":
      return moved(forget(known, `${lookupTerm(target, change.key)}.`), length, [0, 1]);
    case "delete":
      return moved(forget(known, lookupTerm(target, change.key)), length, [-1, 0]);
    case "resize": {
      const [least, most] = change.step;
      const isExact = most >= 0 || proves(known, atLeast(unknown(length), -most));
      const resized = moved(known, length, [least, isExact ? most : 0]);
      const calls = ["pop(", "shift(", ...(least < 0 ? ["at(", "get(", "find("] : [])].map((call) => `.${call}`);
      const elements = least < 0 && !change.keepsElements ? ["["] : change.keepsElements ? [] : ["[*]"];
      const stale = [...calls, ...elements].reduce((facts, part) => forget(facts, target + part), resized);
      return least < 0 && change.keepsElements ? withoutPositions(stale, target) : stale;
    }
  }
}

/** Forgets what was at each index, and keeps what holds for all the elements. */
function withoutPositions(known: Facts, list: Term): Facts {
  const general = known.filter((fact) => fact.kind === "every" && fact.list === list);
  return learn(forget(known, `${list}[`), general);
}

/** The facts that outlive a change which surely happens, once. */
export function afterChange(known: Facts, change: Change): Facts {
  const names = change.kind === "assign" ? [change.target] : spellingsOf(known, change.target);
  const kept = names.reduce((facts, name) => applyTo(facts, name, change), known);
  if (change.kind !== "set") return kept;
  // A key that was missing may be this one.
  const isMiss = (fact: Facts[number]): boolean =>
    fact.kind === "flag" && !fact.truth && names.some((name) => isAbout(fact, `${name}.get(`));
  return kept.filter((fact) => !isMiss(fact));
}

export function afterCertainChange(known: Facts, change: Change): Facts {
  const kept = afterChange(known, change);
  if (change.kind !== "set") return kept;
  const { target, key } = change;
  return learn(kept, [present(lookupTerm(target, key)), atLeast(unknown(lengthTerm(target)), 1)]);
}

/** The facts that outlive changes which happen any number of times, or not at all. */
export function afterPossibleChanges(known: Facts, changes: readonly Change[]): Facts {
  return changes.reduce((facts, change) => {
    if (!("step" in change)) return afterChange(facts, change);
    const [least, most] = change.step;
    return afterChange(facts, { ...change, step: [least < 0 ? -Infinity : 0, most > 0 ? Infinity : 0] });
  }, known);
}

/** The variables that a writer names, and so might change. */
function rootsTouchedBy(node: ts.Node): Term[] {
  if (!ts.isCallExpression(node)) return changesByWrite(node).map(({ target }) => rootOf(target));
  return [node.expression, ...node.arguments].filter(isReference).map((each) => rootOf(termOf(each)));
}

/** Finds what code changes. */
export class Changes {
  readonly #checker: ts.TypeChecker;
  readonly #writers = new Map<ts.Node, readonly ts.Node[]>();
  readonly #byCall = Array.from({ length: MAX_CALL_DEPTH + 1 }, () => new Map<ts.Node, readonly Change[]>());
  readonly #byBody = Array.from({ length: MAX_CALL_DEPTH + 1 }, () => new Map<ts.Node, readonly Change[]>());

  constructor(checker: ts.TypeChecker) {
    this.#checker = checker;
  }

  /** What the catalog says that a call changes. */
  byLibrary(call: ts.CallExpression): readonly Change[] {
    const symbol = calleeSymbolOf(this.#checker, call.expression);
    const mutations = (symbol && findFunction(originsOf(this.#checker, symbol))?.mutates) ?? [];
    return mutations.flatMap(({ target, keys }): Change | [] => {
      if (target.from === "receiver") return changeByMethod(call) ?? [];
      const argument = target.from === "argument" ? call.arguments[target.index] : undefined;
      return argument ? { kind: "resize", target: termOf(argument), step: keys ? GROWS : ANY_STEP } : [];
    });
  }

  /** What the source of a called function changes, in the caller's terms. */
  byCallee(call: ts.CallExpression, depth = MAX_CALL_DEPTH): readonly Change[] {
    const callee = depth > 0 ? calledSourceOf(this.#checker, call) : undefined;
    if (!callee) return [];
    const inBody = cached(this.#byBody[depth] ?? new Map<ts.Node, readonly Change[]>(), callee, () =>
      this.within(callee.body, depth - 1),
    );
    const translate = translationOf(callee, call);
    return inBody.flatMap((change) => {
      const target = translate(change.target, change.kind === "assign");
      if (target === undefined) return [];
      return "key" in change ? { ...change, target, key: translate(change.key, false) ?? "§" } : { ...change, target };
    });
  }

  /** The changes in a piece of code, nested functions included, to what is declared outside it. */
  within(scope: ts.Node, depth = MAX_CALL_DEPTH): Change[] {
    return this.#collect(this.#writersIn(scope), depth, (node, name) => !isLocalTo(scope, node, name));
  }

  /** The same, with the changes to the loop's own counters. */
  withinLoop(loop: ts.IterationStatement): Change[] {
    return this.#collect(this.#writersIn(loop), MAX_CALL_DEPTH, (node, name) => !isLocalBelow(loop, node, name));
  }

  /** The changes to some of a scope's own or outer variables, by the writers that `where` picks. */
  ofVariablesIn(scope: ts.Node, matters: (name: Term) => boolean, where: (writer: ts.Node) => boolean): Change[] {
    const writers = this.#writersIn(scope).filter((node) => rootsTouchedBy(node).some(matters) && where(node));
    return this.#collect(writers, MAX_CALL_DEPTH, (node, name) => !isLocalBelow(scope, node, name));
  }

  #collect(writers: readonly ts.Node[], depth: number, isVisible: (node: ts.Node, name: Term) => boolean): Change[] {
    const changes = writers.flatMap((node) =>
      this.#at(node, depth).filter(({ target }) => isVisible(node, rootOf(target))),
    );
    return [...new Map(changes.map((change) => [JSON.stringify(change), change])).values()];
  }

  #at(node: ts.Node, depth: number): readonly Change[] {
    if (!ts.isCallExpression(node)) return changesByWrite(node);
    const known = this.#byCall[depth] ?? new Map<ts.Node, readonly Change[]>();
    return cached(known, node, () => [...this.byLibrary(node), ...this.byCallee(node, depth)]);
  }

  #writersIn(scope: ts.Node): readonly ts.Node[] {
    return cached(this.#writers, scope, () => {
      const writers: ts.Node[] = [];
      walk(scope, (node) => {
        if (ts.isCallExpression(node) || isAssignment(node) || isUpdate(node) || ts.isDeleteExpression(node)) {
          writers.push(node);
        }
        return true;
      });
      return writers;
    });
  }
}
