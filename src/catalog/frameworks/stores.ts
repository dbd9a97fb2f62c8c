import { each, PURE, returns, table } from "../behaviours.ts";
import { ANY, arg, args, fn, held, member, pairOf, RECEIVER, resultOf, UNKNOWN } from "../flows.ts";
import { handler, IDENTITY, reducer, TAKES_HANDLERS } from "../packages/common.ts";
import { ACTS } from "../platform/common.ts";
import type { Behaviour, Library } from "../types.ts";
import { derivation, GIVES_STATE, NOTIFIES, REACTS, UPDATES } from "./reactivity.ts";
import type { Framework } from "./types.ts";

const changesStore = (setter: Behaviour): Behaviour => ({ ...setter, mutates: [{ target: RECEIVER }] });

/** The functions in a store's first state are its actions. */
const INITIALIZES: Behaviour = {
  calls: [{ fn: arg(0), when: "now", with: [fn(UPDATES), fn(ACTS)] }, handler(held(resultOf(0)))],
  acts: true,
};
const SELECTS: Behaviour = { calls: [{ fn: args(0), when: "now" }], acts: true };

export const ZUSTAND: Library = {
  packages: ["zustand"],
  functions: table<Behaviour>(
    // `create<State>()(initializer)`
    each("create createStore createWithEqualityFn", { ...INITIALIZES, byArity: { 0: returns(fn(INITIALIZES)) } }),
    each("devtools immer subscribeWithSelector", IDENTITY),
    each("useStore useStoreWithEqualityFn", SELECTS),
    {
      persist: { ...IDENTITY, calls: [handler(member(arg(1), ANY))] },
      combine: returns(arg(1)),
      createJSONStorage: REACTS,
      useShallow: IDENTITY,
      shallow: PURE,
    },
  ),
  types: each("UseBoundStore UseBoundStoreWithEqualityFn", { call: SELECTS }),
  // Each middleware declares these again.
  otherTypes: {
    functions: { setState: changesStore(UPDATES), subscribe: REACTS, ...each("getInitialState getState", ACTS) },
  },
};

export const JOTAI: Library = {
  packages: ["jotai"],
  functions: table<Behaviour>(
    {
      atom: { calls: [{ ...derivation(arg(0)), with: [fn(GIVES_STATE)] }, handler(arg(1))] },
      selectAtom: { calls: [derivation(arg(1))] },
      atomWithReducer: { calls: [reducer(arg(1))] },
      useAtom: { returns: pairOf(UNKNOWN, fn(UPDATES)), acts: true },
      useAtomCallback: { ...TAKES_HANDLERS, returns: fn(NOTIFIES) },
    },
    each("useResetAtom useSetAtom", { returns: fn(UPDATES), acts: true }),
    each("createStore getDefaultStore useAtomValue useHydrateAtoms useStore", ACTS),
  ),
  types: {
    Store: { functions: { get: ACTS, set: changesStore(NOTIFIES), sub: REACTS } },
    SetAtom: { call: UPDATES },
    Getter: { call: GIVES_STATE },
    Setter: { call: NOTIFIES },
  },
};

export const STORE_FRAMEWORKS: readonly Framework[] = [
  {
    packages: ["redux", "redux-thunk", "react-redux", "zustand", "jotai", "recoil"],
    hooks: "store",
    results: each("get getState", "store"),
    borrowers: [{ keeper: "store" }, ...["set", "setState"].map((of) => ({ of, keeper: "store" as const }))],
  },
  { packages: ["@nanostores/react", "@xstate/react"], hooks: "store", borrowers: [{ keeper: "store" }] },
];

/** A store hands these to its own definition. As members they are a map's. */
export const HANDED_FUNCTIONS: ReadonlySet<string> = new Set(["get", "set"]);
