import { describe, expect, it } from "vitest";
import type { Files } from "../e2e/support/scratch.ts";
import { messagesOf, project, rulesOf, verify } from "./support.ts";

const OPTIONS = { paths: { "@/*": ["./src/*"] }, baseUrl: "." };

const AROUND: Files = {
  "package.json": { imports: { "#lib/*": "./src/*.ts" }, dependencies: { "@shop/unlinked": "workspace:*" } },
  "src/ambient.d.ts": `declare module "*.graphql"; declare module "@/virtual" { export function f(): void; }`,
  "src/barrel.ts": `export { f } from "./moved"; export const ok = () => 1;`,
  "src/stars.ts": `export * from "./barrel"; export * from "./deleted";`,
  "src/callee.ts": `import { f } from "./gone"; export const outer = () => f(); export const apply = (g: () => void) => g();`,
  "src/shell.ts": `/** @impureModule */\nimport { f } from "./gone"; export const outer = () => f();`,
  "src/cards.ts": `export * from "./Card.vue";`,
  "src/legacy.js": "export const f = () => 1;",
  "src/gone.test.ts": "",
  "src/gone.css": "",
  ...Object.fromEntries(
    ["logo.svg", "page.hbs", "Card.vue", "Row.svelte", "tap.ios.ts"].map((name) => [`src/${name}`, ""]),
  ),
  "packages/money/package.json": { name: "@shop/money", exports: "./dist/index.js" },
  "packages/plain/package.json": { name: "@shop/plain", exports: { ".": "./index.js", "./row": "./row.hbs" } },
  "packages/plain/index.js": "export const f = () => 1;",
  "packages/plain/row.hbs": "",
};

/** The messages for each text, as files of one project. */
function lintEach(texts: readonly string[], preset: Parameters<typeof rulesOf>[0] = "recommended", extension = "ts") {
  const names = texts.map((_, index) => `src/case${index}.${extension}`);
  const files = Object.fromEntries(names.map((name, index) => [name, texts[index]!]));
  const scratch = project({ ...AROUND, ...files }, { ...OPTIONS, allowJs: extension === "js" });
  for (const name of ["money", "plain"]) scratch.link(`node_modules/@shop/${name}`, scratch.path(`packages/${name}`));
  return Object.fromEntries(names.map((name, index) => [texts[index]!, messagesOf(scratch, name, rulesOf(preset))]));
}

function expectEach(cases: Record<string, RegExp | undefined>, ...rest: [Parameters<typeof rulesOf>[0]?, string?]) {
  const wanted = Object.entries(cases).map(([text, message]) => [
    text,
    message ? [expect.stringMatching(message)] : [],
  ]);
  expect(lintEach(Object.keys(cases), ...rest)).toEqual(Object.fromEntries(wanted));
}

const calling = (from: string) => `import { f } from "${from}";\nexport const a = () => f();`;
const GONE = /the import of ".\/gone" \(\w+.[jt]s:\d\) does not resolve\. Mend the import, or generate/;

describe("an import that hides calls", () => {
  it.each(["incremental", "recommended", "strict"] as const)("gets one message under %s", (preset) => {
    expectEach(
      {
        [`${calling("./gone")}\nexport const b = () => a() + f() + f();`]: GONE,
        [calling("./gone.js")]: /"\.\/gone.js" .* does not resolve/,
        [calling("@/gone")]: /"@\/gone" .* does not resolve/,
        [calling("#lib/gone")]: /"#lib\/gone" .* does not resolve/,
        [calling("src/gone")]: /"src\/gone" .* does not resolve/,
        [calling("@shop/money")]: /"@shop\/money" .* workspace package.* build that package/,
        [calling("@shop/unlinked")]: /workspace package.* Install and build/,
        [calling("./barrel")]: /"\.\/moved" \(barrel.ts:1\) does not resolve/,
        [`import { g } from "./stars"; export const a = () => g();`]: /"\.\/deleted" \(stars.ts:1\)/,
        [`import { g } from "./barrel"; export const a = () => g();`]: /has no export for `g`/,
      },
      preset,
    );
  });

  it("is found however the call is written", () => {
    const uses = [
      "export const a = () => new f();",
      "export const a = () => f.users.find().first();",
      "export const a = () => f`text`;",
      "export const a = () => [1].map(f);",
      "export const a = () => apply(f);",
      "const { save } = f; export const a = () => save();",
      "const steps = { f }; export const a = () => steps.f();",
      "export const a = (c: boolean) => (c ? f : ok)();",
      "export class A extends f { constructor() { super(); } }",
      "export class A extends f { run() { return this.go(); } }",
    ].map(
      (use) => `import { f } from "./gone"; import { apply } from "./callee"; import { ok } from "./barrel"; ${use}`,
    );
    const others = [
      `import * as all from "./gone"; export const a = () => all.f();`,
      `import all = require("./gone"); export const a = () => all.f();`,
      `export async function a() { const { f } = await import("./gone"); return f(); }`,
      `import { outer } from "./shell"; export const a = () => outer();`,
    ];
    expectEach({
      ...Object.fromEntries([...uses, ...others].map((text) => [text, GONE])),
      [`import * as all from "./barrel"; export const a = () => all.f();`]: /"\.\/moved"/,
    });
  });

  it("is found in CommonJS", () => {
    const requiring = (from: string) => `const { f } = require("${from}"); export const a = () => f();`;
    expectEach({ [requiring("./gone")]: GONE, [requiring("./legacy")]: undefined }, "recommended", "js");
  });

  it("is found where the file is there, but the compiler refuses its name", () => {
    const files = { "package.json": { type: "module" }, "src/b.ts": "export const f = () => 1;" };
    const scratch = project(
      { ...files, "src/a.ts": calling("./b"), "src/c.ts": calling("./b.js") },
      { module: "nodenext" },
    );
    expect(messagesOf(scratch, "src/a.ts")).toEqual([expect.stringContaining("as `tsc` asks")]);
    expect(messagesOf(scratch, "src/c.ts")).toEqual([]);
  });

  it("is reported at the import by `no-impure-calls`, beside the file's other faults", () => {
    const scratch = project({ "src/a.ts": `${calling("./gone")}\nexport const b = () => Date.now();` });
    expect(verify(scratch, "src/a.ts")).toMatchObject([
      { line: 1, column: 19, ruleId: "purity/no-impure-calls", messageId: "lostCalls" },
      { line: 3, messageId: "reads" },
    ]);
  });
});

it("says nothing of an import that hides no call, or that a sound project may have", () => {
  const sound = ["./logo.svg", "@/logo.svg", "./page.hbs", "./gone.ts?worker", "raw-loader!./gone", "./query.graphql"];
  const components = ["./Card.vue", "@/Card.vue", "./Card", "./cards", "./Row.svelte", "./tap"];
  const packages = ["@/virtual", "virtual:routes", "#app", "not-installed", "@shop/plain", "@shop/plain/row"];
  const texts = [
    ...[...sound, ...components, ...packages, "./legacy", "./legacy.js"].map(calling),
    `import "./gone";`,
    `import type { Db } from "./gone"; export const a = (db: Db) => db.save();`,
    `import { type Db, RATE } from "./gone"; export const a = (n: number) => Math.round(n * RATE);`,
    `import { ok } from "./barrel"; export const a = () => ok();`,
    `import { outer } from "./callee"; export const a = () => outer();`,
    `// @ts-expect-error The build writes it.\n${calling("./gone")}`,
    `/** @impureModule */\n${calling("./gone")}`,
  ];
  expectEach(Object.fromEntries(texts.map((text) => [text, undefined])));
});
