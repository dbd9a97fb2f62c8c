import { describe, expect, test } from "vitest";
import { ES2023, offerFor } from "./repairs.ts";

const inFunction = (body: string) => `
  type List = readonly number[];
  interface Box { readonly xs: List; readonly ys: List }
  const TABLE: List = [2, 1];
  const OWN: List = [2, 1];
  const first = () => TABLE[0];
  export function f(xs: List, box: Box, boxes: readonly Box[], on: boolean, use: (value: unknown) => void) { ${body} }`;

const offer = (body: string) => offerFor("no-readonly-mutation", inFunction(body), ES2023);

describe("a fix needs an original that is not read again", () => {
  test.each([
    ["a later read", "const n = xs[0]; const s = xs.sort(); return [s, n];", "const s = xs.sort(); return [s, xs[0]];"],
    [
      "an alias",
      "const c = [...xs]; const s = xs.sort(); return [s, c];",
      "const c = xs; const s = xs.sort(); return [s, c];",
    ],
    ["the source", "const c = xs; return [c.sort(), box];", "const c = xs; return [c.sort(), xs];"],
    ["a property", "return [box.xs.sort(), box.ys];", "return [box.xs.sort(), box];"],
    [
      "destructuring",
      "const { xs: a, ys: b } = box; return [a.sort(), b];",
      "const { xs: a } = box; return [a.sort(), box.xs];",
    ],
    [
      "a container",
      "const o = { xs, n: 1 }; return [xs.sort(), o.n];",
      "const o = { xs, n: 1 }; return [xs.sort(), o.xs];",
    ],
    [
      "a shallow copy",
      "const o = { ...box }; return [box.xs.sort(), o.ys];",
      "const o = { ...box }; return [box.xs.sort(), o.xs];",
    ],
    [
      "a collection",
      "const m = new Set<unknown>(); m.add(xs[0]); return [xs.sort(), m];",
      "const m = new Set<unknown>(); m.add(xs); return [xs.sort(), m];",
    ],
    ["a value in hand", "return [xs.length, xs.sort()];", "return [xs, xs.sort()];"],
    ["a receiver in hand", "return xs.slice().concat(xs.sort());", "return xs.concat(xs.sort());"],
    ["a condition", "return on ? xs.sort() : xs;", "return xs.sort()[0] ? 1 : xs;"],
    ["a test", "return xs.length > 0 && xs.sort();", "return xs === xs.sort();"],
    [
      "an early return",
      "if (on) { const s = xs.sort(); return s; } return xs;",
      "if (on) { use(xs.sort()); } return xs;",
    ],
    [
      "a break",
      "for (;;) { const s = xs.sort(); return s; }",
      "for (;;) { const s = xs.sort(); if (on) break; return s; } return xs;",
    ],
    ["finally", "try { return xs.sort(); } finally { use(on); }", "try { return xs.sort(); } finally { use(xs[0]); }"],
    [
      "a pending return",
      "try { return box; } finally { use(xs.sort()); }",
      "try { return xs; } finally { use(xs.sort()); }",
    ],
    [
      "a callback's third parameter",
      "return boxes.map((b, i) => [b.xs.sort(), i]);",
      "return boxes.map((b, i, all) => [b.xs.sort(), all]);",
    ],
    [
      "a built-in call",
      "const o = Object.freeze({ n: 1 }); return Object.assign(o, box);",
      "const o = Object.freeze({ n: 1 }); return [Object.assign(o, box), o];",
    ],
    ["a loop", "for (const b of boxes) use(b.xs.reverse());", "for (const b of boxes) use(xs.reverse());"],
    [
      "a loop's list",
      "for (const b of boxes) use(b.xs.sort()); return on;",
      "for (const b of boxes) use(b.xs.sort()); return boxes;",
    ],
    ["a callback", "return boxes.map((b) => b.xs.sort());", "return boxes.map(() => xs.reverse());"],
    [
      "a callback's list",
      "const all = boxes.map((b) => b.xs.sort()); return all;",
      "const all = boxes.map((b) => b.xs.sort()); return [all, boxes];",
    ],
    [
      "a closure",
      "const n = [0].map((i) => xs[i] + 1); return [xs.sort(), n];",
      "const get = () => xs[0]; return [xs.sort(), get()];",
    ],
    [
      "a hoisted function",
      "return xs.sort(); function get() { return on; }",
      "return [xs.sort(), get()]; function get() { return xs[0]; }",
    ],
    [
      "the comparator",
      "return xs.sort((a: number) => box.ys.indexOf(a));",
      "return xs.sort((a: number) => xs.indexOf(a));",
    ],
    [
      "an iterator",
      "const it = xs.slice().values(); return [xs.sort(), ...it];",
      "const it = xs.values(); return [xs.sort(), ...it];",
    ],
    ["a module's value", "const n = first(); return [OWN.sort(), n];", "return [TABLE.sort(), first()];"],
    ["another function's read", "return OWN.sort();", "return TABLE.sort();"],
    ["assigning back", "xs = xs.sort(); return xs;", "const old = xs; xs = xs.sort(); return [old, xs];"],
    ["arguments", "return [xs.sort(), on];", "return [xs.sort(), arguments[0]];"],
  ])("%s", (_, safe, unsafe) => {
    expect([offer(safe), offer(unsafe)]).toEqual(["fix", "suggestion"]);
  });

  test.each([
    ["this.ys", "fix"],
    ["this.xs[0]", "suggestion"],
    ["this.head", "suggestion"],
    ["this.last()", "suggestion"],
  ])("the receiver, before %s", (read, wanted) => {
    const code = `export class A {
      xs: readonly number[] = []; ys: readonly number[] = [];
      get head() { return this.xs[0]; }
      last() { return this.xs.at(-1); }
      f() { return [this.xs.sort(), ${read}]; }
    }`;
    expect(offerFor("no-readonly-mutation", code, ES2023)).toBe(wanted);
  });
});

describe("a fix needs a result that is used", () => {
  test.each([
    ["box.xs.sort();", "nothing"],
    ["void box.xs.sort();", "nothing"],
    ["on && box.xs.sort();", "nothing"],
    ["(box.xs as number[]).sort().reverse();", "nothing"],
    ["(box.xs as number[]).sort()[0] = 1;", "nothing"],
    ["boxes.forEach((b) => b.xs.sort());", "nothing"],
    ["boxes.map((b) => b.xs.sort());", "nothing"],
    ["box.xs.sort().forEach(use);", "fix"],
  ])("%s gets %s", (body, wanted) => {
    expect(offer(body)).toBe(wanted);
  });
});

describe("a shared value is copied without asking only where the result is consumed or given back", () => {
  test.each([
    ["return xs.sort()[0];", "fix"],
    ["return Math.max(...xs.reverse());", "fix"],
    ["for (const x of xs.sort()) use(x);", "fix"],
    ["use(xs.sort());", "fix"],
    ["return xs.sort();", "fix"],
    ["const sorted = xs.sort(); return sorted[0];", "suggestion"],
    ["return { xs: xs.sort() };", "fix"],
    ["return xs.sort().reverse();", "fix"],
    ["let ys = xs; ys.push(1); return ys;", "fix"],
    ["xs.push(1); return xs.length;", "suggestion"],
  ])("%s gets a %s", (body, wanted) => {
    const code = `export function f(xs: number[], use: (value: unknown) => void) { ${body} }`;
    expect(offerFor("no-shared-mutation", code, ES2023)).toBe(wanted);
  });
});
