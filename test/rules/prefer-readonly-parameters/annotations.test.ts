import { expect, it } from "vitest";
import { lint } from "../../support/lint.ts";
import { expectInsertions } from "./check.ts";

it("writes the readonly form of each spelling", () => {
  expectInsertions(`
    type Row = number[];
    type Index = Map<string, number>;
    interface Page { words?: string[] }
    class Stack extends Array<number> {}
    export const a = (xs: «readonly »number[], ys: «Readonly»Array<number>) => xs.length + ys.length;
    export const b = (m: «Readonly»Map<string, number[]>, s: «Readonly»Set<string>) => m.get("a")?.push(s.size);
    export const c = ([x, y = 0, ...rest]: «readonly »[number, number?, ...number[]]) => rest.push(x + y);
    export const d = (xs: /* a */ «readonly »(string | number)[] /* b */ | «Readonly»Set<string> | null = null) => [...(xs ?? [])];
    export const e = (row: «Readonly<»Row«>», words?: «Readonly<»Page["words"]«>») => row[0] + (words?.length ?? 0);
    export const f = (text: string | «readonly »string[]) => (typeof text === "string" ? text : text.join());
    export const g = <T>(xs: «readonly »T[] = []) => xs.at(0);
    export const h = (xs: readonly number[], ys: readonly number[][], zs: number[] | readonly number[]) => xs[0] + ys[0][0] + zs[0];
    export const i = (index: Index, stack: Stack, bytes: Uint8Array) => index.size + stack.length + bytes.length;
    export const j = <T>(xs: T | T[]) => (xs ? 1 : 0);
    export const k = (unused: number[], ...rest: number[]) => rest.length;
    export function l() { interface Map<K> { key: K } return function own() { const m = (map: Map<string>) => map.key; return m({ key: "" }); }; }
    export function m() { type ReadonlySet = 1; const size = (set: Set<ReadonlySet>) => set.size; return size(new Set()); }
  `);
});

it("goes as deep into nested arrays as they are only read", () => {
  expectInsertions(`
    const sum = (row: readonly number[]) => row.reduce((a, b) => a + b, 0);
    export const a = (grid: «readonly (readonly »number[]«)»[]) => grid[0][0];
    export const b = (grid: «readonly (readonly »number[]«)»[]) => grid.filter((row) => row.length > 0).map(sum);
    export function c(pairs: «Readonly»Array<«readonly »[string, number]>) { for (const [, n] of pairs) return n; }
    export const d = (cube: «readonly (readonly (readonly »number[]«)»[]«)»[]) => cube.find(([row]) => sum(row))?.length;
    export const e = (grid: «readonly »number[][]) => grid[0].push(1);
    export const f = (grid: «readonly »number[][]) => grid.forEach((row) => row.sort());
    export const g = (grid: «readonly »number[][]) => grid[0];
    export const h = (grid: «readonly »number[][]) => [...grid];
    export const i = (grid: «readonly »number[][]) => grid.map((row) => row);
    export const j = (grid: «readonly »number[][]) => new Set(grid);
    export const k = (grid: «readonly »number[][]) => grid.reduce((longest, row) => (row.length > longest.length ? row : longest));
    export const l = (items: «readonly »(string | string[])[]) => items.map((item) => (Array.isArray(item) ? item[0] : item));
  `);
});

it("reads and writes the types in JavaScript's comments", () => {
  expectInsertions(
    `
    /**
     * @param {«readonly »number[]} xs
     * @param {«Readonly»Map.<string, number>} [table]
     * @param {«readonly »string[]=} names
     */
    export function a(xs, table, names) { return xs[0] + (table?.size ?? 0) + (names?.length ?? 0); }
    export const b = (/** @type {«Readonly»Set<string>} */ set) => set.size;
    /** @param {«readonly »number[]} xs @returns {readonly number[]} */
    export const c = (xs) => xs;
    /** @param {number[]} xs */
    export const d = (xs) => xs;
    /** @param {number[]} xs */
    export const e = (xs) => /** @type {any} */ (xs).push(1);
    /** @param {number[]} xs */
    export function f(xs) {
      /** @type {number[]} */ const ys = xs; return ys.length; }
    /** @type {(xs: number[]) => number} */
    export const g = (xs) => xs.length;
  `,
    { name: "main.js" },
  );
});

it("names the function, the parameter and the type", () => {
  const code = "export const area = (grid: number[][], [x]: [number]) => grid[x].length;";
  const messages = lint("prefer-readonly-parameters", code, { compilerOptions: { lib: ["es2023"], types: [] } });
  expect(messages.map(({ message }) => message)).toEqual([
    "`area` never changes `grid`. Declare it `readonly (readonly number[])[]`, so that it stays that way.",
    "`area` never changes this parameter. Declare it `readonly [number]`, so that it stays that way.",
  ]);
});
