import { it } from "vitest";
import { expectReports } from "../../support/lint.ts";

it("lets a comparator or a memoized function fill in a place that it finds empty", () => {
  expectReports(
    "no-impure-callbacks",
    `import { useMemo } from "react";
     import memoize from "lodash/memoize";
     interface Row { width?: number; reads: number; text: string }
     function widthOf(row: Row) { const known = row.width; if (known === undefined) return (row.width = row.text.length); return known; }
     function counted(row: Row) { if (!row.text) row.reads = row.reads + 1; return row.reads; }
     export const a = (rows: Row[]) => rows.toSorted((x, y) => widthOf(x) - widthOf(y));
     export const b = (rows: Row[]) => rows.toSorted((x, y) => counted(x) - counted(y)); // report
     export const useC = (row: Row) => useMemo(() => widthOf(row), [row]);
     export const useD = (row: Row) => useMemo(() => counted(row), [row]); // report
     const cleanups = new FinalizationRegistry<string>(() => undefined);
     export const e = memoize((name: string) => { const made = { name }; cleanups.register(made, name); return made; });`,
  );
});

it("lets a component keep an id that it draws from a counter", () => {
  expectReports(
    "no-impure-callbacks",
    `import { useMemo } from "react";
     import memoize from "lodash/memoize";
     let last = 0, wrapped = 0, hits = 0;
     const nextId = () => last++;
     function nextKey() { wrapped = (wrapped + 1) % 1000; return wrapped; }
     const hit = () => hits++;
     export const total = () => hits;
     export const useA = () => useMemo(() => "row-" + nextId() + nextKey(), []);
     export const useB = () => useMemo(() => hit(), []); // report
     export const c = memoize((n: number) => n + nextId()); // report`,
  );
});
