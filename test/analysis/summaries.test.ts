import ts from "typescript";
import { describe, expect, it } from "vitest";
import { programAnalysisOf } from "../../src/analysis/analysis.ts";
import { summaryKeyOf } from "../../src/analysis/facts/equality.ts";
import { idOf } from "../../src/analysis/facts/identity.ts";
import { usageOf } from "../../src/analysis/facts/usage.ts";
import { indexOf } from "../../src/analysis/syntax/file-index.ts";
import { resolveSettings } from "../../src/settings/resolve.ts";
import { casesFor } from "../support/bodies.ts";
import { createProgram, PROJECT_ROOT } from "../support/project.ts";

const NAME = `${PROJECT_ROOT}/main.ts`;
const ownId = (node: ts.Node) => idOf(node).replace(`${NAME}#`, "");

function analysed(code: string) {
  const program = createProgram({ "main.ts": code });
  const source = program.getSourceFile(NAME)!;
  const analysis = programAnalysisOf({ program, settings: resolveSettings(undefined, NAME, PROJECT_ROOT) });
  const codes = new Map(indexOf(source).code.map((each) => [ownId(each), each]));
  return { analysis, source, codes, summaryOf: (id: string) => analysis.summaryOf(codes.get(id)!) };
}

it("names a function by its place among declarations, however the file is laid out", () => {
  const ids = ["Cart", "Cart.add", "Cart.add.", "Cart.add.~2", "tools.round", "total"];
  const members = `add(xs: number[]) { xs.map((x) => x); xs.map((x) => -x); }`;
  const rest = `export const tools = { round: (x: number) => x }; export function total() {}`;
  expect([...analysed(`export class Cart { ${members} } ${rest}`).codes.keys()]).toEqual(ids);
  const moved = analysed(`${rest}\n// A cart.\nexport class Cart {\n  size = 0;\n  ${members}\n}`);
  expect([...moved.codes.keys()].sort()).toEqual(ids);
});

describe("the equality of summaries", () => {
  const keyOf = (body: string) =>
    summaryKeyOf(
      analysed(`type Box = { next?: Box; xs: number[] };
        const first = <T>(list: T[]) => list[0];
        export function f(a: Box, b: Box, g: (box: Box) => Box) { ${body} }`).summaryOf("f"),
    );

  it.each([
    ["a.xs.push(1); return Date.now();", "const at = new Date().getTime();\n a.xs.pop(); return at;"],
    [
      "return { box: a, list: [b] };",
      "const made = { list: [b], box: first([a]) }; return { box: a, list: made.list };",
    ],
    ["return g(a).next;", "const { next } = g(a); return next;"],
    [
      "const own: Box = { xs: a.xs }; own.next = own; return own;",
      "const b2: Box = { xs: a.xs }; return (b2.next = b2);",
    ],
  ])("holds between %s and its twin in another program", (one, other) => {
    expect(keyOf(one)).toBe(keyOf(other));
  });

  it("tells apart those that have as many facts, and other ones", () => {
    const bodies = [
      "return { box: a };",
      "return { box: b };",
      "return { other: a };",
      "return { box: { box: { box: a } } };",
      "return { box: { box: { box: b } } };",
      "a.xs.pop();",
      "b.xs.pop();",
      "a.next = b;",
      "a.next = a;",
      "g(a);",
      "g(b);",
      "return g(a);",
      "Date.now();",
      "Math.random();",
      "return () => a;",
    ];
    expect(new Set(bodies.map(keyOf)).size).toBe(bodies.length);
  });
});

describe("a cycle", () => {
  it("is solved until what its members return has settled, wherever it is entered", () => {
    const cycle = `function odd(a: number[], b: number[], n: number): { list: number[] } { return n > 0 ? even(b, a, n - 1) : { list: a }; }
      function even(a: number[], b: number[], n: number): { list: number[] } { return odd(a, b, n); }`;
    casesFor("no-shared-mutation", cycle).expectBodies(
      "xs: number[]",
      `even([], xs, 1).list.push(1); // report
       odd([], xs, 1).list.push(1); // report
       even([], [...xs], 1).list.push(1);`,
    );
    casesFor("no-discarded-result", cycle).expectBodies(
      "xs: number[]",
      `even([], xs, 1).list.push(1);
       even([], xs, 1).list.slice(1); // report`,
    );
  });

  it("replaces a field for certain where every way out of it does", () => {
    casesFor(
      "no-shared-mutation",
      `interface Box { list: number[] }
       function always(box: Box, n: number): void { if (n > 0) return again(box, n); box.list = []; }
       function again(box: Box, n: number): void { always(box, n - 1); }
       function mostly(box: Box, n: number): void { if (n > 0) return mostly(box, n - 1); if (n === 0) box.list = []; }`.replaceAll(
        "function",
        "/** @impure mutation */ function",
      ),
    ).expectBodies(
      "list: number[]",
      `const box = { list }; always(box, 2); box.list.push(1);
       const box = { list }; again(box, 2); box.list.push(1);
       const box = { list }; mostly(box, 2); box.list.push(1); // report`,
    );
  });

  it("has a gap where it runs out of rounds, which its callers inherit", () => {
    const gapsIn = (count: number) => {
      const names = Array.from({ length: count }, (_, index) => `p${index}`);
      // Each round finds one more parameter that is changed.
      const { summaryOf } = analysed(`function turn(${names.map((each) => `${each}: number[]`).join()}): void {
          if (p0.pop()) turn(${[...names.slice(1), "p0"].join()});
        }
        export const start = () => turn(${names.map(() => "[]").join()});`);
      return summaryOf("start").effects.map(({ kind, witness }) => `${kind}: ${witness.next!.name}`);
    };
    expect(gapsIn(5)).toEqual([]);
    expect(gapsIn(30)).toEqual(["unresolved: recursion that does not settle"]);
  });

  describe("that is large", () => {
    const kindsWith = (members: number, calls: number) => {
      const next = (index: number) => `f${(index + 1) % members}(it, n - 1)`;
      const steps = Array.from({ length: calls }, (_, index) => `it.steps[${index}]!();`).join("");
      const own = `it.near.run(); it.far.off.run(); it.far.list = []; it.far.off.list.pop();`;
      const cycle = Array.from(
        { length: members },
        (_, index) =>
          `function f${index}(it: It, n: number): void { if (n > 0) ${next(index)}; ${index ? "" : own + steps} }`,
      );
      const { summaryOf } = analysed(`interface Part { run: () => unknown; list: number[] }
        interface It { near: Part; far: { off: Part; list: number[] }; steps: (() => void)[] }
        ${cycle.join("\n")}
        const part = (run: () => unknown, list: number[] = []) => ({ run, list });
        const start = (near: Part, off: Part) => f1({ near, far: { off, list: [] }, steps: [] }, 99);
        export const near = () => start(part(Date.now), part(() => 0));
        export const far = () => start(part(() => 0), part(Date.now));
        export const deep = (list: number[]) => start(part(() => 0), part(() => 0, list));`);
      return ["near", "far", "deep"]
        .map(summaryOf)
        .map(({ effects, mutations }) => [...effects.map(({ kind }) => kind), ...mutations.map(() => "change")].sort());
    };

    it("is followed in full while its pending calls fit", () => {
      expect(kindsWith(60, 2).map(([first]) => first)).toEqual(["time", "time", "change"]);
    });

    it("has a gap for deep calls and changes once they do not, unlike a small one", () => {
      expect(kindsWith(60, 30)).toEqual([["time", "unresolved"], ["unresolved"], ["unresolved"]]);
      expect(kindsWith(3, 30)).toEqual([
        ["time", "unresolved"],
        ["time", "unresolved"],
        ["change", "unresolved"],
      ]);
    });
  });
});

it("says what a summary rests on", () => {
  const { summaryOf } = analysed(`const leaf = () => 1, unused = () => 2;
    const middle = () => leaf();
    export const top = () => [1].map(middle).concat(unused.length);`);
  expect(summaryOf("top").restsOn.map(ownId)).toEqual(["middle"]);
  expect(summaryOf("middle").restsOn.map(ownId)).toEqual(["leaf"]);
});

it("publishes each call's targets, operands and callbacks, and the use of its result", () => {
  const { analysis, source } = analysed(`import { useEffect } from "react";
    declare function mystery(): void;
    const double = (x: number) => 2 * x;
    const tidy = () => {};
    export function useAll(xs: number[], store: { save(xs: number[]): void }) {
      const { map } = { map: double };
      store.save(xs.map(map));
      useEffect(tidy);
      mystery();
      return map(1);
    }`);
  const { findings } = analysis.ofFile(source);
  const described = [...findings.calls].map(([site, { targets, operands, callbacks }]) => [
    site.getText(),
    targets.map((each) => `${each.isPassed ? "passed " : ""}${each.kind === "source" ? ownId(each.code) : each.kind}`),
    operands.map(({ node }) => node?.getText()),
    callbacks.flatMap(({ code, timing }) => (timing === "now" ? [] : `${ownId(code)} ${timing}`)),
    usageOf(analysis.resolver.checker, findings, site),
  ]);
  expect(described).toEqual([
    ["xs.map(map)", ["described", "passed double"], ["map"], [], "consumed"],
    ["store.save(xs.map(map))", ["supplied"], ["xs.map(map)"], [], "dropped"],
    ["useEffect(tidy)", ["described"], ["tidy"], ["tidy handler"], "dropped"],
    ["mystery()", ["unknown"], [], [], "dropped"],
    ["map(1)", ["double"], ["1"], [], "kept"],
  ]);
});
