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
import { usesServer } from "../../boundaries/handlers.ts";
import { isForBrowser } from "./sides.ts";
import { isRequestParameter, sourceAtCall, sourceAtParameter, sourceBelowParameter, type Source } from "./sources.ts";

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
  return references.dispatchedTo(member).filter((use) => {
    const declaration = isAccess(use) ? members.at(use)?.declarations?.[0] : undefined;
    if (!declaration || !isAccess(use)) return false;
    if (ts.isClassLike(declaration.parent)) return lineage.includes(declaration.parent);
    return checker.isTypeAssignableTo(checker.getTypeAtLocation(owner), checker.getTypeAtLocation(use.expression));
  });
}

export interface Supplier {
  readonly step: Step;
  readonly given: ts.Expression;
}

/** The places that give a parameter a value: its function's calls, or for a setter the assignments. */
export function suppliersOf(resolver: Resolver, parameter: ts.ParameterDeclaration): Supplier[] {
  const code = parameter.parent as FunctionNode;
  const index = parametersOf(code).indexOf(parameter);
  const { references, settings } = resolver;
  const holder = (ts.isConstructorDeclaration(code) ? code.parent : holderOf(code)) as ts.Declaration;
  const uses = ts.isExpression(holder)
    ? []
    : [...references.inProgram(holder), ...(isMember(holder) ? dispatchedTo(resolver, holder) : [])];
  return [...new Set(uses)].flatMap((use) => {
    const call = ts.isSetAccessor(code) ? undefined : callOf(use);
    const given = ts.isSetAccessor(code) ? overwriteOf(use)?.right : call?.arguments?.[index];
    const step = { site: call ?? use, name: shortName(use) ?? "" };
    return given && !settings.isTestFile(use.getSourceFile().fileName) ? { step, given } : [];
  });
}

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

export function routesTo(resolver: Resolver, stored: Slice, last: Witness): Route[] {
  const routes: Route[] = [];
  const queue = [{ slice: stored, witness: last }];
  const seen = new Set<ts.Node>();
  for (const { slice, witness } of queue) {
    for (const source of slice.links.flatMap((link) => sourceAtCall(resolver, link) ?? []))
      routes.push({ source, witness });
    for (const input of slice.inputs) {
      const parameter = rootDeclarationOf(input.variable) as ts.ParameterDeclaration;
      const { parent: code } = parameter;
      if (isRequestParameter(resolver, parameter)) {
        const source = sourceAtParameter(resolver, parameter, input);
        if (source) routes.push({ source, witness });
        continue;
      }
      if (!isFunctionNode(code)) continue;
      const suppliers = suppliersOf(resolver, parameter);
      const source = suppliers.length === 0 ? sourceBelowParameter(resolver, parameter, input) : undefined;
      if (source) routes.push({ source, witness });
      if (source ?? (witness.length > MAX_CALLS || seen.size === seen.add(parameter).size)) continue;
      for (const { step, given } of suppliers.slice(0, MAX_SLICES - queue.length))
        queue.push({ slice: dataIn(resolver, [given], input.keys), witness: witnessAt(step, code, witness) });
      const operands = queue.length < MAX_SLICES ? operandsBeside(code) : [];
      if (operands.length > 0) queue.push({ slice: dataIn(resolver, operands), witness });
    }
  }
  return routes.filter(({ witness }) => !passesThrough(witness, ({ site }) => isForBrowser(resolver, site)));
}
