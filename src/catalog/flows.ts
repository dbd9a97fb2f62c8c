import type { Keeper } from "./frameworks/types.ts";
import type { Behaviour, Flow } from "./types.ts";

/** The key that stands for any element or property. A map's elements are `[key, value]` pairs. */
export const ANY = "*";

/** The field in which a proxy holds its handler. No property can have such a name. */
export const TRAPS = "\0traps";

export const RECEIVER: Flow = { from: "receiver" };
export const PRIMITIVE: Flow = { from: "primitive" };
export const UNKNOWN: Flow = { from: "unknown" };
/** New at every depth: a deep copy, parsed JSON, a draft. */
export const DEEP_FRESH: Flow = { from: "deep-fresh" };
/** Frozen at every depth. */
export const FROZEN: Flow = { from: "frozen" };
/** Free to change from anywhere, even from a closure that outlives the call: a React ref. */
export const OWNED: Flow = { from: "owned" };
/** The first of a hook's pair, which only the second may change. Where the second is not taken, it is of unknown origin. */
export const STATE: Flow = { from: "state" };
/** A framework's reactive state: free to change, except while a value is derived from it. */
export const REACTIVE: Flow = { from: "reactive" };
/**
 * An effect value, or an operator on one, that holds the receiver, the arguments and the `deferred` callbacks.
 * Calling it with arguments gives another; calling it with none runs it.
 */
export const SUSPENDED: Flow = { from: "suspended" };

/** Of unknown origin, and handed out on the understanding that nobody changes it. */
export const kept = (keeper: Keeper): Flow => ({ from: "kept", keeper });
/** A negative index counts from the end. */
export const arg = (index: number): Flow => ({ from: "argument", index });
export const args = (start: number): Flow => ({ from: "arguments", start });
/** What the entry's `calls[index]` returned. A callback may be given its own result, as in `reduce`. */
export const resultOf = (index: number): Flow => ({ from: "callback", index });
/** Inside `fn`: a value of the call that made the function. */
export const outer = (of: Flow): Flow => ({ from: "outer", of });
/** Inside a callback's `with`: the elements of a list, one argument each. */
export const spread = (of: Flow): Flow => ({ from: "spread", of });
export const member = (of: Flow, key: string): Flow => ({ from: "member", of, key });
export const elementOf = (of: Flow): Flow => member(of, ANY);
/** The elements of an array, or the value itself where it is no array: what `concat` and `flatMap` keep. */
export const flattened = (of: Flow): Flow => ({ from: "member", of, key: ANY, orSelf: true });
/** The value that a map holds under the key given as an argument. */
export const lookup = (of: Flow, keyArgument: number): Flow => ({ from: "lookup", of, keyArgument });
/** The element or property at the index or key given as an argument. */
export const place = (of: Flow, keyArgument: number): Flow => ({ from: "place", of, keyArgument });
/** The functions that a value is, or holds at any depth: those of a table of cases, or of a schema. */
export const held = (of: Flow): Flow => ({ from: "held", of });
export const either = (...of: readonly Flow[]): Flow => ({ from: "either", of });
export const fn = (behaviour: Behaviour): Flow => ({ from: "function", behaviour });

export const objectOf = (fields: Readonly<Record<string, Flow>>): Flow => ({ from: "fresh", fields });
export const collectionOf = (element: Flow): Flow => objectOf({ [ANY]: element });
export const arrayOf = (element: Flow): Flow => ({ from: "fresh", type: "Array", fields: { [ANY]: element } });
export const pairOf = (first: Flow, second: Flow): Flow => ({
  from: "fresh",
  type: "Array",
  fields: { 0: first, 1: second },
});
/** A new object of a library's type, which keeps what it was made from for its methods to use. */
export const holderOf = (type: string, parts: Flow): Flow => ({ from: "fresh", type, fields: { [ANY]: parts } });
/** A new top level that shares everything below it. */
export const shallowCopyOf = (copies: Flow): Flow => ({ from: "fresh", copies });
/** A new object that holds nothing of the caller's. */
export const FRESH: Flow = { from: "fresh" };
