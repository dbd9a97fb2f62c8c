import { expect, test } from "vitest";
import { lint, type Setup } from "../support/lint.ts";
import { repairsOf } from "./repairs.ts";

const RULE = "no-impure-calls";

/** The first suggestion, unless that is a tag. */
function firstOffer(code: string, setup: Setup = {}) {
  const [first] = repairsOf(RULE, code, setup).suggestions;
  return first?.includes("@impure") ? undefined : first;
}

test.each([
  [
    "export const late = (due: number) => due < Date.now();",
    "export const late = (due: number, now: () => number = Date.now) => due < now();",
  ],
  [
    "export class Die { roll() { return Math.random(); } }",
    "export class Die { roll(random: () => number = Math.random) { return random(); } }",
  ],
  [
    "export function port() { return process.env.PORT; }",
    "export function port(env: NodeJS.ProcessEnv = process.env) { return env.PORT; }",
  ],
  // `filter` would pass the index, and a write is no reading.
  ["const late = (due: number) => due < Date.now(); export const f = (xs: number[]) => xs.filter(late);", undefined],
  ["export const set = () => { process.env.PORT = '1'; };", undefined],
  ["export const all = (...xs: number[]) => xs.length + Date.now();", undefined],
])("the source becomes a parameter with a default: %s", (code, after) => {
  expect(firstOffer(code)).toBe(after);
  if (after !== undefined) expect(lint(RULE, after)).toEqual([]);
});

test.each([
  [
    "const PORT = process.env.PORT ?? '80'; export const f = () => ({ PORT });",
    "const getPort = () => process.env.PORT ?? '80'; export const f = () => ({ PORT: getPort() });",
  ],
  [
    "const seed = Math.random();\nexport const f = () => seed + seed;",
    "let cachedSeed: number | undefined;\nconst getSeed = () => (cachedSeed ??= Math.random());\nexport const f = () => getSeed() + getSeed();",
  ],
  // The module would still need it as it loads, and a test of a call narrows nothing.
  ["const seed = Math.random(); export const twice = seed * 2;", undefined],
  ["const KEY = process.env.KEY; export const f = () => (KEY ? KEY.length : 0);", undefined],
])("a module's value is made lazy before the file is opened: %s", (code, after) => {
  expect(firstOffer(code)).toBe(after);
});

test("but not one that another file imports", () => {
  const files = { "user.ts": `import { seed } from "./main"; export const f = () => seed;` };
  const code = "export const seed = Math.random();";
  expect([firstOffer(code), firstOffer(code, { files })]).toEqual([
    expect.stringContaining("export const getSeed"),
    undefined,
  ]);
});

test.each([
  ["export const f = () => Date.now();", true],
  ["export const f = () => process.env.PORT;", true],
  ["export const f = () => fetch('/');", false],
  ["export const at = Date.now();", false],
])("the message on %s names `purity fix`: %s", (code, isNamed) => {
  expect(lint(RULE, code)[0]?.message.includes("purity fix")).toBe(isNamed);
});
