import ts from "typescript";
import { cached } from "../../../cached.ts";
import { UNMISTAKABLE_MUTATORS } from "../../../catalog/in-place.ts";
import { witnessAt } from "../../model/summary.ts";
import { isRef, NOTHING } from "../../model/values.ts";
import { homeOf } from "../../resolve/origins.ts";
import { targetOf } from "../owners.ts";
import type { Call, Run } from "../run.ts";

const immutableUsers = new WeakMap<ts.Program, boolean>();

/** Immutable.js gives the same names to methods that change nothing. */
const usesImmutable = (program: ts.Program): boolean =>
  cached(immutableUsers, program, () => program.getSourceFiles().some((file) => homeOf(file)?.package === "immutable"));

/** Notes `rows.sort()` on a value without a type. It is only a guess, so it stays out of summaries and of `changes`. */
export function presumeChange(run: Run, key: string, call: Call): void {
  const { findings, resolver } = run;
  const { value, node } = call.receiver;
  if (!findings || !node || !UNMISTAKABLE_MUTATORS.has(key) || findings.changes.has(call.site)) return;
  const isUntyped = resolver.expressionTypes.of(node).some(({ flags }) => flags & ts.TypeFlags.Any);
  if (!isUntyped || usesImmutable(resolver.program)) return;
  const witness = witnessAt(call);
  const write = { target: call.receiver, key: undefined, stored: NOTHING, witness };
  const targets = value.filter(isRef).map((atom) => targetOf(run, atom, write));
  const unnamed = { key: undefined, keysFrom: undefined, inCallee: undefined };
  findings.presumed.push({ ...unnamed, witness, subject: node, path: [], rebinds: false, targets });
}
