// The code that an engine replays: a workflow, and the helpers and callbacks that make steps for it.
import ts from "typescript";
import type { Resolver } from "../../../analysis/resolve/resolver.ts";
import { baseOf, calledName, isAccess, unwrap } from "../../../analysis/syntax/expressions.ts";
import {
  codeOf,
  enclosingFunction,
  isFunctionNode,
  parametersOf,
  type FunctionNode,
} from "../../../analysis/syntax/functions.ts";
import { nodesIn } from "../../../analysis/syntax/search.ts";
import { isParameter } from "../../../analysis/syntax/variables.ts";
import { cached } from "../../../cached.ts";
import { Api } from "./api.ts";
import { enginesOf, workflowsStartedIn } from "./starts.ts";

/** A function that makes steps, itself or in those that it runs. */
export interface Body {
  readonly code: FunctionNode;
  readonly steps: readonly ts.CallExpression[];
  /** Its calls that run other bodies, by name or as callbacks. */
  readonly calls: ReadonlyMap<ts.CallExpression, readonly FunctionNode[]>;
}

/** What one engine replays. */
export interface Replayed {
  readonly api: Api;
  readonly bodies: ReadonlyMap<ts.Node, Body>;
}

/** The nodes that run as a part of a function itself. The functions in it are listed, and not entered. */
export const ownNodesOf = (code: FunctionNode): ts.Node[] => nodesIn(code.body, () => true, ts.isFunctionLike);

/** The functions that a call is given, also as members of its options. */
export function callbacksOf({ calls }: Resolver, call: ts.CallExpression): FunctionNode[] {
  return call.arguments.flatMap((argument) => {
    const value = unwrap(argument);
    const named = calls.functionNamedBy(value);
    if (named) return named;
    return ts.isObjectLiteralExpression(value) ? nodesIn(value, isFunctionNode, ts.isFunctionLike) : [];
  });
}

/** A call runs the overrides of its method too. Behind an interface, only one that is given a callback may wrap a step. */
function calleesOf(resolver: Resolver, call: ts.CallExpression): FunctionNode[] {
  const { calls, members, ports, implementations, program } = resolver;
  const { codes, origins } = calls.at(call);
  const mayWrap = codes.length + origins.length === 0 && callbacksOf(resolver, call).length > 0;
  const port = mayWrap ? ports.at(call.expression) : undefined;
  const implemented = (port ? implementations.of(port) : [])
    .flatMap((node) => codeOf(node) ?? node)
    .filter((code) => program.getSourceFile(code.getSourceFile().fileName) === code.getSourceFile());
  return [...codes, ...codes.flatMap((code) => members.overridesOf(code)), ...implemented].filter(isFunctionNode);
}

/** The calls of a function, and all that its other calls may run. */
function read(resolver: Resolver, api: Api, code: FunctionNode): Body {
  const steps: ts.CallExpression[] = [];
  const calls = new Map<ts.CallExpression, FunctionNode[]>();
  for (const call of ownNodesOf(code).filter(ts.isCallExpression)) {
    if (api.isStep(call)) steps.push(call);
    else {
      const callees = calleesOf(resolver, call);
      for (const callee of callees)
        for (const [index, parameter] of parametersOf(callee).entries())
          if (call.arguments[index]) api.addArgument(parameter, call.arguments[index]);
      calls.set(call, [...callees, ...callbacksOf(resolver, call)]);
    }
  }
  return { code, steps, calls };
}

function bodiesFrom(resolver: Resolver, api: Api, roots: readonly FunctionNode[]): Map<ts.Node, Body> {
  const { handlers = [] } = api.engine;
  const reached = new Map<ts.Node, Body>();
  // A helper may be read before the call that hands it the step object.
  for (let size = -1; size < api.size;) {
    size = api.size;
    const codes = new Set(roots);
    for (const code of codes) {
      const body = read(resolver, api, code);
      reached.set(code, body);
      for (const next of [...body.calls.values()].flat()) codes.add(next);
    }
  }
  const all = [...reached.values()];
  const handled = all.flatMap(({ calls }) =>
    [...calls].flatMap(([call, codes]) => (handlers.length > 0 && api.has(call.expression, handlers) ? codes : [])),
  );
  const callers = new Map<ts.Node, FunctionNode[]>();
  for (const { code, calls } of all)
    for (const callee of [...calls.values()].flat()) cached(callers, callee, () => []).push(code);
  const kept = new Set([...all.filter(({ steps }) => steps.length > 0).map(({ code }) => code), ...handled]);
  for (const code of kept) for (const caller of callers.get(code) ?? []) kept.add(caller);
  const narrowed = ({ code, steps, calls }: Body): Body => {
    const inner = [...calls].map(([call, codes]) => [call, codes.filter((each) => kept.has(each))] as const);
    return { code, steps, calls: new Map(inner.filter(([, codes]) => codes.length > 0)) };
  };
  return new Map(all.filter(({ code }) => kept.has(code)).map((body) => [body.code, narrowed(body)]));
}

/** The function that a step belongs to: the one that is handed its step object, or else the nearest that is no callback. */
function ownerOf({ bindings }: Resolver, step: ts.CallExpression): FunctionNode | undefined {
  const variable = bindings.variableOf(baseOf(step.expression));
  if (variable && isParameter(variable)) return enclosingFunction(variable);
  let code = enclosingFunction(step);
  while (code && ts.isCallExpression(code.parent) && enclosingFunction(code)) code = enclosingFunction(code);
  return code;
}

/** Only a workflow can make a step, so one shows a workflow that a project starts in a way of its own. */
function stepMakersIn(resolver: Resolver, api: Api, file: ts.SourceFile): FunctionNode[] {
  const { hasFreeSteps, steps, starts, entry } = api.engine;
  const mayBeStep = (call: ts.CallExpression): boolean =>
    !(starts ?? entry) || (isAccess(unwrap(call.expression)) && steps.includes(calledName(call) ?? ""));
  const calls = hasFreeSteps ? [] : nodesIn(file, ts.isCallExpression);
  return calls.flatMap((call) => (mayBeStep(call) && api.isStep(call) && ownerOf(resolver, call)) || []);
}

const started = new WeakMap<Resolver, readonly Replayed[]>();

function startedIn(resolver: Resolver): Replayed[] {
  const files = resolver.references.sources;
  return enginesOf(resolver).map((engine) => {
    const api = new Api(resolver, engine);
    const own = files.filter(({ fileName }) => !resolver.settings.isTestFile(fileName));
    const workflows = own.flatMap((file) => workflowsStartedIn(resolver, api, file));
    for (const code of workflows) {
      const context = engine.tools && parametersOf(code)[engine.tools.index];
      if (context) api.addContext(context);
    }
    const others = own.flatMap((file) => stepMakersIn(resolver, api, file));
    return { api, bodies: bodiesFrom(resolver, api, [...workflows, ...others]) };
  });
}

export const replayedIn = (resolver: Resolver): readonly Replayed[] =>
  cached(started, resolver, () => startedIn(resolver));

/** The calls that run a body. */
export const callsOf = ({ bodies }: Replayed, code: ts.Node | undefined): ts.CallExpression[] =>
  [...bodies.values()].flatMap(({ calls }) =>
    [...calls].flatMap(([call, codes]) => (codes.some((each) => each === code) ? call : [])),
  );
