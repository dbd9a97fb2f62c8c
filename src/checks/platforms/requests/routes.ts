// From a stored value up through the callers, to the requests that it is made from.
import ts from "typescript";
import { sliceOf, type Link, type Slice } from "../../../analysis/dependence/slice.ts";
import { passesThrough, witnessAt, type Step, type Witness } from "../../../analysis/facts/summary.ts";
import { isMember } from "../../../analysis/resolve/references.ts";
import type { Resolver } from "../../../analysis/resolve/resolver.ts";
import {
  callOf,
  chainOf,
  contains,
  isAccess,
  shortName,
  unwrap,
  withWrappers,
} from "../../../analysis/syntax/expressions.ts";
import { isUse } from "../../../analysis/syntax/file-index.ts";
import { overwriteOf } from "../../../analysis/syntax/flow.ts";
import { holderOf, isFunctionNode, parametersOf, type FunctionNode } from "../../../analysis/syntax/functions.ts";
import { nodesIn } from "../../../analysis/syntax/search.ts";
import { isModuleLevel, rootDeclarationOf } from "../../../analysis/syntax/variables.ts";
import { lazily, once, oncePer } from "../../../cached.ts";
import { usesServer } from "../../boundaries/handlers.ts";
import { isRequestParameter } from "./handlers.ts";
import { isForBrowser } from "./sides.ts";
import { sourceAtCall, sourceAtParameter, sourceBelowParameter, type Source } from "./sources.ts";

const MAX_CALLS = 6;
const MAX_SLICES = 200;

/** A way from a request to a store. The witness starts in the function that has the request. */
export interface Route {
  readonly source: Source;
  readonly witness: Witness;
}

/** The calls of a method through a type that its object may stand for. A class with the same members is another. */
function dispatchedTo({ checker, members, references }: Resolver, member: ts.Declaration): ts.Expression[] {
  const { parent: owner } = member;
  const lineage: readonly ts.Node[] = ts.isClassLike(owner) ? members.lineageOf(owner) : [];
  const own = lazily(() => checker.getTypeAtLocation(owner));
  return references.dispatchedTo(member).filter((use) => {
    const declaration = isAccess(use) ? members.at(use)?.declarations?.[0] : undefined;
    if (!declaration || !isAccess(use)) return false;
    if (ts.isClassLike(declaration.parent)) return lineage.includes(declaration.parent);
    return checker.isTypeAssignableTo(own(), checker.getTypeAtLocation(use.expression));
  });
}

export interface Supplier {
  readonly step: Step;
  readonly given: ts.Expression;
}

const usesOf = oncePer((resolver: Resolver, holder: ts.Declaration): readonly ts.Expression[] => {
  const { references, settings } = resolver;
  const uses = [...references.inProgram(holder), ...(isMember(holder) ? dispatchedTo(resolver, holder) : [])];
  return [...new Set(uses)].filter((use) => !settings.isTestFile(use.getSourceFile().fileName));
});

/** The places that give a parameter a value: its function's calls, or for a setter the assignments. */
export const suppliersOf = oncePer((resolver: Resolver, parameter: ts.ParameterDeclaration): readonly Supplier[] => {
  const code = parameter.parent as FunctionNode;
  const index = parametersOf(code).indexOf(parameter);
  const holder = (ts.isConstructorDeclaration(code) ? code.parent : holderOf(code)) as ts.Declaration;
  return (ts.isExpression(holder) ? [] : usesOf(resolver, holder)).flatMap((use) => {
    const call = ts.isSetAccessor(code) ? undefined : callOf(use);
    const given = ts.isSetAccessor(code) ? overwriteOf(use)?.right : call?.arguments?.[index];
    const step = { site: call ?? use, name: shortName(use) ?? "" };
    return given ? { step, given } : [];
  });
});

/** A stored function keeps what it takes from the code around it, as a client's `getAll: () => cookies.getAll()` does. */
function capturedBy({ bindings }: Resolver, { node, from }: Link): ts.Node[] | undefined {
  // A callback on the way to the value has run, and is no part of it.
  if (!isFunctionNode(node) || (from && ts.isCallExpression(node.parent))) return undefined;
  const isCaptured = (name: ts.Identifier): boolean => {
    const variable = isUse(name) ? bindings.variableOf(name) : undefined;
    return !!variable && !isModuleLevel(variable) && !contains(node, variable);
  };
  return nodesIn(node.body, ts.isIdentifier, ts.isTypeNode).filter(isCaptured).map(chainOf);
}

/** What a server action gives is mostly in the browser by then. */
function callsAction({ calls }: Resolver, { node }: Link): boolean {
  const isAction = (code: ts.Node): boolean => usesServer(code.getSourceFile());
  return ts.isCallExpression(node) && !isAction(node) && calls.at(node).codes.some(isAction);
}

export const dataIn = (resolver: Resolver, values: readonly ts.Node[], keys?: Link["keys"]): Slice =>
  sliceOf(resolver, values, {
    withControl: false,
    keys,
    sourcesOf: (link) => (callsAction(resolver, link) ? [] : capturedBy(resolver, link)),
  });

/** What a callback is given later comes of the call that takes it: `load(id).then(…)`, `query(id, (error, rows) => …)`. */
function operandsBeside(code: FunctionNode): ts.Expression[] {
  const { parent: call } = withWrappers(code);
  if (!ts.isCallExpression(call)) return [];
  const callee = unwrap(call.expression);
  return [...(isAccess(callee) ? [callee.expression] : []), ...call.arguments.filter((each) => !contains(each, code))];
}

/** Where a value comes from: the requests that its own function has, and the parameters that others fill. */
interface Ends {
  readonly sources: readonly Source[];
  readonly open: readonly (readonly [ts.ParameterDeclaration, Link["keys"]])[];
}

function endsOf(resolver: Resolver, { links, inputs }: Slice): Ends {
  const sources = links.flatMap((link) => sourceAtCall(resolver, link) ?? []);
  const open = new Map<ts.ParameterDeclaration, Link["keys"]>();
  for (const input of inputs) {
    const parameter = rootDeclarationOf(input.variable) as ts.ParameterDeclaration;
    if (!isFunctionNode(parameter.parent)) continue;
    const isRequest = isRequestParameter(resolver, parameter);
    const isFilledOutside = !isRequest && suppliersOf(resolver, parameter).length === 0;
    const source = isRequest
      ? sourceAtParameter(resolver, parameter, input)
      : isFilledOutside && sourceBelowParameter(resolver, parameter, input);
    if (source) sources.push(source);
    else if (!isRequest && !open.has(parameter)) open.set(parameter, input.keys);
  }
  return { sources, open: [...open] };
}

/** Many stores come to the same arguments. The keys are given as JSON, so that equal lists are one. */
const endsAt = oncePer((resolver: Resolver, value: ts.Node) =>
  once((keys: string) => endsOf(resolver, dataIn(resolver, [value], JSON.parse(keys) as string[]))),
);

export function routesTo(resolver: Resolver, stored: Slice, last: Witness): Route[] {
  const routes: Route[] = [];
  const queue = [{ ends: endsOf(resolver, stored), witness: last }];
  const add = (value: ts.Node, keys: Link["keys"], witness: Witness): void => {
    if (queue.length < MAX_SLICES) queue.push({ ends: endsAt(resolver, value)(JSON.stringify(keys)), witness });
  };
  const seen = new Set<ts.Node>();
  for (const { ends, witness } of queue) {
    routes.push(...ends.sources.map((source) => ({ source, witness })));
    for (const [parameter, keys] of witness.length <= MAX_CALLS ? ends.open : []) {
      if (seen.size === seen.add(parameter).size) continue;
      const code = parameter.parent as FunctionNode;
      for (const { step, given } of suppliersOf(resolver, parameter)) add(given, keys, witnessAt(step, code, witness));
      for (const operand of operandsBeside(code)) add(operand, [], witness);
    }
  }
  return routes.filter(({ witness }) => !passesThrough(witness, ({ site }) => isForBrowser(resolver, site)));
}
