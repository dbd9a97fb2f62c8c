import { expect, it } from "vitest";
import { Scratch, type Files } from "../e2e/support/scratch.ts";
import { messagesOf, rulesOf } from "../host/support.ts";

const PORT = "export interface Clock { now(): number }";
const LIVE = "export class Live { now() { return Date.now(); } }";

function workspace(files: Files, entry = "src/index.ts") {
  const config = { compilerOptions: { strict: true, lib: ["es5"], module: "preserve", types: [] }, include: ["src"] };
  const packages = ["core", "adapters", "main"];
  const scratch = new Scratch({
    "package.json": { workspaces: ["packages/*"] },
    ...Object.fromEntries(
      packages.flatMap((name): [string, object][] => [
        [`packages/${name}/package.json`, { name: `@shop/${name}`, types: name === "core" ? entry : "src/index.ts" }],
        [`packages/${name}/tsconfig.json`, config],
      ]),
    ),
    "packages/core/src/index.ts": `${PORT} export const due = (clock: Clock) => clock.now();`,
    ...files,
  });
  for (const name of packages) scratch.link(`node_modules/@shop/${name}`, scratch.path(`packages/${name}`));
  const settings = { purity: { root: scratch.path("packages/core"), layers: [{ name: "core", files: ["src/**"] }] } };
  return {
    scratch,
    lint: () => messagesOf(scratch, "packages/core/src/index.ts", { ...rulesOf("recommended"), settings }),
  };
}

const implementing = (body: string) => ({
  "packages/adapters/src/index.ts": `import type { Clock } from "@shop/core"; ${body.replace("Live", "Live implements Clock")}`,
});

it("finds an implementation in a package that depends on the port's, and sees it change", () => {
  const { scratch, lint } = workspace(implementing(LIVE));
  expect(lint()).toEqual([expect.stringContaining("clock.now → Live.now")]);
  scratch.write(implementing(LIVE.replace("Date.now()", "0")));
  expect(lint()).toEqual([]);
});

it("finds one that was written against the built package", () => {
  const { lint } = workspace({ ...implementing(LIVE), "packages/core/dist/index.d.ts": PORT }, "dist/index.d.ts");
  expect(lint()).toEqual([expect.stringContaining("(time)")]);
});

it("finds one that a third package wires in", () => {
  const { lint } = workspace({
    "packages/adapters/src/index.ts": LIVE,
    "packages/main/src/index.ts": `import { due } from "@shop/core"; import { Live } from "@shop/adapters"; due(new Live());`,
  });
  expect(lint()).toEqual([expect.stringContaining("(time)")]);
});

it("does not take a built package for pure where it changes its argument", () => {
  const { scratch } = workspace({
    "packages/core/package.json": { name: "@shop/core", type: "module", main: "dist/index.js" },
    "packages/core/dist/index.js": "export const ranked = (all) => all.sort(); export const first = (all) => all[0];",
    "packages/core/dist/index.d.ts":
      "export function ranked(all: number[]): number[]; export function first(all: number[]): number;",
    "packages/main/src/index.ts": `import { first, ranked } from "@shop/core"; export const a = (all: number[]) => first(ranked(all));`,
  });
  expect(messagesOf(scratch, "packages/main/src/index.ts", rulesOf("strict"))).toEqual([
    expect.stringContaining("a → ranked"),
  ]);
});

it("takes no other package's type of the same name for the port", () => {
  const { lint } = workspace({
    "packages/adapters/src/index.ts": `${PORT} ${LIVE.replace("Live", "Live implements Clock")}`,
  });
  expect(lint()).toEqual([]);
});
