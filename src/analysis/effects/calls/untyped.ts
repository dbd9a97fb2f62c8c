import ts from "typescript";
import { cached } from "../../../cached.ts";
import { TEXT_REPLACERS, UNMISTAKABLE_MUTATORS } from "../../../catalog/in-place.ts";
import type { Change, Findings } from "../../model/findings.ts";
import { witnessAt } from "../../model/summary.ts";
import { isObj, isRef, NOTHING, type Value } from "../../model/values.ts";
import { homeOf } from "../../resolve/origins.ts";
import { sharedFormOf, targetOf } from "../owners.ts";
import type { Call, Run } from "../run.ts";

const immutableUsers = new WeakMap<ts.Program, boolean>();

/** Immutable.js gives the same names to methods that change nothing. */
const usesImmutable = (program: ts.Program): boolean =>
  cached(immutableUsers, program, () => program.getSourceFiles().some((file) => homeOf(file)?.package === "immutable"));

const isUntyped = ({ resolver }: Run, node: ts.Node): boolean =>
  resolver.expressionTypes.of(node).some(({ flags }) => flags & ts.TypeFlags.Any);

/** A change to the contents of a call's receiver. */
export function changeToReceiver(run: Run, call: Call, atoms: Value = call.receiver.value): Change {
  const witness = witnessAt(call);
  const write = { target: call.receiver, key: undefined, stored: NOTHING, witness };
  const targets = atoms.map((atom) => targetOf(run, sharedFormOf(run, atom), write));
  const unnamed = { key: undefined, keysFrom: undefined, inCallee: undefined };
  return { ...unnamed, witness, subject: call.receiver.node, path: [], rebinds: false, targets };
}

/** Notes `rows.sort()` on a value without a type. It is only a guess, so it stays out of summaries and of `changes`. */
function presumeChange(run: Run, { changes, presumed }: Findings, key: string, call: Call): void {
  const { value, node } = call.receiver;
  const known = changes.get(call.site) ?? [];
  // In `(props.day || new Date()).setDate(1)`, the fallback tells what the method does.
  const changesFallback = known.some(({ subject, witness }) => subject === node && !witness.next);
  if (!node || !(changesFallback ? value.some(isObj) : known.length === 0 && UNMISTAKABLE_MUTATORS.has(key))) return;
  const unseen = value.filter(isRef);
  if ((changesFallback && unseen.length === 0) || !isUntyped(run, node) || usesImmutable(run.resolver.program)) return;
  presumed.push(changeToReceiver(run, call, unseen));
}

/** Notes `text.replace(/\s/g, "")` on a value without a type. A function in place of the text may have effects. */
function presumeIdle(run: Run, { presumedIdle }: Findings, key: string, { receiver, args, site }: Call): void {
  const { value, node } = receiver;
  if (!node || !TEXT_REPLACERS.has(key) || args.length !== 2 || value.some(isObj)) return;
  if (!ts.isExpressionStatement(ts.findAncestor(site, ts.isStatement) ?? site) || !isUntyped(run, node)) return;
  const [patterns = [], texts = []] = args.map((each) => (each.node ? run.resolver.expressionTypes.of(each.node) : []));
  const isPattern = patterns.some((type) => type.getSymbol()?.name === "RegExp");
  if (isPattern && texts.some(({ flags }) => flags & ts.TypeFlags.StringLike)) presumedIdle.add(site);
}

/** Notes what the name of a method says of its call, where the receiver has no type. */
export function presumeByName(run: Run, key: string, call: Call): void {
  if (!run.findings) return;
  presumeChange(run, run.findings, key, call);
  presumeIdle(run, run.findings, key, call);
}
