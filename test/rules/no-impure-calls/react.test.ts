import { it } from "vitest";
import { check } from "./check.ts";

const name = "main.tsx";

it("allows effects in effect hooks and lazy initial state, and not in render", () => {
  check(
    `
    import * as React from "react";
    import { useEffect as useAfter, useActionState, useImperativeHandle, useLayoutEffect, useMemo, useReducer, useRef, useState, useSyncExternalStore, useTransition } from "react";
    const readTheme = () => localStorage.getItem("theme");
    const subscribe = (notify: () => void) => {
      window.addEventListener("online", notify);
      return () => window.removeEventListener("online", notify);
    };
    export function Page({ handle }: { handle: React.Ref<{ focus(): void }> }) {
      const input = useRef<HTMLInputElement>(null);
      const [theme] = useState(readTheme);
      const [start] = useState(Date.now);
      const [eager] = useState(Date.now()); // report: (time)
      const [saved] = useReducer((n: number) => n, 0, () => Number(localStorage.getItem("n")));
      const id = useRef(Math.random()); // report: (random)
      const width = useMemo(() => window.innerWidth, []); // report: (dom)
      const online = useSyncExternalStore(subscribe, () => navigator.onLine);
      const [, send] = useActionState(async () => (await fetch("/x")).ok, false);
      const [, startTransition] = useTransition();
      const height = input.current?.offsetHeight; // report: (dom)
      async function load() { await fetch("/x"); }
      useAfter(() => { void load(); }, [load]);
      useLayoutEffect(() => input.current?.focus());
      React.useInsertionEffect(() => () => console.log("gone"));
      React.useEffect(() => {}, [Date.now()]); // report: (time)
      useImperativeHandle(handle, () => ({ focus: () => input.current?.focus() }));
      return <form action={send} onBlur={() => startTransition(() => void fetch("/x"))}>{[theme, start, eager, saved, width, online, height, id.current]}</form>;
    }
    `,
    { name },
  );
});

it("allows effects in handlers, however they reach the prop", () => {
  check(
    `
    import { useCallback, type FormEvent } from "react";
    import { debounce } from "lodash";
    import { track, Row } from "./ui";
    function copy() { void navigator.clipboard.writeText("x"); }
    export function Form({ ids, locked }: { ids: string[]; locked: boolean }) {
      const save = useCallback(() => fetch("/x"), []);
      const submit = useCallback(async (event: FormEvent) => { event.preventDefault(); await save(); }, [save]);
      const remove = (id: string) => () => localStorage.removeItem(id);
      const open = (id: string) => window.open(id);
      const search = debounce(() => fetch("/x"), 100);
      const handlers = { onFocus: () => console.log("x") };
      const maybe = locked ? undefined : () => console.log("x");
      const both = () => Date.now();
      return (
        <form onSubmit={submit} onCopy={copy} onInput={search} onBlur={track} onCut={maybe} {...handlers}>
          <input ref={(node) => node?.focus()} onChange={(event) => console.log(event.target.value)} onClick={both} />
          <button formAction={() => void fetch("/x")} onClick={locked ? undefined : () => alert("x")} />
          {both()} // report: (time)
          {ids.map((id) => <a key={id} onClick={remove(id)} onDrag={open.bind(null, id)} />)}
          <Row onPick={() => track()} />
          <Row onPick={track()} /> // report: (console)
          <Row render={() => Date.now()} /> // report: (time)
          {ids.map(() => <a key={Math.random()} />)} // report: (random)
        </form>
      );
    }
    `,
    {
      name,
      files: {
        "ui.tsx": `
          export const track = (): undefined => void console.log("x");
          export const Row = (_: { onPick?: () => void; render?: () => number }) => null;`,
      },
    },
  );
});

it("does not take an element or a hook's effect for a call", () => {
  check(
    `
    import { Component, createContext, createElement, forwardRef, lazy, memo, useContext, useId } from "react";
    import { Clock, useNow, useTick } from "./clock";
    const Theme = createContext("light");
    const Late = lazy(() => import("./clock").then((all) => ({ default: all.Clock })));
    export const A = memo(() => <Theme.Provider value={useId() + useContext(Theme)}><Clock /><Late /></Theme.Provider>);
    export const B = forwardRef(() => <p>{useTick().at}</p>);
    export const C = () => <p>{useNow()}</p>; // report: (time)
    export const D = () => createElement("button", { onClick: () => console.log("x") }, createElement(Clock));
    export const Memoized = memo(Clock);
    export class E extends Component {
      componentDidMount() { document.title = "x"; }
      private save = () => localStorage.clear();
      private reset() { localStorage.clear(); }
      render() {
        const at = Date.now(); // report: (time)
        return <a onClick={this.save} onBlur={() => this.reset()}>{at}</a>;
      }
    }
    `,
    {
      name,
      files: {
        "clock.tsx": `
          import { useEffect, useState } from "react";
          export const useNow = () => Date.now();
          export const Clock = () => <p>{Date.now()}</p>;
          export function useTick() {
            const [at, setAt] = useState(() => Date.now());
            useEffect(() => { const id = setInterval(() => setAt(Date.now())); return () => clearInterval(id); }, []);
            return { at, reset: () => setAt(Date.now()) };
          }`,
      },
    },
  );
});

it("allows effects in thunks and query functions", () => {
  check(`
    import { configureStore, createAsyncThunk, createListenerMiddleware, nanoid } from "@reduxjs/toolkit";
    import { type QueryObserverOptions, type QueryClient } from "@tanstack/query-core";
    const fetchUser = async (id: string) => (await fetch(id)).status;
    export const a = createAsyncThunk("user", fetchUser);
    export const b = () => a("1");
    export const c = () => nanoid(); // report: (random)
    export const d = (id: string): QueryObserverOptions => ({ queryKey: [id], queryFn: () => fetch(id) });
    export const e = (client: QueryClient) => client.fetchQuery({ queryKey: [], queryFn: () => fetch("/x") }); // report
    export const f = configureStore({ reducer: (state = 0) => state });
    createListenerMiddleware().startListening({ type: "x", effect: () => console.log("x") });
  `);
});
