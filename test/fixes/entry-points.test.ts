import { expect, test } from "vitest";
import type { Files } from "../e2e/support/scratch.ts";
import { compilerOptions, project, rulesOf, verify } from "../host/support.ts";

const least = (name: string) => `export const ${name} = (xs: number[]) => xs.sort()[0];\n`;

const SOURCES = {
  "src/index.ts": `export { shown as first } from "./lists/order";\nexport * as text from "./text";`,
  "src/lists/order.ts": least("shown") + least("hidden"),
  "src/text.ts": least("nested"),
};

/** The functions whose repair is only suggested, since another package may call them. */
function publicIn(files: Files, folder = "") {
  const sources = Object.entries(SOURCES).map(([name, text]) => [folder + name, text] as const);
  const scratch = project({ ...Object.fromEntries(sources), ...files });
  return ["src/lists/order.ts", "src/text.ts"].flatMap((name) => {
    const messages = verify(scratch, folder + name).filter(({ ruleId }) => ruleId === "purity/no-shared-mutation");
    expect(messages).toHaveLength(name === "src/text.ts" ? 1 : 2);
    return messages.flatMap(({ message, fix }) => (fix ? [] : /`(\w+)`/.exec(message)![1]));
  });
}

const ALL = ["shown", "hidden", "nested"];

test.each([
  [{}, []],
  [{ main: "dist/index.js" }, ["shown", "nested"]],
  [{ types: "./build/types/src/index.d.mts", private: true }, ["shown", "nested"]],
  [{ exports: "./src/text.ts" }, ["nested"]],
  [{ exports: { import: { default: "./dist/esm/text.esm.js" }, require: "./dist/bundle.cjs" } }, ["nested"]],
  [{ exports: { "./lists/*": "./lib/lists/*.js", "./package.json": "./package.json" } }, ["shown", "hidden"]],
  [{ bin: { tool: "dist/text.js", other: "bin/run.js" } }, ["nested"]],
  [{ publishConfig: { module: "dist/text.mjs" } }, ["nested"]],
  [{ main: "dist/bundle.js" }, ALL],
  [{ main: "dist/bundle.js", private: true }, []],
])("with the manifest %j, %j may have callers outside the program", (manifest, wanted) => {
  expect(publicIn({ "package.json": `\uFEFF${JSON.stringify({ name: "lib", ...manifest })}` })).toEqual(wanted);
});

test.each([
  ["that another imports", { lib: "workspace:*" }, ALL],
  ["that none imports", {}, []],
])("a private package of a workspace, with no entry, %s", (_, dependencies, wanted) => {
  const files = {
    "pnpm-workspace.yaml": "packages: [packages/*]",
    "packages/app/package.json": { name: "app", dependencies },
    "packages/lib/package.json": { name: "lib", private: true },
    "packages/lib/tsconfig.json": { compilerOptions },
  };
  expect(publicIn(files, "packages/lib/")).toEqual(wanted);
});

test("a component, in the program or not, may call any export", () => {
  expect(publicIn({ "pages/Home.vue": "<template />" })).toEqual(ALL);
  expect(publicIn({ "node_modules/kit/Button.vue": "<template />" })).toEqual([]);
});

test("a library that the repository's tsconfig gives a name has that entry", () => {
  const files = {
    "tsconfig.base.json": { compilerOptions: { ...compilerOptions, paths: { lib: ["./libs/lib/src/index.ts"] } } },
    "libs/lib/tsconfig.json": { extends: "../../tsconfig.base.json" },
  };
  expect(publicIn(files, "libs/lib/")).toEqual(["shown", "nested"]);
});

test("a helper of a public function, and a method, get a suggestion that says why", () => {
  const scratch = project({
    "package.json": { main: "dist/index.js" },
    "src/index.ts": `import { least } from "./lists";\nexport const lowest = (xs: number[]) => least(xs);`,
    "src/lists.ts": `${least("least")}export class Ranker { first(xs: number[]) { return xs.sort()[0]; } }`,
  });
  const reason = expect.stringContaining("Callers outside this package") as string;
  const offers = verify(scratch, "src/lists.ts").map(({ fix, suggestions }) => fix ?? suggestions?.[0]?.desc);
  expect(offers).toEqual([reason, reason]);
});

test("a public signature is made readonly only by a suggestion", () => {
  const scratch = project({
    "package.json": { exports: "./dist/index.js" },
    "src/index.ts": `export { shown } from "./lists";`,
    "src/lists.ts": ["shown", "hidden"].map((name) => `export const ${name} = (xs: number[]) => xs[0];`).join("\n"),
  });
  const config = { ...rulesOf("recommended"), rules: { "purity/prefer-readonly-parameters": "error" } } as const;
  const offers = verify(scratch, "src/lists.ts", config).map(({ fix, suggestions }) => [
    fix?.text,
    suggestions?.[0]?.fix.text,
  ]);
  expect(offers).toEqual([
    [undefined, "readonly "],
    ["readonly ", undefined],
  ]);
});
