// What the frameworks with reactive state share.
import { arg, args, REACTIVE, resultOf } from "../flows.ts";
import { handler } from "../packages/common.ts";
import { ACTS } from "../platform/common.ts";
import type { Behaviour, Callback, Flow } from "../types.ts";

/** A function that is run again when, and only when, the reactive state that it read has changed. */
export const derivation = (at: Flow): Callback => ({
  fn: at,
  when: "kept",
  demand: "derived",
  receiver: REACTIVE,
  tracks: true,
});
/** The same for a function that is there to have effects. */
export const reaction = (at: Flow): Callback => ({ ...handler(at), tracks: true });

/** Reactive state may be read only to depend on it. */
export const GIVES_STATE: Behaviour = { ...ACTS, returns: REACTIVE };
export const MAKES_STATE: Behaviour = { ...GIVES_STATE, makesState: {} };
export const DERIVES: Behaviour = { calls: [derivation(arg(0))], returns: REACTIVE };
export const NOTIFIES: Behaviour = { ...ACTS, notifies: true };
/** A setter that may be given a function of the old value, and calls it once. */
export const UPDATES: Behaviour = { ...NOTIFIES, calls: [{ fn: arg(0), when: "now" }] };
/** Lifecycle hooks and listeners. */
export const REACTS: Behaviour = { ...ACTS, calls: [handler(args(0))] };
/** Watchers and effects, which subscribe to what their first argument reads. */
export const TRACKS: Behaviour = { ...ACTS, calls: [reaction(arg(0)), handler(args(1))] };
/** `batch` and its like. */
export const RUNS_NOW: Behaviour = { calls: [{ fn: arg(0), when: "now" }], returns: resultOf(0), acts: true };
export const UNTRACKS: Behaviour = { ...RUNS_NOW, calls: [{ fn: arg(0), when: "now", untracked: true }] };
