import fs from "node:fs";
import v8 from "node:v8";
import vm from "node:vm";
import { beforeEach, expect, it, vi } from "vitest";
import { Scratch } from "../e2e/support/scratch.ts";
import { messagesOf, programOf, project } from "./support.ts";

const PURE = "export const rate = () => 5;";
const IMPURE = "export const rate = () => Date.now();";

/** The worker's real heap holds whatever other tests have left in it. */
let shareOfHeap: () => number;

beforeEach(() => {
  shareOfHeap = () => 0;
  const real = v8.getHeapStatistics();
  const spy = vi.spyOn(v8, "getHeapStatistics");
  spy.mockImplementation(() => ({ ...real, used_heap_size: real.heap_size_limit * shareOfHeap() }));
  return () => {
    spy.mockRestore();
  };
});

async function collectGarbage() {
  // A WeakRef holds its target until the end of the task that made it.
  await new Promise((resolve) => setImmediate(resolve));
  v8.setFlagsFromString("--expose-gc");
  v8.setFlagsFromString("--allow-natives-syntax");
  // A closure that V8 is optimising on another thread is a root, and any closure of a program holds all of it.
  vm.runInNewContext("%FinalizeOptimization(); gc()");
  v8.setFlagsFromString("--no-allow-natives-syntax");
}

function weakly(scratch: Scratch, name: string) {
  const program = programOf(scratch, name);
  return [new WeakRef(program), new WeakRef(program.getSourceFile(scratch.path(name))!)];
}

const alive = (refs: WeakRef<object>[]) => refs.filter((ref) => ref.deref()).length;
const numbered = (count: number) => Array.from({ length: count }, (_, index) => `p${index}`);

function tinyPackages(names: string[]) {
  const tiny = { compilerOptions: { noLib: true, types: [] } };
  const scratch = new Scratch();
  for (const name of names) scratch.write({ [`${name}/tsconfig.json`]: tiny, [`${name}/a.ts`]: PURE });
  return scratch;
}

it("lets go of programs that were replaced, whose folder is gone, or that were not used for longest", async () => {
  const scratch = tinyPackages(numbered(40));
  const leastUsed = weakly(scratch, "p0/a.ts");
  for (const name of numbered(37).slice(1)) programOf(scratch, `${name}/a.ts`);
  const removed = weakly(scratch, "p37/a.ts");
  fs.rmSync(scratch.path("p37"), { recursive: true });
  const edited = weakly(scratch, "p38/a.ts");
  scratch.write({ "p38/a.ts": IMPURE });
  const current = weakly(scratch, "p38/a.ts");

  await collectGarbage();
  expect([leastUsed, removed, edited, current].map(alive)).toEqual([0, 0, 0, 2]);
});

it("keeps summaries through edits, and not the programs that they came from", async () => {
  const scratch = project({
    "src/kit.ts":
      "export const kit = { isList: Array.isArray, home: globalThis };\nexport const at = (n = 0) => (n ? Date : n);",
  });
  const programs = [1, 2, 3].map((edit) => {
    scratch.write({
      "src/a.ts": `import { at, kit } from "./kit"; export const a = () => [kit.isList(at(${edit})), Date.now()];`,
    });
    expect(messagesOf(scratch, "src/a.ts")).toEqual([expect.stringContaining("Date.now")]);
    return new WeakRef(programOf(scratch, "src/a.ts").getTypeChecker());
  });

  await collectGarbage();
  expect(programs.map((each) => alive([each]))).toEqual([0, 0, 1]);
});

it.each([
  [0.3, [2, 2, 2, 2]],
  [0.6, [0, 0, 2, 2]],
  [0.9, [0, 0, 0, 2]],
])(
  "closes first the finished projects, then all others, while one loads up to %d of the heap",
  async (share, wanted) => {
    const scratch = tinyPackages(["first", "second", "revisited", "large"]);
    scratch.write(Object.fromEntries(numbered(10).map((name) => [`large/${name}.ts`, PURE])));
    programOf(scratch, "revisited/a.ts");
    const earlier = ["first", "second", "revisited"].map((name) => weakly(scratch, `${name}/a.ts`));
    let looks = 0;
    shareOfHeap = () => (++looks > 5 ? share : 0);
    const large = weakly(scratch, "large/a.ts");

    await collectGarbage();
    expect([...earlier, large].map(alive)).toEqual(wanted);
  },
);

it("parses once what projects have in common, whatever their `paths`, and declarations whatever their options", () => {
  const common = { lib: ["es5"], types: [], module: "preserve" };
  const tsconfig = (options: object) => ({
    compilerOptions: { ...common, paths: { "@/*": ["../common/*"] }, ...options },
  });
  const main = `import "@/code"; import "@/types";`;
  const scratch = new Scratch({
    "common/code.ts": PURE,
    "common/types.d.ts": "export type Rate = number;",
    "a/tsconfig.json": tsconfig({}),
    "b/tsconfig.json": tsconfig({}),
    "c/tsconfig.json": tsconfig({ target: "es2017", jsx: "react-jsx", moduleDetection: "force" }),
    ...Object.fromEntries(["a", "b", "c"].map((name) => [`${name}/main.ts`, main])),
  });
  const first = new Set(programOf(scratch, "a/main.ts").getSourceFiles());
  const parsedAgain = (name: string) =>
    programOf(scratch, name)
      .getSourceFiles()
      .flatMap((source) => (first.has(source) ? [] : source.text));
  expect(parsedAgain("b/main.ts")).toEqual([main]);
  expect(parsedAgain("c/main.ts")).toEqual([PURE, main]);

  scratch.write({ "common/types.d.ts": "export {};" });
  for (const name of ["a/main.ts", "c/main.ts"])
    expect(programOf(scratch, name).getSourceFile(scratch.path("common/types.d.ts"))?.text).toBe("export {};");
});
