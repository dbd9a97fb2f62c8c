import ts from "typescript";
import { WAYS } from "../../settings/layers.ts";
import {
  addEffect,
  isKnown,
  witnessAt,
  type CallMode,
  type CapturedRead,
  type Effect,
  type Gap,
  type Mutation,
  type Operand,
  type PendingCall,
  type Step,
  type Trail,
  type Witness,
} from "../facts/summary.ts";
import type { Throw } from "../facts/throws.ts";
import type { Term } from "../logic/terms.ts";
import { LIMITS } from "../model/limits.ts";
import { NOTHING, Obj, type Cell, type Key, type Ref, type Scope, type Shape, type Value } from "../model/values.ts";
import type { Resolver } from "../resolve/resolver.ts";
import { calleeAt } from "../syntax/expressions.ts";
import type { Choice, Flagged } from "./choices.ts";
import type { Engine } from "./engine.ts";
import type { Lead } from "./reach/leads.ts";
import type { Recorder } from "./recorder.ts";
import type { Reads } from "./state/reads.ts";
import { Store, type Branch, type Mark } from "./store.ts";
import type { Variant } from "./variants/variants.ts";

/** One call, whether it is written at `site` or made on its behalf by a callee. */
export interface Call extends Step {
  /** The expression whose value is called, where there is one. */
  readonly callee?: ts.Node;
  readonly args: readonly Operand[];
  readonly receiver: Operand;
  readonly mode: CallMode;
  /** Where it is made on behalf of a callee with source. */
  readonly trail?: Trail | undefined;
}

/** A statement that `break` or `continue` can leave. */
export interface JumpTarget {
  readonly node: ts.Statement;
  readonly mark: Mark;
  readonly breaks: Branch[];
  readonly continues: Branch[];
}

/** A function that is being walked. */
export interface Frame {
  readonly scope: Scope;
  readonly parent: Frame | undefined;
  /** The call that it is walked in place of. */
  readonly call: Call | undefined;
  readonly mark: Mark;
  readonly exits: Branch[];
  readonly jumpTargets: JumpTarget[];
  returned: Value;
  yielded: Value;
  isUnreachable: boolean;
}

export class FactBuffer {
  readonly effects: Effect[] = [];
  readonly mutations: Mutation[] = [];
  readonly pending: PendingCall[] = [];
  readonly capturedReads: CapturedRead[] = [];
  /** Where effects happened that spoil a memo cache. Logging does not, nor a kind that the settings allow. */
  readonly effectSites: ts.Node[] = [];
  /** Every effect in turn, to tell whether a given step had one. */
  readonly log: Effect[] = [];
  /** Where a framework is told that its state has changed. That is no effect, except where purity is demanded. */
  readonly notices: Witness[] = [];
  readonly restsOn = new Set<ts.Node>();
  readonly tested: ts.Node[] = [];
  /** The exceptions that are in flight, up to the nearest `try`. */
  throws: Throw[] = [];
  acts = false;
  assumes = false;
  startsWork = false;
  notifies = false;
}

/** A value that leaves the run: for good, or for code that cannot be followed. */
export interface Escape {
  readonly value: Value;
  readonly to: "outside" | "unknown";
  /** What a library is known to call it with. */
  readonly args?: readonly Operand[];
}

/** The calls of passed functions that one written call has led to. */
export interface Passing {
  readonly followed: {
    readonly inputs: readonly Value[];
    readonly method: string | undefined;
    result: Value;
    throws: readonly Throw[];
  }[];
  depth: number;
}

export const NO_OPERAND: Operand = { value: NOTHING };

/** The state of one abstract execution. With `findings` it audits a piece of a file; without, it only gathers facts. */
export class Run {
  readonly engine: Engine;
  readonly resolver: Resolver;
  /** The function, class, declaration or file that is walked. */
  readonly unit: ts.Node;
  readonly store = new Store();
  /** What has been stored in values that existed before the run. */
  readonly overrides = new Map<Ref, Map<Key, Cell>>();
  readonly closures: Obj[] = [];
  readonly escapes: Escape[] = [];
  readonly inlineRuns = new Map<ts.Node, number>();
  /** Where the unit is walked for some of its calls alone. */
  variant: Variant | undefined;
  /** The values that were chosen by a test, by its term. */
  choices: Map<Term, Choice[]> | undefined;
  readonly flagged: Flagged[] = [];
  passing: Passing | undefined;
  /** Where effects that are reached indirectly are wanted, the places to look for them. */
  leads: Lead[] | undefined;
  /** Where reads of objects that something changes are wanted, the places to look for them. */
  reads: Reads | undefined;
  /** In an executor, what its promise is rejected with. */
  rejecting: Throw[] | undefined;
  /** The `WAYS` in which the code being walked is left to run later. */
  laterWays = 0;
  /** Whether that code was handed to a callee that calls it through a port. This takes types, and is seldom asked. */
  isBehindPort: (() => boolean) | undefined;
  /** Whether that code only runs later, so that no caller learns of its pending calls. */
  isLookingAhead = false;
  /** Whether the run starts inside a function and has no caller, so that it works out that function's constants. */
  readsConstants = false;
  findings: Recorder | undefined;
  facts = new FactBuffer();
  frame: Frame;
  /** Inside a closure that outlives its parent: whatever was born before this time is captured state. */
  horizon = 0;
  /** Whether the code being walked runs while its module loads. */
  isSettingUp: boolean;
  /** The object that a constructor is building. */
  instance: Obj | undefined;
  /** Counts everything that happens apart from computing values and changing new objects. */
  activity = 0;
  /** When the oldest of the new objects that have been changed was born. */
  oldestChanged = Infinity;
  /** Counts objects made and looked through, which is where the time goes. */
  work = 0;
  /** The count at which passed functions are no longer followed. It keeps the work in proportion to the code. */
  deadline: number = LIMITS.savedWork;
  depth = 0;
  loopDepth = 0;

  constructor(engine: Engine, unit: ts.Node, findings?: Recorder) {
    this.engine = engine;
    this.resolver = engine.resolver;
    this.unit = unit;
    this.findings = findings;
    this.isSettingUp = ts.isSourceFile(unit);
    this.frame = this.newFrame(this.newScope(unit, undefined, undefined), undefined, undefined);
  }

  /** The `WAYS` in which the code being walked is reached. */
  get ways(): number {
    return this.laterWays | (this.isBehindPort?.() ? WAYS.ports : 0);
  }

  newScope(node: ts.Node, parent: Scope | undefined, self: Value | undefined): Scope {
    return { node, parent, self, born: this.store.now, cells: new Map() };
  }

  newFrame(scope: Scope, parent: Frame | undefined, call: Call | undefined): Frame {
    const mark = this.store.mark();
    return {
      scope,
      parent,
      call,
      mark,
      exits: [],
      jumpTargets: [],
      returned: NOTHING,
      yielded: NOTHING,
      isUnreachable: false,
    };
  }

  earnWork(): void {
    this.deadline = Math.min(Math.max(this.deadline, this.work) + LIMITS.workPerCall, this.work + LIMITS.savedWork);
  }

  /** Whether a summary has no budget for a call of a reference, or for one more change to it. */
  isTooDeep({ depth, root }: Ref): boolean {
    return this.engine.solver.isShallow && (depth > LIMITS.largeCycleDepth || root.kind === "result");
  }

  make(shape: Shape = {}): Obj {
    this.work += 1;
    return new Obj(shape, this.store.now);
  }

  /** A witness as seen from its own site, then from each call that is being walked in place, innermost first. */
  outwards(innermost: Witness): Witness[] {
    const witnesses = [innermost];
    for (let frame: Frame | undefined = this.frame; frame?.call; frame = frame.parent) {
      witnesses.push(witnessAt(frame.call, frame.scope.node, witnesses.at(-1)));
    }
    return witnesses;
  }

  record(effect: Effect): void {
    this.activity += 1;
    const { kind, narrow, writes, provisional } = effect;
    const { facts, findings } = this;
    const { kinds, allow } = this.resolver.settings;
    const spoilsCache = isKnown(effect) && kind !== "console" && !kinds.covers(allow, effect);
    const ways = (isKnown(effect) && (effect.ways ?? 0) | this.ways | this.wayInto(effect.witness)) || undefined;
    let seen = effect;
    for (const witness of this.outwards(effect.witness)) {
      seen = { kind, narrow, ways, writes, witness, provisional };
      if (spoilsCache) facts.effectSites.push(witness.site);
      const known = findings?.effects.get(witness.site);
      if (known) addEffect(known, seen);
      else findings?.effects.set(witness.site, [seen]);
    }
    addEffect(facts.effects, seen);
    facts.log.push(seen);
  }

  /** `WAYS.ports` for a written call through a port, if some layer lets those off. */
  wayInto({ site, via }: Step): number {
    const callee = this.engine.marksPorts && via === undefined ? calleeAt(site) : undefined;
    return callee && !ts.isNewExpression(site) && this.resolver.ports.isInjected(callee) ? WAYS.ports : 0;
  }

  recordGap(step: Step, kind: Gap = "unresolved"): void {
    this.record({ kind, writes: false, witness: witnessAt(step) });
  }

  notify(witness: Witness): void {
    this.facts.notices.push(this.outwards(witness).at(-1) ?? witness);
    this.mark(witness, "notifies");
  }

  /** Something happens that is no effect, but may be the point of a call. */
  act(): void {
    this.activity += 1;
    this.facts.acts = true;
  }

  /** Says of a step, and of the calls that it is walked in place of, what no effect stands for. */
  mark(step: Step, fact: "notifies" | "startsWork"): void {
    this.facts[fact] = true;
    for (const { site } of this.findings ? this.outwards(witnessAt(step)) : []) {
      const call = this.findings?.calls.get(site);
      if (call) call[fact] = true;
    }
  }

  /** Something is taken to have no further effect, without proof. */
  assume(): void {
    this.facts.assumes = true;
  }

  escape(value: Value, to: Escape["to"], args?: readonly Operand[]): void {
    if (this.findings && value.some((atom) => atom instanceof Obj && !atom.owner))
      this.escapes.push({ value, to, args });
  }

  /** Finds a value without charging the work to anyone. */
  silently(work: () => Value): Value {
    const { facts, findings, activity, leads, reads } = this;
    this.facts = new FactBuffer();
    this.findings = this.leads = this.reads = undefined;
    const value = work();
    this.facts = facts;
    this.findings = findings;
    this.leads = leads;
    this.reads = reads;
    this.activity = activity;
    return value;
  }

  /** Tries out what may happen later, and undoes it. With `outlives`, all that exists so far is captured state. */
  isolated(trial: { facts: FactBuffer; scope: Scope; outlives: boolean }, work: () => void): void {
    const { facts, frame, horizon, isSettingUp } = this;
    const mark = this.store.mark();
    this.facts = trial.facts;
    this.frame = this.newFrame(trial.scope, undefined, undefined);
    this.isSettingUp = false;
    this.deadline = Math.max(this.deadline, this.work + LIMITS.savedWork / 4);
    if (trial.outlives) this.horizon = mark.time;
    work();
    this.store.rewind(mark);
    this.facts = facts;
    this.frame = frame;
    this.horizon = horizon;
    this.isSettingUp = isSettingUp;
  }

  /** Walks alternatives from one state, and goes on from all those that do not jump away. */
  fork(arms: readonly (() => void)[]): void {
    const { store, frame } = this;
    const { isUnreachable } = frame;
    const mark = store.mark();
    const ends: Branch[] = [];
    for (const arm of arms) {
      store.rewind(mark);
      frame.isUnreachable = isUnreachable;
      arm();
      this.arriveAt(mark, ends);
    }
    this.resume(mark, ends);
  }

  /** Adds the present state to the branches that reach some point. */
  arriveAt(mark: Mark, branches: Branch[]): void {
    if (!this.frame.isUnreachable) branches.push(this.store.changesSince(mark));
  }

  resume(mark: Mark, branches: readonly Branch[], mayBeSkipped = false): void {
    this.store.merge(mark, branches, mayBeSkipped);
    this.frame.isUnreachable = branches.length === 0 && !mayBeSkipped;
  }
}

/** The same call of another receiver. Spelt out, since this is the commonest copy, and a spread is slow. */
export function withReceiver(
  { site, name, via, passed, callee, args, receiver, mode, trail }: Call,
  value: Value,
): Call {
  return {
    site,
    name,
    via,
    passed,
    callee,
    args,
    receiver: { value, node: receiver.node, path: receiver.path },
    mode,
    trail,
  };
}
