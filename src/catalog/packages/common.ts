// Behaviours that several packages share.
import { CALLS_CALLBACKS, WRAPPER } from "../behaviours.ts";
import { ANY, arg, args, DEEP_FRESH, fn, held, member, outer, RECEIVER, resultOf, SUSPENDED } from "../flows.ts";
import type { Behaviour, Callback, Demand, Flow, Timing, TypeTable } from "../types.ts";

export const acting = (behaviour: Behaviour): Behaviour => ({ ...behaviour, acts: true });
export const curried = (behaviour: Behaviour): Behaviour => ({ ...behaviour, curried: true });

/** Calls nothing that it is given, and may be called for more than its result: to throw, or to change its library. */
export const ACTS: Behaviour = { acts: true, assumed: true };

/** The same default for every method and static member of a type. */
export const allMembers = (behaviour: Behaviour): TypeTable => ({
  otherFunctions: behaviour,
  statics: { otherFunctions: behaviour },
});

/** Callbacks that are passed directly, or in an options object or list: `tryPromise({ try, catch })`. */
export const anyCallbacks = (when: Timing): Callback[] => [
  { fn: args(0), when },
  { fn: member(args(0), ANY), when },
];

export const CALLS_OPTIONS: Behaviour = { calls: anyCallbacks("now") };
/** Runs the functions in a table of cases or a specification, however deep they lie. */
export const CALLS_HELD: Behaviour = { calls: [{ fn: held(args(0)), when: "now" }] };
export const TAKES_HANDLERS: Behaviour = { calls: anyCallbacks("handler"), acts: true, assumed: true };
export const KEEPS_CALLBACKS: Behaviour = { calls: [{ fn: args(0), when: "kept" }] };

const demanding = (demand: Demand): Behaviour => ({ calls: [{ fn: args(0), when: "now", demand }] });
/** `map`, `filter`, `reduce` and their like, where the order of the arguments varies. */
export const TRANSFORMS: Behaviour = demanding("collection");
export const SORTS: Behaviour = demanding("comparator");

export const CURRIED_CALLS: Behaviour = curried(CALLS_CALLBACKS);
/** Takes values and never calls one, even if it is a function: `equals`, `append`, `some`. */
export const CURRIED_DATA: Behaviour = curried({});

export const IDENTITY: Behaviour = { returns: arg(0) };
export const CONSTANT: Behaviour = { returns: fn({ returns: outer(arg(0)) }) };
export const WRAPS: Behaviour = { returns: WRAPPER };
/** Wraps its first argument, but changes what goes in or comes out: `partial`, `negate`. */
export const ADAPTS: Behaviour = { returns: fn({ calls: [{ fn: outer(arg(0)), when: "now" }] }) };

/** A call of a function that keeps what the wrapped one gave, and gives it again. */
export const recalling = (wrapped: Flow): Behaviour => ({
  calls: [{ fn: outer(wrapped), when: "now", with: [args(0)] }],
  returns: resultOf(0),
  sharesResult: true,
});
/** Keeps the results of a function that need not be pure, as `once` does. */
export const CACHES: Behaviour = { returns: fn(recalling(arg(0))) };
export const MEMOIZES: Behaviour = { ...CACHES, calls: [{ fn: arg(0), when: "kept", demand: "memoizer" }] };

/** The function that `debounce` and `throttle` make. */
export const RATE_LIMITED: Flow = fn({
  writes: ["timer"],
  calls: [{ fn: outer(arg(0)), when: "later", with: [args(0)] }],
});

const chained = (functions: Flow, chain: "forward" | "backward", input: Flow): Behaviour => ({
  calls: [{ fn: functions, when: "now", chain, with: [input] }],
  returns: resultOf(0),
});
export const PIPE: Behaviour = chained(args(1), "forward", arg(0));
export const PIPE_METHOD: Behaviour = chained(args(0), "forward", RECEIVER);
export const FLOW: Behaviour = { returns: fn(chained(outer(args(0)), "forward", args(0))) };
export const COMPOSE: Behaviour = { returns: fn(chained(outer(args(0)), "backward", args(0))) };

export const SUSPENDS_OPTIONS: Behaviour = { calls: anyCallbacks("deferred"), returns: SUSPENDED };

/** Builds an effect value that has an effect of its own when it is run: `Console.log`, `interval`. */
export const suspending = (effect: Behaviour): Behaviour => ({
  calls: [...anyCallbacks("deferred"), { fn: fn(effect), when: "deferred" }],
  returns: SUSPENDED,
});

/** Makes a function that builds an effect value, so calling the result without arguments still runs nothing. */
export const LIFTS: Behaviour = {
  calls: anyCallbacks("deferred"),
  returns: fn({ calls: [{ fn: outer(args(0)), when: "deferred" }], returns: SUSPENDED }),
};

export const running = (effect: Flow): Behaviour => ({ runs: effect, acts: true });

/** A reducer that must leave its state alone. */
export const reducer = (at: Flow): Callback => ({ fn: at, when: "kept", demand: "reducer" });
/** A reducer that gets a draft of its state. */
export const draftReducer = (at: Flow): Callback => ({ ...reducer(at), with: [DEEP_FRESH] });
export const handler = (at: Flow): Callback => ({ fn: at, when: "handler" });
