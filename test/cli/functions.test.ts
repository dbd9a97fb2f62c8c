import { describe, expect, test } from "vitest";
import { reportOn, verdictsIn } from "./support.ts";

describe("what counts as a function", () => {
  test("a closure that runs in place is a part of its parent; one that escapes is not", () => {
    expect(
      verdictsIn(`
        export function doubled(xs: number[]) {
          const out: number[] = [];
          const add = (x: number) => out.push(x);
          xs.forEach((x) => add(x * 2));
          return out;
        }
        export function logged(xs: number[]) { xs.forEach((x) => console.log(x)); }
        export function counter() { let n = 0; return () => ++n; }
        export function adder(a: number) { return (b: number) => a + b; }`),
    ).toEqual([
      "doubled: pure",
      "logged: console",
      "counter: pure",
      "counter (returned function): state",
      "adder: pure",
      "adder (returned function): pure",
    ]);
  });

  test("a callback for an injected function may fill its parent's local", () => {
    const verdicts = verdictsIn(`
      export function collect(each: (visit: (x: number) => void) => void) {
        const out: number[] = [];
        each((x) => out.push(x));
        return out;
      }`);
    expect(verdicts.filter((each) => !each.endsWith(": pure"))).toEqual([]);
    expect(verdicts).toContain("collect: pure");
  });

  test("a closure has the effects of what it captures", () => {
    expect(
      verdictsIn(`
        export function stamper() { const read = Date.now; return () => read(); }
        export function filler(xs: number[]) { return (x: number) => { xs.push(x); }; }
        export function emptier() { return (xs: number[]) => { xs.length = 0; }; }`).filter((each) =>
        each.includes("("),
      ),
    ).toEqual([
      "stamper (returned function): time",
      "filler (returned function): state",
      "emptier (returned function): mutation",
    ]);
  });

  test("a module's set-up callbacks are no functions, but its helpers are", () => {
    expect(
      verdictsIn(`
        const square = (x: number) => x * x;
        export const table: number[] = [];
        [1, 2].forEach((x) => table.push(square(x)));
        setTimeout(() => console.log(table));`),
    ).toEqual(["square: pure", "(callback of setTimeout): console"]);
  });

  test("a class stands for its constructor, if it has work to do", () => {
    expect(
      verdictsIn(`
        export class Cart {
          readonly made = Date.now();
          items: number[] = [];
          constructor() { this.items.push(0); }
          add(item: number) { this.items.push(item); }
          get size() { return this.items.length; }
          static empty = () => [];
        }
        export class Basket extends Cart {}
        export class Maths { static seed = Math.random(); half(x: number) { return x / 2; } }
        export declare class Ambient extends Cart {}`),
    ).toEqual([
      "new Cart: time",
      "Cart.add: mutation",
      "Cart.size: pure",
      "Cart.empty: pure",
      "new Basket: time",
      "Maths.half: pure",
    ]);
  });

  test("overloads count once, and members and default exports have names", () => {
    expect(
      verdictsIn(`
        export function same(x: number): number;
        export function same(x: string): string;
        export function same(x: unknown) { return x; }
        export const dice = { roll: () => Math.random() };
        export default function () { return 1; }`),
    ).toEqual(["same: pure", "dice.roll: random", "default: pure"]);
  });
});

describe("verdicts", () => {
  test("a gap makes a function unknown, unless it has a known effect", () => {
    const { functions, unresolved } = reportOn(
      {
        "node_modules/sealed/index.d.ts": "export declare class Fragment { static from(x: null): Fragment }",
        "main.ts": `
        import { Fragment } from "sealed";
        export const empty = () => Fragment.from(null);
        export const both = () => [empty(), Date.now()];
        export const viaEmpty = () => empty();`,
      },
      { only: ["main.ts"] },
    );
    expect(functions).toMatchObject([
      { name: "empty", verdict: "unknown", effects: [], incomplete: true },
      { name: "both", verdict: "impure", effects: ["time"], incomplete: true },
      { name: "viaEmpty", verdict: "unknown" },
    ]);
    expect(unresolved).toMatchObject([{ name: "Fragment.from", reason: "undescribed", line: 3, obscures: 2 }]);
  });

  test("injected functions and defaults are the caller's", () => {
    expect(
      verdictsIn(`
        export const age = (now: () => number) => now() - 1;
        export const since = (now = Date.now()) => now - 1;
        export const real = () => age(Date.now);
        export const omits = () => since();
        export const gives = () => since(5);`),
    ).toEqual(["age: pure", "since: pure", "real: time", "omits: time", "gives: pure"]);
  });

  test("a function is what its callers are told by tags and settings", () => {
    const code = `
      /** @assumePure */
      export function trusted() { console.log(1); }
      /** @impure */
      export function claimed(send: () => void) { send(); }
      export function configured() { return Math.random(); }
      export const callsTrusted = () => trusted();
      export const callsClaimed = () => claimed(() => {});
      export const callsConfigured = () => configured();`;
    expect(verdictsIn(code, { functions: [{ from: "file", name: "configured", effects: ["fs"] }] })).toEqual([
      "trusted: pure",
      "claimed: io",
      "configured: fs",
      "callsTrusted: pure",
      "callsClaimed: io",
      "callsConfigured: fs",
    ]);
  });

  test("a boundary allows effects but does not hide them", () => {
    const files = { "shell.ts": "export const now = () => Date.now();", "core.ts": "export const one = () => 1;" };
    expect(reportOn(files, { settings: { boundaries: ["shell.ts"], allow: ["time"] } }).functions).toMatchObject([
      { name: "one", verdict: "pure", boundary: false },
      { name: "now", verdict: "impure", boundary: true },
    ]);
  });
});

test("a method of a type that does not resolve is unknown, unlike one of an interface", () => {
  expect(
    verdictsIn(`
      import type { Pool } from "not-installed";
      export const missing = (app: { pool: Pool }) => app.pool.connection.query("x");
      export const injected = (app: { pool: { query(text: string): void } }) => app.pool.query("x");`),
  ).toEqual(["missing: unknown", "injected: pure"]);
});

test("a method that is inherited from a class which does not resolve is unknown", () => {
  expect(
    verdictsIn(`
      import { Missing } from "not-installed";
      interface Port { send(): void }
      export class Cell extends Missing { grow() { return this.getWritable(); } size(port: Port) { port.send(); } }`),
  ).toEqual(["new Cell: unknown", "Cell.grow: unknown", "Cell.size: pure"]);
});
