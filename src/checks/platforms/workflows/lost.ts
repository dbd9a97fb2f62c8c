// The changes that a step makes to the values of its workflow. A replay skips the step, and with it the change.
import ts from "typescript";
import type { FileAnalysis } from "../../../analysis/analysis.ts";
import { writesTo, type Write } from "../../../analysis/dependence/writes.ts";
import { allChanges, type Change } from "../../../analysis/facts/findings.ts";
import { witnessAt, type Witness } from "../../../analysis/facts/summary.ts";
import { fillsGap, writeOf } from "../../../analysis/logic/writes.ts";
import type { Resolver } from "../../../analysis/resolve/resolver.ts";
import {
  accessedKey,
  accessOn,
  byPlace,
  withWrappers,
  callOf,
  contains,
  isAccess,
  isWritten,
} from "../../../analysis/syntax/expressions.ts";
import { isStatementAlone, overwriteOf, variablesGiven, withAwait } from "../../../analysis/syntax/flow.ts";
import {
  enclosingFunction,
  isFunctionNode,
  parametersOf,
  type FunctionNode,
} from "../../../analysis/syntax/functions.ts";
import { follows, laterThan } from "../../../analysis/syntax/later.ts";
import { nodesIn, someNode } from "../../../analysis/syntax/search.ts";
import { bindingPathOf, rootDeclarationOf, variableName, type Variable } from "../../../analysis/syntax/variables.ts";
import { ANY } from "../../../catalog/flows.ts";
import type { Violation } from "../violation.ts";
import { callsOf, type Replayed } from "./bodies.ts";
import { isLogged } from "./harmless.ts";
import { holdersOf, mayBeSame, type Holder } from "./holders.ts";
import { insideOf, placeAt } from "./inputs.ts";

/** A change, with the places that a later reader would find it in. */
interface Loss {
  readonly witness: Witness;
  readonly places: readonly Holder[];
  /** What a method keeps in its object, or a function deep in its argument, may be for its own use, unless the workflow names it. */
  readonly isPrivate: boolean;
}

function lossBy(resolver: Resolver, { witness, subject, path, key, rebinds, inCallee }: Change): Loss {
  const holders = subject && !rebinds ? holdersOf(resolver, subject, path) : [];
  const places = holders.map(({ root, keys }) => ({ root, keys: key ? [...keys, key] : keys }));
  return { witness, places, isPrivate: !!inCallee && (inCallee.root.kind === "receiver" || path.length > 1) };
}

/** To give a local variable another value is no change to the interpreter. */
function lossByRebinding({ bindings }: Resolver, name: ts.Identifier): Loss {
  const root = bindings.variableOf(name);
  const witness = witnessAt({ site: withWrappers(name).parent, name: name.text });
  return { witness, places: root ? [{ root, keys: [] }] : [], isPrivate: false };
}

function keysAt(use: ts.Node): string[] {
  const access = accessOn(use);
  return access ? [accessedKey(access) ?? ANY, ...keysAt(access)] : [];
}

function reads(resolver: Resolver, use: ts.Node, { keys }: Holder, isPrivate: boolean): boolean {
  const place = placeAt(use);
  const method = accessOn(place);
  const call = method && callOf(method);
  const onlyWrites = call
    ? isStatementAlone(call) && !!resolver.calls.at(call).behaviour?.mutates?.length
    : isWritten(place) && (!!overwriteOf(place) || isStatementAlone(place.parent));
  const taken = keysAt(use);
  // A change inside an element leaves the list as long as it was.
  const isCount = taken.at(-1) === "length" && keys.length > taken.length;
  const overlaps = taken.every((key, index) => mayBeSame(key, keys[index] ?? ANY));
  return !onlyWrites && !isCount && overlaps && !(isPrivate && taken.length === 0) && !isLogged(resolver, use);
}

/** Whether a statement of the workflow itself gives a place a new value, whatever happens. */
function overwrites(use: ts.Node, { keys }: Holder, home: FunctionNode): boolean {
  const write = overwriteOf(placeAt(use));
  return write?.parent.parent === home.body && keysAt(use).join() === keys.join() && !keys.includes(ANY);
}

/** Whether the workflow stores a call's result in a variable, which a replay does too. */
function isRestored(resolver: Resolver, call: ts.Node, variable: Variable): boolean {
  const given = variablesGiven(withAwait(call));
  const isResult = (node: ts.Node): boolean =>
    node === call || given.some((each) => ts.isIdentifier(node) && each === resolver.bindings.variableOf(node));
  const isWhole = ({ path, values }: Write): boolean =>
    path.length === 0 && values.some((value) => someNode(value, isResult));
  return given.includes(variable) || writesTo(resolver, variable).some(isWhole);
}

/** Whether the workflow reads a place after a call, which is a step or runs one. */
function isReadAfter(
  resolver: Resolver,
  replayed: Replayed,
  call: ts.Node,
  holder: Holder,
  isPrivate: boolean,
): boolean {
  const seen = new Set<ts.Node>();
  const isRead = (site: ts.Node, place: Holder): boolean => {
    const { root, keys } = place;
    const variable = root as Variable;
    const isReceiver = isFunctionNode(root);
    const home = isReceiver ? root : enclosingFunction(root);
    if (!home || !replayed.bodies.has(home) || (!isReceiver && isRestored(resolver, site, variable))) return false;
    const later = laterThan(site, home);
    const isLater = (use: ts.Node): boolean =>
      follows(later, use) ||
      later.repeating.some(
        (each) =>
          ts.isIterationStatement(each, false) &&
          contains(each, use) &&
          !contains(each, root) &&
          !(ts.isForOfStatement(each) && contains(each.expression, use)),
      );
    const uses = isReceiver
      ? nodesIn(root, ({ kind }) => kind === ts.SyntaxKind.ThisKeyword).filter((use) => isAccess(use.parent))
      : resolver.references.to(variable);
    const mended = uses.find((use) => follows(later, use) && overwrites(use, place, home));
    const isBefore = (use: ts.Node): boolean =>
      !mended || use.pos < mended.pos || contains(placeAt(mended).parent, use);
    if (uses.some((use) => isLater(use) && isBefore(use) && reads(resolver, use, place, isPrivate))) return true;
    if (mended) return false;
    // A helper's step may change what the helper was handed.
    const index = parametersOf(home).findIndex((each) => !isReceiver && each === rootDeclarationOf(variable));
    const callers = index < 0 || seen.has(root) ? [] : callsOf(replayed, home);
    seen.add(root);
    return callers.some((caller) => {
      const argument = resolver.calls.at(caller).codes.includes(home) ? caller.arguments[index] : undefined;
      const outer = argument ? holdersOf(resolver, argument, [...bindingPathOf(variable, ANY), ...keys]) : [];
      return outer.some((each) => isRead(caller, each));
    });
  };
  return isRead(call, holder);
}

/** A value that is made when it is missing is made again. */
function isLazy(site: ts.Node): boolean {
  const write = writeOf(site);
  return !!write && fillsGap(write);
}

export function lostChangesOf(analysis: FileAnalysis, replayed: Replayed, step: ts.CallExpression): Violation[] {
  const { resolver } = analysis;
  const place = replayed.api.engine.lost;
  const { codes, names } = insideOf(resolver, step);
  const isInside = (node: ts.Node): boolean => codes.some((code) => contains(code, node));
  // A callback's change is noted where it is written, and again at the call that runs it.
  const isOwn = ({ witness: { site, next } }: Change): boolean => isInside(site) && !(next && isInside(next.site));
  const losses = [
    ...allChanges(analysis.findings)
      .filter(isOwn)
      .map((change) => lossBy(resolver, change)),
    ...names.filter(isWritten).map((name) => lossByRebinding(resolver, name)),
  ].filter(({ witness }) => !isLazy(witness.site));
  const reported = new Set<ts.Node>();
  return losses
    .toSorted((a, b) => byPlace(a.witness.site, b.witness.site))
    .flatMap(({ witness, places, isPrivate }) => {
      const lost = places.find(
        (each) => !isInside(each.root) && isReadAfter(resolver, replayed, step, each, isPrivate),
      );
      if (!place || !lost || reported.has(lost.root)) return [];
      reported.add(lost.root);
      const name = isFunctionNode(lost.root) ? `this.${lost.keys[0] ?? ANY}` : variableName(lost.root as Variable);
      return { place, site: witness.site, name, witness };
    });
}
