import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { expect, it } from "vitest";
import { CLOCK, installed, projects } from "./support.ts";

const project = projects();
const unknown = (name: string) =>
  CLOCK.use(name).replace(/;( \/\/.*)?$/gm, (_, __, at: number, all: string) =>
    all.slice(0, at).endsWith('"') ? ";" : "; // unknown",
  );

it("never runs a package", () => {
  const { check, root } = project(
    installed("eager", `require("fs").writeFileSync(__dirname + "/ran", ""); ${CLOCK.code}`, CLOCK.types),
  );
  check(CLOCK.use("eager"));
  expect(fs.readdirSync(path.join(root, "node_modules/eager"))).not.toContain("ran");
});

it("ends in the right verdict or in unknown", () => {
  const readable = {
    cycle: {
      "index.js": `const other = require("./other"); exports.twice = (n) => n * 2; exports.now = () => other.now();`,
      "other.js": `const index = require("./index"); exports.now = () => index.twice(Date.now());`,
    },
    circle: {
      "index.js": `export * from "./other.js"; export const twice = (n) => n * 2;`,
      "other.js": `export * from "./index.js"; export const now = () => Date.now();`,
    },
    endless: `${CLOCK.code} for (;;) {} (function again() { again(); again(); })();`,
    chained: `exports.twice = (n) => n${" + n".repeat(20_000)}; exports.now = () => Date.now();`,
    "bad-syntax": `${CLOCK.code} function ( { ] @ \``,
    heir: `const a = {}, b = Object.create(a); Object.setPrototypeOf(a, b); exports.now = () => b.missing || Date.now(); exports.twice = (n) => a.missing;`,
  };
  const unreadable = {
    huge: CLOCK.code + "function a(b){return b?a(b-1)+1:0};".repeat(300_000),
    deep: `${CLOCK.code} exports.x = ${"(".repeat(50_000)}1${")".repeat(50_000)};`,
    "no-code": {},
    binary: { "index.js": `module.exports = require("./build/addon.node");`, "build/addon.node": "\0\0" },
    "lost-part": `module.exports = require("./gone");`,
    "lost-dependency": `module.exports = require("gone");`,
  };
  const files = Object.entries({ ...readable, ...unreadable }).map(([name, code]) =>
    installed(name, code, CLOCK.types),
  );
  project({
    ...(Object.assign({}, ...files) as Record<string, string>),
    ...installed("bad-manifest", { "index.js": CLOCK.code, "package.json": "{ not json" }, CLOCK.types),
    ...installed("odd-manifest", CLOCK.code, CLOCK.types, { name: 7, version: [], main: {}, imports: 3 }),
  }).check(
    [
      ...[...Object.keys(readable), "bad-manifest", "odd-manifest"].map(CLOCK.use),
      ...Object.keys(unreadable).map(unknown),
    ].join("\n"),
  );
});

it("survives any soup of syntax", () => {
  const words = `a b exports.now module.exports this arguments new class extends function return yield await async ( ) ( ) { } { } [ ] , ; ; = => . ?. ... ? : && + 1 "s"
    null for of in while switch case try catch throw super static get var let delete typeof require("./index") Object.assign Object.defineProperty .call .bind .map Proxy Promise`;
  const soups = fc.sample(fc.array(fc.constantFrom(...words.split(/\s+/)), { minLength: 10, maxLength: 60 }), {
    seed: 14,
    numRuns: 120,
  });
  const files = soups.map((soup, index) =>
    installed(
      `soup${index}`,
      `exports.now = function (a, b) { ${soup.join(" ")} }; ${soup.toReversed().join(" ")}`,
      CLOCK.types,
    ),
  );
  const calls = soups.map(
    (_, index) => `import * as soup${index} from "soup${index}"; void (() => soup${index}.now());`,
  );
  const messages = project(Object.assign({}, ...files) as Record<string, string>).lint(calls.join("\n"));
  expect(messages.filter(({ messageId }) => messageId !== "undescribed")).toEqual([]);
});
