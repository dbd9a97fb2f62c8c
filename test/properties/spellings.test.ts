// `expectReports` holds the rules to the rewrites. This holds the rewrites to what they promise.
import { expect, it } from "vitest";
import { compilerErrors } from "../support/project.ts";
import { respelt } from "../support/spellings/respelt.ts";
import { rewritten } from "../support/spellings/rewrites.ts";

const line = (index: number) =>
  `export function f${index}(size${index}: number | undefined, limit: number) { let a${index} = size${index}, b = size${index}; a${index} ??= 1; if (!b) b = 2; ` +
  `if (size${index} === undefined) return a${index}; else if (limit < 3) return Math.abs(limit); return b; }`;
const code = Array.from({ length: 40 }, (_, index) => line(index)).join("\n");

it("makes every kind of rewrite, and keeps a program's lines and its types", () => {
  const text = rewritten("main.ts", code);
  const signs = [
    /\b3\)? > /,
    /typeof size\d+ ===/,
    /a\d+\)?; (const|if)/,
    /== null/,
    /\|\|=/,
    /const holds/,
    / as typeof /,
    /return \(/,
  ];
  expect(signs.filter((sign) => !sign.test(text))).toEqual([]);
  expect(text.split("\n")).toHaveLength(40);
  expect(compilerErrors({ "main.ts": text }, "main.ts")).toEqual([]);
});

it("wraps lines and adds comments, and knows where each line came from", () => {
  const { files, originOf } = respelt("no-impure-calls", { "main.ts": code }, "main.ts");
  const lines = files["main.ts"]!.split("\n");
  expect(lines.length).toBeGreaterThan(60);
  expect(files["main.ts"]).toContain("/* get total()");
  expect(files["main.ts"]).not.toMatch(/size\d|limit/);
  const starts = lines.flatMap((each, index) => (each.startsWith("export") ? originOf(index + 1) : []));
  expect(starts).toEqual(Array.from({ length: 40 }, (_, index) => index + 1));
  expect(compilerErrors(files, "main.ts")).toEqual([]);
});

it("renames functions, fields, types and parameters across files, and no name that means something", () => {
  const original = {
    "cart.ts": `export interface Cart { lines: number[]; owner: string } // all that is bought
      export const DEFAULT_CART: Cart = { lines: [], owner: "" };`,
    "main.ts": `import { DEFAULT_CART, type Cart } from "./cart";
      export const useTotal = ({ lines }: Cart = DEFAULT_CART) => lines.reduce((sum, price) => sum + price, 0);
      export const ownerOf = (cart: Cart) => cart["owner"];`,
  };
  const textUnder = (rule: string) => {
    const { files } = respelt(rule, original, "main.ts");
    expect(compilerErrors(files, "main.ts")).toEqual([]);
    return Object.values(files).join("\n");
  };
  const text = textUnder("no-impure-calls");
  expect(text).not.toMatch(/Cart|CART|lines|Total|sum|price|ownerOf|bought/);
  expect(text).toMatch(/owner: string[^]*const use[A-Z][^]*\.reduce/);
  expect(textUnder("no-accidental-mutation")).toContain("DEFAULT_CART");
});
