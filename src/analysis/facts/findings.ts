import type ts from "typescript";
import { placementOf } from "../../catalog/behaviours.ts";
import { findBuiltInMethod } from "../../catalog/lookup.ts";
import type { Atom, Ref, Value } from "../model/values.ts";
import { calledName } from "../syntax/expressions.ts";
import type { Code } from "../syntax/functions.ts";
import type { Variable } from "../syntax/variables.ts";
import type { CallSite, PassedFunction } from "./calls.ts";
import type { DemandedFunction } from "./demands.ts";
import type { Effect, Witness } from "./summary.ts";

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

/** What a changed value may be, and those of its holders that are reached by way of a shallow copy. */
export interface Origins {
  readonly value: Value;
  readonly copied: ReadonlySet<Ref>;
}

/** What the code of one file does, site by site. Checks judge these; nothing here knows of boundaries. */
export interface Findings {
  readonly effects: ReadonlyMap<ts.Node, readonly Effect[]>;
  readonly changes: ReadonlyMap<ts.Node, readonly Change[]>;
  readonly calls: ReadonlyMap<ts.Node, Readonly<CallSite>>;
  /** `calls`, by target: the sites from which each function is called, directly or as a callback. */
  readonly callers: ReadonlyMap<Code, ReadonlySet<ts.Node>>;
  /** `calls`, by callback: the ways in which each function is handed on. */
  readonly passings: ReadonlyMap<ts.Node, readonly PassedFunction[]>;
  readonly demands: readonly DemandedFunction[];
  /** Closures that may be called after their maker has returned. */
  readonly escaping: ReadonlySet<ts.Node>;
  /** Values that something is read from by way of a shallow copy. */
  readonly copied: ReadonlySet<Ref>;
  /** For each expression statement, whether it did nothing but compute its result. */
  readonly idle: ReadonlyMap<ts.ExpressionStatement, boolean>;
  /** Places nested too deeply to follow. */
  readonly skipped: readonly ts.Node[];
}

export const allChanges = ({ changes }: Findings): Change[] => [...changes.values()].flat();

/** Whether a call adds to one end of a list. A method that cannot be resolved is taken for the array's of its name. */
export function appendsAt({ calls }: Findings, site: ts.Node): boolean {
  return (calls.get(site)?.callees ?? []).some((target) => {
    const untyped = target.kind === "described" ? undefined : findBuiltInMethod("Array", calledName(site) ?? "");
    const places = placementOf(target.kind === "described" ? target.behaviour : untyped);
    return target.kind !== "source" && (places === "last" || places === "first");
  });
}
