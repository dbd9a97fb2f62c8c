import { expect, it } from "vitest";
import { CLOCK, installed, projects } from "./support.ts";

const project = projects();
const ESM = "export const now = () => Date.now(); export function twice(n) { return n * 2; }";

it("reads what compilers and bundlers emit", () => {
  const formats = {
    commonjs: CLOCK.code,
    esm: ESM,
    literal: "function now() { return +new Date } module.exports = { now, twice: function (n) { return n + n } };",
    umd: `(function (root, make) {
      typeof exports === "object" && typeof module !== "undefined" ? make(exports) :
      typeof define === "function" && define.amd ? define(["exports"], make) : make(root.clock = {});
    })(this, function (e) { e.now = function () { return Date.now() }, e.twice = function (n) { return 2 * n } });`,
    getters: `var define = Object.defineProperty, all = {};
      var put = (to, from) => { for (var name in from) define(to, name, { get: from[name], enumerable: true }) };
      put(all, { now: () => a, twice: () => b }); module.exports = all;
      var a = () => Date.now(), b = (n) => n * 2;`,
    table: `var parts = { 1: function (m) { m.exports = Date.now }, 2: function (m, r) { m.exports = { now: r(1), twice: (n) => n * 2 } } };
      function load(id) { var m = {}; parts[id].call(null, m, load); return m.exports } module.exports = load(2);`,
    generated: `const work = { NOW: () => Date.now(), TWICE: (n) => n * 2 };
      ["now", "twice"].forEach((name) => { exports[name] = (...given) => work[name.toUpperCase()].apply(null, given) });`,
    proxied: `module.exports = new Proxy({}, { get: (_, name) => name === "now" ? Date.now : name === "twice" ? (n) => n * 2 : undefined });`,
    stars: {
      "index.js": `export * from "./other.js"; export * from "./deep.js";`,
      "other.js": "export const other = 1;",
      "deep.js": `export * from "./clock.js";`,
      "clock.js": ESM,
    },
    copied: {
      "index.js": `__exportStar(require("./clock"), exports); Object.assign(exports, require("./more"));`,
      "clock.js": "exports.now = () => Date.now();",
      "more.js": "exports.twice = (n) => n * 2;",
    },
  };
  const files = Object.entries(formats).map(([name, code]) => installed(name, code, CLOCK.types));
  project(Object.assign({}, ...files) as Record<string, string>).check(Object.keys(formats).map(CLOCK.use).join("\n"));
});

it("finds the code by the manifest, and not by where the types are", () => {
  const types = "./index.d.ts";
  project({
    ...installed("main", { "lib/start.js": CLOCK.code, "lib/start.ts": "export {};" }, CLOCK.types, {
      main: "lib/start",
      typesVersions: { "*": { "*": ["index.d.ts"] } },
    }),
    ...installed(
      "mapped",
      { "node.mjs": ESM, "web.mjs": "export const now = () => 0, twice = Math.random;" },
      CLOCK.types,
      {
        exports: {
          ".": { types, browser: "./web.mjs", node: { import: "./node.mjs" } },
          "./part/*": { types, require: "./*.mjs" },
        },
      },
    ),
    ...installed("inner", { "index.js": `export * from "#clock";`, "clock.js": ESM }, CLOCK.types, {
      imports: { "#clock": "./clock.js" },
    }),
    "node_modules/@acme/untyped/package.json": `{ "name": "@acme/untyped", "version": "1.0.0" }`,
    "node_modules/@acme/untyped/index.js": CLOCK.code,
    "node_modules/@types/acme__untyped/index.d.ts": CLOCK.types,
    "node_modules/bare/index.js": CLOCK.code,
  }).check(["main", "mapped", "mapped/part/node", "inner", "@acme/untyped", "bare"].map(CLOCK.use).join("\n"));
});

it.each([
  ["npm's", "node_modules", "node_modules/outer/node_modules"],
  ["pnpm's", "node_modules/.pnpm/outer@1.0.0/node_modules", "node_modules/.pnpm/outer@1.0.0/node_modules"],
  ["Yarn's", "node_modules/.store/outer-npm-1.0.0/node_modules", "node_modules/.store/outer-npm-1.0.0/node_modules"],
])("follows a package into its own version of a dependency in %s layout", (_, home, dependencies) => {
  const { check, lint } = project(
    {
      ...installed("outer", `module.exports = require("inner");`, CLOCK.types, {}, home),
      ...installed("inner", CLOCK.code, "", {}, dependencies),
      ...installed("inner", "exports.now = () => 0; exports.twice = Math.random;", ""),
    },
    home === "node_modules" ? {} : { "node_modules/outer": `${home}/outer` },
  );
  check(CLOCK.use("outer"));
  expect(lint(`import { now } from "outer"; now();`)[0]?.message).toContain("now (outer)");
});

it("follows a workspace package to its source by its declaration map, or else reads its build", () => {
  const source = `enum Unit { Ms } export class Clock { constructor(private readonly read: () => number = Date.now) {} at(): number { return this.read()! as number; } }
    export function now(): number { return new Clock().at(); } export const twice = <T extends number>(n: T): number => n * 2;`;
  project(
    {
      ...installed(
        "mapped",
        { "src/index.ts": source, "index.d.ts.map": JSON.stringify({ sources: ["src/index.ts"] }) },
        CLOCK.types,
        {},
        "packages",
      ),
      ...installed("built", CLOCK.code, CLOCK.types, { version: undefined }, "packages"),
    },
    { "node_modules/mapped": "packages/mapped", "node_modules/built": "packages/built" },
  ).check(["mapped", "built"].map(CLOCK.use).join("\n"));
});

it("finds a function however the project comes by it", () => {
  const code = `export default function roll() { return Math.random() }
    export const make = () => ({ roll, flat: () => 1 });
    export class Base { roll() { return roll() } } export class Die extends Base { flat() { return 1 } static any() { return roll() } }`;
  const types = `export default function roll(): number; export function make(): { roll(): number; flat(): number };
    export class Base { roll(): number } export class Die extends Base { flat(): number; static any(): number }`;
  project({ ...installed("dice", code, types), "barrel.ts": `export { default as toss, make } from "dice";` }).check(`
    import roll, { Die } from "dice";
    import { make, toss } from "./barrel";
    const made = make(), { roll: taken, flat } = made;
    export const a = () => toss(); // report: (random)
    export const b = () => made.roll(); // report: (random)
    export const c = () => taken(); // report: (random)
    export const d = () => [1].map(roll); // report: (random)
    export const e = (die: Die) => die.roll(); // report: (random)
    export const f = () => Die.any(); // report: (random)
    export const g = async () => (await import("dice")).make().roll(); // report: (random)
    export class Loaded extends Die { twice() { return this.roll() * 2; } } // report: (random)
    export const h = (die: Die) => [made.flat(), flat(), die.flat(), new Die()];`);
});
