import type ts from "typescript";
import type { Demand } from "../../catalog/types.ts";
import type { Code } from "../syntax/functions.ts";
import type { Effect, Witness } from "./summary.ts";
import type { Atom, Ref } from "./values.ts";

/**
 * Whose a value is, seen from the place that changes it. `set-up` is a module's own value, changed by its top level.
 * Only `local`, `set-up` and `unknown` values may be changed freely.
 */
export type Owner = "local" | "set-up" | "unknown" | "argument" | "receiver" | "captured" | "module" | "global";

export interface Target {
  readonly atom: Atom | undefined;
  readonly owner: Owner;
  readonly frozen: boolean;
}

/** One change that a site makes. */
export interface Change {
  readonly witness: Witness;
  /** The expression that the changed value is, or is found below by `path`. */
  readonly subject: ts.Expression | undefined;
  readonly path: readonly string[];
  readonly key: string | undefined;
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

/** A function in a place that needs a pure one. */
export interface DemandedFunction {
  readonly demand: Demand;
  /** The function as it is passed. */
  readonly node: ts.Node;
  readonly code: Code | undefined;
  /** What it is passed to. */
  readonly taker: string;
  readonly outcome: () => Outcome;
}

/** What the code of one file does, site by site. Rules judge these; nothing here knows of boundaries. */
export class Findings {
  readonly effects = new Map<ts.Node, Effect[]>();
  readonly changes = new Map<ts.Node, Change[]>();
  readonly demands: DemandedFunction[] = [];
  /** Functions that are suspended in an effect value, or given to a sanctioned handler. */
  readonly sanctioned = new Set<ts.Node>();
  /** Parameters that a library fills, and whether it gives them a draft. */
  readonly suppliedParameters = new Map<ts.Node, "draft" | "shared">();
  /** For each statement that is a call, whether it did nothing but compute its result. */
  readonly idle = new Map<ts.ExpressionStatement, boolean>();
  /** Calls that the catalog has a lazy form for, and its name. */
  readonly lazyForms = new Map<ts.Node, string>();
  /** With `defaults`, the outcome of a call that leaves every default argument in force. */
  readonly outcomes = new Map<ts.Node, (defaults: boolean) => Outcome>();
  /** Places nested too deeply to follow. */
  readonly skipped: ts.Node[] = [];
}
