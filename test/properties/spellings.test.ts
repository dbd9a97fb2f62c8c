// `expectReports` holds the rules to the rewrites. This holds the rewrites to what they promise.
import { expect, it } from "vitest";
import { compilerErrors } from "../support/project.ts";
import { respelt } from "../support/spellings.ts";

it("makes every kind of rewrite, and keeps a program's lines and its types", () => {
  const line = (index: number) =>
    `export function f${index}(size${index}: number | undefined, limit: number) { let a${index} = size${index}, b = size${index}; a${index} ??= 1; if (!b) b = 2; ` +
    `if (size${index} === undefined) return a${index}; else if (limit < 3) return Math.abs(limit); return b; }`;
  const code = Array.from({ length: 40 }, (_, index) => line(index)).join("\n");
  const text = respelt("main.ts", code);
  const signs = [
    /\b3\)? > /,
    /typeof size\d+ ===/,
    /a\d+\)?; (const|if)/,
    /== null/,
    /\|\|=/,
    /const holds/,
    / as typeof /,
    /return \(/,
    /f(\d+)\(size(?:\1)2:/,
  ];
  expect(signs.filter((sign) => !sign.test(text))).toEqual([]);
  expect(text.split("\n")).toHaveLength(40);
  expect(compilerErrors({ "main.ts": text }, "main.ts")).toEqual([]);
});
