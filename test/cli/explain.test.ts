import { describe, expect, test } from "vitest";
import { explainerOf, reportOn, SHOP } from "./support.ts";

test("shows every path of every kind", () => {
  expect(explainerOf(SHOP)("src/core/cart.ts#total")).toBe(`total (src/core/cart.ts:4) is impure: console, time

console: writes to the console
└─ log (src/shell/log.ts:1) called on line 7
   └─ console.log (src/shell/log.ts:2)

time: reads the clock
├─ log (src/shell/log.ts:1) called on line 7
│  └─ new Date (src/shell/log.ts:2)
└─ discount (src/core/pricing.ts:3) called on line 8
   └─ now (src/shell/clock.ts:1) called on line 3
      └─ Date.now (src/shell/clock.ts:2)`);
});

test("lists the calls that could not be resolved, however far down", () => {
  const text = explainerOf({
    "node_modules/sealed/index.d.ts": "export declare class Fragment { static from(x: null): Fragment }",
    "a.ts": `import { Fragment } from "sealed";
      const empty = () => Fragment.from(null);
      export const run = (text: string) => [empty(), JSON.parse(text).go()];`,
  })("a.ts#run");
  expect(text).toMatch(/^run \(a\.ts:3\) is unknown\n/);
  expect(text).toContain("could describe\n└─ empty (a.ts:2) called on line 3\n   └─ Fragment.from (a.ts:2)");
  expect(text).toMatch(/Calls that could not be resolved\n└─ .*go \(a\.ts:3\)/);
});

test("speaks of a port only where there is one, and not for a call on an `any`", () => {
  const explain = explainerOf({
    "a.ts": `export const direct = (db: any) => db.find();
      interface Users { find(): unknown }
      export const usersIn = (db: any): Users => ({ find: () => db.find() });
      export const behind = (users: Users) => users.find();
      export const both = (users: Users, db: any) => [users.find(), direct(db)];`,
  });
  const direct = explain("a.ts#direct");
  expect(direct).toMatch(/^direct \S+ is pure; on a value of type `any`: unknown\n/);
  expect(direct).toContain("unknown, on a value of type `any`\n└─ db.find (a.ts:1)");
  expect(direct).not.toContain("port");
  expect(explain("a.ts#behind")).toMatch(
    /^behind \S+ is pure given its ports: unknown\n[^`]*unknown, through a port[^`]*$/,
  );
  expect(explain("a.ts#both")).toMatch(
    /^both \S+ is pure given its ports: unknown; on a value of type `any`: unknown\n/,
  );
});

describe("finding the function", () => {
  const explain = explainerOf({
    "a.ts": `const limit = 3;
/** Sums. */
export function sum(xs: number[]): number;
export function sum(xs: number[]) {
  return xs.reduce((a, b) => {
    return a + b;
  }, 0);
}
export const later = () => () => {
  console.log(limit);
};
export class Cart {
  #items: number[] = [];
  constructor() {
    console.log("made");
  }
  add(item: number) { this.#items.push(item); }
  #count() { return this.#items.length; }
  get size() { return this.#count(); }
  set size(size) { this.#items.length = size; }
}
const compose = (f: (x: number) => string, g: () => number) => () => f(g());
export const stamp = compose(String, Date.now);
`,
  });
  const headlines = (word: string) => explain(word).match(/^\S.* is (im)?pure.*/gm);

  test.each([
    [":2", "sum (a.ts:4) is pure"],
    [":6", "sum (a.ts:4) is pure"],
    [":9", "later (a.ts:9) is pure"],
    [":10", "later (returned function) (a.ts:9) is impure: console"],
    [":15", "new Cart (a.ts:12) is impure: console"],
    ["#Cart", "new Cart (a.ts:12) is impure: console"],
    ["#Cart.constructor", "new Cart (a.ts:12) is impure: console"],
    ["#Cart.add", "Cart.add (a.ts:17) is impure: mutation"],
    ["#add", "Cart.add (a.ts:17) is impure: mutation"],
    ["#Cart.#count", "Cart.#count (a.ts:18) is pure"],
    ["#stamp", "stamp (a.ts:23) is impure: time"],
    [":23", "stamp (a.ts:23) is impure: time"],
  ])("%s", (where, headline) => {
    expect(headlines(`a.ts${where}`)).toEqual([headline]);
  });

  test("all that share a name are shown", () => {
    expect(headlines("a.ts#size")).toEqual(["Cart.size (a.ts:19) is pure", "Cart.size (a.ts:20) is impure: mutation"]);
  });

  test("a pure maker points to what it makes", () => {
    expect(explain("a.ts#later")).toContain("judged apart\n  later (returned function) (a.ts:9) is impure: console");
  });

  test.each([
    [":1", "There is no function at a.ts:1. The nearest is `sum`, at line 4."],
    [":99", "a.ts has 23 lines, and no line 99."],
    ["#Cart.ad", "a.ts has no function named `Cart.ad`. Did you mean `Cart.add`?"],
    ["#limit", "has no function named `limit`"],
  ])("%s is an error", (where, message) => {
    expect(() => explain(`a.ts${where}`)).toThrow(message);
  });
});

test("says why an effect is allowed, trusted or another's", () => {
  const explain = explainerOf(
    {
      "a.ts": `/** @assumePure */ export function trusted() { console.log(1); }
        /** @impure time */ export function tagged() { console.log(Date.now()); }
        export const age = (read: () => number, now = Date.now()) => now - read();`,
      "shell.ts": `export const roll = () => Math.random();`,
    },
    { allow: ["console"], boundaries: ["shell.ts"] },
  );
  expect(explain("a.ts#trusted")).toMatch(/is pure\n.*`@assumePure` is trusted\.$/);
  expect(explain("a.ts#tagged")).toContain("tagged `@impure time`.\n`settings.purity.allow` allows console.");
  expect(explain("a.ts#age")).toMatch(/is pure\n.*caller supplies.*\n.*default argument.*Date\.now \(a\.ts:3\)/);
  expect(explain("shell.ts#roll")).toContain("Its file is a boundary");
});

test("a name cannot break a line or drive the terminal", () => {
  const text = explainerOf({ "a.ts": String.raw`export const o = { "a\u001b[2J\nb"() { return 1; } };` })("a.ts:1");
  expect(text).toBe("o.a\uFFFD[2J b (a.ts:1) is pure");
});

describe("hard graphs", () => {
  const chain = (length: number, body: (next: string) => string, last: string) => ({
    "a.ts": Array.from(
      { length },
      (_, index) => `export function f${index}(): number { return ${body(`f${index + 1}()`)}; }`,
    )
      .concat(`export function f${length}(): number { return ${last}; }`)
      .join("\n"),
  });

  test("a cycle is opened once", () => {
    expect(explainerOf(chain(1, String, "f0() + Date.now()"))("a.ts#f0")).toContain(`
└─ f1 (a.ts:2) called on line 1
   ├─ f0 (a.ts:1) called on line 2; shown elsewhere
   └─ Date.now (a.ts:2)`);
  });

  test.each([
    ["2^59 paths", chain(59, (next) => `${next} + ${next}`, "Date.now()"), 60],
    ["a chain 2,000 deep", chain(2000, String, "Date.now()"), 2001],
  ])("%s", (_name, files, taints) => {
    const lines = explainerOf(files)("a.ts#f0").split("\n");
    expect(lines.length).toBeLessThan(30);
    expect(lines.at(-1)).toContain(`Date.now (a.ts:${taints})`);
    expect(reportOn(files).sources).toMatchObject([{ taints, purifies: taints }]);
  });
});
