import { it } from "vitest";
import { expectReports, type Setup } from "../../support/lint.ts";

const check = (code: string, setup?: Setup) => {
  expectReports("no-impure-callbacks", code, setup);
};

it("checks useMemo, which may not wrap even a read", () => {
  check(`
    import React, { useCallback, useMemo, useRef, useState } from "react";
    import { debounce } from "lodash";
    export function useThings(rows: number[], url: string, format: (n: number) => string) {
      const [query] = useState(() => localStorage.getItem("q"));
      const latest = useRef(0);
      let limit = 5;
      if (query) limit = 10;
      useMemo(() => fetch(url), [url]); // report: (network)
      React.useMemo(() => rows.sort(), [rows]); // report
      useMemo(() => rows.slice(0, limit).sort().map(format), [rows, limit, format]);
      useMemo(() => debounce(() => fetch(url), 5), [url]);
      useMemo(() => ({ save: () => localStorage.setItem("q", url) }), [url]);
      useMemo(() => { const by = new Map<number, number>(); rows.forEach((n) => by.set(n, n)); return by; }, [rows]);
      useMemo(() => latest.current + 1, []);
      useCallback(() => Date.now(), []);
    }
  `);
});

it("checks React's reducers and updaters", () => {
  check(`
    import { Component, useEffect, useOptimistic, useReducer, useState, type Dispatch, type SetStateAction } from "react";
    import { produce } from "immer";
    interface State { items: number[] }
    const stamp = (state: State) => ({ items: [...state.items, Date.now()] });
    function reducer(state: State, action: { type: "add" | "clear" }): State {
      switch (action.type) {
        case "add": return { ...state, items: state.items.concat(1) };
        default: throw new Error("unknown action");
      }
    }
    export function useItems(setOuter: Dispatch<SetStateAction<State>>, onChange: () => void) {
      const [, setState] = useState<State>({ items: [] });
      const [, setSeen] = useState(new Set<number>());
      const pair = useState(0);
      useReducer(stamp, { items: [] }); // report: may be replayed or run twice
      useReducer(reducer, 0, () => ({ items: [Date.now()] }));
      useReducer(produce((draft: State) => void draft.items.push(1)), { items: [] });
      useOptimistic({ items: [] } as State, stamp); // report: (time)
      useEffect(() => {
        const at = Date.now();
        setState((state) => ({ items: [...state.items, at] }));
        setState(stamp); // report: (time)
        setOuter(stamp); // report: (time)
        setState(stamp({ items: [] }));
        setState((state) => { onChange(); return state; }); // report: calls back for an effect
        setState((state) => { const next = { ...state }; next.items.push(1); return next; }); // report: (mutation)
        setState(produce((draft) => void draft.items.push(1)));
        setSeen((seen) => seen.add(1)); // report: (mutation)
        setSeen((seen) => new Set(seen).add(1));
        pair[1]((n) => { localStorage.setItem("n", String(n)); return n; }); // report: (storage)
      });
    }
    export class Counter extends Component<object, { n: number }> {
      bump() {
        this.setState((state) => ({ n: state.n + Math.random() })); // report: (random)
        this.setState((state) => ({ n: state.n + 1 }), () => console.log("done"));
      }
    }
  `);
});

it("checks Redux reducers, which may change a draft and nothing else", () => {
  check(`
    import { combineReducers, configureStore, createAction, createAsyncThunk, createEntityAdapter, createReducer, createSelector, createSlice, legacy_createStore, nanoid } from "@reduxjs/toolkit";
    interface State { ids: string[] }
    const initialState: State = { ids: [] };
    const seen: string[] = [];
    const added = createAction("added", () => ({ payload: nanoid() }));
    const load = createAsyncThunk("load", () => fetch("/x"));
    const adapter = createEntityAdapter<{ id: string }>();
    const push = (state: State, id: string) => void state.ids.push(id);
    export const a = createSlice({
      name: "a",
      initialState: (): State => ({ ids: [localStorage.getItem("id") ?? ""] }),
      reducers: {
        add(state) { push(state, "x"); state.ids.sort(); },
        reset: () => initialState,
        random(state) { push(state, nanoid()); }, // report: (random)
        leak() { seen.push("x"); }, // report: (state)
        prepared: {
          prepare: () => ({ payload: nanoid() }),
          reducer: (state) => push(state, Date()), // report: (time)
        },
      },
      extraReducers: (builder) => {
        builder
          .addCase(added, (state, { payload }) => push(state, payload))
          .addCase(load.rejected, () => console.error("x")) // report: (console)
          .addMatcher(() => true, () => localStorage.clear()) // report: (storage)
          .addDefaultCase((state) => { state.ids = []; });
      },
    });
    export const b = createSlice({
      name: "b",
      initialState,
      reducers: (create) => ({
        fine: create.reducer((state) => push(state, "x")),
        timed: create.reducer((state) => push(state, Date())), // report: (time)
      }),
    });
    export const c = createSlice({
      name: "c",
      initialState: adapter.getInitialState(),
      reducers: { add: adapter.addOne, clear(state) { adapter.removeAll(state); } },
    });
    const inPlace = (state: State = { ids: [] }) => { state.ids.push("x"); return state; };
    export const d = legacy_createStore(inPlace); // report: (mutation)
    export const e = combineReducers({ a: a.reducer, inPlace }); // report: (mutation)
    export const f = configureStore({ reducer: { a: a.reducer, inPlace } }); // report: (mutation)
    export const g = configureStore({ reducer: { a: a.reducer, b: createReducer(initialState, (on) => on.addCase(added, inPlace)) } });
    export const h = createSelector([(state: State) => state.ids], (ids) => ids.map(() => Date.now())); // report: (time)
  `);
});

it("checks what a transaction may retry", () => {
  check(`
    import { Effect, pipe, STM, TRef } from "effect";
    declare const balance: TRef.TRef<number>;
    export const a = STM.gen(function* () { // report: retried
      console.log(yield* TRef.get(balance));
    });
    export const b = STM.gen(function* () {
      let total = 0;
      total += yield* TRef.get(balance);
      yield* TRef.set(balance, total);
    });
    export const c = TRef.update(balance, (n) => n + Math.random()); // report: (random)
    export const d = pipe(TRef.get(balance), STM.flatMap(() => STM.succeed(Date.now()))); // report: (time)
    export const e = STM.sync(() => fetch("/x")); // report: (network)
    export const f = STM.commit(b).pipe(Effect.tap(() => console.log("done")));
    export const g = Effect.gen(function* () {
      const at = Date.now();
      yield* STM.commit(TRef.update(balance, (n) => n + at));
    });
  `);
});

it("lets an updater call a helper that complains of bad input, but not one that always logs", () => {
  expectReports(
    "no-impure-callbacks",
    `import { useState } from "react";
     import { clamp, traced } from "./numbers";
     export function useLevel() {
       const [, setLevel] = useState(0);
       const lower = () => setLevel((level) => clamp(level - 1));
       const raise = () => setLevel((level) => traced(level + 1)); // report: (console)
       return { lower, raise };
     }`,
    {
      files: {
        "numbers.ts": `export function clamp(n: number) { if (Number.isNaN(n)) console.error("no number"); return Math.max(n, 0); }
          export function traced(n: number) { console.warn(n); return n; }`,
      },
    },
  );
});
