import { COMPUTES, each, PURE, reads, returns, table } from "../behaviours.ts";
import { ANY, arg, args, collectionOf, DEEP_FRESH, fn, member, objectOf, UNKNOWN } from "../flows.ts";
import { allMembers, COMPOSE, draftReducer, handler, reducer, TAKES_HANDLERS } from "../packages/common.ts";
import { DRAFT_TYPES } from "../packages/immer.ts";
import { CREATES_SELECTOR } from "../packages/reselect.ts";
import { ACTS } from "../platform/common.ts";
import type { Behaviour, Library, TypeTable } from "../types.ts";
import type { Framework } from "./types.ts";

/** What a store calls the function that takes its actions. */
export const DISPATCH = "dispatch";

/** A thunk is where Redux puts effects. */
const DISPATCHES: Behaviour = { calls: [handler(arg(0))], acts: true, assumed: true, notifies: true };

export const REDUX: Library = {
  packages: ["redux", "redux-thunk"],
  otherFunctions: ACTS,
  functions: table<Behaviour>(
    { combineReducers: { calls: [reducer(member(arg(0), ANY))] }, compose: COMPOSE, applyMiddleware: TAKES_HANDLERS },
    each("createStore legacy_createStore", { calls: [reducer(arg(0))], acts: true }),
    each("isAction isPlainObject", COMPUTES),
  ),
  types: {
    ...each("Dispatch ThunkDispatch", { call: DISPATCHES }),
    Store: {
      functions: {
        dispatch: DISPATCHES,
        subscribe: TAKES_HANDLERS,
        replaceReducer: { calls: [reducer(arg(0))], acts: true, assumed: true },
      },
    },
    MiddlewareAPI: { functions: { dispatch: DISPATCHES } },
    Unsubscribe: { call: ACTS },
  },
  otherTypes: { otherFunctions: ACTS },
  effectTypes: ["ThunkAction"],
};

const REDUCERS = member(arg(0), "reducers");
const CASE = member(REDUCERS, ANY);
const EXTRA_REDUCERS = member(arg(0), "extraReducers");

const SLICE = objectOf({
  actions: collectionOf(fn(PURE)),
  ...each("caseReducers selectors", UNKNOWN),
  ...each("getInitialState getSelectors injectInto reducer selectSlice", fn(ACTS)),
});

const CREATES_SLICE: Behaviour = {
  returns: SLICE,
  calls: [
    draftReducer(CASE),
    draftReducer(member(CASE, "reducer")),
    handler(member(CASE, "prepare")),
    handler(member(arg(0), "initialState")),
    // Either may be a function that is given a builder, or a table of reducers.
    { fn: REDUCERS, when: "now" },
    { fn: EXTRA_REDUCERS, when: "now" },
    draftReducer(member(EXTRA_REDUCERS, ANY)),
  ],
};

const ADDS_REDUCER: Behaviour = { calls: [draftReducer(arg(-1))], acts: true };
const STORE_REDUCER = member(arg(0), "reducer");

/** The thunk's own reducers sit beside its options. */
const CREATES_SLICE_THUNK: Behaviour = {
  calls: [
    handler(arg(0)),
    ...["pending", "fulfilled", "rejected", "settled"].map((key) => draftReducer(member(arg(1), key))),
  ],
};

/** A creator that is bound to `dispatch` keeps its type, so only one that is seen to be made is known to do nothing. */
const MAY_DISPATCH: TypeTable = { call: { acts: true } };

export const REDUX_TOOLKIT: Library = {
  packages: ["@reduxjs/toolkit"],
  otherFunctions: ACTS,
  functions: table<Behaviour>(
    {
      createSlice: CREATES_SLICE,
      buildCreateSlice: returns(fn(CREATES_SLICE)),
      createReducer: { calls: [handler(arg(0)), { fn: arg(1), when: "now" }, draftReducer(member(arg(1), ANY))] },
      createAction: { calls: [handler(arg(1))], returns: fn(PURE) },
      configureStore: { calls: [reducer(STORE_REDUCER), reducer(member(STORE_REDUCER, ANY))], acts: true },
      createEntityAdapter: { calls: [{ fn: member(arg(0), "sortComparer"), when: "kept", demand: "comparator" }] },
      createDraftSafeSelector: CREATES_SELECTOR,
      nanoid: reads("random"),
    },
    each("addListener createAsyncThunk createListenerMiddleware", TAKES_HANDLERS),
  ),
  types: {
    ActionReducerMapBuilder: {
      functions: {
        ...each("addCase addDefaultCase addMatcher", ADDS_REDUCER),
        addAsyncThunk: { calls: [draftReducer(member(arg(1), ANY))], acts: true },
      },
    },
    ReducerCreators: {
      functions: {
        reducer: { calls: [draftReducer(arg(0))] },
        preparedReducer: { calls: [handler(arg(0)), draftReducer(arg(1))] },
        asyncThunk: CREATES_SLICE_THUNK,
      },
    },
    ListenerMiddlewareInstance: { functions: { startListening: TAKES_HANDLERS } },
    // What `withTypes` gives.
    ...each("AddListenerOverloads CreateAsyncThunk CreateAsyncThunkFunction TypedAddListener TypedStartListening", {
      call: TAKES_HANDLERS,
    }),
    ...each(
      `ActionCreatorWithNonInferrablePayload ActionCreatorWithOptionalPayload ActionCreatorWithoutPayload
       ActionCreatorWithPayload ActionCreatorWithPreparedPayload AsyncThunk`,
      MAY_DISPATCH,
    ),
  },
  // An entity adapter's methods change a draft in place, and copy anything else.
  otherTypes: { ...allMembers(ACTS), construct: PURE },
  modules: {
    query: {
      otherFunctions: TAKES_HANDLERS,
      otherTypes: { otherFunctions: TAKES_HANDLERS },
      types: { UpdateQueryDataThunk: { call: { calls: [{ fn: args(2), when: "kept", with: [DEEP_FRESH] }] } } },
    },
  },
  effectTypes: ["AsyncThunkAction"],
  draftTypes: DRAFT_TYPES,
};

export const TOOLKIT_FRAMEWORK: Framework = {
  packages: ["@reduxjs/toolkit"],
  hooks: "query",
  results: { getState: "store" },
};
