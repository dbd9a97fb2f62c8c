import { CALLS_CALLBACKS, each, PURE, returns, table } from "../behaviours.ts";
import { ANY, arg, collectionOf, either, fn, kept, member, shallowCopyOf } from "../flows.ts";
import { acting, handler, reducer } from "../packages/common.ts";
import { CREATES_SELECTOR } from "../packages/reselect.ts";
import type { Behaviour, Flow, Library } from "../types.ts";
import type { Framework } from "./types.ts";

const CREATOR = fn(PURE);
const CREATES_GROUP: Behaviour = {
  calls: [handler(member(member(arg(0), "events"), ANY))],
  returns: collectionOf(CREATOR),
};

/** Unlike Redux Toolkit's, these reducers are given the state itself. */
const registering = (...reducers: readonly Flow[]): Behaviour => ({ calls: reducers.map(reducer), acts: true });
const REGISTERS_ROOT = registering(member(arg(0), ANY));
/** A name and a reducer, a name and a table of them, or `{ name, reducer }`. */
const REGISTERS_FEATURE = registering(either(arg(1), member(arg(0), "reducer")), member(arg(1), ANY));

export const NGRX: Library = {
  packages: ["store", "component-store", "entity", "signals"].map((name) => `@ngrx/${name}`),
  functions: table<Behaviour>(
    {
      on: { calls: [reducer(arg(-1))] },
      createFeature: registering(member(arg(0), "reducer")),
      provideState: REGISTERS_FEATURE,
      createSelector: CREATES_SELECTOR,
      getState: acting(returns(shallowCopyOf(kept("store")))),
    },
    each("combineReducers provideStore", REGISTERS_ROOT),
    each("createAction event", { calls: [handler(arg(1))], returns: CREATOR }),
    each("createActionGroup eventGroup", CREATES_GROUP),
    each("emptyProps props", PURE),
  ),
  types: {
    StoreModule: { statics: { functions: { forRoot: REGISTERS_ROOT, forFeature: REGISTERS_FEATURE } } },
    ComponentStore: {
      functions: { get: { ...acting(CALLS_CALLBACKS), byArity: { 0: acting(returns(kept("store"))) } } },
    },
    // Each method gives a new state.
    EntityStateAdapter: { otherFunctions: CALLS_CALLBACKS },
  },
};

export const NGRX_FRAMEWORK: Framework = {
  packages: ["store", "component-store", "signals"].map((name) => `@ngrx/${name}`),
  signals: { selectSignal: "store" },
  // These updaters run once and at once, so they need not be pure.
  borrowers: ["patchState", "setState", "updater"].map((of) => ({ of, keeper: "store" })),
};
