// What libraries ask of the functions and values that they are given.
import type ts from "typescript";
import type { Demand } from "../../catalog/types.ts";
import { Ref, type Value } from "../model/values.ts";
import type { Effect, Witness } from "./summary.ts";

/** A Vue ref, the value of a signal, and all below them. Anyone may change it, except to derive a value from it. */
export const REACTIVE_STATE: Value = new Ref({ kind: "owned" }).value;

/** What a passed function does in its place. */
export interface CallbackEffects {
  readonly effects: readonly Effect[];
  /** Its nearest read of a module-level object that something changes, which `effects` leaves out. */
  readonly objectsRead: () => readonly Effect[];
  /** Every effect in turn, where `effects` has one of each kind. */
  readonly log: readonly Effect[];
  /** Where it sets a framework's state, which is no effect anywhere else. */
  readonly notices: readonly Witness[];
  /** Its calls of functions that the code around it was given, or that cannot be found. */
  readonly callsOut: readonly Witness[];
  /** Where a memo changes what its component made. */
  readonly outerWrites: readonly Witness[];
  /** Where it changes what it is called with, as an updater is with the old state. */
  readonly argumentWrites: readonly Witness[];
}

/** A function in a place that needs a pure one. */
export interface DemandedFunction {
  readonly demand: Demand;
  /** The function as it is passed. */
  readonly node: ts.Node;
  /** What it is passed to. */
  readonly taker: string;
  readonly site: ts.Node;
  readonly outcome: () => CallbackEffects;
}
