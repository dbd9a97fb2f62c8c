// Effects in updaters, memos, reducers and schemas.
import type { ShippedBug } from "./support.ts";

export const CALLBACKS: ShippedBug[] = [
  {
    bug: "an updater writes into its state",
    link: "https://github.com/BenBrewerBowman/react-use-object-state/commit/a0580cced245c607d2ae2d9b18677618bd87c1a4",
    rule: "no-impure-callbacks",
    files: {
      "edits.ts": `export const putting = <T>(at: number, item: T) => (old: T[]) => {
          if (at >= old.length) return old;
          const items = old;
          items[at] = item;
          return [...items];
        };`,
      "main.ts": `import { useState } from "react";
        import { putting } from "./edits";
        export function useSlots<T>(first: T[]) {
          const [slots, setSlots] = useState(first);
          return { slots, put: (at: number, item: T) => setSlots(putting<T>(at, item)) }; // report
        }`,
    },
    fix: { "items = old": "items = old.slice()" },
  },
  {
    bug: "an updater has `splice` for `slice`",
    link: "https://github.com/bigcommerce/big-design/commit/16ef1e842d7a7dffd54602779f16e49577ac10c6",
    rule: "no-impure-callbacks",
    files: {
      "main.ts": `import { useEffect, useState } from "react";
        export function useTicked(isSingle: boolean) {
          const [ticked, setTicked] = useState<string[]>([]);
          useEffect(() => {
            if (isSingle) setTicked((old) => old.splice(0, 1)); // report
          }, [isSingle]);
          return ticked;
        }`,
    },
    fix: { splice: "slice" },
  },
  {
    bug: "an updater's helper's helper writes below a shallow copy",
    rule: "no-impure-callbacks",
    files: {
      "stacks.ts": `export interface Stack { coins: number }
        export function addToTop(stacks: Stack[], coins: number) {
          const top = stacks.at(-1);
          if (top) top.coins += coins;
        }`,
      "main.ts": `import { useState } from "react";
        import { addToTop, type Stack } from "./stacks";
        function paid(till: { stacks: Stack[] }, coins: number) {
          const stacks = [...till.stacks];
          addToTop(stacks, coins);
          return { stacks };
        }
        export function useTill() {
          const [till, setTill] = useState({ stacks: [{ coins: 0 }] });
          return { till, pay: (coins: number) => setTill((old) => paid(old, coins)) }; // report
        }`,
    },
    fix: { "[...till.stacks]": "till.stacks.map((stack) => ({ ...stack }))" },
  },
  {
    bug: "a memo keeps the day on which it first ran",
    rule: "no-impure-callbacks",
    files: {
      "main.ts": `import { useMemo } from "react";
        const shiftOf = (day: Date) => ({ from: new Date(day).setHours(9), to: new Date(day).setHours(17) });
        export const useShift = (today: string) => useMemo(() => shiftOf(new Date()), []); // report`,
    },
    fix: { "new Date()), []": "new Date(today)), [today]" },
  },
  {
    bug: "a memo counts in a variable of its component",
    rule: "no-impure-callbacks",
    files: {
      "main.tsx": `import { useMemo } from "react";
        export function Stock({ counts }: { counts: number[] }) {
          let soldOut = 0;
          const left = useMemo(() => counts.filter((count) => count > 0 || !++soldOut), [counts]); // report
          return <p>{left.length} of {left.length + soldOut}</p>;
        }`,
    },
    fix: { " || !++soldOut": "", "let soldOut = 0": "const soldOut = counts.filter((count) => count <= 0).length" },
  },
  {
    bug: "a memoizer keyed by a new array",
    rule: "no-impure-callbacks",
    files: {
      "main.ts": `import memoize from "lodash/memoize";
        const joined = memoize((folders: string[]) => folders.join("/")); // report
        export const pathOf = (folders: string[], file: string) => joined(folders.concat(file));`,
    },
    fix: { 'folders.join("/"))': 'folders.join("/"), (folders) => JSON.stringify(folders))' },
  },
  {
    bug: "a reducer sets a path below a shallow copy",
    rule: "no-impure-callbacks",
    files: {
      "main.ts": `import { set } from "lodash";
        import { useReducer } from "react";
        interface Theme { fonts: { size: number } }
        const tuned = (theme: Theme, [path, size]: [string, number]) => set({ ...theme }, path, size);
        export const useTheme = (first: Theme) => useReducer(tuned, first); // report`,
    },
    fix: { "{ ...theme }": "structuredClone(theme)" },
  },
  {
    bug: "a schema's bound read at import",
    rule: "no-impure-callbacks",
    files: {
      "main.ts": `import { z } from "zod";
        export const booking = z.object({ arrival: z.date().min(new Date()) }); // report`,
    },
    fix: { "min(new Date())": "refine((day) => day >= new Date())" },
  },
  {
    bug: "a setter inside an updater",
    rule: "no-impure-callbacks",
    files: {
      "main.ts": `import { useState } from "react";
        export function useRally() {
          const [server, setServer] = useState("");
          const [streak, setStreak] = useState(0);
          const win = (side: string) => {
            setServer((old) => { setStreak((count) => (old === side ? count + 1 : 1)); return side; }); // report
          };
          return { server, streak, win };
        }`,
    },
    fix: { "setServer((old) => { ": "", "old === side": "server === side", "return side; });": "setServer(side);" },
  },
];
