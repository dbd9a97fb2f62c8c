import { compileFunction } from "node:vm";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { lint } from "../../support/lint.ts";
import { RULE } from "./bodies.ts";

const list = fc.constantFrom("xs", "ys");
const small = fc.integer({ min: 0, max: 2 });
const comparison = fc
  .tuple(
    list,
    fc.constantFrom(">", ">=", "<", "===", "!=="),
    fc.oneof(
      small,
      list.map((name) => `${name}.length`),
    ),
  )
  .map(([name, operator, operand]) => `${name}.length ${operator} ${operand}`);
const condition = fc.oneof(
  comparison,
  list.map((name) => `!${name}.length`),
  fc.tuple(comparison, fc.constantFrom("&&", "||"), comparison).map((parts) => parts.join(" ")),
);
const change = fc
  .tuple(list, fc.constantFrom(".pop();", ".push(1);", ".sort();", " = [];", " = [1, 1];"))
  .map((parts) => parts.join(""));
const statement = fc.oneof(
  change,
  { arbitrary: condition.map((test) => `if (${test}) return 0;`), weight: 3 },
  fc.tuple(condition, change).map(([test, then]) => `if (${test}) ${then}`),
  change.map((body) => `for (let round = 0; round < rounds; round++) ${body}`),
);
const body = fc
  .tuple(fc.array(statement, { minLength: 1, maxLength: 4 }), small)
  .map(([statements, index]) => `${statements.join(" ")} return xs[${index}]!;`);

/** What each small input gives. */
function resultsOf(code: string): unknown[] {
  const run = compileFunction(code.replace("]!", "]"), ["xs", "ys", "rounds"]) as (...inputs: unknown[]) => unknown;
  const sizes = [0, 1, 2, 3, 4, 5, 6, 7];
  return sizes.flatMap((a) =>
    sizes.flatMap((b) => [0, 1, 2, 8].map((rounds) => run(Array(a).fill(1), Array(b).fill(1), rounds))),
  );
}

describe("against execution", () => {
  it("reports every generated function that can fail, and hardly any that cannot", () => {
    const bodies = fc.sample(body, { seed: 20, numRuns: 300 });
    const code = bodies.map(
      (each, index) => `export function f${index}(xs: number[], ys: number[], rounds: number) { ${each} }`,
    );
    const reported = new Set(lint(RULE, code.join("\n")).map(({ line }) => bodies[line - 1]));
    const failing = bodies.filter((each) => resultsOf(each).includes(undefined));
    const safe = bodies.filter((each) => !failing.includes(each) && resultsOf(each).includes(1));
    expect(Math.min(failing.length, safe.length)).toBeGreaterThan(20);
    expect(failing.filter((each) => !reported.has(each))).toEqual([]);
    // A link between the lengths of two lists does not survive a loop that changes one of them.
    expect(safe.filter((each) => reported.has(each)).length).toBeLessThanOrEqual(1);
  });
});

describe("hard input", () => {
  const inFunction = (statements: string) => `export function f(xs: number[], n: number) {\n${statements}\n}`;
  const times = (count: number, make: (index: number) => string) =>
    Array.from({ length: count }, (_, index) => make(index));

  it("keeps an early guard through a long function", () => {
    const filler = times(150, (i) => `const a${i} = n + ${i}; if (a${i} > 3) n++;`).join("\n");
    const code = inFunction(`if (!xs.length) return;\n${filler}\nreturn xs[0]! + xs[1]!;`);
    expect(lint(RULE, code).map(({ message }) => message)).toEqual([expect.stringContaining("at `1`")]);
  });

  it("gets through loops that are nested twelve deep", () => {
    const loops = times(12, (i) => `for (let i${i} = 0; i${i} < xs.length; i${i}++)`).join("\n");
    const code = inFunction(`${loops} n += xs[i0]! + xs[i11]! + xs[i5 + 1]!;`);
    expect(lint(RULE, code).map(({ message }) => message)).toEqual([expect.stringContaining("at `i5 + 1`")]);
  });

  it("gets through long chains, recursion and half-typed code", () => {
    const code = `
      import { missing } from "./nowhere";
      const odd = (all: number[]): boolean => !even(all), even = (all: number[]): boolean => odd(all);
      ${inFunction(`n = ${times(400, () => "n").join(" + ")}; missing(xs).pop()!; missing[0]!; xs.at()!; if (odd(xs)) return xs[0]!;`)}`;
    expect(lint(RULE, code)).toHaveLength(1);
  });
});
