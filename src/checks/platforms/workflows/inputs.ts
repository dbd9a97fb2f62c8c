// What the steps of a workflow depend on: their names, their inputs, and the tests that decide whether they run.
import ts from "typescript";
import { readingsIn } from "../../../analysis/dependence/readings.ts";
import { sliceOf, type Entry, type Link } from "../../../analysis/dependence/slice.ts";
import { testsDeciding } from "../../../analysis/dependence/writes.ts";
import type { Effect } from "../../../analysis/facts/summary.ts";
import { guardsOf, isAssertion } from "../../../analysis/logic/guards.ts";
import { operandsIn } from "../../../analysis/logic/tests.ts";
import type { Resolver } from "../../../analysis/resolve/resolver.ts";
import { accessOn, callOf, contains, isAccess } from "../../../analysis/syntax/expressions.ts";
import { isUse } from "../../../analysis/syntax/file-index.ts";
import { codeOf, enclosingFunction } from "../../../analysis/syntax/functions.ts";
import { nodesIn } from "../../../analysis/syntax/search.ts";
import { resultsOf } from "../../../analysis/syntax/statements.ts";
import { isModuleLevel } from "../../../analysis/syntax/variables.ts";
import { PAUSES, WAITS } from "../../../catalog/platforms/workflows.ts";
import { callbacksOf, type Body, type Replayed } from "./bodies.ts";
import { isLogged } from "./harmless.ts";
import { doesHarm, type Input, type Use } from "./unstable.ts";
import { isUpdatedByStep } from "./updates.ts";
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

/** The tests around a call. One that throws only asserts. */
function decidersOf(call: ts.Node): ts.Node[] {
  const assertions = guardsOf(call)
    .filter(isAssertion)
    .flatMap(({ test }) => operandsIn(test));
  return testsDeciding(call).filter((each) => !assertions.includes(each));
}

/** What the loops around a call go through. */
function listsAround(call: ts.Node): ts.Node[] {
  const lists: ts.Node[] = [];
  for (let node = call; !ts.isFunctionLike(node); node = node.parent)
    if (ts.isForOfStatement(node) || ts.isForInStatement(node)) lists.push(node.expression);
    else if (ts.isForStatement(node) && node.condition) lists.push(node.condition);
  return lists;
}

function inputsOf(resolver: Resolver, replayed: Replayed, body: Body): Input[] {
  const { steps, calls, code } = body;
  const { api } = replayed;
  const listOf = ({ expression }: ts.CallExpression): ts.Node[] =>
    isAccess(expression) ? [expression.expression] : [];
  const { isKeyedByName } = api.engine;
  const compared = isKeyedByName ? 1 : Infinity;
  const pauses = isKeyedByName ? steps.filter(({ expression }) => api.has(expression, PAUSES)) : [];
  const waits = isKeyedByName ? steps.filter(({ expression }) => api.has(expression, WAITS)) : [];
  // A replay that leaves out a pause which is over misses nothing.
  const tests = [...steps.filter((step) => !pauses.includes(step)), ...calls.keys()].flatMap(decidersOf);
  const traversals = [...calls.keys()].filter((call) => resolver.calls.traversalAt(call));
  const lists = [...[...steps, ...calls.keys()].flatMap(listsAround), ...traversals.flatMap(listOf)];
  const awaited = new Set([...pauses, ...waits].flatMap(decidersOf));
  const worked = (step: ts.CallExpression, given: readonly ts.Node[]): Input => ({
    role: pauses.includes(step) ? "pause" : "data",
    nodes: [...given, ...capturedBy(resolver, step)],
    step,
  });
  return [
    { role: "key", nodes: steps.flatMap((step) => step.arguments.slice(0, compared)) },
    { role: "key", nodes: tests.filter((test) => !isKeyedByName || awaited.has(test)) },
    { role: "test", nodes: tests },
    { role: "worked", nodes: [...new Set(tests)].filter((test) => isUpdatedByStep(resolver, test, steps)) },
    { role: isKeyedByName ? "worked" : "key", nodes: lists },
    ...steps.map((step) => worked(step, step.arguments.slice(compared))),
    ...wrappedIn(resolver, replayed, body).map((call) => worked(call, [])),
    { role: "result", nodes: resultsOf(code) },
  ];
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
  const uses: Use[] = [];
  const runs: { body: Body; entry?: Entry }[] = [{ body: start }];
  for (const { body, entry } of runs) {
    for (const input of inputsOf(resolver, replayed, body)) {
      const { links } = sliceOf(resolver, input.nodes, { withControl: true, sourcesOf }, entry);
      const own = links.map((link) => ({ ...link, entry: belowBodies(link.entry) }));
      if (input.role !== "result" || body === start)
        uses.push(...readingsIn(own, effectsAt).map((reading) => ({ input, reading })));
    }
    for (const [site, codes] of body.calls)
      for (const callee of codes.flatMap((code) => bodies.get(code) ?? []))
        if (callee !== body && runs.length < MAX_ENTRIES)
          runs.push({ body: callee, entry: { site, callee: callee.code, outer: entry } });
  }
  return uses.filter((use) => doesHarm(resolver, use, uses)).map(({ reading }) => reading);
}
