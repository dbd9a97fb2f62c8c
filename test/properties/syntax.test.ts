// Puts an effect, and then a write, wherever the grammar allows an expression, and holds the verdict to a real run.
import fc from "fast-check";
import ts from "typescript";
import { expect, it } from "vitest";
import { analysisOf } from "../../src/analysis/analysis.ts";
import { resolveSettings } from "../../src/settings/resolve.ts";
import { lint } from "../support/lint.ts";
import { createProgram, PROJECT_ROOT } from "../support/project.ts";
import { EXPRESSION_PLACES, IDLE_PLACES, STATEMENT_PLACES } from "./syntax-places.ts";

const fill = (place: string, inner: string) => place.replace(/\$(?!\{)/, () => inner);

const nested = fc.tuple(
  fc.constantFrom(...STATEMENT_PLACES),
  fc.array(fc.constantFrom(...EXPRESSION_PLACES), { minLength: 1, maxLength: 2 }),
);
const BODIES = [
  ...STATEMENT_PLACES,
  ...IDLE_PLACES,
  ...EXPRESSION_PLACES.map((place) => `return ${place};`),
  ...fc
    .sample(nested, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 150) })
    .map(([statement, places]) => places.reduce((outer, place) => fill(outer, `(${place})`), statement)),
];

const PRELUDE = "const sink = (...all: unknown[]): any => all.length; class Box { constructor(given?: unknown) {} }";

const librarySource = (deed: string) =>
  [
    PRELUDE,
    ...BODIES.map(
      (body, index) =>
        `export function f${index}(input: { n: number }) { let held: any; const local: any = { n: 0 }; ${fill(body, deed)} }`,
    ),
  ].join("\n");

function load(source: string, clock: () => number) {
  const exports: Record<string, (input: { n: number }) => unknown> = {};
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022, jsx: ts.JsxEmit.React };
  const { outputText } = ts.transpileModule(source, { compilerOptions, fileName: "library.tsx" });
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- running the generated code is the test
  const start = new Function("exports", "Date", "React", outputText) as (...args: unknown[]) => void;
  start(exports, { now: clock }, { createElement: () => ({}) });
  return exports;
}

it.each([
  ["no-impure-calls", "Date.now()"],
  ["no-shared-mutation", "(input.n = 1)"],
  ["no-shared-mutation", "(input.n += 1, 0)"],
])("%s reports a caller exactly where %s runs", (rule, deed) => {
  const source = librarySource(deed);
  let reads = 0;
  const library = load(source, () => ++reads);
  const happened = BODIES.map((_, index) => {
    const input = { n: 0 };
    reads = 0;
    library[`f${index}`]!(input);
    return reads + input.n > 0;
  });
  const callers = BODIES.map(
    (_, index) => `export const c${index} = (input: { n: number }) => library.f${index}(input);`,
  );
  const main = [...callers, `import * as library from "./library";`].join("\n");
  const reported = new Set(lint(rule, main, { files: { "library.tsx": source } }).map(({ line }) => line - 1));
  expect(BODIES.filter((_, index) => reported.has(index) !== happened[index])).toEqual([]);
  expect(BODIES.filter((_, index) => !happened[index])).toEqual(IDLE_PLACES);
});

it("calls a kind of node that it does not know a gap", () => {
  const program = createProgram({
    "main.ts": "export function a() { return null; }\nexport function b() { debugger; }",
  });
  const source = program.getSourceFile(`${PROJECT_ROOT}/main.ts`)!;
  const { program: analysis } = analysisOf({
    program,
    source,
    settings: resolveSettings(undefined, source.fileName, PROJECT_ROOT),
  });
  const functions = source.statements.filter(ts.isFunctionDeclaration);
  const [returned, paused] = functions.map(({ body }) => body!.statements[0]!);
  // No parser makes these two kinds, so they stand in for the syntax of a later version.
  /* eslint-disable purity/no-readonly-mutation -- the forgery is the test */
  Object.assign((returned as ts.ReturnStatement).expression!, { kind: ts.SyntaxKind.SyntheticExpression });
  Object.assign(paused!, { kind: ts.SyntaxKind.NotEmittedStatement });
  /* eslint-enable purity/no-readonly-mutation */
  const kinds = functions.map((code) => analysis.summaryOf(code).effects.map(({ kind }) => kind));
  expect(kinds).toEqual([["unresolved"], ["unresolved"]]);
});
