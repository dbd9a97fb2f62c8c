import { it } from "vitest";
import { check } from "./check.ts";

const name = "main.tsx";

it("does not sanction what runs during render on the way to a handler", () => {
  check(
    `
    import { useEffect } from "react";
    import { nowAndLater, useEager } from "./hooks";
    export function A({ ids }: { ids: string[] }) {
      useEager(() => console.log("x")); // report: (console)
      useEffect(nowAndLater(() => console.log("x"))); // report: (console)
      const make = () => {
        const at = Date.now(); // report: (time)
        return () => console.log(at);
      };
      const [handlers] = [ids.map(() => Math.random())]; // report: (random)
      const online = () => navigator.onLine; // report
      const view = { online };
      return <a onClick={make()} onBlur={() => console.log(handlers)} title={String(view.online())} />;
    }
    `,
    {
      name,
      files: {
        "hooks.ts": `
          import { useEffect } from "react";
          export function useEager(run: () => void) { run(); useEffect(run); }
          export const nowAndLater = (run: () => void) => (run(), run);`,
      },
    },
  );
});

it("does not charge a component for the effects and handlers of its hooks and children", () => {
  check(
    `
    import { useCallback, useEffect, useRef, useState } from "react";
    import { Button, useCopy, useStored } from "./ui";
    export function A() {
      const [value, store] = useStored("key");
      const { copy } = useCopy();
      const timer = useRef<number>(undefined);
      const [node, setNode] = useState<HTMLElement | null>(null);
      const stop = useCallback(() => window.clearTimeout(timer.current), []);
      const tick = useCallback(() => { stop(); timer.current = window.setTimeout(tick); }, [stop]);
      const measure = useCallback((given: HTMLElement | null) => void given?.offsetWidth, []);
      useEffect(() => { tick(); return stop; }, [tick, stop, node]);
      function onKey(event: KeyboardEvent) { if (event.key === "Escape") node?.blur(); }
      useEffect(() => { document.addEventListener("keyup", onKey); return () => document.removeEventListener("keyup", onKey); });
      return <p ref={setNode} onCopy={copy} onClick={() => store("x")}><b ref={measure} />{value}{Button({ label: "x" })}</p>;
    }
    export function B() {
      const [, store] = useStored("key");
      store("x"); // report: (storage)
      return null;
    }
    `,
    {
      name,
      files: {
        "ui.tsx": `
          import { useCallback, useState } from "react";
          export function useStored(key: string) {
            const [value, setValue] = useState(() => localStorage.getItem(key));
            return [value, (next: string) => { localStorage.setItem(key, next); setValue(next); }] as const;
          }
          export const useCopy = () => ({ copy: useCallback(() => navigator.clipboard.writeText("x"), []) });
          export const Button = ({ label }: { label: string }) => <button onClick={() => alert(label)} />;`,
      },
    },
  );
});

it("takes what a hook hands out for a handler, but not what any other function does", () => {
  check(
    `
    import { useCallback } from "react";
    export function useCopy() {
      return useCallback(() => navigator.clipboard.writeText("x"), []);
    }
    export function copier() {
      return useCallback(() => navigator.clipboard.writeText("x"), []); // report: A function in \`copier\`
    }
    `,
    { name },
  );
});

it("does not take a look-alike for a sanctioned place", () => {
  check(`
    const useEffect = (run: () => void) => run();
    const tap = <T>(value: T, look: (value: T) => void) => (look(value), value);
    const Effect = { sync: <T>(run: () => T) => run() };
    type IO<A> = () => A;
    export const a = () => useEffect(() => console.log("x")); // report: (console)
    export const b = () => tap(1, console.log); // report: (console)
    export const c = () => Effect.sync(() => Date.now()); // report: (time)
    export const d: IO<number> = () => Date.now(); // report: (time)
    export const e = { once: () => console.log("x") }; // report: (console)
  `);
});
