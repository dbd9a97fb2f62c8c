import ts from "typescript";
import { expect, it } from "vitest";
import { indexOf } from "../../src/analysis/syntax/file-index.ts";
import { ownProgramFor } from "../../src/host/programs/own-program.ts";
import { analysisInHost, recall } from "../../src/host/results/recall.ts";
import { resolveSettings } from "../../src/settings/resolve.ts";
import type { Files, Scratch } from "../e2e/support/scratch.ts";
import { project } from "./support.ts";

const FILES = {
  "node_modules/empty/package.json": {},
  "src/base.ts": "export class Base { step() { return 1; } }",
  "src/derived.ts": `import { Base } from "./base"; export class Derived extends Base { other() { return 2; } }`,
  "src/hooks.ts": "export const hooks = { before: () => Array.isArray };",
  "src/steps.ts": `import { Base } from "./base"; export const steps = (base: Base) => base.step();`,
  "src/before.ts": `import { hooks } from "./hooks"; export const before = () => hooks.before();`,
  "src/leaf.ts": "export const leaf = () => 1;",
};
const SOURCES = ["base", "before", "hooks", "leaf", "steps"];

function open(scratch: Scratch, name: string) {
  const fileName = scratch.path(`src/${name}.ts`);
  const types = ownProgramFor(fileName);
  if ("cause" in types) throw new Error(types.cause);
  const analysis = analysisInHost({ ...types, settings: resolveSettings(undefined, fileName, scratch.root) });
  const summary = () => analysis.summaryOf(indexOf(types.source).code.findLast(ts.isFunctionLike)!);
  return { analysis, source: types.source, summary };
}

/** The files whose last function has a new summary after an edit, and those whose result is worked out again. */
function redoneAfter(edit: Files) {
  const scratch = project(FILES);
  const round = () =>
    SOURCES.map((name) => {
      const { analysis, source, summary } = open(scratch, name);
      let hasWorked = false;
      recall(analysis, source, "question", () => (hasWorked = summary().acts || true));
      return { name, hasWorked, summary: summary() };
    });
  const before = round();
  scratch.write(edit);
  const after = round();
  return [
    after.filter(({ summary }, at) => summary !== before[at]!.summary),
    after.filter(({ hasWorked }) => hasWorked),
  ].map((each) => each.map(({ name }) => name));
}

it.each<[string, Files, string[]]>([
  ["a leaf", { "src/leaf.ts": "export const leaf = () => 2;" }, ["leaf"]],
  ["a new file", { "src/new.ts": "export const fresh = { other: () => 2 };" }, []],
  ["a callee", { "src/base.ts": "export class Base { step() { return 3; } }" }, ["base", "steps"]],
  ["a subclass's own method", { "src/derived.ts": FILES["src/derived.ts"].replace("2", "3") }, []],
  ["an override", { "src/derived.ts": FILES["src/derived.ts"].replace("other", "step") }, ["steps"]],
  ["a global", { "src/global.d.ts": "declare const version: string;" }, SOURCES],
])("works again only on what %s can reach", (_, edit, reached) => {
  expect(redoneAfter(edit)).toEqual([reached, reached]);
});

it.each([
  ["only mentions a port's type", "export const same = (clock: Clock) => clock;", false],
  ["implements it", "export const clock: Clock = { now: () => Date.now() };", true],
])("follows a port again or not, after an edit to a file that %s", (_, code, isRedone) => {
  const beside = (text: string) => ({ "src/other.ts": `import type { Clock } from "./late"; ${text}` });
  const scratch = project({
    ...FILES,
    ...beside("export type Clocks = Clock[];"),
    "src/late.ts": "export interface Clock { now(): number }\nexport const late = (clock: Clock) => clock.now();",
  });
  const round = () => {
    const { analysis, source } = open(scratch, "late");
    let hasWorked = false;
    const kinds = recall(analysis, source, "reach", () => {
      hasWorked = true;
      return analysis.reachOf(indexOf(source).code[0]!).map(({ kind }) => kind);
    });
    return { hasWorked, readsClock: kinds.includes("time") };
  };
  expect(round()).toEqual({ hasWorked: true, readsClock: false });
  scratch.write(beside(code));
  expect(round()).toEqual({ hasWorked: isRedone, readsClock: isRedone });
});
