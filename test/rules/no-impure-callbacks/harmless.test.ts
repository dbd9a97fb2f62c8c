import { describe, it } from "vitest";
import { expectReports } from "../../support/lint.ts";

const files = {
  "helpers.ts": `export const action = (label: string) => ({ id: crypto.randomUUID(), label });
    export const usage = { count: 0 };
    export function count() { usage.count++; }
    export function measure(text: string) { count(); return text.length; }
    export function persist(rows: string[]) { localStorage.setItem("rows", rows.join()); }
    export function save(rows: string[]) { persist(rows); }
    export const dayOf = (text: string) => Date.parse(text + new Date().getFullYear());`,
};

/** Lines that end in `// harmless` are reported by default, and those in `// report` always. */
function check(body: string) {
  const code = `import { useMemo, useReducer, useState } from "react";
    import { action, count, dayOf, measure, save } from "./helpers";
    export function Panel({ rows, due, onChange }: { rows: string[]; due: number; onChange: () => void }) {
      const [, setRows] = useState(rows);
      ${body}
    }`;
  const setup = { name: "main.tsx", files };
  expectReports("no-impure-callbacks", code.replaceAll("// harmless", "// report"), setup);
  expectReports("no-impure-callbacks", code, { ...setup, options: { harmless: "allow" } });
}

describe("`harmless`", () => {
  it("lets a memo keep a reading, unless its answer goes stale", () => {
    check(`useMemo(() => rows.map(action), [rows]); // harmless
      useMemo(() => Math.random() * due, [due]); // harmless
      useMemo(() => Date.now(), []); // harmless
      useMemo(() => ({ rows, madeAt: Date.now() }), [rows]); // harmless
      useMemo(() => rows[0] ?? \`row \${Date.now()}\`, [rows]); // harmless
      useMemo(() => window.location.origin, [due]); // harmless
      useMemo(() => Date.now() > due, [due]); // report: (time)
      useMemo(() => localStorage.getItem("rows") ?? rows[0], [rows]); // report: (storage)`);
  });

  it("lets an updater read, log, store and let go, but not send", () => {
    check(`setRows((old) => [...old, crypto.randomUUID()]); // harmless
      setRows((old) => { console.log(old); return old; }); // harmless
      setRows((old) => { old.forEach((url) => URL.revokeObjectURL(url)); return []; }); // harmless
      setRows((old) => { save(old); return old; }); // harmless
      setRows((old) => { void fetch("/rows"); return old; }); // report: (network)
      setRows((old) => { setTimeout(onChange); return old; }); // report: (timer)
      setRows((old) => { old.push(""); return old; }); // report: (mutation)`);
  });

  it("leaves a distant change to its helper, unless it lasts", () => {
    check(`useMemo(() => rows.map((row) => measure(row)), [rows]); // harmless
      useMemo(() => rows.map(() => count()), [rows]); // report: (state)
      useMemo(() => save(rows), [rows]); // report: (storage)`);
  });

  it("lets a memo change what nobody else sees", () => {
    check(`useMemo(() => { const box = document.createElement("p"); box.innerHTML = rows.join(); return box.textContent; }, [rows]); // harmless
      useMemo(() => { document.title = rows.join(); }, [rows]); // report: (dom)`);
  });

  it("still finds a call back behind a harmless effect", () => {
    check(`setRows((old) => { console.log(old); onChange(); return old; }); // report`);
  });

  it("lets a comparator read the clock, but not shuffle", () => {
    check(`rows.toSorted((a, b) => dayOf(a) - dayOf(b)); // harmless
      rows.toSorted(() => Math.random() - 0.5); // report: (random)`);
  });

  it("spares no reducer", () => {
    check(`useReducer((old: string[]) => [...old, crypto.randomUUID()], rows); // report: (random)`);
  });
});

it("lets a memo take an id from a library's counter, but not a memoizer", () => {
  expectReports(
    "no-impure-callbacks",
    `import { memoize, uniqueId } from "lodash";
     import { useMemo } from "react";
     export const useId = () => useMemo(() => uniqueId("tab-"), []);
     export const idOf = memoize((prefix: string) => uniqueId(prefix)); // report`,
  );
});
