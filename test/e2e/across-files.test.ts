import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { CHECKOUT } from "./support/build.ts";
import { COMPILER_OPTIONS, config, project, type Files } from "./support/scratch.ts";

const withBoundaries = (...globs: string[]) =>
  config("purity.configs.recommended", `{ settings: { purity: { boundaries: ${JSON.stringify(globs)} } } }`);

it("finds the same boundaries from any working directory", () => {
  const scratch = project({
    "src/[shell]/clock.ts": "export const now = () => Date.now();\nexport const hours = (n: number) => n * 3600;",
    "src/core/due.ts": `import { hours, now } from "../[shell]/clock.js";
      export const day = () => hours(24);
      export const due = () => now() + 1;`,
    "eslint.config.js": withBoundaries("src/[shell]/**"),
  });
  for (const cwd of [".", "src/[shell]"]) {
    expect(scratch.reports([cwd === "." ? "src" : ".."], { cwd })).toEqual([
      "src/core/due.ts:3 purity/no-impure-calls",
    ]);
  }
});

it("follows calls through project references and `paths`, with nothing built", () => {
  const library = {
    compilerOptions: { ...COMPILER_OPTIONS, composite: true, rootDir: "src", outDir: "dist" },
    include: ["src"],
  };
  const scratch = project({
    "tsconfig.json": { files: [], references: [{ path: "packages/app" }, { path: "packages/clock" }] },
    "packages/clock/package.json": { name: "@shop/clock", type: "module", exports: "./dist/index.js" },
    "packages/clock/tsconfig.json": library,
    "packages/clock/src/index.ts":
      "export const now = () => Date.now();\nexport const hours = (n: number) => n * 3600;",
    "packages/dice/tsconfig.json": library,
    "packages/dice/src/index.ts": "export const roll = () => Math.random();",
    "packages/app/tsconfig.json": {
      compilerOptions: { ...library.compilerOptions, paths: { "@dice": ["../dice/src/index.ts"] } },
      include: ["src"],
      references: [{ path: "../clock" }, { path: "../dice" }],
    },
    "packages/app/src/order.ts": `import { hours, now } from "@shop/clock";
      import { roll } from "@dice";
      export const day = () => hours(24);
      export const due = () => now() + 1;
      export const lucky = () => roll() > 0.5;`,
    "eslint.config.js": withBoundaries("packages/{clock,dice}/**"),
  });
  scratch.link("node_modules/@shop/clock", scratch.path("packages/clock"));
  for (const cwd of [".", "packages/app"]) {
    expect(scratch.results(["."], { cwd }).flatMap(({ messages }) => messages)).toMatchObject([
      { line: 4, message: expect.stringContaining("Date.now") as string },
      { line: 5, message: expect.stringContaining("Math.random") as string },
    ]);
  }
});

describe("a split run", () => {
  /** A cycle of calls through every file, with two sources of effects, so that the order of linting could matter. */
  function ring(size: number): Files {
    const effects = new Map([
      [2, "Date.now()"],
      [7, "Math.random()"],
    ]);
    const file = (
      index: number,
    ) => `import { step${(index + 1) % size} as next } from "./étape ${(index + 1) % size}.js";
      export function step${index}(n: number, seen: number[]): number {
        ${index === 4 ? "seen.push(n);" : ""}
        return n > 0 ? next(n - 1, seen) : ${effects.get(index) ?? "0"};
      }`;
    return Object.fromEntries(Array.from({ length: size }, (_, index) => [`src/étape ${index}.ts`, file(index)]));
  }

  it("gives exactly the reports of one run, in threads and in the manual's shards", () => {
    const repo = project({ ...ring(9), ".gitignore": "node_modules" });
    const linesOf = (json: string) =>
      (JSON.parse(json) as { filePath: string; messages: object[] }[]).flatMap(({ filePath, messages }) =>
        messages.map((message) => filePath + JSON.stringify(message)),
      );
    const whole = linesOf(repo.eslint(["--format", "json", "."]).stdout).sort();
    expect(whole.filter((line) => line.includes("no-impure-calls")).length).toBeGreaterThanOrEqual(9);
    expect(whole.join()).toContain("no-shared-mutation");

    expect(linesOf(repo.eslint(["--format", "json", "--concurrency", "3", "."]).stdout).sort()).toEqual(whole);

    repo.git("init");
    repo.git("add", ".");
    repo.link("node_modules/.bin/eslint", repo.path("node_modules/eslint/bin/eslint.js"));
    const [, script] = /- run: \|\n(.*?)\n```/s.exec(fs.readFileSync(path.join(CHECKOUT, "docs/ci.md"), "utf8")) ?? [];
    const asJson = String(script).replace(/ --$/, " --format json --");
    const shards = ["0", "1", "2"].flatMap((SHARD) =>
      linesOf(repo.run("bash", ["-c", asJson], { env: { SHARD, SHARDS: "3" } }).stdout),
    );
    expect(shards.sort()).toEqual(whole);
  });
});
