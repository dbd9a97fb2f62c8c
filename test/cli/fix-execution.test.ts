import fc from "fast-check";
import ts from "typescript";
import { expect, test } from "vitest";
import { fix, fixable, textsOf } from "./fixing.ts";

// Set these for a longer search.
const SEED = Number(process.env.SEED ?? 20_240_611);
const PROGRAMS = Number(process.env.PROGRAMS ?? 40);

/** How a function of `n` is declared, with `§` for its body, and how it is then called. */
const FORMS = [
  { declared: "export const F = (n: number) => §;", called: "F" },
  { declared: "export function F(n: number, more = 1): number { return more * (§); }", called: "F" },
  { declared: "export const F: Step = (n) => §;", called: "F" },
  { declared: "export const F = { run: (n: number) => § };", called: "F.run" },
  { declared: "export class F { run(n: number): number { return §; } }", called: "new F().run" },
  {
    declared: "export class F { n: number; constructor(n: number) { this.n = §; } }",
    called: "((m: number) => new F(m).n)",
  },
  { declared: "export const F = (k: number) => (n: number) => k + §;", called: "F(2)" },
  { declared: "export const F = ({ n }: { n: number }) => §;", called: "((n: number) => F({ n }))" },
  { declared: "const own = (n: number) => §; export { own as F };", called: "F" },
];
const READINGS = ["Date.now()", "new Date().getTime()", "Math.random()", "Number(process.env.N)", "1"];
const USES = ["G(n)", "G(n) + G(n + 1)", "[n, 5].map(G)[1]!", "[n].map((x) => G(x))[0]!", "(n > 0 ? G : Math.abs)(n)"];

const step = fc.record({
  form: fc.constantFrom(...FORMS),
  reading: fc.constantFrom(...READINGS),
  use: fc.constantFrom(...USES),
});
const chain = fc.array(step, { minLength: 1, maxLength: 4 });

function filesOf(steps: readonly (typeof step extends fc.Arbitrary<infer Step> ? Step : never)[], folder: string) {
  const importOf = (at: number) => `import { F${at} } from "./f${at}";\n`;
  const calleeAt = (at: number) => steps[at]!.form.called.replace("F", `F${at}`);
  const files = steps.map(({ form, reading, use }, at): [string, string] => {
    const body = `${reading} + ${at > 0 ? use.replaceAll("G", calleeAt(at - 1)) : "n"}`;
    const head =
      (at > 0 ? importOf(at - 1) : "") +
      (form.declared.includes("Step") ? `import type { Step } from "../step";\n` : "");
    return [`${folder}/f${at}.ts`, head + form.declared.replace(/\bF\b/, `F${at}`).replace("§", body)];
  });
  const last = steps.length - 1;
  return [...files, [`${folder}/main.ts`, `${importOf(last)}export default ${calleeAt(last)}(3);`]] as [
    string,
    string,
  ][];
}

/** Runs a folder's `main.ts`, with a clock that ticks at each reading and a generator that counts. */
function run(files: Record<string, string>, folder: string): unknown {
  let [ticks, draws] = [0, 0];
  const Clock = class extends Date {
    static override now = () => 1000 * (++ticks) ** 2;
    constructor(at = Clock.now()) {
      super(at);
    }
  };
  const dice = { abs: Math.abs, random: () => ++draws / 7 };
  const open = (name: string): Record<string, unknown> => {
    const exports = {};
    const code = ts.transpile(files[`${folder}/${name.slice(2)}.ts`]!, {
      module: ts.ModuleKind.CommonJS,
      target: ts.ScriptTarget.ES2022,
    });
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- running the code is the point
    const body = new Function("exports", "require", "Date", "Math", "process", code) as (...given: unknown[]) => void;
    body(exports, open, Clock, dice, { env: { N: "11" } });
    return exports;
  };
  return [open("./main").default, ticks, draws];
}

test("after `purity fix` a program compiles, has no report, and makes the same readings with the same result", () => {
  const chains = fc.sample(chain, { seed: SEED, numRuns: PROGRAMS });
  const before = Object.fromEntries(chains.flatMap((steps, index) => filesOf(steps, `src/p${index}`)));
  const scratch = fixable({
    ...before,
    "src/step.ts": "export type Step = (n: number) => number;\nexport const same: Step = (n) => n;",
  });
  expect(fix(scratch, "src")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^Passed in \d\d+ readings/) as string,
  });
  const after = textsOf(scratch, before);
  for (const folder of chains.map((_, index) => `src/p${index}`))
    expect.soft(run(after, folder), folder).toEqual(run(before, folder));
  expect(scratch.reports(["src"])).toEqual([]);
  expect(scratch.run(process.execPath, ["node_modules/typescript/bin/tsc"])).toMatchObject({ status: 0, stdout: "" });
});
