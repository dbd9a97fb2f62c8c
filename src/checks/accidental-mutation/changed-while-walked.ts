import ts from "typescript";
import type { FileAnalysis } from "../../analysis/analysis.ts";
import { allChanges, type Change } from "../../analysis/facts/findings.ts";
import { passesThrough } from "../../analysis/facts/summary.ts";
import { placesBehind } from "../../analysis/logic/aliases.ts";
import { guardsOf } from "../../analysis/logic/guards.ts";
import { termOf } from "../../analysis/logic/places.ts";
import { isOperation, lastNameOf, memberTerm, otherOperand } from "../../analysis/logic/terms.ts";
import { impliedBy, operandsIn } from "../../analysis/logic/tests.ts";
import { writesIn } from "../../analysis/logic/writes.ts";
import { hasSource } from "../../analysis/resolve/bindings.ts";
import { siblingsOf } from "../../analysis/syntax/exits.ts";
import {
  calledName,
  contains,
  isAccess,
  isForwarder,
  unwrap,
  walk as visit,
  withWrappers,
} from "../../analysis/syntax/expressions.ts";
import { codeOf, enclosingFunction, holderOf, isPrivateMember } from "../../analysis/syntax/functions.ts";
import { someNode } from "../../analysis/syntax/search.ts";
import { INTENT } from "../../catalog/conventions.ts";
import { isLifecycleCall } from "../../catalog/frameworks/index.ts";
import { iterates } from "../../catalog/traversals.ts";
import type { Callback } from "../../catalog/types.ts";
import type { Accident } from "./accident.ts";
import { isOver, removalIn } from "./removals.ts";
import { walkAt, type Walk } from "./walks.ts";

/** Whether a loop may end after a site, or keeps its counter right by itself. */
function makesUpFor(site: ts.Node, { node, body, index, step }: Walk): boolean {
  if (step && writesIn([body]).some((write) => write.place === index && write.node !== step)) return true;
  const skipsStep = (each: ts.Node): boolean => ts.isWhileStatement(node) && ts.isContinueStatement(each);
  const leaves = (each: ts.Node): boolean =>
    !ts.isCallExpression(node) && (ts.isReturnStatement(each) || ts.isBreakStatement(each) || skipsStep(each));
  // A search may note what it has found, and leave on that further down.
  const isLeft = (each: ts.Node): boolean | "quit" =>
    each === node
      ? "quit"
      : leaves(each) || !!siblingsOf(each)?.some((next) => next.pos >= each.end && someNode(next, leaves));
  return ts.findAncestor(site, isLeft) !== undefined;
}

/** Only one element has a given `id`, so the one that is skipped would have stayed anyway. */
function picksById(site: ts.Node, { body, elements }: Walk): boolean {
  const isId = (operand: ts.Expression): boolean => {
    const term = termOf(operand);
    return term.kind === "member" && elements.includes(term.owner) && INTENT.identifiers.is(lastNameOf(term));
  };
  return guardsOf(site)
    .filter(({ region }) => region.every((part) => contains(body, part)))
    .flatMap(({ test }) => impliedBy(test))
    .some(({ test, holds }) => holds && test.kind === "equals" && operandsIn(test).some(isId));
}

/** `splice(index + 1, 1)` takes out what the loop has yet to reach, and moves nothing past it. */
function removesAhead({ arguments: [start] }: ts.CallExpression, { index }: Walk): boolean {
  const sum = start && termOf(start);
  const offset = sum && index && isOperation(sum, ts.SyntaxKind.PlusToken) ? otherOperand(sum, index) : undefined;
  return offset?.kind === "constant" && Number(offset.value) > 0;
}

/** A list that loses an element inside its own forward loop, which then misses one. */
export function shrunkInOwnLoop(analysis: FileAnalysis, change: Change): Accident | undefined {
  const { site } = change.witness;
  const [target] = change.targets;
  const runsInTurn = (callback: Callback | undefined): boolean => callback?.when === "now" && iterates(callback);
  const isPutOff = passesThrough(
    change.witness,
    ({ via, passed }) => via !== undefined && !runsInTurn(passed?.callback),
  );
  const removal = isPutOff ? undefined : removalIn(analysis, change);
  if (!target || !removal) return undefined;
  for (let node = site.parent; !ts.isSourceFile(node); node = node.parent) {
    const walk = walkAt(analysis.resolver, node);
    if (walk && contains(walk.body, site) && isOver(analysis, walk, change))
      return makesUpFor(site, walk) || picksById(site, walk) || removesAhead(removal, walk)
        ? undefined
        : { site, change, target, reason: "walked", walk };
    // Any other function may run when the loop is over.
    if (ts.isFunctionLike(node) && walkAt(analysis.resolver, withWrappers(node).parent)?.body !== node) break;
  }
  return undefined;
}

/** Whether the body of a walk calls the element, or a method of it that a stranger supplies. */
function callsElement({ resolver }: FileAnalysis, { body, elements, index, list }: Walk): boolean {
  const places = index ? [...elements, memberTerm(termOf(list), index)] : elements;
  const isElement = (node: ts.Expression): boolean => placesBehind(node).some((place) => places.includes(place));
  const isSupplied = (member: ts.Declaration): boolean => hasSource(member) && !codeOf(member);
  const callsOne = (call: ts.CallExpression): boolean => {
    const callee = unwrap(call.expression);
    if (!isAccess(callee) || !isElement(callee.expression)) return isElement(callee);
    return isForwarder(callee) || !!resolver.members.at(callee)?.declarations?.some(isSupplied);
  };
  const host = ts.isFunctionLike(body) ? body : enclosingFunction(body);
  return someNode(body, (node) => ts.isCallExpression(node) && enclosingFunction(node) === host && callsOne(node));
}

/** Whether code elsewhere can ask for a removal: `unsubscribe(listener)`, or the function that `subscribe` returns. */
function isOnRequest(analysis: FileAnalysis, change: Change): boolean {
  const removal = change.witness.next ? undefined : removalIn(analysis, change);
  const host = removal?.arguments.length ? enclosingFunction(removal) : undefined;
  const isLifecycle = (node: ts.Node): boolean => ts.isCallExpression(node) && isLifecycleCall(calledName(node) ?? "");
  return host !== undefined && !isPrivateMember(holderOf(host)) && !ts.findAncestor(host, isLifecycle);
}

/** Loops that call listeners straight from a list which those listeners can take themselves out of. */
export function shrunkByListeners(analysis: FileAnalysis): Accident[] {
  const removals = allChanges(analysis.findings).filter((change) => isOnRequest(analysis, change));
  const accidents: Accident[] = [];
  if (removals.length === 0) return accidents;
  visit(analysis.file, (node) => {
    const walk = walkAt(analysis.resolver, node);
    const isBeside = ({ witness: { site } }: Change): boolean =>
      enclosingFunction(site) !== enclosingFunction(node) &&
      !contains(node, site) &&
      ts.findAncestor(site, ts.isClassLike) === ts.findAncestor(node, ts.isClassLike);
    const isAsking = walk?.traversal === "select" || walk?.traversal === "fold";
    const change =
      walk && !isAsking ? removals.find((each) => isBeside(each) && isOver(analysis, walk, each)) : undefined;
    const [target] = change?.targets ?? [];
    if (walk && change && target && callsElement(analysis, walk))
      accidents.push({ site: walk.list, change, target, reason: "notified", walk });
    return true;
  });
  return accidents;
}
