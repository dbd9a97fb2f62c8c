import { describe, expect, it } from "vitest";
import { readDirectly } from "../../src/cli/project/direct.ts";
import { Progress } from "../../src/cli/terminal.ts";
import purity from "../../src/index.ts";
import { resolveSettings } from "../../src/settings/resolve.ts";
import type { Files, Scratch } from "../e2e/support/scratch.ts";
import { compilerOptions, messagesOf, project, rulesOf } from "./support.ts";

const SOURCES = { "src/a.ts": "export const now = () => Date.now();" };
const CLOCK = [expect.stringContaining("Date.now")];

const extending = (base: unknown) => ({ "tsconfig.json": { extends: base, compilerOptions } });
const withOptions = (options: object) => ({ "tsconfig.json": { compilerOptions: { ...compilerOptions, ...options } } });
const solution = (...paths: string[]) => ({ files: [], references: paths.map((path) => ({ path })) });
const lint = (files: Files, name = "src/a.ts") => messagesOf(project({ ...SOURCES, ...files }), name);

const NO_LIB = { "tsconfig.json": { compilerOptions: { noLib: true, types: [] } } };
const NOT_GENERATED = extending("./.svelte-kit/tsconfig.json");

describe("a tsconfig that the compiler refuses", () => {
  it.each<[string, Files, RegExp]>([
    ["a base that is yet to be generated", NOT_GENERATED, /\.svelte-kit\/tsconfig.json.* Install or generate/],
    ["a base that is not installed", extending("@tsconfig/none"), /@tsconfig\/none.* Install or generate/],
    ["one missing base of two", { ...extending(["./a.json", "./b"]), "a.json": {} }, /'\.\/b' not found/],
    ["a base with a missing base", { ...extending("./a.json"), "a.json": { extends: "./b.json" } }, /b\.json/],
    ["a base that is no JSON", { ...extending("./a.json"), "a.json": `{ "a": ` }, /expected.* Mend .*\/a\.json\.$/],
    ["a base that extends it", { ...extending("./a.json"), "a.json": { extends: "./tsconfig.json" } }, /Circularity/],
    ["a base that is no name", extending(1), /'extends' requires/],
    ["`paths` as a string", withOptions({ paths: "src" }), /'paths' requires.* Mend that file/],
    ["`path` for `paths`", withOptions({ path: {} }), /Did you mean 'paths'/],
    ["`strict` as a string", withOptions({ strict: "true" }), /'strict' requires/],
    ["a misspelt resolution", withOptions({ moduleResolution: "bundlr" }), /--moduleResolution/],
    ["a misspelt lib", withOptions({ lib: ["es5", "dmo"] }), /--lib/],
    [
      "a bad option in a base",
      { ...extending("./a.json"), "a.json": { compilerOptions: { baseUrl: 1 } } },
      /a\.json\.$/,
    ],
    ["`noLib`", NO_LIB, /built-ins.* Remove `noLib`/],
    ["an empty `lib`", withOptions({ lib: [] }), /add an edition/],
    [
      "a reference that is yet to be generated",
      { "tsconfig.json": solution("./.nuxt/app.json") },
      /\.nuxt\/app.json, which/,
    ],
  ])("gets one message for %s", (_, files, message) => {
    const messages = lint(files);
    expect(messages).toEqual([expect.stringMatching(message)]);
    expect(messages[0]).toMatch(/^This file was not checked/);
  });

  it("is blamed for a file that its missing base might have included", () => {
    expect(lint({ ...NOT_GENERATED, "src/b.js": "" }, "src/b.js")).toEqual([expect.stringContaining(".svelte-kit")]);
  });

  it.each<[string, (scratch: Scratch) => Parameters<typeof messagesOf>[2]]>([
    ["the preset's parser", () => purity.configs.incremental],
    ["the project service", ({ root }) => rulesOf("incremental", { projectService: true, tsconfigRootDir: root })],
    ["`project`", ({ root }) => rulesOf("incremental", { project: "./tsconfig.json", tsconfigRootDir: root })],
  ])("gets one message under %s", (_, configOf) => {
    for (const [files, cause] of [
      [NOT_GENERATED, ".svelte-kit"],
      [NO_LIB, "noLib"],
    ] as const) {
      const scratch = project({ ...SOURCES, ...files });
      expect(messagesOf(scratch, "src/a.ts", configOf(scratch))).toEqual([expect.stringContaining(cause)]);
    }
  });

  it("is named by the command", () => {
    const scratch = project({ ...SOURCES, ...NOT_GENERATED });
    const fileName = scratch.path("src/a.ts");
    const files = [{ fileName, settings: resolveSettings({}, fileName, scratch.root) }];
    const unread = readDirectly(files, new Progress(), () => expect.unreachable());
    expect(unread).toEqual([
      { fileName, isExcused: false, isStray: false, reason: expect.stringContaining(".svelte-kit") as string },
    ]);
  });

  it("is passed over in a boundary, and forgotten once it is mended", () => {
    const scratch = project({ ...SOURCES, ...NOT_GENERATED, "src/a.test.ts": "" });
    expect(messagesOf(scratch, "src/a.test.ts")).toEqual([]);
    expect(messagesOf(scratch, "src/a.ts")).toEqual([expect.stringContaining(".svelte-kit")]);
    scratch.write({ ".svelte-kit/tsconfig.json": {} });
    expect(messagesOf(scratch, "src/a.ts")).toEqual(CLOCK);
  });
});

it.each<[string, Files]>([
  [
    "a byte-order mark, comments and trailing commas",
    { "tsconfig.json": `\uFEFF// Ours\r\n{ "compilerOptions": { "lib": ["es5",], }, }` },
  ],
  ["a removed option", withOptions({ importsNotUsedAsValues: "error", charset: "utf8", noImplicitUseStrict: true })],
  ["an option of a newer compiler", withOptions({ checkersAtOnce: 4 })],
  ["newer editions", withOptions({ target: "es2099", module: "node99", lib: ["es5", "es2099.array"] })],
  ["Deno's libs", withOptions({ lib: ["es5", "deno.ns"] })],
  [
    "bad options that only shape the output",
    withOptions({ sourceMap: "yes", newLine: "cr", outdir: "x", paths: null }),
  ],
  ["types that are not installed", withOptions({ types: ["jest"] })],
  [
    "`noLib` and built-ins of its own",
    {
      ...NO_LIB,
      "lib.d.ts": "interface Array<T> { length: number }",
      "src/a.ts": "export const f = () => console.log(Date.now);",
    },
  ],
  [
    "a solution whose other parts are empty, refused or missing",
    {
      "tsconfig.json": solution("./empty.json", "./refused.json", "./gone.json", "./app.json"),
      "empty.json": { include: ["none"] },
      "refused.json": { extends: "./gone.json", include: ["tools"] },
      "app.json": { compilerOptions, include: ["src"] },
    },
  ],
])("checks a project with %s", (_, files) => {
  expect(lint(files)).toEqual([expect.stringMatching(/Date\.now|console\.log/)]);
});

describe("a package with a compiler of its own", () => {
  const files = (version: string) => ({
    "tsconfig.json": { compilerOptions: { lib: ["es5"] } },
    "node_modules/typescript/package.json": { name: "typescript", version },
    "node_modules/typescript/index.js": "",
    "node_modules/@types/lights/index.d.ts": `type Light = "red" | "green";`,
    "src/a.ts": `export function step(by?: 1) { switch (by) { case 1: return 1; } }
      export function wait(light: Light) { switch (light) { case "red": return 1; } }`,
  });

  it.each([
    ["5.9.3", "green"],
    ["6.0.3", "undefined"],
  ])("has the defaults of %s", (version, member) => {
    const scratch = project(files(version));
    const typed = rulesOf("recommended", { project: "./tsconfig.json", tsconfigRootDir: scratch.root });
    expect(messagesOf(scratch, "src/a.ts")).toEqual([expect.stringContaining(member)]);
    expect(messagesOf(scratch, "src/a.ts", typed)).toEqual([expect.stringContaining(member)]);
  });

  it("may use values that only that compiler knows", () => {
    const newer = { ...files("7.3.0"), ...SOURCES, ...withOptions({ moduleResolution: "browser" }) };
    expect(lint(newer)).toEqual(CLOCK);
  });
});
