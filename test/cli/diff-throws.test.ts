import fs from "node:fs";
import zlib from "node:zlib";
import { expect, test } from "vitest";
import { config } from "../e2e/support/scratch.ts";
import { apply, before, diffOf, edit, purity, repository, type Edits } from "./history.ts";

const CONFIG = config("purity.configs.recommended", "purity.configs.contracts");
const CHECK = `if (n < 0) throw new RangeError("negative");`;
const checked = (text: string) => edit(text, "/**/", CHECK);

const NEWS: Edits = {
  "src/chain/cents.ts": checked(`export function cents(n: number) { /**/ return n * 100; }`),
  "src/chain/uses.ts": `import { cents } from "./cents";
    export const price = (n: number) => cents(n) + 1;
    export const quote = async (n: number) => price(n) + 2;
    export function safe(n: number) { try { return cents(n); } catch { return 0; } }`,
  "src/call.ts": edit(
    `export const read = (text: string): unknown => JSON.parse(text);
    export async function load(text: string) { return [text, text.length]; }`,
    "[text,",
    "[read(text),",
  ),
  "src/swap.ts": edit(
    `export class Late extends Error {}
    export class Lost extends Error {}
    export function track(n: number) { if (n > 9) throw new Late(); return n; }`,
    "new Late",
    "new Lost",
  ),
  "src/fresh.ts": [null, `export function* steps(n: number) { ${CHECK} if (n > 5) throw "far"; yield n; }`],
  "src/cycle.ts": checked(`export function even(n: number): boolean { /**/ return n === 0 || odd(n - 1); }
    export function odd(n: number): boolean { return n !== 0 && even(n - 1); }`),
  "src/promised.ts": checked(`export function root(n: number) { /**/ return Math.sqrt(n); }
    /** @nothrow */
    export const side = (area: number) => root(area) / 2;`),
};

const NO_NEWS: Edits = {
  "src/from.ts": [`export function moved(n: number) { ${CHECK} return [n, n]; }`, null],
  "src/deep/to.ts": [null, `export function moved(n: number) { ${CHECK} return [n, n]; }`],
  "src/renamed.ts": edit(
    `export function half(n: number) { ${CHECK} return n / 2; }\nexport const quarter = (n: number) => half(half(n));`,
    "half",
    "halve",
  ),
  "src/class.ts": edit(
    `export class Overdrawn extends Error { override name = "Overdrawn"; }
    interface OverdrawnNote { readonly by: number }
    export function draw(n: number) { if (n > 5) throw new Overdrawn(); return -n; }
    export function refuse(note: OverdrawnNote): never { throw note; }`,
    "Overdrawn",
    "NoFunds",
  ),
  "src/extracted.ts": [
    `export function cube(n: number) { ${CHECK} return n * n * n; }`,
    `function demand(n: number) { ${CHECK} }\nexport function cube(n: number) { demand(n); return n * n * n; }`,
  ],
  "src/again.ts": checked(
    `export function part(n: number) { /**/ if (n > 1) throw new RangeError(); return \`\${n}%\`; }`,
  ),
  "src/caught.ts": checked(`export function sign(n: number) { try { /**/ return "+"; } catch { return "-"; } }`),
  "src/later.ts": edit(`export function wrap(n: number) { ${CHECK} return { n }; }`, "function", "async function"),
  "src/user.ts": [null, `import { wrap } from "./later";\nexport const both = () => Promise.all([wrap(1), wrap(2)]);`],
  "src/a.test.ts": checked(`export function double(n: number) { /**/ return n + n; }`),
};

const LINES = [
  "FAIL side no-hidden-throw",
  "allowed cents throws RangeError < price, quote",
  "allowed even throws RangeError < odd",
  "allowed load throws SyntaxError",
  "allowed steps throws RangeError+string",
  "allowed track throws Lost",
];

test("it lists a new class once for its cause, against a revision and a saved report", () => {
  const edits = { ...NEWS, ...NO_NEWS };
  const repo = repository({ "eslint.config.js": CONFIG, ...before(edits) });
  purity(repo, ["report", "-o", "base.json"]);
  apply(repo, edits);
  expect(diffOf(repo, "HEAD").lines).toEqual(LINES);
  expect(diffOf(repo, "base.json").lines).toEqual(LINES);
});

test("a new throw fails nothing, in any format", () => {
  const edits = Object.fromEntries(Object.entries(NEWS).filter(([name]) => /chain|call/.test(name)));
  const repo = repository({ "eslint.config.js": CONFIG, ...before(edits) });
  apply(repo, edits);
  const { status, stdout, stderr } = purity(repo, ["diff", "HEAD", "-o", "diff.md"]);
  expect([status, stdout]).toEqual([0, ""]);
  expect(stderr).toContain(`src/chain/cents.ts:1  cents  now throws \`RangeError\`
  cents → throw
  this change also affects 2 callers: price, quote

src/call.ts:2  load  now rejects with \`SyntaxError\`
  load → read → JSON.parse

2 changes since HEAD; none fails.`);
  expect(fs.readFileSync(repo.path("diff.md"), "utf8")).toContain(
    "- `cents` now throws `RangeError` (`src/chain/cents.ts:1`)\n  - `cents` → `throw`\n  - this change also affects 2 callers: `price`, `quote`",
  );
});

test("against a report that was saved without exceptions, none is new", () => {
  const repo = repository({ "eslint.config.js": CONFIG, ...before(NO_NEWS) });
  const report = JSON.parse(purity(repo, ["report", "-f", "json"]).stdout) as { snapshot: string };
  const text = zlib.gunzipSync(Buffer.from(report.snapshot.slice(2), "base64")).toString();
  const older = JSON.stringify(JSON.parse(text), (key, value: unknown) => (/escapes$/i.test(key) ? undefined : value));
  expect(older).not.toBe(text);
  repo.write({ "base.json": { ...report, snapshot: `1:${zlib.gzipSync(older).toString("base64")}` } });
  expect(diffOf(repo, "base.json")).toMatchObject({
    lines: [],
    notices: [expect.stringContaining("does not list what functions throw")],
  });
});
