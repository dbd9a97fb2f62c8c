import { it } from "vitest";
import { casesFor } from "../../support/bodies.ts";

const TOOLS = `
  export class Ticks { *[Symbol.iterator]() { yield Date.now(); } async *[Symbol.asyncIterator]() { yield 1; } }
  export class Digits { *[Symbol.iterator]() { yield 1; } async *[Symbol.asyncIterator]() { yield Math.random(); } }
  export class Span { [Symbol.dispose]() { console.log("end"); } }
  export class Lease { [Symbol.dispose]() {} async [Symbol.asyncDispose]() { await fetch("/release"); } }
  export const traced = (name: string) => ({ [Symbol.dispose]: () => { console.log(name); } });
  export const live = { get now() { return Date.now(); } };
  export class Live { get now() { return Date.now(); } }`;

const { expectBodies } = casesFor(
  "no-impure-calls",
  `import { Digits, Lease, Live, live, Span, Ticks, traced } from "./tools";`,
  { files: { "tools.ts": TOOLS }, compilerOptions: { lib: ["esnext", "dom"] } },
);

it("runs the generator that a loop or a spread goes through", () => {
  expectBodies(
    "ticks: Ticks, digits: Digits, any: Iterable<number>",
    `return [...new Ticks()]; // report: [Symbol.iterator]
     for (const tick of ticks) return tick; // report: time
     for await (const digit of digits) return digit; // report: random
     for await (const tick of ticks) return tick;
     return [...digits, ...any, ticks];`,
  );
});

it("runs the disposal of what is declared with `using`", () => {
  expectBodies(
    "",
    `using span = new Span(); return span; // report: span[Symbol.dispose]
     using span = traced("a"); return span; // report: console
     await using lease = new Lease(); return lease; // report: network
     using lease = new Lease(); return lease;
     const span = new Span(); return span;`,
  );
});

it("runs the getters of a literal that is spread, and not those of a class", () => {
  expectBodies(
    "",
    `return { ...live }; // report: time
     return { ...new Live() };
     return { live };`,
  );
});
