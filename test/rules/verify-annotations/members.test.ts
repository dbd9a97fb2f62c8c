import { it } from "vitest";
import { expectReports, type Setup } from "../../support/lint.ts";

const check = (code: string, setup?: Setup) => {
  expectReports("verify-annotations", code, setup);
};

const files = {
  "types.ts": `
    export interface Rule {
      /** @pure */ apply(n: number): number;
      /** @pure */ readonly label?: () => string;
      report?(): void;
    }
    export interface NamedRule extends Rule { name: string }
    export type Codec<T> = { /** @pure */ encode: (value: T) => string };
    export abstract class Shape { /** @pure */ abstract area(): number; }
    export const jitter = (n: number) => n + Math.random();`,
};

it("binds the classes that implement a @pure member", () => {
  check(
    `
    import { Shape, type Codec, type NamedRule, type Rule } from "./types";
    export class A implements Rule {
      apply(n: number) { return n + Date.now(); } // report: implements a member marked \`@pure\` (types.ts:3), but reads the clock
      label = () => document.title; // report: (dom)
      report() { console.log("x"); }
    }
    export class B implements NamedRule {
      name = "b";
      calls = 0;
      apply(n: number) { return n + this.calls++; } // report: (mutation)
      static apply() { return Date.now(); }
    }
    export class C implements Rule { apply(n: number) { return n; } }
    export class D extends C { override apply() { return Math.random(); } } // report: (random)
    export class E extends Shape { area() { return Math.random(); } } // report: (random)
    export class F implements Codec<number> { encode() { return Date(); } } // report: (time)
    export class G { apply() { return Date.now(); } }
    export class H implements Rule { /** @assumePure */ apply() { return Date.now(); } }
    export class I implements Rule { /** @impure time */ apply() { return Date.now(); } } // report: (time)
    `,
    { files },
  );
});

it("binds the objects that are given such a type", () => {
  check(
    `
    import { jitter, type Codec, type Rule } from "./types";
    declare function use(rule: Rule): void;
    const apply = jitter;
    export const a: Rule = { apply() { return Date.now(); } }; // report: (time)
    export const b = { apply: jitter } satisfies Rule; // report: (random)
    export const c: Rule = { apply }; // report: (random)
    export const d = (): Rule => ({ apply: () => Date.now() }); // report: (time)
    export const e: Record<string, Rule[]> = { all: [{ apply: Math.random }] }; // report: (random)
    export const f: Partial<Rule> | undefined = { apply: jitter }; // report: (random)
    export const g: Codec<number> = { encode: () => Date() }; // report: (time)
    use({ apply: jitter }); // report: (random)
    export const h: Rule = { apply: Math.abs, report: () => console.log("x") };
    export const i = { apply: jitter };
    export const j = (given: (n: number) => number): Rule => ({ apply: given });
    export const k = (by: number): Rule => ({ apply: (n) => n * by });
    `,
    { files },
  );
});

it("binds the functions that are given a @pure function type", () => {
  check(`
    /** @pure */
    type Pricer = (cents: number) => number;
    interface Scorer { /** @pure */ (text: string): number }
    export const a: Pricer = (cents) => cents * Math.random(); // report: (random)
    export const b: Pricer = (cents) => cents * 2;
    export const c: Scorer = () => Date.now(); // report: (time)
    export const d: Scorer = (text) => text.length;
  `);
});
