import { describe, expect, it } from "vitest";
import { gistsOf } from "./callees.ts";

function expectGists(header: string, expected: Record<string, string>): void {
  expect(gistsOf(header, expected)).toEqual(expected);
}

describe("utility libraries", () => {
  it("call their callbacks, but not a function that is only data", () => {
    expectGists(
      `import _ from "lodash"; import fp from "lodash/fp"; import * as R from "ramda"; import * as Remeda from "remeda";
       import { List, Map, fromJS, set } from "immutable";`,
      {
        "_.zipWith": "now",
        "_.isFunction": "pure",
        "_.without": "pure",
        "_.debounce": "(timer! later)",
        "_.memoize": "kept:memoizer (now)",
        "_.once": "(now)",
        "_.flowRight": "(now:backward)",
        _: "pure",
        "_([1]).map": "now acts",
        "_.chain([1]).shuffle": "random",
        "fp.get": "curried",
        "fp.set": "curried",
        "R.is": "curried",
        "R.pipe": "(now:forward)",
        "Remeda.pipe": "now:forward",
        "Remeda.set": "curried",
        "List([1]).sort": "now:comparator",
        "List([1]).forEach": "now acts",
        "List.of": "pure",
        "Map().set": "pure",
        "Map().update": "now",
        fromJS: "now",
        set: "pure",
      },
    );
  });

  it("tell the modules of es-toolkit apart", () => {
    expectGists(
      `import * as strict from "es-toolkit"; import * as compat from "es-toolkit/compat";
       import * as fp from "es-toolkit/fp"; import * as server from "es-toolkit/server";`,
      {
        "strict.delay": "timer!",
        "compat.delay": "timer! later",
        "strict.defer": "handler acts",
        "compat.defer": "timer! later",
        "compat.reverse": "mutates",
        "fp.reverse": "now curried",
        "server.exec": "process!",
      },
    );
  });
});

describe("effect libraries", () => {
  it.each(["effect", "effect-4"])("tell building from running in %s", (name) => {
    expectGists(
      `import { Array, Effect, Layer, ManagedRuntime, MutableRef, Option, pipe, Schema, Stream } from "${name}";
       import { runSync, tryPromise } from "${name}/Effect";
       declare const job: Effect.Effect<number>;`,
      {
        "Effect.gen": "deferred",
        tryPromise: "deferred",
        "Effect.try": "deferred",
        "Effect.fn": "deferred (deferred (deferred))",
        "Layer.effect": "deferred",
        "Stream.map": "deferred",
        "Stream.runCollect": "deferred",
        "Effect.runPromise": "runs acts",
        runSync: "runs acts",
        "ManagedRuntime.make(Layer.empty).runPromise": "runs acts",
        pipe: "now:forward",
        "job.pipe": "now:forward",
        "Option.some(1).pipe": "now:forward",
        "Option.some": "pure",
        "Option.map": "now:collection curried",
        "Option.getOrThrow": "now curried acts",
        "Array.some": "now curried",
        "MutableRef.set": "mutates",
        "Schema.decodeUnknownSync": "deferred curried acts",
      },
    );
  });

  it("know what differs between Effect 3 and 4", () => {
    expectGists(`import * as v3 from "effect"; import * as v4 from "effect-4";`, {
      "v3.STM.map": "deferred:transaction",
      "v3.STM.try": "deferred:transaction",
      "v3.TRef.update": "deferred:transaction",
      "v4.TxRef.update": "deferred:transaction",
      "v3.TRef.set": "deferred",
      "v4.TxRef.set": "deferred",
      "v3.Either.try": "now curried acts",
      "v4.Result.try": "now curried acts",
      "v3.DateTime.unsafeNow": "time",
      "v4.DateTime.nowUnsafe": "time",
      "v3.Runtime.runSync": "runs curried acts",
      "v4.Effect.runSyncWith": "runs curried acts",
      "v3.Queue.unsafeOffer": "acts",
      "v4.Queue.offerUnsafe": "acts",
    });
  });

  it("tell building from running in fp-ts, purify-ts and RxJS", () => {
    expectGists(
      `import { apply, console as C, date, either as E, option as O, random, reader, taskEither as TE } from "fp-ts";
       import { EitherAsync, Just } from "purify-ts";
       import { firstValueFrom, map, Observable, of, BehaviorSubject } from "rxjs";
       declare const job: EitherAsync<string, number>;
       declare const state: BehaviorSubject<number>;`,
      {
        "TE.flatMap": "deferred",
        "TE.tryCatchK": "deferred (deferred)",
        "E.tryCatch": "now curried",
        "E.right": "curried",
        "O.map": "now:collection curried",
        "O.some": "pure",
        "apply.sequenceT": "kept curried",
        "reader.map": "kept curried",
        "C.log": "(console!)",
        "date.now": "time",
        "random.randomInt": "(random)",
        Just: "pure",
        "job.map": "deferred",
        "job.run": "runs acts",
        "EitherAsync.fromPromise": "deferred",
        map: "deferred",
        "new Observable()": "deferred",
        "of(1).pipe": "now:forward",
        "of(1).subscribe": "later runs acts",
        firstValueFrom: "runs acts",
        "state.next": "mutates",
        "state.subscribe": "later runs acts",
      },
    );
  });
});

describe("state libraries", () => {
  it("say which of React's callbacks must be pure", () => {
    expectGists(
      `import * as React from "react";
       const [, setCount] = React.useState(0);
       const [, dispatch] = React.useReducer((count: number, step: number) => count + step, 0);
       const [, start] = React.useTransition();
       declare const component: React.PureComponent;`,
      {
        "React.useMemo": "now:render-memo acts",
        "React.useReducer": "kept:reducer handler acts",
        "React.useCallback": "acts",
        "React.useContext": "acts",
        "React.cloneElement": "handler",
        "React.Children.map": "now acts",
        setCount: "kept:updater acts",
        dispatch: "acts",
        start: "now acts",
        "component.setState": "kept:updater handler acts",
      },
    );
  });

  it("say which of Redux's callbacks must be pure", () => {
    expectGists(
      `import * as toolkit from "@reduxjs/toolkit";
       import * as query from "@reduxjs/toolkit/query";
       declare const builder: toolkit.ActionReducerMapBuilder<number>;
       declare const create: toolkit.ReducerCreators<number>;
       declare const endpoints: query.EndpointBuilder<query.BaseQueryFn, never, "api">;
       const store = toolkit.configureStore({ reducer: (state = 0) => state });
       const typedThunk = toolkit.createAsyncThunk.withTypes<{ state: number }>();
       const typedSelector = toolkit.createSelector.withTypes<number>();
       const cleared = toolkit.createAction("cleared");`,
      {
        "builder.addCase": "kept:reducer acts",
        "create.reducer": "kept:reducer",
        "create.asyncThunk": "handler kept:reducer",
        "toolkit.combineReducers": "kept:reducer",
        "toolkit.createAsyncThunk": "handler acts",
        typedThunk: "handler acts",
        typedSelector: "kept:memoizer (now)",
        "toolkit.createListenerMiddleware().startListening": "handler acts",
        "toolkit.createEntityAdapter().addOne": "acts",
        "toolkit.nanoid": "random",
        "query.createApi": "handler acts",
        "endpoints.query": "handler acts",
        "store.dispatch": "handler acts",
        cleared: "acts",
      },
    );
  });
});
