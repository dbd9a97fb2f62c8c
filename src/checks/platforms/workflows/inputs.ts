// What the steps of a workflow depend on: their names, their inputs, and the tests that decide whether they run.
import ts from "typescript";
import { pathTo, readingsIn, type Reading } from "../../../analysis/dependence/readings.ts";
import { sliceOf, type Entry, type Link } from "../../../analysis/dependence/slice.ts";
import { testsDeciding } from "../../../analysis/dependence/writes.ts";
import type { Effect } from "../../../analysis/facts/summary.ts";
import type { Resolver } from "../../../analysis/resolve/resolver.ts";
import { accessOn, callOf, contains, isAccess, withWrappers } from "../../../analysis/syntax/expressions.ts";
import { isUse } from "../../../analysis/syntax/file-index.ts";
import { codeOf, enclosingFunction } from "../../../analysis/syntax/functions.ts";
import { nodesIn } from "../../../analysis/syntax/search.ts";
import { isModuleLevel } from "../../../analysis/syntax/variables.ts";
import { PAUSES } from "../../../catalog/platforms/workflows.ts";
import { callbacksOf, type Body, type Replayed } from "./bodies.ts";
import { isLogged } from "./harmless.ts";
import { wrappedIn } from "./wrappers.ts";

/** A name with the properties that are taken from it, up to a method. */
export function placeAt(node: ts.Node): ts.Node {
  const access = accessOn(node);
  return access && !callOf(access) ? placeAt(access) : node;
}

const namesIn = (code: ts.Node): ts.Identifier[] => nodesIn(code, ts.isIdentifier, ts.isTypeNode).filter(isUse);

/** The closures that a step runs, with the local functions that they name, and all the names in those. */
export function insideOf(resolver: Resolver, step: ts.CallExpression): { codes: ts.Node[]; names: ts.Identifier[] } {
  const codes = new Set<ts.Node>(callbacksOf(resolver, step).filter((code) => enclosingFunction(code)));
  const names = new Set<ts.Identifier>();
  for (const code of codes) {
    for (const name of namesIn(code)) {
      const variable = resolver.bindings.variableOf(name);
      const closure = variable && !isModuleLevel(variable) ? codeOf(variable) : undefined;
      if (closure) codes.add(closure);
      else names.add(name);
    }
  }
  return { codes: [...codes], names: [...names] };
}

/** What a step takes from the functions around it. */
function capturedBy(resolver: Resolver, step: ts.CallExpression): ts.Node[] {
  const { codes, names } = insideOf(resolver, step);
  const isCaptured = (name: ts.Identifier): boolean => {
    const variable = resolver.bindings.variableOf(name);
    return !!variable && !codes.some((code) => contains(code, variable)) && !isLogged(resolver, name);
  };
  return names.filter(isCaptured).map(placeAt);
}

/** The tests around a call, and what its loops go through. */
function decidersOf(call: ts.Node): ts.Node[] {
  const deciders: ts.Node[] = testsDeciding(call);
  for (let node = call; !ts.isFunctionLike(node); node = node.parent)
    if (ts.isForOfStatement(node) || ts.isForInStatement(node)) deciders.push(node.expression);
  return deciders;
}

/** What tells which steps are made, and then for each step what it only works with. */
function inputsOf(resolver: Resolver, replayed: Replayed, body: Body): [deciding: ts.Node[], ...data: ts.Node[][]] {
  const { steps, calls } = body;
  const { api } = replayed;
  const compared = api.engine.isKeyedByName ? 1 : Infinity;
  // A replay that leaves out a pause which is over misses nothing.
  const missed = steps.filter(({ expression }) => !api.engine.isKeyedByName || !api.has(expression, PAUSES));
  const listOf = ({ expression }: ts.CallExpression): ts.Node[] =>
    isAccess(expression) ? [expression.expression] : [];
  return [
    [
      ...steps.flatMap((step) => step.arguments.slice(0, compared)),
      ...[...missed, ...calls.keys()].flatMap(decidersOf),
      ...[...calls.keys()].filter((call) => resolver.calls.traversalAt(call)).flatMap(listOf),
    ],
    ...steps.map((step) => [...step.arguments.slice(compared), ...capturedBy(resolver, step)]),
    ...wrappedIn(resolver, replayed, body).map((call) => capturedBy(resolver, call)),
  ];
}

/** The start of a duration is taken from a later time. One that becomes a part of a text names something. */
function isStartOrName({ link }: Reading): boolean {
  return pathTo(link).some(({ node }) => {
    const outer = withWrappers(callOf(accessOn(node) ?? node) ?? node);
    const { parent } = outer;
    const isStart = ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.MinusToken;
    return (isStart && parent.right === outer) || (node === link.node && ts.isTemplateSpan(parent));
  });
}

/**
 * A step runs once, so a time or a record that only it works with is as good as one that it reads itself. Steps may also
 * see fresh records without harm.
 */
function harmfulOf(byStep: readonly (readonly Reading[])[]): Reading[] {
  const isShared = ({ witness }: Reading): boolean =>
    byStep.filter((readings) => readings.some((each) => each.witness.site === witness.site)).length > 1;
  return byStep
    .flat()
    .filter((each) => each.kind === "random" || (each.kind === "time" && (isStartOrName(each) || isShared(each))));
}

/** Helpers that call each other in many ways are followed no further. */
const MAX_ENTRIES = 200;

/** The effects that go into the steps of a body or of those that it runs, each as seen from the body that has it. */
export function readingsFor(
  resolver: Resolver,
  replayed: Replayed,
  start: Body,
  effectsAt: (site: ts.Node) => readonly Effect[],
): Effect[] {
  const { api, bodies } = replayed;
  const sourcesOf = ({ node }: Link): [] | undefined => {
    const variable = resolver.bindings.variableOf(node);
    // A replay does not load the module again.
    const isSettled = variable ? isModuleLevel(variable) : ts.isCallExpression(node) && api.isStep(node);
    return isSettled ? [] : undefined;
  };
  const belowBodies = (entry: Entry | undefined): Entry | undefined =>
    !entry || bodies.has(entry.callee) ? undefined : { ...entry, outer: belowBodies(entry.outer) };
  const deciding: Reading[] = [];
  const byStep: Reading[][] = [];
  const runs: { body: Body; entry?: Entry }[] = [{ body: start }];
  for (const { body, entry } of runs) {
    const [own = [], ...data] = inputsOf(resolver, replayed, body).map((inputs) => {
      const { links } = sliceOf(resolver, inputs, { withControl: true, sourcesOf }, entry);
      return readingsIn(
        links.map((link) => ({ ...link, entry: belowBodies(link.entry) })),
        effectsAt,
      );
    });
    deciding.push(...own);
    byStep.push(...data);
    for (const [site, codes] of body.calls)
      for (const callee of codes.flatMap((code) => bodies.get(code) ?? []))
        if (callee !== body && runs.length < MAX_ENTRIES)
          runs.push({ body: callee, entry: { site, callee: callee.code, outer: entry } });
  }
  return [...deciding, ...harmfulOf(byStep)];
}
