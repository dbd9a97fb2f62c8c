import { it } from "vitest";
import { expectReports, type Setup } from "../../support/lint.ts";

const check = (code: string, setup?: Setup) => {
  expectReports("no-impure-calls", code, setup);
};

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
