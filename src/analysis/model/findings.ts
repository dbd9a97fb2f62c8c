import type ts from "typescript";
import type { Code } from "../syntax/functions.ts";
import type { Variable } from "../syntax/variables.ts";
import type { DemandedFunction, RetainedValue } from "./demands.ts";
import type { Effect, Witness } from "./summary.ts";
import type { Atom, Ref } from "./values.ts";

/**
 * Whose a value is, seen from the place that changes it. `set-up` is a module's own value, changed by its top level.
 * Only `local`, `set-up` and `unknown` values may be changed freely.
 */
export type Owner =
  "local" | "set-up" | "unknown" | "argument" | "receiver" | "captured" | "component" | "module" | "global";

export interface Target {
  readonly atom: Atom | undefined;
  /** The variable that is given another value, or that holds a captured object. */
  readonly variable?: Variable;
  readonly owner: Owner;
  readonly frozen: boolean;
  /** The result of a call that it was known to be, or to be a part of, when it was changed. */
  readonly source?: Ref;
}

/** One change that a site makes. */
export interface Change {
  readonly witness: Witness;
  /** The expression that the changed value is, or is found below by `path`. */
  readonly subject: ts.Node | undefined;
  readonly path: readonly string[];
  /** The property that is set or deleted; nothing where the contents change as a whole. */
  readonly key: string | undefined;
  /** The expression whose properties are copied over, where `key` cannot name them. */
  readonly keysFrom: ts.Node | undefined;
  readonly rebinds: boolean;
  readonly targets: readonly Target[];
  /** What the callee changes, in its own terms. */
  readonly inCallee: Ref | undefined;
}

/** All that a function does when it is called from outside, with mutations turned into `state` and `mutation`. */
export interface Outcome {
  readonly effects: readonly Effect[];
  /** It calls something that its caller supplies. */
  readonly callsInjected: boolean;
}

/** What the code of one file does, site by site. Rules judge these; nothing here knows of boundaries. */
export class Findings {
  readonly effects = new Map<ts.Node, Effect[]>();
  readonly changes = new Map<ts.Node, Change[]>();
  /** Calls on untyped values that are changes to judge by their names. */
  readonly presumed: Change[] = [];
  readonly demands: DemandedFunction[] = [];
  /** Functions that are suspended in an effect value, or given to a sanctioned handler, and where. */
  readonly sanctioned = new Map<Code, Set<ts.Node>>();
  /** Functions that subscribe to the reactive state that they read. */
  readonly tracked = new Set<ts.Node>();
  /** Values that something is read from by way of a shallow copy. */
  readonly copied = new Set<Ref>();
  /** Closures that may be called after their maker has returned. */
  readonly escaping = new Set<ts.Node>();
  /** The sites from which each function is seen to be called, directly or as a callback. */
  readonly callers = new Map<Code, Set<ts.Node>>();
  /** Parameters that a library fills with a draft. */
  readonly drafts = new Set<ts.Node>();
  readonly walked = new Set<ts.Node>();
  /** For each statement that is a call, whether it did nothing but compute its result. */
  readonly idle = new Map<ts.ExpressionStatement, boolean>();
  /** Calls of generator functions, which run nothing until their result is stepped. */
  readonly unstarted = new Set<ts.Node>();
  /** Calls that set work going, whether or not anything subscribes to their result. */
  readonly started = new Set<ts.Node>();
  /** Calls on untyped values that only compute, to judge by their names and arguments. */
  readonly presumedIdle = new Set<ts.Node>();
  /** Searches that go on from where their pattern last matched, as changes to that pattern. */
  readonly resumed: Change[] = [];
  /** Calls that the catalog has a lazy form for, and its name. */
  readonly lazyForms = new Map<ts.Node, string>();
  /** Values that a library keeps for good. */
  readonly retained: RetainedValue[] = [];
  /** Calls of a module-level memoized function with a key that is new, and the variable that holds the function. */
  readonly freshKeys = new Map<ts.Node, Variable>();
  /** Calls that end a statement with a query which nothing else holds. */
  readonly unsent = new Set<ts.Node>();
  /** Places nested too deeply to follow. */
  readonly skipped: ts.Node[] = [];
}
