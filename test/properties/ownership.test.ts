import fc from "fast-check";
import ts from "typescript";
import { expect, it } from "vitest";
import { lint } from "../support/lint.ts";
import { compilerErrors } from "../support/project.ts";
import { programs, TYPES, type Program } from "./ownership-programs.ts";

const RUNS = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 200) };

type Part = "box" | "leaf" | "leaves" | "members";

/** The type of the input, and the parts of it that the rule must protect. */
const INPUTS: [rule: string, type: string, parts: Part[]][] = [
  ["no-shared-mutation", "Box", ["box", "leaf", "leaves", "members"]],
  [
    "no-readonly-mutation",
    "Readonly<{ n: number; leaf: Readonly<Leaf>; leaves: readonly Readonly<Leaf>[] }>",
    ["box", "leaf", "leaves", "members"],
  ],
  ["no-readonly-mutation", "Readonly<Box>", ["box"]],
  ["no-readonly-mutation", "Readonly<{ n: number; leaf: Leaf; leaves: readonly Leaf[] }>", ["box", "leaves"]],
];

/** One file with a line for each program, after a line of imports, and the other file that it calls. */
function filesOf(batch: Program[], type: string) {
  const lines = (text: (program: Program) => string) =>
    batch.map((program, index) => text(program).replaceAll("_ID", `_${index}`)).join("\n");
  const imports = `import * as other from "./other"; import type { Box, Choose, Leaf, Leaves } from "./other";`;
  const main = lines(
    ({ body, sameFile }) =>
      `${sameFile}export function run_ID(input: ${type}, choose: Choose) { let box = input as Box; ${body} }`,
  );
  return { "main.ts": `${imports}\n${main}`, "other.ts": `${TYPES}\n${lines(({ otherFile }) => otherFile)}` };
}

type Run = (input: object, choose: (n: number) => number) => void;

function load(source: string, imported?: object) {
  const exports: Record<string, Run> = {};
  const { outputText } = ts.transpileModule(source, {
    compilerOptions: { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 },
  });
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- running the generated code is the test
  (new Function("exports", "require", outputText) as (...args: unknown[]) => void)(exports, () => imported);
  return exports;
}

/** The parts are frozen, so that a write to one throws, even where a later write would undo it. */
function inputWith(parts: Part[]) {
  const guarded = <T>(part: Part, value: T) => (parts.includes(part) ? Object.freeze(value) : value);
  const leaves = guarded("leaves", [guarded("members", { n: 1 }), guarded("members", { n: 2 })]);
  return guarded("box", { n: 0, leaf: guarded("leaf", { n: 3 }), leaves });
}

/** Whether the program writes to those parts of its input, for some sequence of choices. */
function changesInput(run: Run, parts: Part[]): boolean {
  const pending: number[][] = [[]];
  for (const choices of pending) {
    let asked = 0;
    try {
      run(inputWith(parts), (count) => {
        if (asked === choices.length) {
          for (let choice = 1; choice < count; choice++) pending.push([...choices, choice]);
          choices.push(0);
        }
        return choices[asked++]!;
      });
    } catch (error) {
      if (/read only|not extensible/.test(String(error))) return true;
      throw error;
    }
  }
  return false;
}

function judge(batch: Program[], [rule, type, parts]: (typeof INPUTS)[number]) {
  const files = filesOf(batch, type);
  const messages = lint(rule, files["main.ts"], { files });
  const runs = load(files["main.ts"], load(files["other.ts"]));
  return batch.map((_, index) => ({
    reports: messages.filter(({ line }) => line === index + 2).map(({ message }) => message),
    isChanged: changesInput(runs[`run_${index}`]!, parts),
  }));
}

const sample = fc.sample(programs, RUNS);

it("generates programs that compile", () => {
  const files = filesOf(sample, "Box");
  expect(Object.keys(files).flatMap((name) => compilerErrors(files, name))).toEqual([]);
});

it.each(INPUTS)("%s reports exactly the programs that change an input of type %s", (...input) => {
  // The sample is judged in one batch. Only the shrinking of a failure lints programs one by one.
  const verdicts = judge(sample, input);
  const known = new Map(sample.map((program, index) => [JSON.stringify(program), verdicts[index]]));
  const share = verdicts.filter(({ isChanged }) => isChanged).length / sample.length;
  expect(Math.min(share, 1 - share), "both verdicts must be common").toBeGreaterThan(0.05);

  fc.assert(
    fc.property(programs, (program) => {
      const { reports, isChanged } = known.get(JSON.stringify(program)) ?? judge([program], input)[0]!;
      expect(reports.length > 0, reports[0] ?? "a change with no report").toBe(isChanged);
    }),
    RUNS,
  );
});
