import { expect, it } from "vitest";
import { repaired } from "./support.ts";

const IMPORT = `import { Deck, fail, type Gate } from "./types";\n`;
const THROW = `throw new Error("Not implemented: Deck.Sun");`;

it.each([
  [
    "a list on one line",
    `/** @exhaustive */\nexport const all: Gate[] = ["north", "south"];`,
    `/** @exhaustive */\nexport const all: Gate[] = ["north", "south", "east", "west"];`,
  ],
  [
    "rows, past a comment",
    `/** @exhaustive */\nexport const all = [\n  { deck: Deck.Lower, text: "L" },\n  { deck: Deck.Main, text: "M" } // most\n];`,
    `/** @exhaustive */\nexport const all = [\n  { deck: Deck.Lower, text: "L" },\n  { deck: Deck.Main, text: "M" }, // most\n  { deck: Deck.Sun, text: "M" } /* TODO */\n];`,
  ],
  [
    "a table of functions",
    `const acts: Record<string, () => number> = {\n  [Deck.Lower]: () => 1,\n  [Deck.Main]: () => 2,\n};\nexport const f = (deck: Deck) => acts[deck]();`,
    `const acts: Record<string, () => number> = {\n  [Deck.Lower]: () => 1,\n  [Deck.Main]: () => 2,\n  [Deck.Sun]: () => {\n    ${THROW}\n  },\n};\nexport const f = (deck: Deck) => acts[deck]();`,
  ],
  [
    "a table of values, with plain keys",
    `const fees: Record<string, number> = { lower: 1, main: 2 };\nexport const f = (deck: Deck) => fees[deck] + 1;`,
    `const fees: Record<string, number> = { lower: 1, main: 2, sun: 2 /* TODO */ };\nexport const f = (deck: Deck) => fees[deck] + 1;`,
  ],
  [
    "a chain with braces",
    `export function f(deck: Deck) {\n  if (deck === Deck.Lower) {\n    return 1;\n  } else if (deck === Deck.Main) {\n    return 2;\n  }\n}`,
    `export function f(deck: Deck) {\n  if (deck === Deck.Lower) {\n    return 1;\n  } else if (deck === Deck.Main) {\n    return 2;\n  } else if (deck === Deck.Sun) {\n    ${THROW}\n  }\n}`,
  ],
  [
    "a run of `?:` over several lines",
    `export const f = (deck: Deck) =>\n  deck === Deck.Lower\n    ? 1\n    : deck === Deck.Main\n    ? 2\n    : fail();`,
    `export const f = (deck: Deck) =>\n  deck === Deck.Lower\n    ? 1\n    : deck === Deck.Main\n    ? 2\n    : deck === Deck.Sun\n    ? (() => { ${THROW} })()\n    : fail();`,
  ],
])("adds to %s", (_, before, after) => {
  expect(repaired(IMPORT + before)).toEqual([IMPORT + after]);
});

it("follows a file's quotes, tabs, line endings and lack of semicolons", () => {
  const file = (more: string) =>
    `\uFEFFimport type { Gate } from './types'\r\nexport function f(gate: Gate) {\r\n\tif (gate === 'north' || gate === 'south') return 1\r\n\tif (gate === 'east') return 2 // far\r\n${more}}\r\n`;
  expect(repaired(file(""))).toEqual([file(`\tif (gate === 'west') throw new Error('Not implemented: west')\r\n`)]);
});

it("offers nothing for a table in another file, or one whose type has no room", () => {
  const files = { "fees.ts": `export const FEES: Record<string, number> = { lower: 1, main: 2 };` };
  const elsewhere = `import { FEES } from "./fees";\nexport const f = (deck: Deck) => FEES[deck] + 1;`;
  const closed = `/** @exhaustive */\nexport const pair: [Deck, Deck] = [Deck.Lower, Deck.Main];`;
  const roomy = closed.replace("[Deck, Deck]", "[Deck, ...Deck[]]");
  expect([elsewhere, closed, roomy].map((code) => repaired(IMPORT + code, { files }).length)).toEqual([0, 0, 1]);
});
