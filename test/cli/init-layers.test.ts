import fs from "node:fs";
import vm from "node:vm";
import { expect, test } from "vitest";
import type { WrittenSettings } from "../../src/settings/written.ts";
import { CHECKOUT } from "../e2e/support/build.ts";
import { COMPILER_OPTIONS, config, project, type Files, type Scratch } from "../e2e/support/scratch.ts";

const purity = (scratch: Scratch, line: string) =>
  scratch.run(process.execPath, [`${CHECKOUT}/dist/src/cli/bin.js`, ...line.split(" ")]);

const settingsIn = (printed: string) =>
  vm.runInNewContext(
    `(${/^( +)purity: (\{\n[^]*?\n\1\})/m.exec(printed)?.[2] ?? /purity: (\{.*?\})/.exec(printed)![1]!})`,
  ) as WrittenSettings;

/** Lets `init` write the config, and checks its count against ESLint. */
function adopt(files: Files, line = "init --layers") {
  const app = project({
    "tsconfig.json": { compilerOptions: { ...COMPILER_OPTIONS, lib: ["es2022", "dom"] } },
    ...files,
  });
  app.link("node_modules/fp-ts", `${CHECKOUT}/node_modules/fp-ts`);
  fs.rmSync(app.path("eslint.config.js"));
  const { status, stdout, stderr } = purity(app, line);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  const reports = app.reports();
  expect(stdout).toContain(`That leaves ${reports.length} report`);
  return { stdout, reports, ...settingsIn(stdout) };
}

const times = (count: number, lineOf: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => lineOf(index)).join("\n");
const pure = (count: number) => times(count, (n) => `export const add${n} = (n: number) => n + ${n};`);
const FETCH = `export const load = () => fetch("/a");\nexport const save = () => fetch("/b");`;
const QUERY = `/** @impure database */\ndeclare function query(): Promise<void>;\nexport const find = () => query();`;

test("each top folder allows what it has, and what stands out is reported, as the manual shows", () => {
  const { stdout, reports, layers, boundaries } = adopt({
    "src/main.ts": `import { http } from "./adapters/orders";\nimport { place } from "./app/place";\nvoid place(http);`,
    "src/domain/orders.ts": `export interface Orders { save(): Promise<unknown> }\n${pure(3)}`,
    "src/domain/price.ts": `export const discount = () => Date.now() % 2;\n${pure(3)}`,
    "src/app/place.ts": `import type { Orders } from "../domain/orders";\nexport const place = (orders: Orders) => orders.save();`,
    "src/adapters/orders.ts": `import type { Orders } from "../domain/orders";\nexport const http: Orders = { save: () => fetch("/") };`,
    "src/adapters/users.ts": FETCH,
  });
  const manual = /```js\n(layers: \[[^]*?)```/.exec(fs.readFileSync(`${CHECKOUT}/docs/cli.md`, "utf8"))![1]!;
  expect(layers).toEqual(vm.runInNewContext(`({ ${manual} }).layers`));
  expect(stdout.match(/\/\/ \d+ file.*/g)).toEqual(manual.match(/\/\/ .*/g));
  expect(stdout).toContain("A file that several layers match belongs to the last of them.");
  expect(boundaries).toEqual(["src/main.*"]);
  expect(reports).toEqual(["src/domain/price.ts:1 purity/no-impure-calls"]);
});

test("a way is let off only where a layer needs it, and a stray query is denied", () => {
  const { layers, reports } = adopt({
    "src/db/find.ts": QUERY,
    "src/tasks/load.ts": `import * as TE from "fp-ts/TaskEither";\nexport const load = TE.tryCatch(() => fetch("/"), String);`,
    "src/ui/form.ts": `export const form = { onSubmit: () => fetch("/") };`,
    "src/store/add.ts": `export const add = (list: number[]) => list.push(1);`,
    "src/web/routes.ts": `import { find } from "../db/find";\nexport const list = () => find();\n${FETCH}\n${pure(3)}`,
  });
  expect(layers).toEqual([
    { name: "db", files: ["src/db/**"], allow: ["database"] },
    { name: "store", files: ["src/store/**"], allow: ["mutation"] },
    { name: "tasks", files: ["src/tasks/**"], allow: [], through: ["deferred"] },
    { name: "ui", files: ["src/ui/**"], allow: [], through: ["handlers"] },
    { name: "web", files: ["src/web/**"], allow: ["network"], deny: ["database"] },
  ]);
  expect(reports).toEqual(["src/web/routes.ts:2 purity/no-impure-calls"]);
});

test("I/O of no known kind does not open a layer to every kind", () => {
  const { layers } = adopt({
    "src/devices/print.ts": `/** @impure io */\ndeclare function send(): void;\nexport const print = () => send();\n${QUERY}`,
    "src/clock/now.ts": "export const now = () => Date.now();",
  });
  expect(layers?.[1]).toEqual({ name: "devices", files: ["src/devices/**"], allow: ["io"], deny: ["fs", "time"] });
});

const grid = (pathOf: (feature: string, role: string) => string): Files =>
  Object.fromEntries(
    ["orders", "users"].flatMap((feature) => [
      [pathOf(feature, "rules"), pure(2)],
      [pathOf(feature, "wires"), FETCH],
    ]),
  );

test.each<[string, Files, string[]]>([
  [
    "folders in features",
    grid((f, role) => `src/parts/${f}/${role}/a.ts`),
    ["src/parts/*/rules/**", "src/parts/*/wires/**"],
  ],
  [
    "features in folders",
    grid((f, role) => `src/parts/${role}/${f}/a.ts`),
    ["src/parts/rules/**", "src/parts/wires/**"],
  ],
  ["suffixes in features", grid((f, role) => `src/${f}/${f}.${role}.ts`), ["src/**/*.rules.ts", "src/**/*.wires.ts"]],
  ["suffixes in one folder", grid((f, role) => `src/${f}.${role}.ts`), ["src/**/*.rules.ts", "src/**/*.wires.ts"]],
  [
    "folders in workspaces",
    {
      ...grid((f, role) => `libs/${f}/src/${role}/a.ts`),
      "libs/orders/package.json": {},
      "libs/users/package.json": {},
    },
    ["libs/*/src/rules/**", "libs/*/src/wires/**"],
  ],
])("the effects tell the layers among %s", (_, files, globs) => {
  expect(adopt(files).layers).toMatchObject([
    { name: "rules", files: [globs[0]], allow: [] },
    { name: "wires", files: [globs[1]], allow: ["network"] },
  ]);
});

test("what features have beside their roles is one layer, which takes in no tool's config", () => {
  const { layers, reports } = adopt({
    ...grid((feature, role) => `${feature}/${role}/a.ts`),
    "orders/index.ts": pure(1),
    "utils/math.ts": pure(1),
    "vite.config.ts": "export default { builtAt: Date.now() };",
  });
  expect(layers?.slice(0, 2)).toEqual([
    { name: "project", files: ["orders/**", "users/**"], allow: [] },
    { name: "utils", files: ["utils/**"], allow: [] },
  ]);
  expect(reports).toEqual([]);
});

test("a folder's name stays text, in its layer's name and in its glob", () => {
  const names = ["(shop)", "[id]", "[a-z]", "a", "{a,b}", "!keep", `it's "here"`, "${x} `y`", "two words"].sort();
  const files = names.map((name) => [`src/${name}/a.ts`, name === "a" ? pure(1) : FETCH] as const);
  const { layers, reports } = adopt(Object.fromEntries(files));
  expect(layers?.map(({ name, allow }) => [name, allow]).sort()).toEqual(
    names.map((name) => [name, name === "a" ? [] : ["network"]]).sort(),
  );
  expect(reports).toEqual([]);
});

test("folders of one name make layers of two", () => {
  const { layers } = adopt({ "lib/a.ts": pure(1), "src/lib/a.ts": FETCH, "src/core/a.ts": pure(1) });
  expect(layers?.map(({ name }) => name)).toEqual(["./lib/", "core", "./src/lib/"]);
});

test("a flat project gets boundaries, and is told why it gets no layers", () => {
  const { stdout, layers, boundaries } = adopt({ "src/client.ts": FETCH, "src/price.ts": pure(1) });
  expect({ layers, boundaries }).toEqual({ layers: undefined, boundaries: ["src/client.ts"] });
  expect(stdout).toContain("No layers are proposed, since the source has no folders");
});

test("the layers that a config has are named, and left alone", () => {
  const settings = { purity: { layers: [{ name: "heart", files: ["src/core/**"] }] } };
  const written = config("purity.configs.recommended", JSON.stringify({ settings }));
  const app = project({ "eslint.config.js": written, "src/core/a.ts": pure(1) });
  expect(purity(app, "init --layers").stdout).toMatch(/name: "core"[^]*has layers already: heart\. Those above/);
  expect(purity(app, "init").stdout).toMatch(/has layers already: heart\. The lines above have none/);
  expect(app.read("eslint.config.js")).toBe(written);

  fs.rmSync(app.path("eslint.config.js"));
  app.write({ ".oxlintrc.json": { settings } });
  expect(purity(app, "init --layers").stdout).toMatch(/"name": "core"[^]*has layers already: heart\./);
});

test("layers are refused under a preset that would not hold them", () => {
  expect(purity(project({}), "init --layers --preset incremental")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("Use --preset recommended or strict") as string,
  });
});

test("under strict, a layer whose methods change their receiver allows that", () => {
  const files = { "src/model/cart.ts": "export class Cart { size = 0; add() { this.size++; } }" };
  expect(adopt(files).layers?.[0]?.allow).toEqual([]);
  expect(adopt(files, "init --layers --preset strict").layers?.[0]?.allow).toEqual(["mutation"]);
});

test("deferred I/O makes a shell, and tasks that do none make none", () => {
  const tasks = (work: string) =>
    `import * as TE from "fp-ts/TaskEither";\n${times(2, (n) => `export const get${n} = (id: string) => TE.tryCatch(() => ${work}, String);`)}`;
  const { boundaries } = adopt(
    {
      "src/partners/a.ts": tasks("fetch(id)"),
      "src/partners/b.ts": tasks("fetch(id)"),
      "src/rules/a.ts": tasks("Promise.resolve(id)"),
      "src/rules/b.ts": tasks("Promise.resolve(id)"),
    },
    "init --preset recommended",
  );
  expect(boundaries).toEqual(["src/partners/**"]);
});

test("a folder of small steps around its I/O is a shell, and one that only uses ports is none", () => {
  const steps = (folder: string, count: number, text: string) =>
    Array.from({ length: count }, (_, n) => [`src/${folder}${n}.ts`, `${text}\n${pure(2)}`] as const);
  const usesPort = `import type { Get } from "../ports";\nexport const step = (get: Get) => get();`;
  const implementsPort = `import type { Get } from "../ports";\nexport const get: Get = () => fetch("/");`;
  const files = [
    ...steps("partners/get", 5, implementsPort),
    ...steps("partners/step", 5, usesPort),
    ...steps("views/step", 10, usesPort),
  ];
  const ports = { "src/ports.ts": "export type Get = () => Promise<unknown>;" };
  expect(adopt({ ...ports, ...Object.fromEntries(files) }, "init").boundaries).toEqual(["src/partners/**"]);
});

test("console is allowed where logging is most of the reports", () => {
  const logs = (count: number) => times(count, (n) => `export const note${n} = () => console.log(${n});`);
  const clocks = (count: number) => times(count, (n) => `export const now${n} = () => Date.now();`);
  const most = adopt({ "src/a.ts": `${logs(5)}\n${clocks(4)}` }, "init --preset recommended");
  expect([most.allow, most.reports.length]).toEqual([["console"], 4]);
  const half = adopt({ "src/a.ts": `${logs(5)}\n${clocks(5)}` }, "init --preset recommended");
  expect([half.allow, half.reports.length]).toEqual([undefined, 10]);

  const logsALittle = `${logs(2)}\n${pure(10)}`;
  const layered = adopt({
    "src/a/a.ts": logsALittle,
    "src/b/b.ts": logsALittle,
    "src/c/c.ts": pure(1),
    "src/d.ts": logs(1),
  });
  expect(layered.layers?.map(({ allow }) => allow)).toEqual([["console"], ["console"], []]);
  expect([layered.allow, layered.reports]).toEqual([["console"], []]);
});
