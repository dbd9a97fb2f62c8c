// What a package's code shows of the value that it gives a component in the first render.
import { it } from "vitest";
import { installed } from "../../analysis/packages/support.ts";
import { projectsOnDisk } from "./on-disk.ts";

const HOOKS = `import { useEffect, useRef, useState, useSyncExternalStore } from "react";
  const read = (key) => (typeof window === "undefined" ? null : window.localStorage.getItem(key));
  export function useStored(key, { isLate } = {}) {
    const [value, setValue] = useState(() => (isLate ? null : read(key)));
    useEffect(() => setValue(read(key)), [key]);
    return [value, setValue];
  }
  export const useSynced = (key) => useSyncExternalStore(() => {}, () => read(key), () => null);
  export const useWidth = () => ({ width: useRef(window.innerWidth).current, unit: "px" });
  export const useReducedMotion = () => matchMedia("(prefers-reduced-motion)").matches;
  export const useCounter = () => ({ count: 0, changedAt: Date.now() });
  export const cookie = (name) => document.cookie.split("; ").find((each) => each.startsWith(name));`;

const TYPES = "useStored useSynced useWidth useReducedMotion useCounter cookie"
  .split(" ")
  .map((name) => `export function ${name}(key?: string, options?: object): any;`)
  .join("\n");

it("reports what a package reads of the browser at once, and not what it reads later", () => {
  projectsOnDisk()({
    ...installed("hooks", HOOKS, TYPES, { type: "module" }),
    "package.json": JSON.stringify({ dependencies: { next: "1" } }),
    "app/page.tsx": `"use client";
      import { cookie, useCounter, useReducedMotion, useStored, useSynced, useWidth } from "hooks";
      const A = () => <p>{useStored("a")[0]}</p>; // report: This reads storage (storage) for markup that is hydrated: useStored
      const B = () => <p>{useStored("a", { isLate: true })[0]}{useStored("a")[1].name}{useSynced("a")}</p>;
      const C = () => <p>{useWidth().width}</p>; // report: useWidth
      const D = () => <p>{useWidth().unit}{String(useCounter())}{useReducedMotion()}</p>;
      const E = () => <p>{cookie("a")}</p>; // report: storage
      export default function Page() { return <><A /><B /><C /><D /><E /></>; }`,
  }).check();
});
