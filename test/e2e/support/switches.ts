// A project in which each switch is one file with several states, and changes a report in another file.
import { COMPILER_OPTIONS, config, type Files } from "./scratch.ts";

export const lines = (...each: string[]) => each.join("\n");

const configWith = (boundaries: string[], unknown: string) =>
  config(
    "purity.configs.recommended",
    "purity.configs.contracts",
    JSON.stringify({
      files: ["**/*.ts"],
      rules: { "purity/no-impure-calls": ["error", { unknown }] },
      settings: {
        purity: {
          boundaries: ["src/shell/**", ...boundaries],
          layers: [{ name: "domain", files: ["src/domain/**"], allow: [] }],
        },
      },
    }),
  );

const tsconfigWith = (options: object) => ({
  compilerOptions: { ...COMPILER_OPTIONS, paths: { "@rate": ["./src/shell/fixed.ts"] }, ...options },
  include: ["src"],
});

/** Of two copies of one version, the compiler reads only the first that it meets. */
const copyOfBox = (folder: string): Files => ({
  [`${folder}/box/package.json`]: { name: "box", version: "1.0.0" },
  [`${folder}/box/index.d.ts`]: `export * from "./box.js";`,
});

const ONCE: Files = {
  ...copyOfBox("node_modules"),
  ...copyOfBox("node_modules/crate/node_modules"),
  "node_modules/crate/index.d.ts": `export * from "box";`,
  "src/crate.ts": `export type { Box } from "crate";`,
  "src/pack.ts": `import type { Box } from "box"; export const pack = (box: Box) => { box.items.push(1); };`,
  "other/tsconfig.json": { compilerOptions: COMPILER_OPTIONS, include: ["."] },
  "other/index.ts": "export {};",
  "node_modules/clock/package.json": { name: "clock", version: "1.0.0", main: "index.js" },
  "src/shell/fixed.ts": "export const rate = () => 5;",
  "src/shell/floating.ts": "export const rate = () => Math.random();",
  "src/shell/markets.ts": "export const live = { of: () => Math.random() };\nexport const listed = { of: () => 1 };",
  "src/shell/tax/index.ts": "export const tax = () => 1;",
  "src/shell/even.ts": `import { odd } from "./odd.js"; export const even = (n: number): number => (n ? odd(n - 1) : 0);`,
  "src/shell/base.ts": "export class Base { step() { return 1; } }",
  "src/shell/hooks.ts": "export const hooks = { before: () => 0 };\nexport const limits = { most: 3 };",
  "src/shell/index.ts": `export { sorted } from "../sorted.js"; export * from "./even.js";`,
  "src/domain/ports.ts":
    "export interface Prices { of(id: string): number }\nexport interface Stock { left(): number }",
  "src/domain/total.ts": `import type { Prices } from "./ports.js"; export const total = (p: Prices) => p.of("a");`,
  "src/domain/left.ts": `import type { Stock } from "./ports.js"; export const left = (s: Stock) => s.left();`,
  "src/domain/steps.ts": `import { Base } from "../shell/base.js"; export const steps = (b: Base) => b.step();`,
  "src/parity.ts": `import { even } from "./shell/even.js"; export const parity = (n: number) => even(n);`,
  "src/before.ts": `import { hooks } from "./shell/hooks.js"; export const before = () => hooks.before();`,
  "src/most.ts": `import { limits } from "./shell/hooks.js";\n/** @pure */\nexport const most = () => limits.most;`,
  "src/rate.ts": `import { rate } from "@rate"; export const double = () => rate() * 2;`,
  "src/tax.ts": `import { tax } from "./shell/tax"; export const gross = (n: number) => n + tax();`,
  "src/fee.ts": `import { fee } from "./shell/fee.js"; export const net = (n: number) => n - fee();`,
  "src/stamp.ts": `import { now, zones } from "clock"; export const stamp = () => now();\nexport const add = () => zones().push("a");`,
  "src/late.ts":
    "export const late = () => Date.now();\nexport const first = (xs: (string | undefined)[]) => xs[0]!.length;",
  "src/basket.ts": "export const fill = (basket: Basket) => { basket.items.push(1); };",
  "src/sorted.ts": "export function sorted(xs: readonly number[]) { return (xs as number[]).sort(); }",
  "src/top.ts": "export function top(xs: number[]) { return xs.sort()[0]; }",
  "src/rename.ts": lines(
    "export interface User { readonly name: string }",
    "export function rename(user: User) { user.name = user.name.trim(); return user; }",
  ),
  "src/label.ts": lines(
    `import type { Shape } from "./shell/shape.js";`,
    `export function label(s: Shape) { switch (s.kind) { case "a": return 1; case "b": return 2; } }`,
  ),
  "src/safe.ts": `import { check } from "./shell/check.js";\n/** @nothrow */\nexport const safe = (n: number) => check(n);`,
};

/** Each file that is reported on has a twin, which is given what the first has had worked out. */
export const STEADY: Files = {
  ...ONCE,
  ...Object.fromEntries(
    Object.entries(ONCE).flatMap(([name, text]) =>
      typeof text === "string" && text.startsWith("import") && !name.includes("shell")
        ? [[name.replace(".ts", "-twin.ts"), text]]
        : [],
    ),
  ),
};

const odd = (last: string) =>
  `import { even } from "./even.js"; export const odd = (n: number): number => (n ? even(n - 1) : ${last});`;
const derived = (body: string) => `import { Base } from "./base.js"; export class Derived extends Base { ${body} }`;
const prices = (body: string) =>
  `import type { Prices } from "../domain/ports.js"; export const prices: Prices = { of: () => ${body} };`;
const wiring = (market: string) =>
  `import { total } from "../domain/total.js"; import { ${market} } from "./markets.js"; total(${market});`;
const stock = (body: string) =>
  `import type { Stock } from "../src/domain/ports.js"; export const stock: Stock = { left: () => ${body} };`;
const withHooks = (code: string) => `import { hooks, limits } from "./hooks.js"; export { hooks, limits }; ${code}`;
const clock = (body: string) => `exports.now = () => ${body}; exports.zones = () => [];`;
const caller = (rest: string) =>
  `import { top } from "../top.js"; export function use() { const xs = [2, 1]; return [top(xs)${rest}]; }`;
const withUser = (code: string) => `import type { User } from "../rename.js"; export ${code}`;

/** The first state is where the project starts. `null` is no file. */
export const SWITCHES: Record<string, [file: string, ...states: (Files[string] | null)[]]> = {
  "a callee in a cycle": ["src/shell/odd.ts", odd("1"), odd("Date.now()"), `\n${odd("Math.random()")}`],
  "an override": ["src/shell/derived.ts", null, derived("override step() { return Date.now(); }"), derived("")],
  "an implementation of a port": ["src/shell/prices.ts", null, prices("Date.now()"), prices("1")],
  "the wiring of a port": ["src/shell/wiring.ts", wiring("listed"), wiring("live"), null],
  "an implementation in another project": [
    "other/stock.ts",
    "export interface Stock { left(): string }",
    stock("Date.now()"),
    stock("1"),
    null,
  ],
  "a function that is stored later": [
    "src/shell/setup.ts",
    null,
    withHooks("hooks.before = () => Date.now();"),
    withHooks(""),
  ],
  "a change to a module's object": [
    "src/shell/tune.ts",
    null,
    withHooks("export const tune = () => { limits.most = 4; };"),
  ],
  "a tsconfig": [
    "tsconfig.json",
    tsconfigWith({}),
    tsconfigWith({ paths: { "@rate": ["./src/shell/floating.ts"] } }),
    tsconfigWith({ lib: ["es2023"] }),
  ],
  "a setting": [
    "eslint.config.js",
    configWith([], "allow"),
    configWith(["src/late.ts"], "allow"),
    configWith([], "report"),
  ],
  "a package's code": ["node_modules/clock/index.js", clock("1"), clock("Date.now()")],
  "a package's types": [
    "node_modules/clock/index.d.ts",
    "export function now(): number; export function zones(): string[];",
    "export function now(): number; export function zones(): readonly string[];",
  ],
  "another copy of a package": [
    "node_modules/crate/node_modules/box/box.d.ts",
    "export interface Box { items: number[] }",
    "export interface Box { items: readonly number[] }",
  ],
  "a deleted file": ["src/shell/fee.ts", null, "export const fee = () => 1;"],
  "a file that is not read": ["src/shell/fee.js", null, "export const fee = () => 1;"],
  "a file that hides a folder": ["src/shell/tax.ts", null, "export const tax = () => Date.now();"],
  "a global type": [
    "src/shell/basket.d.ts",
    "interface Basket { items: number[] }",
    "interface Basket { items: readonly number[] }",
  ],
  "a caller": ["src/shell/use.ts", caller(""), caller(", xs[0]"), null],
  "a manifest": ["package.json", { type: "module" }, { type: "module", name: "shop", exports: "./src/top.ts" }],
  "a class that fits a record": [
    "src/shell/admin.ts",
    null,
    withUser(`class Admin implements User { name = ""; }`),
    withUser(`const guest = { get name() { return ""; } };`),
  ],
  "a member of a union": [
    "src/shell/shape.ts",
    `export type Shape = { kind: "a" } | { kind: "b" };`,
    `export type Shape = { kind: "a" } | { kind: "b" } | { kind: "c" };`,
  ],
  "an exception": [
    "src/shell/check.ts",
    "export const check = (n: number) => n;",
    `export const check = (n: number) => { if (n < 0) throw new RangeError("n"); return n; };`,
  ],
};
