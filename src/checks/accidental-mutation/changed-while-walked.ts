import ts from "typescript";
import { ANY } from "../../catalog/flows.ts";
import { REMOVALS } from "../../catalog/in-place.ts";
import { placesBehind } from "../../analysis/logic/aliases.ts";
import { isConstantOf, termOf } from "../../analysis/logic/places.ts";
import { lastNameOf, memberTerm, RECEIVER, variableTerm, type Term } from "../../analysis/logic/terms.ts";
import { writesIn } from "../../analysis/logic/writes.ts";
import type { Change } from "../../analysis/model/findings.ts";
import { passesThrough, sourceOf } from "../../analysis/model/summary.ts";
import { Ref } from "../../analysis/model/values.ts";
import { hasSource } from "../../analysis/resolve/bindings.ts";
import { calledName } from "../../analysis/syntax/react.ts";
import { siblingsOf } from "../../analysis/syntax/exits.ts";
import { contains, isAccess, unwrap, walk as visit } from "../../analysis/syntax/expressions.ts";
import { codeOf, enclosingFunction, holderOf, isPrivateMember } from "../../analysis/syntax/functions.ts";
import { someNode } from "../../analysis/syntax/search.ts";
import type { FileAnalysis } from "../file-analysis.ts";
import type { Accident } from "./accident.ts";
import { walkAt, type Walk } from "./walks.ts";

/** The call that takes elements out of a list, at the end of a change's path. */
function removalIn({ witness, key }: Change): ts.CallExpression | undefined {
  const { site } = sourceOf(witness);
  if (key !== undefined || !ts.isCallExpression(site) || !REMOVALS.has(calledName(site) ?? "")) return undefined;
  const [, count, ...added] = site.arguments;
  const keepsLength = calledName(site) === "splice" && (!count || added.length > 0 || isConstantOf(count, 0));
  return keepsLength ? undefined : site;
}

function placeOf({ root, path }: Ref): Term[] {
  const start =
    root.kind === "receiver" ? RECEIVER : "variable" in root && root.variable && variableTerm(root.variable);
  return start ? [path.reduce<Term>(memberTerm, start)] : [];
}

/** The places by which the code at a change knows what is changed. */
function placesChangedBy({ findings }: FileAnalysis, change: Change): Term[] {
  const { subject, path, targets, witness } = change;
  if (subject && ts.isExpression(subject))
    return placesBehind(subject).map((each) => path.reduce<Term>(memberTerm, each));
  const refs = targets.flatMap(({ atom }) => (atom instanceof Ref ? placeOf(atom) : []));
  // A closure that is walked in place has the change at a site of its own.
  const inner = witness.next ? (findings.changes.get(sourceOf(witness).site) ?? []) : [];
  return [
    ...refs,
    ...inner.flatMap((each) => (each.subject && !change.inCallee ? termOf(each.subject as ts.Expression) : [])),
  ];
}

function withAnyKeys(place: Term): Term {
  if (place.kind !== "member") return place;
  return memberTerm(withAnyKeys(place.owner), place.key.kind === "constant" ? place.key : ANY);
}

function isOver(analysis: FileAnalysis, { list, body }: Walk, change: Change): boolean {
  // Another function has its own names for the keys of a table.
  const isElsewhere = change.witness.next !== undefined || !contains(body, change.witness.site);
  const compared = (places: Term[]): Term[] => (isElsewhere ? places.map(withAnyKeys) : places);
  const changed = compared(placesChangedBy(analysis, change));
  return compared(placesBehind(list)).some((place) => changed.includes(place));
}

/** Whether the loop ends after the statement that has a site, or sets its own counter. */
function makesUpFor(site: ts.Node, { node, body, index }: Walk): boolean {
  const counter =
    ts.isForStatement(node) && index && ts.isIdentifier(index)
      ? variableTerm(index.parent as ts.Declaration)
      : undefined;
  if (writesIn([body]).some(({ place }) => place === counter)) return true;
  const leaves = (each: ts.Node): boolean =>
    ts.isIterationStatement(node, false) && (ts.isReturnStatement(each) || ts.isBreakStatement(each));
  // A search may note what it has found, and leave on that further down.
  const isLeft = (each: ts.Node): boolean | "quit" =>
    each === node
      ? "quit"
      : leaves(each) || !!siblingsOf(each)?.some((next) => next.pos >= each.end && someNode(next, leaves));
  return ts.findAncestor(site, isLeft) !== undefined;
}

/** A list that loses an element inside its own forward loop, which then skips the next one. */
export function shrunkInOwnLoop(analysis: FileAnalysis, change: Change): Accident | undefined {
  const { site } = change.witness;
  const [target] = change.targets;
  const isPutOff = passesThrough(change.witness, ({ via }) => via !== undefined && !via.endsWith("forEach"));
  if (!target || !removalIn(change) || isPutOff) return undefined;
  for (let node = site.parent; !ts.isSourceFile(node); node = node.parent) {
    const walk = walkAt(node);
    if (walk && contains(walk.body, site) && isOver(analysis, walk, change))
      return makesUpFor(site, walk) ? undefined : { site, change, target, reason: "walked", walk };
    // Any other function may run when the loop is over.
    if (ts.isFunctionLike(node) && walkAt(node.parent)?.body !== node) break;
  }
  return undefined;
}

/** Whether the body of a walk calls the element, or a method of it that a stranger supplies. */
function callsElement({ resolver }: FileAnalysis, { body, element, index, list }: Walk): boolean {
  const names = (name: ts.BindingName | undefined): Term[] =>
    !name
      ? []
      : ts.isIdentifier(name)
        ? [variableTerm(name.parent as ts.Declaration)]
        : name.elements.flatMap((each) => (ts.isBindingElement(each) ? names(each.name) : []));
  const elements = [...names(element), ...names(index).map((each) => memberTerm(termOf(list), each))];
  const isElement = (node: ts.Expression): boolean => placesBehind(node).some((place) => elements.includes(place));
  let isCalled = false;
  visit(body, (node) => {
    const callee = ts.isCallExpression(node) ? unwrap(node.expression) : undefined;
    if (callee && isElement(callee)) isCalled = true;
    else if (callee && isAccess(callee) && isElement(callee.expression)) {
      const declarations = resolver.members.at(callee)?.declarations ?? [];
      const isBorrowed = /^(call|apply)$/.test(lastNameOf(termOf(callee)) ?? "");
      isCalled ||= isBorrowed || declarations.some((each) => hasSource(each) && !codeOf(each));
    }
    return node === body || !ts.isFunctionLike(node);
  });
  return isCalled;
}

/** Whether code elsewhere can ask for a removal: `unsubscribe(listener)`, or the function that `subscribe` returns. */
function isOnRequest(removal: ts.CallExpression): boolean {
  const host = enclosingFunction(removal);
  return host !== undefined && calledName(removal) !== "shift" && !isPrivateMember(holderOf(host));
}

/** Loops that call listeners straight from a list which those listeners can take themselves out of. */
export function shrunkByListeners(analysis: FileAnalysis): Accident[] {
  const { findings, file } = analysis;
  const removals = [...findings.changes.values()].flat().filter((change) => {
    const removal = removalIn(change);
    return removal === change.witness.site && isOnRequest(removal);
  });
  const accidents: Accident[] = [];
  if (removals.length === 0) return accidents;
  visit(file, (node) => {
    const walk = walkAt(node);
    const isOwn = ({ witness: { site } }: Change): boolean =>
      enclosingFunction(site) !== enclosingFunction(node) &&
      !contains(node, site) &&
      ts.findAncestor(site, ts.isClassLike) === ts.findAncestor(node, ts.isClassLike);
    const isNotifying = walk && (!ts.isCallExpression(node) || calledName(node) === "forEach");
    const change = isNotifying ? removals.find((each) => isOwn(each) && isOver(analysis, walk, each)) : undefined;
    const [target] = change?.targets ?? [];
    if (walk && change && target && callsElement(analysis, walk))
      accidents.push({ site: walk.list, change, target, reason: "notified", walk });
    return true;
  });
  return accidents;
}
