// What the result of a call shares with the values that existed before it.
import ts from "typescript";
import type { FileAnalysis } from "../../../analysis/analysis.ts";
import { isKnown, type Summary } from "../../../analysis/facts/summary.ts";
import { isRef } from "../../../analysis/model/values.ts";
import { codesRunBy } from "../../../analysis/resolve/call-sites.ts";
import type { Resolver } from "../../../analysis/resolve/resolver.ts";
import { UNKNOWN } from "../../../catalog/flows.ts";
import type { Behaviour, Flow } from "../../../catalog/types.ts";
import type { Path } from "./paths.ts";

type Call = ts.CallExpression | ts.NewExpression;

/** A flow, and all that it is made from. */
function partsOf(flow: Flow): Flow[] {
  const inner =
    flow.from === "fresh" ? [...Object.values(flow.fields ?? {}), flow.copies] : "of" in flow ? flow.of : [];
  return [flow, ...[inner].flat().flatMap((part) => (part ? partsOf(part) : []))];
}

/** All that the catalog says a call may return. */
function resultsOf(resolver: Resolver, call: Call): Flow[] {
  const { behaviour } = resolver.calls.at(call);
  if (!behaviour) return [UNKNOWN];
  const cases = behaviour.cases?.map((each) => each.behaviour) ?? [];
  return [behaviour.byArity?.[call.arguments?.length ?? 0] ?? behaviour, ...cases].map(
    ({ returns, curried }) => (curried ? undefined : returns) ?? UNKNOWN,
  );
}

/** An iterator reads its list as it is stepped. */
const isIterator = (flow: Flow): boolean => flow.from === "fresh" && flow.type === "IteratorObject";

/** Whether a method of a list may give the list itself or a view of it, and not a copy or an element. */
export const mayGiveView = (resolver: Resolver, call: Call): boolean =>
  resultsOf(resolver, call).some((flow) => flow.from === "receiver" || flow.from === "unknown" || isIterator(flow));

/** Whether what a call's result has at a path is new. */
export const givesFresh = (resolver: Resolver, call: Call, path: Path): boolean =>
  resultsOf(resolver, call).every(
    (flow) => flow.from === "deep-fresh" || (flow.from === "fresh" && !isIterator(flow) && path.length === 0),
  );

/** Whether a built-in's result may hold its receiver, an argument, or a part of one, as that of `filter` does. */
export const givesOperands = ({ returns = UNKNOWN }: Behaviour): boolean =>
  partsOf(returns).some(({ from }) => from !== "fresh" && from !== "primitive" && from !== "callback");

/** Whether a built-in's result may hold the elements that it has shown its callback. */
export const keepsElements = ({ returns = UNKNOWN }: Behaviour): boolean =>
  partsOf(returns).some(({ from }) => from === "receiver");

function givesOnlyOwnValues({ effects, mutations, pending, result }: Summary): boolean {
  const atoms = new Set(result);
  for (const atom of atoms) {
    if (isRef(atom) ? atom.root.kind !== "parameter" && atom.root.kind !== "receiver" : atom.owner) return false;
    if (!isRef(atom)) for (const { value } of atom.fields.values()) for (const each of value) atoms.add(each);
  }
  const keepsNothing = effects.every((effect) => isKnown(effect) && !effect.writes && effect.kind !== "state");
  return keepsNothing && mutations.length + pending.length === 0;
}

const OF_ELSEWHERE: ReadonlySet<Flow["from"]> = new Set([
  "unknown",
  "frozen",
  "owned",
  "state",
  "reactive",
  "suspended",
]);

/** Whether a call may give a value that is neither new nor from its operands, so that other code may hold it too. */
export function mayGiveShared({ resolver, program }: FileAnalysis, call: Call): boolean {
  const codes = codesRunBy(resolver, call);
  if (codes.length > 0) return !codes.every((code) => givesOnlyOwnValues(program.summaryOf(code)));
  return resultsOf(resolver, call)
    .flatMap(partsOf)
    .some(({ from }) => OF_ELSEWHERE.has(from));
}
