import type ts from "typescript";
import { dependOn, mark, queriesIn, takeSince, type Dependency } from "../../tracking.ts";
import { areEqual, effectsKeyOf } from "../facts/equality.ts";
import { addEffect, EMPTY_SUMMARY, witnessAt, type Summary } from "../facts/summary.ts";
import { LIMITS } from "../model/limits.ts";
import { byPlace, byText } from "../syntax/expressions.ts";
import type { Variant } from "./variants/variants.ts";

/** What has a summary: a function, a class, a default argument, a module, its variable, a value that is stored in that, or a variant. */
export type Unit = ts.Node | Variant;

export const variantOf = (unit: Unit): Variant | undefined => ("outcomes" in unit ? unit : undefined);
export const nodeOf = (unit: Unit): ts.Node => ("outcomes" in unit ? unit.code : unit);

interface Entry {
  readonly unit: Unit;
  /** Its place on the stack of unfinished units, and the lowest place that it depends on. */
  readonly index: number;
  low: number;
  summary: Summary;
  isShallow?: boolean;
  readonly dependents: Set<Entry>;
  /** What its runs have noted. Whoever is given its unfinished summary gets this very list, which is filled later. */
  readonly noted: Dependency[];
}

/** A finished summary, with the queries that it rests on. */
export interface Solved {
  readonly summary: Summary;
  readonly dependency: Dependency | undefined;
}

/** Abandons the runs in progress, so that a long chain of calls is followed from a worklist and not the JS stack. */
class TooDeep extends Error {}

const TOO_DEEP = new TooDeep();
const NESTING_BEFORE_UNWINDING = 200;

function byPosition({ unit: a }: Entry, { unit: b }: Entry): number {
  return byPlace(nodeOf(a), nodeOf(b)) || byText(variantOf(a)?.key ?? "", variantOf(b)?.key ?? "");
}

/** The members of a cycle all rest on the same. Their own lists have served, and come to stand for that. */
function sharedBy(members: readonly Entry[]): Dependency | undefined {
  const queries = queriesIn(members.map(({ noted }) => noted));
  for (const { noted } of members) noted.splice(0, Infinity, queries);
  return queries.length > 0 ? queries : undefined;
}

/** Callers may have seen less than it does, so neither it nor they are known to be pure. */
function withGap(summary: Summary, unit: Unit): Summary {
  const witness = witnessAt({ site: nodeOf(unit), name: "recursion that does not settle" });
  const effects = [...summary.effects];
  addEffect(effects, { kind: "unresolved", writes: false, witness });
  return { ...summary, effects };
}

/**
 * Computes summaries on demand. Cycles are found by Tarjan's algorithm, and each is then solved afresh in source
 * order, so that the answer does not depend on where the cycle was entered.
 */
export class Solver {
  /** How deep the runs in progress are in the JS stack, counted in syntax nodes. */
  nesting = 0;
  readonly #summarise: (unit: Unit) => Summary;
  readonly #finished = new Map<Unit, Solved>();
  readonly #unfinished = new Map<Unit, Entry>();
  readonly #stack: Entry[] = [];
  readonly #visiting: Entry[] = [];
  #running: Entry | undefined;

  constructor(summarise: (unit: Unit) => Summary) {
    this.#summarise = summarise;
  }

  /** Whether the run in progress may have been given summaries that are still growing. */
  get isInCycle(): boolean {
    const running = this.#running;
    return running !== undefined && (running.low < running.index || running.dependents.size > 0);
  }

  get finished(): ReadonlyMap<Unit, Solved> {
    return this.#finished;
  }

  /** Takes a summary from an earlier program. */
  inherit(unit: Unit, solved: Solved): void {
    this.#finished.set(unit, solved);
  }

  /** Whether the run in progress is part of a large cycle whose summaries have overflowed. */
  get isShallow(): boolean {
    return this.#running?.isShallow === true;
  }

  isFinished(unit: Unit): boolean {
    return this.#finished.has(unit);
  }

  summaryOf(unit: Unit): Summary {
    const finished = this.#finished.get(unit);
    dependOn(finished?.dependency);
    if (finished) return finished.summary;
    const caller = this.#running;
    if (!caller) {
      this.#solve(unit);
      return this.summaryOf(unit);
    }

    let entry = this.#unfinished.get(unit);
    if (!entry) {
      entry = this.#open(unit);
      if (this.nesting > NESTING_BEFORE_UNWINDING) throw TOO_DEEP;
      this.#visit(entry);
      this.#running = caller;
    }
    if (!this.#unfinished.has(unit)) return this.summaryOf(unit);
    caller.low = Math.min(caller.low, entry.low);
    entry.dependents.add(caller);
    dependOn(entry.noted);
    return entry.summary;
  }

  #solve(unit: Unit): void {
    const { nesting } = this;
    const start = mark();
    this.#open(unit);
    try {
      for (let entry; (entry = this.#visiting.at(-1));) {
        this.nesting = 0;
        try {
          this.#visit(entry);
        } catch (error) {
          if (error !== TOO_DEEP) throw error;
        }
      }
    } finally {
      this.nesting = nesting;
      this.#running = undefined;
      this.#visiting.length = this.#stack.length = 0;
      this.#unfinished.clear();
      // What abandoned runs had noted, they have noted again.
      takeSince(start);
    }
  }

  #open(unit: Unit): Entry {
    const index = this.#stack.length;
    const entry = { unit, index, low: index, summary: EMPTY_SUMMARY, dependents: new Set<Entry>(), noted: [] };
    this.#stack.push(entry);
    this.#visiting.push(entry);
    this.#unfinished.set(unit, entry);
    return entry;
  }

  #run(entry: Entry): void {
    this.#running = entry;
    const start = mark();
    entry.summary = this.#summarise(entry.unit);
    const dependency = takeSince(start);
    if (dependency) entry.noted.push(dependency);
  }

  #visit(entry: Entry): void {
    this.#run(entry);
    if (entry.low === entry.index && entry.dependents.size > 0) this.#solveCycle(entry);
    this.#visiting.pop();
    if (entry.low < entry.index) return;
    const members = this.#stack.splice(entry.index);
    const dependency = members.length > 1 || entry.dependents.size > 0 ? sharedBy(members) : entry.noted[0];
    for (const { unit, summary } of members) {
      this.#finished.set(unit, { summary, dependency });
      this.#unfinished.delete(unit);
    }
  }

  /** Better summaries can reveal more calls. These may add members, or show that the cycle is part of a larger one. */
  #solveCycle(root: Entry): void {
    for (let size = 0; size !== this.#stack.length && root.low === root.index;) {
      const members = this.#stack.slice(root.index).sort(byPosition);
      // A function that only calls itself has had its first round, and could not have been entered elsewhere.
      const isUnderWay = size === 0 && members.length === 1;
      size = this.#stack.length;
      if (!isUnderWay) for (const member of members) member.summary = EMPTY_SUMMARY;
      this.#iterate(members, root);
    }
  }

  /** Runs each member again while a summary that it rests on changes. Past its budget, only its effects are passed on. */
  #iterate(members: readonly Entry[], root: Entry, isShallow = false): void {
    const isLarge = members.length > LIMITS.largeCycle;
    const rounds = isLarge ? LIMITS.largeCycleRounds : LIMITS.cycleRounds;
    for (const member of members) member.isShallow = isShallow;
    const changes = new Map<Entry, number>();
    const queue = new Set(members);
    let runsLeft = Infinity;
    for (const entry of queue) {
      queue.delete(entry);
      const before = entry.summary;
      const size = this.#stack.length;
      this.#run(entry);
      // With a new member all is solved afresh, so this goes on only as long as it finds more.
      runsLeft = this.#stack.length > size ? members.length : runsLeft - 1;
      root.low = Math.min(root.low, entry.low);
      if (root.low < root.index || runsLeft === 0) return;
      // Soon every member would be as full, and each call between them would pay for all of that in every round.
      if (isLarge && !isShallow && entry.summary.pending.length >= LIMITS.summaryPendingCalls) {
        for (const member of members) member.summary = EMPTY_SUMMARY;
        this.#iterate(members, root, true);
        return;
      }
      const count = changes.get(entry) ?? 0;
      if (count <= rounds && areEqual(before, entry.summary)) continue;
      if (count >= rounds) entry.summary = withGap(entry.summary, entry.unit);
      if ((count > rounds && effectsKeyOf(before) === effectsKeyOf(entry.summary)) || count > LIMITS.kindRounds)
        continue;
      changes.set(entry, count + 1);
      for (const dependent of [...entry.dependents].sort(byPosition)) queue.add(dependent);
    }
  }
}
