// Reads of module-level objects that something changes. Summaries leave these out, since to know of a change takes the
// summaries of the whole program. A run that has `reads` notes the candidates, and `StateReads` judges them.
import ts from "typescript";
import { CURSORS } from "../../../catalog/by-name.ts";
import { witnessAt, type Step, type Witness } from "../../facts/summary.ts";
import { moduleVariableOf, Ref } from "../../model/values.ts";
import { chainFrom } from "../../resolve/stores.ts";
import { accessedKey, isAccess, isWritten, shortName } from "../../syntax/expressions.ts";
import { codeOf, enclosingFunction } from "../../syntax/functions.ts";
import { someNode } from "../../syntax/search.ts";
import { witnessOf, type CallContext } from "../calls/flows.ts";
import { Run, type Call } from "../run.ts";
import { nodeOf, type Unit } from "../solver.ts";
import { isModuleRef } from "../statics.ts";

export interface Reads {
  readonly uses: { readonly ref: Ref; readonly site: ts.Node; readonly witness: Witness }[];
  /** Those that are state whatever the rest of the program does. */
  readonly certain: Witness[];
  readonly callees: { readonly unit: Unit; readonly witness: Witness }[];
}

export const noReads = (): Reads => ({ uses: [], certain: [], callees: [] });

const outermost = (run: Run, witness: Witness): Witness => run.outwards(witness).at(-1) ?? witness;

export function noteRead(run: Run, ref: Ref, step: Step): void {
  const { end, path } = chainFrom(step.site);
  // Only its members can be the state of a function or a class.
  const variable = moduleVariableOf(ref);
  if (!variable || (path.length === 0 && !ref.parent && codeOf(variable))) return;
  const name = (ts.isExpression(end) ? shortName(end) : undefined) ?? step.name;
  run.reads?.uses.push({ ref, site: step.site, witness: outermost(run, witnessAt({ site: step.site, name })) });
}

export function noteCallee(run: Run, unit: Unit, call: Call): void {
  run.reads?.callees.push({ unit, witness: outermost(run, witnessAt(call, nodeOf(unit))) });
}

/** A loop steps a pattern until it is back at the start, and a function may set the position itself. */
function startsAfresh(site: ts.Node): boolean {
  const host = enclosingFunction(site) ?? site;
  const around = ts.findAncestor(site, (node) => node === host || ts.isIterationStatement(node, false));
  const isStepping = around !== host && !!around && !ts.isForOfStatement(around) && !ts.isForInStatement(around);
  return (
    isStepping || someNode(host, (node) => isAccess(node) && CURSORS.has(accessedKey(node) ?? "") && isWritten(node))
  );
}

export function noteRecall(context: CallContext): void {
  const { run, call, behaviour } = context;
  const isState =
    behaviour.recalls === "context" || (call.receiver.value.some(isModuleRef) && !startsAfresh(call.site));
  if (isState) run.reads?.certain.push(outermost(run, witnessOf(context)));
}
