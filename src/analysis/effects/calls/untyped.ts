import ts from "typescript";
import { TEXT_REPLACERS, UNMISTAKABLE_MUTATORS } from "../../../catalog/in-place.ts";
import { findBuiltInMethod } from "../../../catalog/lookup.ts";
import type { Change } from "../../facts/findings.ts";
import { witnessAt, type Operand, type Witness } from "../../facts/summary.ts";
import { isObj, isRef, NOTHING, type Value } from "../../model/values.ts";
import { sharedFormOf, targetOf } from "../owners.ts";
import type { Recorder } from "../recorder.ts";
import type { Call, Run } from "../run.ts";

/** Immutable.js gives the same names to methods that change nothing. */
const usesImmutable = ({ resolver }: Run): boolean => resolver.typeRoles.packages.has("immutable");

const isUntyped = ({ resolver }: Run, node: ts.Node): boolean =>
  resolver.expressionTypes.of(node).some(({ flags }) => flags & ts.TypeFlags.Any);

/** A change to the contents of a call's receiver. */
export function changeToReceiver(run: Run, receiver: Operand, witness: Witness, atoms: Value = receiver.value): Change {
  const write = { target: receiver, key: undefined, stored: NOTHING, witness };
  const targets = atoms.map((atom) => targetOf(run, sharedFormOf(run, atom), write));
  const unnamed = { key: undefined, keysFrom: undefined, inCallee: undefined };
  return { ...unnamed, witness, subject: receiver.node, path: [], rebinds: false, targets };
}

/** Notes `rows.sort()` on a value without a type. It is only a guess, so it stays out of summaries and of `changes`. */
function presumeChange(run: Run, findings: Recorder, key: string, call: Call): void {
  const { value, node } = call.receiver;
  const known = findings.changes.get(call.site) ?? [];
  // In `(props.day || new Date()).setDate(1)`, the fallback tells what the method does.
  const changesFallback = known.some(({ subject, witness }) => subject === node && !witness.next);
  if (!node || !(changesFallback ? value.some(isObj) : known.length === 0 && UNMISTAKABLE_MUTATORS.has(key))) return;
  const unseen = value.filter(isRef);
  if ((changesFallback && unseen.length === 0) || !isUntyped(run, node) || usesImmutable(run)) return;
  const witness = witnessAt({ ...call, behaviour: findBuiltInMethod("Array", key) });
  findings.callAt(call.site).impliedChanges.push(changeToReceiver(run, call.receiver, witness, unseen));
}

/** Notes `text.replace(/\s/g, "")` on a value without a type. A function in place of the text may have effects. */
function presumeIdle(run: Run, findings: Recorder, key: string, { receiver, args, site }: Call): void {
  const { value, node } = receiver;
  if (!node || !TEXT_REPLACERS.has(key) || args.length !== 2 || value.some(isObj)) return;
  if (!ts.isExpressionStatement(ts.findAncestor(site, ts.isStatement) ?? site) || !isUntyped(run, node)) return;
  const [patterns = [], texts = []] = args.map((each) => (each.node ? run.resolver.expressionTypes.of(each.node) : []));
  const isPattern = patterns.some((type) => type.getSymbol()?.name === "RegExp");
  if (isPattern && texts.some(({ flags }) => flags & ts.TypeFlags.StringLike))
    findings.callAt(site).isPresumedIdle = true;
}

/** Notes what the name of a method says of its call, where the receiver has no type. */
export function presumeByName(run: Run, key: string, call: Call): void {
  if (!run.findings) return;
  presumeChange(run, run.findings, key, call);
  presumeIdle(run, run.findings, key, call);
}
