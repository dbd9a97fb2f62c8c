import type ts from "typescript";
import { isKind, type Kind } from "../../catalog/kinds.ts";
import type { Behaviour, Callback, Demand, Timing } from "../../catalog/types.ts";
import { NOTHING, type Ref, type Value } from "../model/values.ts";
import type { Code } from "../syntax/functions.ts";
import type { Variable } from "../syntax/variables.ts";
import type { Throw } from "./throws.ts";

export interface Passed {
  readonly argument: ts.Node | undefined;
  readonly callback: Callback | undefined;
}

/** Why a fact holds: at `site`, `name` is called or used; if that is a function with source, `next` goes on inside. Names are for display alone. */
export interface Witness {
  readonly site: ts.Node;
  readonly name: string;
  /** The function that the site calls, where `name` is only passed to it. */
  readonly via?: string;
  /** Where it is passed: the argument, if that is written at the site, and what the catalog says becomes of it. */
  readonly passed?: Passed;
  /** At a source: the catalog's entry. */
  readonly behaviour?: Behaviour;
  readonly callee?: ts.Node;
  readonly next?: Witness;
  readonly length: number;
  /** `name` is an implementation of the port that `via` calls. */
  readonly isPort?: true;
  /** At a source: a port that has no implementation in sight, and no tag to speak for one. */
  readonly isUnimplemented?: true;
  /** At a source: a method of a value of type `any`. */
  readonly isUntyped?: true;
  /** At a source: it is not known whether the effect reads or writes. */
  readonly isUndirected?: true;
  /** At a source that is a call into a package: what its code shows, or why it shows too little. */
  readonly inferred?: { readonly package: string; readonly evidence: string };
}

export type Step = Pick<Witness, "site" | "name" | "via" | "passed" | "behaviour">;

export function witnessAt({ site, name, via, passed, behaviour }: Step, callee?: ts.Node, next?: Witness): Witness {
  return { site, name, via, passed, behaviour, callee, next, length: (next?.length ?? 0) + 1 };
}

export function sourceOf(witness: Witness): Witness {
  let last = witness;
  while (last.next) last = last.next;
  return last;
}

export function passesThrough(witness: Witness, test: (step: Witness) => boolean): boolean {
  for (let step: Witness | undefined = witness; step; step = step.next) if (test(step)) return true;
  return false;
}

/** A call that could not be followed: into a package that nothing describes, or for any other reason. */
export type Gap = "undescribed" | "unresolved";

export interface Effect {
  readonly kind: Kind | Gap;
  /** `database` or a team's own kind, where it is known to be one. */
  readonly narrow?: string | undefined;
  /** The `WAYS` in which it is reached. None, for what a call does at once and by itself. */
  readonly ways?: number | undefined;
  /** Whether something is lost if it does not happen. */
  readonly writes: boolean;
  readonly witness: Witness;
  /** The running of an effect value that the caller passed in. Callers learn its real effects instead. */
  readonly provisional?: boolean;
}

export type KnownEffect = Effect & { readonly kind: Kind };

export const isKnown = (effect: Effect): effect is KnownEffect => isKind(effect.kind);

/** The first effect of each kind, in the given order. Nothing, if there are none. */
export function firstOfEachKind<Each extends Effect>(
  effects: readonly Each[],
  kindOf: (effect: Each) => string = ({ kind }) => kind,
): [Each, ...Each[]] | undefined {
  const [first, ...others] = effects.filter(
    (effect, index) => effects.findIndex((each) => kindOf(each) === kindOf(effect)) === index,
  );
  return first && [first, ...others];
}

/** One effect for each kind, the one with the shortest path first. */
export function distinctKinds(effects: readonly KnownEffect[]): [KnownEffect, ...KnownEffect[]] | undefined {
  return firstOfEachKind(effects.toSorted((a, b) => a.witness.length - b.witness.length));
}

/** Keeps the effect with the shortest path for each kind and way, reads and writes apart. */
export function addEffect<Each extends Effect>(effects: Each[], effect: NoInfer<Each>): void {
  const index = effects.findIndex(
    ({ kind, narrow, ways, writes, provisional }) =>
      kind === effect.kind &&
      writes === effect.writes &&
      provisional === effect.provisional &&
      narrow === effect.narrow &&
      ways === effect.ways,
  );
  if (index < 0) effects.push(effect);
  else if (effect.witness.length < (effects[index]?.witness.length ?? 0)) effects[index] = effect;
}

export interface Mutation {
  readonly target: Ref;
  /** The property that is set or deleted; nothing where the contents change as a whole (`push`, `setHours`). */
  readonly key: string | undefined;
  /** The variable `target` is given another value. */
  readonly rebinds: boolean;
  readonly stored: Value;
  readonly witness: Witness;
  /** It is made only where this supplied function returns something, as a visitor does to replace a node. */
  readonly onlyIf?: Ref;
}

export interface Operand {
  readonly value: Value;
  /** The expression that the value is, or is found below by `path`. */
  readonly node?: ts.Node;
  readonly path?: readonly string[];
  /** The value is a list of arguments, of unknown length. */
  readonly spread?: boolean;
  /** A literal `undefined`, which leaves a default in force. */
  readonly omitted?: boolean;
}

/** How a function is called. */
export interface CallMode {
  /** Called only if it is a function. */
  readonly optional?: boolean;
  /** It has an effect type, so calling it is `io` unless its effects can be seen. */
  readonly runsEffect?: boolean;
  /** Called only once enough arguments have arrived, as by `curry`. */
  readonly staged?: boolean;
  readonly isNew?: boolean;
  /** Its own effects are waived, by `@assumePure` or a setting. */
  readonly isTrusted?: boolean;
  /** The kinds in its tag, where some are a team's own and so say what its effects are. */
  readonly refinedBy?: readonly string[];
  /** This method has been charged already, and the call is only for an override that takes its place. */
  readonly overrides?: Code;
  /** Every default is taken to be in force. */
  readonly usesDefaults?: boolean;
}

/** What it means for a function to be passed somewhere, apart from being called there. */
export interface Keeping {
  readonly timing: Timing;
  readonly demand?: Demand;
}

/** How a call of a supplied function comes down, through the callees that it is handed to, to where it is written. */
export interface Trail {
  readonly step: Step;
  /** What is called, as this level names it: an expression, and the keys below that. */
  readonly node: ts.Node | undefined;
  readonly keys: readonly string[];
  readonly callee?: ts.Node;
  readonly next?: Trail;
}

/** A use of a function that the caller supplies. What it does is settled where the function is known. */
export interface PendingCall {
  readonly site: ts.Node;
  readonly trail: Trail;
  /** The function, or with `method` the object that has it. */
  readonly target: Ref;
  readonly method: string | undefined;
  readonly mode: CallMode;
  /** Present where the function is passed on, and not called. */
  readonly keeping: Keeping | undefined;
  readonly result: Ref;
  readonly args: readonly Operand[];
  readonly receiver: Value;
}

export interface CapturedRead {
  readonly variable: Variable;
  readonly witness: Witness;
}

/** What running a piece of code does, in terms of its parameters, its receiver and the variables it captures. */
export interface Facts {
  readonly effects: readonly Effect[];
  readonly mutations: readonly Mutation[];
  readonly pending: readonly PendingCall[];
  /** Reads of captured variables that some closure reassigns. */
  readonly capturedReads: readonly CapturedRead[];
}

export interface Summary extends Facts {
  readonly result: Value;
  /** The functions, classes and defaults whose summaries went into it. */
  readonly restsOn: readonly ts.Node[];
  /** The arguments in its code that reach a test in a callee, and decide there what happens. */
  readonly tested: readonly ts.Node[];
  /** What a call throws at once. Rejections are in `result`. Only the engine that `followsThrows` fills in either. */
  readonly throws: readonly Throw[];
  /** Whether a call is worth making though its result is dropped and it has no facts. What it throws is in `throws`. */
  readonly acts: boolean;
  /** Whether its facts may be incomplete, though no call is unknown: they rest on a default, or leave a write out. */
  readonly assumes: boolean;
  /** Whether it sets work going that its facts do not show, so that an observable which it gives may only tell of that. */
  readonly startsWork: boolean;
  /** Whether it tells a framework that state has changed. */
  readonly notifies: boolean;
  /** Every way through it makes a recursive call that is not known to return. */
  readonly diverges: boolean;
}

/** What the tags and settings of a function add to each call of it, or with `isTrusted` put in the place of its body. */
export interface CallClaim {
  readonly effects: readonly Effect[];
  readonly isTrusted: boolean;
}

/** Where the search for a recursive function's summary starts. */
export const EMPTY_SUMMARY: Summary = {
  effects: [],
  mutations: [],
  pending: [],
  capturedReads: [],
  result: NOTHING,
  restsOn: [],
  tested: [],
  throws: [],
  acts: false,
  assumes: false,
  startsWork: false,
  notifies: false,
  diverges: true,
};
