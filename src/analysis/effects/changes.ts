import { cached } from "../../cached.ts";
import { REACTIVE_STATE } from "../facts/demands.ts";
import type { Change, Target } from "../facts/findings.ts";
import type { Mutation, Step } from "../facts/summary.ts";
import { LIMITS } from "../model/limits.ts";
import { Ref, union, type Value } from "../model/values.ts";
import { isCommonJsExport } from "../syntax/commonjs.ts";
import type { Run } from "./run.ts";
import { conditionOf } from "./visitors.ts";

/** Adds a change to those that a summary will name, as far as its budgets allow. */
function gather(run: Run, mutation: Mutation, at: Step): void {
  const { mutations } = run.facts;
  const { target, key, rebinds } = mutation;
  const index = mutations.findIndex((each) => each.target === target && each.key === key && each.rebinds === rebinds);
  const known = index < 0 ? undefined : mutations[index];
  if (known) {
    const witness = mutation.witness.length < known.witness.length ? mutation.witness : known.witness;
    const onlyIf = known.onlyIf === mutation.onlyIf ? known.onlyIf : undefined;
    mutations[index] = { target, key, rebinds, stored: union(known.stored, mutation.stored), witness, onlyIf };
    return;
  }
  if (!rebinds && run.resolver.declaredTypes.isPrimitive(target)) return;
  const isState = !target.isSymbolic;
  const alike = mutations.filter((each) => (isState ? !each.target.isSymbolic : each.target.root === target.root));
  // Widening: the first level of a recursive structure stands for the deeper ones.
  if (target.repeats && alike.length > 0) return;
  // What an injected function returns is followed one level down.
  if (target.root.kind === "result" && target.depth > 1) return;
  if (!isState && alike.length > 0 && run.isTooDeep(target)) {
    run.recordGap(at);
    return;
  }
  const limit = isState || target.root.kind === "result" ? LIMITS.summaryStateChanges : LIMITS.summaryMutations;
  const deepest = alike.length < limit ? undefined : alike.reduce((a, b) => (b.target.depth > a.target.depth ? b : a));
  if (!deepest) mutations.push(mutation);
  else if (!isState && deepest.target.depth > target.depth) mutations[mutations.indexOf(deepest)] = mutation;
}

/** Tells the summary of a change, or in an audit each site that it is seen from. */
export function note(run: Run, change: Change, stored: Value, inherited?: Ref): void {
  if (isCommonJsExport(change.rebinds ? change.witness.site : (change.subject ?? change.witness.site))) {
    run.escape(stored, "outside");
    return;
  }
  const witnesses = run.outwards(change.witness);
  const outermost = witnesses.at(-1) ?? change.witness;
  for (const { atom, owner } of change.targets) {
    if (atom instanceof Ref && atom.root.kind !== "opaque" && atom.root.kind !== "owned") {
      // An audit has no caller to tell.
      if (!run.findings) {
        const onlyIf = inherited ?? conditionOf(run, change.witness.site);
        const { key, rebinds, witness } = change;
        gather(run, { target: atom, key, rebinds, stored, witness: outermost, onlyIf }, witness);
      }
      for (const { site } of witnesses) run.facts.effectSites.push(site);
      run.escape(stored, "outside");
    } else if (atom instanceof Ref) {
      if (REACTIVE_STATE.includes(atom)) run.notify(change.witness);
      run.act();
      run.assume();
      run.escape(stored, "unknown");
    } else if (owner !== "local") {
      run.facts.effects.push({ kind: owner === "receiver" ? "mutation" : "state", writes: true, witness: outermost });
      run.escape(stored, "outside");
    }
  }
  if (!run.findings) return;
  const isHarmless = change.targets.every(({ owner, frozen }) => owner === "local" && !frozen);
  for (const witness of witnesses) {
    const known = cached(run.findings.changes, witness.site, () => []);
    const isOwn = witness === change.witness;
    // A change to a new value says only that the site changes something, unless the compiler has a word on it.
    if (isHarmless && known.length > 0 && (!isOwn || change.inCallee)) continue;
    const seen = isOwn ? change : { ...change, witness, subject: undefined, inCallee: undefined };
    if (known.length < LIMITS.siteChanges && !known.some((each) => isSameChange(each, seen))) known.push(seen);
  }
}

function isSameChange(a: Change, b: Change): boolean {
  const isAlike = (one: Target, other: Target): boolean =>
    one.owner === other.owner && one.frozen === other.frozen && (one.atom === other.atom || !(one.atom instanceof Ref));
  return (
    a.key === b.key &&
    a.subject === b.subject &&
    a.inCallee === b.inCallee &&
    a.witness.next?.site === b.witness.next?.site &&
    b.targets.every((target) => a.targets.some((each) => isAlike(target, each)))
  );
}
