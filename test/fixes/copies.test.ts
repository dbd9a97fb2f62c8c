import { describe, expect, test } from "vitest";
import { fixed, type Setup } from "../support/lint.ts";
import { ES2020, ES2023, offerFor, repairsOf } from "./repairs.ts";

const RULE = "no-readonly-mutation";
const NODE_ES2020 = { compilerOptions: { target: "es2020", lib: ["es2020"] } };

function expectFix(around: (code: string) => string, before: string, after: string, setup: Setup): void {
  expect(repairsOf(RULE, around(before), setup).fixes).toEqual([around(after)]);
}

describe("sort and reverse", () => {
  const around = (code: string) =>
    `export function f(xs: readonly number[], box?: { readonly xs: readonly number[] }) { return ${code}; }`;

  test.each([
    ["(xs as number[]).sort()", "(xs as number[]).toSorted()", "[...(xs as number[])].sort()"],
    ["xs.reverse()", "xs.toReversed()", "[...xs].reverse()"],
    [
      "xs /* a */ . /* b */ sort(/* c */)",
      "xs /* a */ . /* b */ toSorted(/* c */)",
      "[...xs] /* a */ . /* b */ sort(/* c */)",
    ],
    ["xs // why\n  .sort()", "xs // why\n  .toSorted()", "[...xs] // why\n  .sort()"],
    ["box?.xs.sort()", "box?.xs.toSorted()", "box?.xs.slice().sort()"],
    [
      "(box?.xs as number[] | undefined)?.sort()",
      "(box?.xs as number[] | undefined)?.toSorted()",
      "(box?.xs as number[] | undefined)?.slice().sort()",
    ],
    ["box!.xs.sort()", "box!.xs.toSorted()", "[...box!.xs].sort()"],
    ["(xs as any).sort()", "(xs as any).toSorted()", "(xs as any).slice().sort()"],
    ["(box ? box.xs : xs).sort()", "(box ? box.xs : xs).toSorted()", "[...(box ? box.xs : xs)].sort()"],
  ])("%s takes the form that the lib has", (before, modern, older) => {
    expectFix(around, before, modern, ES2023);
    expectFix(around, before, older, ES2020);
  });

  test.each([
    ["const n = 1\n  xs.sort().forEach(use)", "const n = 1\n  ;[...xs].sort().forEach(use)"],
    ["const g = () => {}\n  xs.sort().forEach(use)", "const g = () => {}\n  ;[...xs].sort().forEach(use)"],
    ["const n = 1;\n  xs.sort().forEach(use)", "const n = 1;\n  [...xs].sort().forEach(use)"],
    ["if (use) {}\n  xs.sort().forEach(use)", "if (use) {}\n  [...xs].sort().forEach(use)"],
    ["use(1)\n  if (use) xs.sort().forEach(use)", "use(1)\n  if (use) [...xs].sort().forEach(use)"],
    ["xs.sort().forEach(use)", "[...xs].sort().forEach(use)"],
  ])("guards a statement only where it would run on: %j", (before, after) => {
    const inBody = (code: string) =>
      `export function f(xs: readonly number[], use: (n: number) => void) {\n  ${code}\n}`;
    expectFix(inBody, before, after, ES2020);
  });

  test("keeps a byte-order mark and CRLF", () => {
    const file = (code: string) => `\uFEFFexport const é = (xs: readonly number[]) =>\r\n\t${code};\r\n`;
    expectFix(file, "xs.sort()", "[...xs].sort()", ES2020);
  });

  test.each([
    ["(xs as number[]).splice(0, 1)", "[...(xs as number[])].splice(0, 1)"],
    ["(xs as number[]).pop()", "[...(xs as number[])].pop()"],
    ["(xs as number[]).fill(0)", "[...(xs as number[])].fill(0)"],
    ["Array.prototype.sort.call(xs)", "Array.prototype.sort.call([...xs])"],
    ["(xs as number[]).push(1)", undefined],
  ])("%s has no copying form, and may be meant as a change", (code, after) => {
    const suggestions = after === undefined ? [] : [around(after)];
    expect(repairsOf(RULE, around(code), ES2023)).toEqual({ fixes: [], suggestions });
  });

  test("copies the argument of a callee that happens to be called sort", () => {
    const code = `export const f = (xs: readonly number[]) => tools.sort(xs as number[]);
      const tools = { sort: (xs: number[]) => xs.sort() };`;
    const suggestions = [code.replace("(xs as number[])", "([...xs as number[]])")];
    expect(repairsOf(RULE, code, ES2023)).toEqual({ fixes: [], suggestions });
  });
});

describe("lists that are not plain arrays", () => {
  const holding = (type: string) => (code: string) =>
    `export function f(xs: ${type}) { const sorted: ${type} = ${code}; return sorted; }`;
  const SHARED = "no-shared-mutation";
  const consuming = (type: string, code: string) => `export const f = (xs: ${type}) => ${code}.join();`;

  test.each([
    ["Float64Array", ES2023, "xs.toSorted()"],
    ["Float64Array", ES2020, "xs.slice().sort()"],
    ["Float64Array | number[]", ES2020, "xs.slice().sort()"],
    ["Uint8Array", ES2023, "xs.map((byte) => byte).sort()"],
    ["Uint8Array", ES2020, "xs.map((byte) => byte).sort()"],
    ["[number, number]", ES2023, "xs.toSorted()"],
    ["[number, number]", ES2020, "[...xs].sort()"],
  ])("a %s stays what it is", (type, setup, after) => {
    expect(repairsOf(SHARED, consuming(type, "xs.sort()"), setup).fixes).toEqual([consuming(type, after)]);
  });

  test("a typed array under a cast is not spread, which would sort it as text", () => {
    const around = (code: string) => `export const f = (xs: number[] | Float64Array) => (xs as number[]).${code};`;
    expect(repairsOf(SHARED, around("sort().join()"), ES2020).fixes).toEqual([around("slice().sort().join()")]);
  });

  test("a tuple keeps its type where that is needed", () => {
    const before = "(xs as [number, number]).sort()";
    const after = "((xs as [number, number]).slice() as [number, number]).sort()";
    expectFix(holding("readonly [number, number]"), before, after, ES2023);
  });

  test("a type parameter is kept, by a suggestion since it may have more than its elements", () => {
    const around = (code: string) =>
      `export function f<T extends number[]>(xs: T, use: (xs: T) => void) { use(${code}); }`;
    const { fixes, suggestions } = repairsOf(SHARED, around("xs.sort()"), ES2023);
    expect([fixes, suggestions[0]]).toEqual([[], around("(xs.slice() as typeof xs).sort()")]);
  });

  test.each([
    ["Stack", "class Stack extends Array<number> { name = ''; }"],
    ["RegExpMatchArray", ""],
  ])("a copy of a %s may lack something, so it is only suggested", (type, declarations) => {
    const code = (call: string) => `${declarations} ${consuming(type, call)}`;
    const { fixes, suggestions } = repairsOf(SHARED, code("xs.sort()"), ES2023);
    expect(fixes).toEqual([]);
    expect(suggestions[0]).toBe(code("(xs.slice() as typeof xs).sort()"));
  });

  test("a Buffer is not copied with slice, which shares its bytes", () => {
    const { suggestions } = repairsOf(SHARED, consuming("Buffer", "xs.sort()"), NODE_ES2020);
    expect(suggestions[0]).toBe(consuming("Buffer", "xs.map((byte) => byte).sort()"));
  });
});

describe("Object.assign", () => {
  const around = (type: string) => (code: string) => `
    interface Theme { readonly size: number }
    interface Sized { readonly size: number; area(): number }
    class Box { readonly size = 1 as number; area() { return 1; } }
    export const f = <T extends Theme>(base: ${type}, patch: { size: number }): ${type} => ${code};`;

  test.each([
    ["Theme", "Object.assign(base, patch)", "Object.assign({ ...base }, patch)"],
    [
      "Theme",
      "Object.assign(/* a */ base /* b */, patch, patch, patch)",
      "Object.assign(/* a */ { ...base } /* b */, patch, patch, patch)",
    ],
    ["Theme", "Object.assign(base, { size: base.size + 1 })", "Object.assign({ ...base }, { size: base.size + 1 })"],
    ["readonly number[]", "Object.assign(base, { 0: 1 })", "Object.assign([...base], { 0: 1 })"],
  ])("copies a %s in %s", (type, before, after) => {
    expectFix(around(type), before, after, ES2020);
  });

  test.each([
    ["Sized", "Object.assign(base, patch)", "suggestion"],
    ["T", "Object.assign(base, patch)", "suggestion"],
    ["Box", "Object.assign(base, patch)", "nothing"],
    ["Theme", "Object.assign(base, patch, base)", "suggestion"],
    ["Theme", "Object.assign(base, patch, { self: base })", "suggestion"],
  ])("a %s in %s gets %s", (type, code, offer) => {
    expect(offerFor(RULE, around(type)(code), ES2020)).toBe(offer);
  });
});

describe("statements on a local variable", () => {
  const around = (code: string) => `export function f(ro: readonly string[], x: string) {
    let xs = ro;
    ${code}
    return xs;
  }`;

  test.each([
    ["xs.push(x)", "xs = [...xs, x]"],
    ["(xs as string[]).push(x, ...['a'], 'b');", "xs = [...xs, x, ...['a'], 'b'];"],
    ["xs.push(/* b */ x /* c */); // d", "xs = [...xs, /* b */ x /* c */]; // d"],
    ["xs.unshift(x);", "xs = [x, ...xs];"],
    ["xs.push(\n  x,\n);", "xs = [...xs,\n  x,\n];"],
  ])("fixes %j", (before, after) => {
    expectFix(around, before, after, ES2020);
  });

  test.each([
    "xs.push(x); xs.push('b');",
    "xs /* a */.push(x);",
    "for (const c of x) if (!xs.includes(c)) xs.push(c);",
    "[x].forEach((c) => { xs.push(c); });",
  ])("copies once, where the list gets its name, for %j", (code) => {
    expect(fixed(RULE, around(code), ES2020)).toBe(around(code).replace("= ro", "= [...ro]"));
  });

  test("fixes a push of a literal that needs its context", () => {
    const inList = (code: string) =>
      `export function f(ro: readonly { kind: "a" | "b" }[]) { let xs = ro; ${code}; return xs; }`;
    expectFix(inList, `xs.push({ kind: "a" })`, `xs = [...xs, { kind: "a" }]`, ES2020);
  });

  test.each([
    ["xs.sort();", "xs = xs.toSorted();"],
    ["(xs as string[]).splice(0, 1);", "xs = xs.toSpliced(0, 1);"],
  ])("takes the lib's own form for %s", (before, after) => {
    expect(repairsOf(RULE, around(before), ES2023)).toEqual({ fixes: [around(after)], suggestions: [] });
  });

  test.each([
    ["(xs as any).push(1);", "fix"],
    ["(xs as string[]).splice(0, 1);", "fix"],
    ["x += (xs as string[]).push(x);", "fix"],
    ["const ys = ro as string[]; ys.push(x); xs = ys;", "suggestion"],
    ["let unread = ro; unread.push(x); return [];", "nothing"],
    ["xs.push(x); x = ro[0];", "suggestion"],
    ["const before = xs; xs.push(x); x = before[0];", "suggestion"],
    ["for (const each of xs) if (each === x) xs.push('a');", "suggestion"],
    ["const all = []; for (const c of x) { xs.push(c); all.push(xs); }", "suggestion"],
    ["xs.push(String((xs as string[]).pop()));", "suggestion"],
  ])("%s gets %s", (code, offer) => {
    expect(offerFor(RULE, around(code), ES2020)).toBe(offer);
  });
});

describe("@ts-expect-error", () => {
  const around = (code: string) => `export function f(xs: readonly number[]) {\r\n${code}\r\n}`;

  test.each([
    ["  // @ts-expect-error\r\n  return xs.sort((a, b) => a - b);", "  return xs.toSorted((a, b) => a - b);"],
    ["  // @ts-expect-error: oldest first\r\n  return xs.sort();", "  // oldest first\r\n  return xs.toSorted();"],
    ["  return xs\r\n    // @ts-expect-error\r\n    .sort();", "  return xs\r\n    .toSorted();"],
  ])("goes with the error that it hid: %j", (before, after) => {
    expectFix(around, before, after, ES2023);
  });

  test.each([
    "  // @ts-expect-error\r\n  return [xs.sort(), missing];",
    "  // @ts-expect-error\r\n  const text: string = xs.sort();\r\n  return text;",
    "  // @ts-ignore\r\n  return xs.sort();",
  ])("stays while it is needed: %j", (code) => {
    expectFix(around, code, code.replace("sort", "toSorted"), ES2023);
  });
});
