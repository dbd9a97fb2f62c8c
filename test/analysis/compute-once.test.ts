// "Compute it once and keep it" gets one verdict in all its spellings.
import { it } from "vitest";
import { casesFor } from "../support/bodies.ts";

/** `P` is the place, and `V` the computation. */
const SPELLINGS = [
  "return (P ??= V);",
  "return (P ||= V);",
  "P = P ?? V; return P;",
  "P = P || V; return P;",
  "P = P ? P : V; return P;",
  "P = P === undefined ? V : P; return P;",
  "return P ?? (P = V);",
  "return P || (P = V);",
  "return P !== undefined ? P : (P = V);",
  "if (!P) P = V; return P;",
  "if (P === undefined) { P = V; } return P;",
  "if (undefined === P) P = V; return P;",
  "if (P == null) P = V; return P;",
  "if (P === void 0) P = V; return P;",
  'if (typeof P === "undefined") P = V; return P;',
  'if (typeof P !== "number") P = V; return P;',
  "if (P) return P; P = V; return P;",
  "if (P !== undefined) return P; return (P = V);",
  "if (P != null) { return P; } else { P = V; return P; }",
  "!P && (P = V); return P;",
  "const known = P; if (known !== undefined) return known; const made = V; P = made; return made;",
  "let value = P; if (value === undefined) { value = V; P = value; } return value;",
  "const isMissing = P === undefined; if (isMissing) P = V; return P;",
  "if (!(P as number | undefined)) (P as number | undefined) = V; return P;",
];

/** Twins that write the place on every call, or from what it held. */
const OTHERS = ["P = V; return P;", "if (P) P = V; return P;", "P = (P ?? 0) + V; return P;"];

function lines(
  line: (body: string, index: number, marker: string) => string,
  place: (index: number) => string,
  value: string,
) {
  return [...SPELLINGS, ...OTHERS]
    .map((body, index) =>
      line(
        body.replaceAll("P", place(index)).replaceAll("V", value),
        index,
        index < SPELLINGS.length ? "" : " // report",
      ),
    )
    .join("\n");
}

it("lets a comparator or a memo fill a field of its argument", () => {
  const helper = (body: string, index: number) => `function w${index}(row: Row) { ${body} }`;
  casesFor("no-impure-callbacks").expectModule(`import { useMemo } from "react";
    interface Row { width?: number; text: string }
    ${lines(
      (body, index, marker) =>
        `${helper(body, index)} export const s${index} = (rows: Row[]) => rows.toSorted((a, b) => w${index}(a)! - w${index}(b)!);${marker}`,
      () => "row.width",
      "row.text.length",
    )}
    ${lines(
      (_, index, marker) => `export const useM${index} = (row: Row) => useMemo(() => w${index}(row), [row]);${marker}`,
      () => "",
      "",
    )}`);
});

it("takes a private variable, field or entry for a memo cache", () => {
  const { expectModule } = casesFor("no-shared-mutation");
  expectModule(`
    ${lines(
      (body, index, marker) => `let v${index}: number | undefined; export function a${index}() { ${body} }${marker}`,
      (index) => `v${index}`,
      "Math.hypot(3, 4)",
    )}
    ${lines(
      (body, index, marker) =>
        `class B${index} { text = ""; private size?: number; get() { ${body} } } export const b${index} = (box: B${index}) => box.get();${marker}`,
      () => "this.size",
      "Number(this.text)",
    )}
    ${lines(
      (body, index, marker) =>
        `const t${index}: Record<string, number | undefined> = {}; export function c${index}(key: string) { ${body} }${index === SPELLINGS.length + 1 ? "" : marker}`,
      (index) => `t${index}[key]`,
      "key.length",
    )}`);
});

it("lets a memo draw an id from a counter, however that is stepped", () => {
  casesFor("no-impure-callbacks").expectModule(`import { useMemo } from "react";
    let a = 0, b = 0, c = 0, d = 0;
    const nextA = () => (a += 2), nextB = () => (b = 1 + b), nextC = () => --c, lastD = (n: number) => (d = n);
    class Ids { static last = 0; static next() { return Ids.last++; } }
    export const useA = () => useMemo(() => [nextA(), nextB(), nextC(), Ids.next()], []);
    export const useD = () => useMemo(() => lastD(1), []); // report`);
});

it("knows caches behind helpers, with entries that say when they are stale, and with a computation that logs", () => {
  casesFor("no-shared-mutation").expectModule(`
    interface Shape { version: number; side: number }
    const outlines = new WeakMap<Shape, { version: number; byOffset: Map<number, number[]> }>();
    const recall = (shape: Shape, offset: number) => {
      const entry = outlines.get(shape);
      if (!entry) return undefined;
      const { version, byOffset } = entry;
      if (version !== shape.version) { outlines.delete(shape); return undefined; }
      return byOffset.get(offset);
    };
    const keep = (shape: Shape, outline: number[], offset: number) => {
      const entry = outlines.get(shape);
      if (entry?.version === shape.version) entry.byOffset.set(offset, outline);
      else outlines.set(shape, { version: shape.version, byOffset: new Map([[offset, outline]]) });
    };
    export function outlineOf(shape: Shape, offset = 0) {
      const known = recall(shape, offset);
      if (known) return known;
      const outline = [shape.side + offset];
      keep(shape, outline, offset);
      return outline;
    }
    const roots = new Map<number, number>();
    export function root(n: number) { if (!roots.has(n)) { roots.set(n, n < 0 ? (console.warn(n), 0) : Math.sqrt(n)); } return roots.get(n); }
    let lazyTable: Map<string, number> | undefined;
    export function size(key: string) { lazyTable ??= new Map(); if (!lazyTable.has(key)) lazyTable.set(key, key.length); return lazyTable.get(key); }
    const sessions = new Map<string, string>();
    const find = (id: string) => sessions.get(id);
    const open = (id: string, user: string) => void sessions.set(id, user); // report
    export function login(id: string, user: string) { if (!find(id)) open(id, user.trim()); }
    const totals = new Map<string, number>();
    export function add(key: string) { const last = totals.get(key); totals.set(key, (last ?? 0) + key.length); } // report
    let currentId = "", current = 0;
    export function select(id: string) { if (id !== currentId) { currentId = id; // report
      current = Number(id); } } // report
    export const selected = () => current + currentId;`);
});

it("tells a value that is kept behind `false` from the state of an iterator", () => {
  casesFor("no-shared-mutation").expectModule(`
    export function trace(error: Error) {
      let kept: false | string = false;
      return () => { if (kept !== false) return kept; if (error.stack) { kept = error.stack.trim(); return kept; } };
    }
    export function cycle(all: Set<number>) {
      let cursor = all.values();
      return () => { let step = cursor.next(); if (step.done) { cursor = all.values(); step = cursor.next(); } return step; }; // report
    }
    export function concat(a: Iterator<number>, rest: number[]) {
      let isPast = false, b: Iterator<number>;
      return () => {
        if (isPast) return b.next();
        const step = a.next();
        if (!step.done) return step;
        isPast = true; // report
        b = rest.values(); // report
        return b.next();
      };
    }`);
});

it("knows caches in a private record, and a constant entry beside computed ones", () => {
  casesFor("no-shared-mutation").expectModule(`
    const tables = { upper: new Map<string, string>(), calls: 0 };
    export function upper(text: string) { if (!tables.upper.has(text)) tables.upper.set(text, text.toUpperCase()); return tables.upper.get(text); }
    export const count = () => tables.calls++; // report
    const last = { input: "", output: 0 };
    export function parse(text: string) { if (last.input !== text) { last.input = text; last.output = Number(text); } return last.output; }
    const shown = { table: new Map<string, number>() };
    export function size(text: string) { if (!shown.table.has(text)) shown.table.set(text, text.length); return shown; } // report
    const valid = new Map<string, boolean>();
    export function isValid(text: string) { if (!valid.has(text)) { if (text === "") valid.set(text, false); else valid.set(text, text > "a"); } return valid.get(text); }`);
});
