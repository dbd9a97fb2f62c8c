import { it } from "vitest";
import { expectReports } from "../../support/lint.ts";

const check = (code: string) => {
  expectReports("verify-annotations", code, { compilerOptions: { lib: ["es2023"], types: [] } });
};

it("takes a write that it cannot place, or a cache, for a reason to keep a tag", () => {
  check(`
    const squares = new Map<number, number>();
    function square(n: number) { if (!squares.has(n)) squares.set(n, n * n); return squares.get(n); }
    /** @impure state - fills a cache */ export const a = (n: number) => square(n);
    /** @impure state */ export const b = (n: number) => n * n; // report: lists \`state\`
    /** @impure mutation */ export const c = (row: object) => { Object.getPrototypeOf(row).seen = true; };
    /** @impure mutation */ export const d = (row: object) => { const copy = { ...row, seen: false }; copy.seen = true; }; // report
  `);
});

it("keeps `state` on a function that reads an object which may change", () => {
  check(`
    const flags = { debug: false };
    const RATES = { day: 1 };
    export const open = { count: 0 };
    export const enable = () => { flags.debug = true; };
    const isDebug = () => flags.debug;
    /** @impure state */ export const a = () => isDebug();
    /** @impure state */ export const b = () => open.count;
    /** @impure state */ export const c = () => RATES.day; // report
    /** @impure time, state */ export const d = () => isDebug(); // report: has no such effect
  `);
});

it("keeps a tag on a function that reads or drives a value which it cannot see into", () => {
  check(`
    declare const host: { readonly width: number };
    const widthOf = (node: any) => node.offsetWidth;
    /** @impure dom */ export const a = (node: unknown) => widthOf(node);
    /** @impure dom */ export const b = (node: { width: number }) => node.width; // report
    /** @impure dom */ export const c = () => host.width;
    /** @impure process */ export const d = () => process.env.HOME;
    /** @impure network */ export const e = async (query: PromiseLike<number>) => await query;
    /** @impure fs */ export async function f(lines: AsyncIterable<string>) { for await (const line of lines) return line; }
    /** @impure fs */ export function g(lines: string[]) { for (const line of lines) return line; } // report
  `);
});

it("keeps a tag for what is only spared a report, or taken to be harmless by default", () => {
  const code = `
    import { addDays } from "date-fns/addDays";
    const tomorrow = (day: Date) => addDays(day, 1);
    const WORD = /\\w+/g;
    /** @impure process */ export const a = () => process.env.NODE_ENV === "test";
    /** @impure dom */ export const b = () => typeof window !== "undefined";
    /** @impure dom */ export const c = (window?: object) => typeof window !== "undefined"; // report
    /** @impure state */ export const d = (text: string) => WORD.exec(text);
    /** @impure mutation */ export const e = (ids: Generator<number>) => ids.next();
    /** @impure mutation */ export const f = (text: string) => JSON.parse(text.repeat(1)); // report
    /** @impure console, time */ export const g = () => console.log("x"); // report: lists \`time\`
    /** @impure time - only a default says otherwise */ export const h = (day: Date) => tomorrow(day);
  `;
  expectReports("verify-annotations", code);
});
