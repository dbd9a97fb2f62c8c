import { describe, expect, it } from "vitest";
import { expectReports, lint } from "../../support/lint.ts";

const RULE = "exhaustive-switch";

describe("the members of a switch", () => {
  it("finds tags wherever they are", () => {
    expectReports(
      RULE,
      `
      type Pet = { $: "cat"; lives: number } | { $: "dog" | "pup" } | { $?: undefined; wild: true };
      export function f(pet: Pet, home: { pets: Pet[] }, maybe: { $: 1 | 2 } | null, { $: tag }: Pet) {
        switch (pet.$) { case "cat": case "dog": case undefined: } // report: no case for "pup".
        switch (pet["$"]) { case "cat": case "dog": case "pup": case void 0: }
        switch (home.pets[0].$) { case "cat": case "dog": case "pup": } // report: no case for undefined.
        switch (maybe?.$) { case 1: case 2: } // report: undefined
        switch (maybe!.$) { case 1: case 2: }
        switch (tag) { case undefined: case "pup": } // report: "cat" and "dog"
      }`,
    );
  });

  it("compares by value", () => {
    expectReports(
      RULE,
      `
      enum Level { Low = 1, Least = 1, High = 5 }
      enum Sized { Short = "ab".length, Long = "abcd".length }
      declare enum Ambient { A, B }
      enum Lone { Only }
      type Branded = ("a" | "b") & { brand: 1 };
      const A = "a";
      export function f(l: Level, s: Sized, a: Ambient, o: Lone | null, b: Branded, n: 0 | 16 | -2n, t: \`\${"x" | "y"}!\`) {
        switch (l) { case Level.Least: case 5: }
        switch (l) { case Level.High: } // report: no case for Level.Low.
        switch (s) { case Sized.Short: case Sized.Long: }
        switch (s) { case Sized.Short: } // report: Sized.Long
        switch (a) { case Ambient.B: } // report: Ambient.A
        switch (o) { case null: } // report: Lone.Only
        switch (b) { case A: } // report: no case for "b".
        switch (n) { case -0: case 0x10: case -2n: }
        switch (n) { case 0: case 16: } // report: -2n
        switch (t) { case "x!": } // report: "y!"
      }`,
    );
  });

  it("is silent where a label could be any member", () => {
    expectReports(
      RULE,
      `
      import { Gone } from "./missing";
      export function f(x: "a" | "b" | "c", wide: string, some: "a" | "b", gone: Gone) {
        switch (x) { case wide: }
        switch (x) { case Gone.A: }
        switch (gone) { case "a": }
        switch (x) { case some: case "c": }
        switch (x) { case some: } // report: no case for "c".
        switch (false) { case x === "a": }
      }`,
    );
  });

  it("reads typeof from the operand", () => {
    expectReports(
      RULE,
      `
      export function f<T, U extends string | Date>(a: string | null | (() => void), u: unknown, e: {}, t: T, c: U, o?: object) {
        switch (typeof a) { case "string": case "object": case "function": }
        switch (typeof a) { case "string": case "function": } // report: no case for "object".
        switch (typeof o) { case "object": } // report: no case for "undefined".
        switch (typeof c) { case "object": } // report: no case for "string".
        switch (typeof u) { case "string": }
        switch (typeof e) { case "string": }
        switch (typeof t) { case "string": }
        const known = typeof a, open = typeof u;
        switch (known) { case "string": case "object": case "function": }
        switch (known) { case "string": case "object": } // report: no case for "function".
        switch (open) { case "string": }
      }`,
    );
  });

  it("counts narrowing, also of type parameters, which the compiler does not narrow", () => {
    expectReports(
      RULE,
      `
      type Step = "a" | "b" | "c";
      export function plain(step: Step) {
        if (step === "a") return;
        switch (step) { case "b": case "c": }
      }
      export function generic<S extends Step, O extends { step: Step }, K extends keyof { x: 1; y: 2 }>(step: S, o: O, k: K) {
        switch (step) { case "b": case "c": } // report: no case for "a".
        switch (o.step) { case "b": case "c": } // report: no case for "a".
        switch (k) { case "x": } // report: no case for "y".
      }
      export function narrowed<S extends Step>(step: S, other: S) {
        if (step === "a") return;
        switch (step) { case "b": case "c": }
        switch (step) { case "b": } // report: no case for "c".
        step = other;
        switch (step) { case "b": case "c": } // report: no case for "a".
      }`,
    );
  });

  it("asks only for the names in an open type", () => {
    expectReports(
      RULE,
      `
      export function f(size: number | "auto" | "none", env: string | undefined, any: string | boolean | null, id: \`id-\${number}\`) {
        switch (size) { case "auto": } // report: no case for "none".
        switch (size) { case "auto": default: throw new Error(); }
        switch (env) { case "test": }
        switch (any) { case "": }
        switch (any) { case true: } // report: no case for false.
        switch (id) { case "id-1": }
      }`,
    );
  });

  it("tells bit flags from counting", () => {
    expectReports(
      RULE,
      `
      enum Shifted { A = 1 << 0, B = 1 << 1 }
      enum Spelt { None = 0, A = 1, B = 2, C = 4, All = 7 }
      enum Counted { A = 1, B, C, D }
      enum Sizes { S = 16, M = 32, L = 64 }
      export function f(a: Shifted, b: Spelt, c: Counted, d: Sizes) {
        switch (a) { case Shifted.A: }
        switch (b) { case Spelt.A: default: throw new Error(); }
        switch (c) { case Counted.B: } // report: Counted.A, Counted.C and Counted.D
        switch (d) { case Sizes.S: } // report: Sizes.M and Sizes.L
      }`,
    );
  });

  it("names members in an order that earlier code does not change", () => {
    expectReports(
      RULE,
      `
      export function early(x: "z" | "m") { switch (x) { case "z": case "m": } }
      type Written = "m" | "a" | "z";
      export function f(written: Written, inline: "z" | "a10" | "a9") {
        switch (written) {} // report: "m", "a" and "z"
        switch (inline) {} // report: "a9", "a10" and "z"
      }`,
    );
  });

  it("copes with 3,000 members, and cuts the list short", () => {
    const tags = Array.from({ length: 3000 }, (_, index) => `"t${String(index)}"`);
    const code = `
      type Big = ${tags.map((tag) => `{ tag: ${tag} }`).join(" | ")};
      export function few(big: Big) { switch (big.tag) { case "t0": } }
      export function most(big: Big) { switch (big.tag) { ${tags
        .slice(1)
        .map((tag) => `case ${tag}: return;`)
        .join("\n")} } }`;
    expect(lint(RULE, code).map(({ message }) => message)).toEqual([
      expect.stringContaining('"t9", "t10" and 2989 more.'),
      expect.stringContaining('no case for "t0".'),
    ]);
  });
});

it("takes a lone boolean in an open type for a member, unlike a whole `boolean`", () => {
  expectReports(
    "exhaustive-switch",
    `export function a(retries: number | false) { switch (retries) { case 0: return "none"; case 1: return "one"; } } // report: false
     export function b(retries: number | boolean) { switch (retries) { case 0: return "none"; case 1: return "one"; } }`,
  );
});
