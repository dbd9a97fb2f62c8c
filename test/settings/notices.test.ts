import { expect, it } from "vitest";
import { SettingsInUse } from "../../src/cli/report/unmatched.ts";
import { resolveSettings } from "../../src/settings/resolve.ts";
import { explainerOf, reportOn } from "../cli/support.ts";
import { Scratch } from "../e2e/support/scratch.ts";
import { createProgram, PROJECT_ROOT } from "../support/project.ts";

function noticesOf(written: object, files: Record<string, string>) {
  const inUse = new SettingsInUse();
  const settings = resolveSettings({ root: PROJECT_ROOT, ...written }, "main.ts", PROJECT_ROOT);
  inUse.add({ settings, program: createProgram(files, { types: [], lib: ["es2022"] }) });
  return inUse.unmatched();
}

it("names each boundary glob that matches no file, with a likely one", () => {
  const { root } = new Scratch({
    "src/shell/a.ts": "",
    "src/main.ts": "",
    "src/b.io.ts": "",
    "node_modules/x/y.ts": "",
  });
  const matched = ["src/shell", "!src/main.ts", "**/*.io.ts"];
  const boundaries = [...matched, "src/shel/**", "*.io.ts", "src/main", "!src/Shell/**", "lib/**", "src/shell/*.tsx"];
  const notices = noticesOf({ root, boundaries }, {});
  expect(
    notices.map((each) =>
      each.replace(/ in `settings.purity.boundaries` matches no source file below .*?\.(?= Did|$)/, ""),
    ),
  ).toEqual([
    `"src/shel/**" Did you mean "src/shell/**"?`,
    `"*.io.ts" Did you mean "**/*.io.ts"?`,
    `"src/main" Did you mean "src/main.*"?`,
    `"!src/Shell/**" Did you mean "!src/shell/**"?`,
    `"lib/**"`,
    `"src/shell/*.tsx"`,
  ]);
});

it("names each name, package and path that matches nothing", () => {
  const files = {
    "main.ts": `import { save } from "db"; import { send } from "untyped";
      export type Task = () => void;
      export const api = { get() { save(); send(); } }; // trackUse`,
    "node_modules/db/index.d.ts": `export { write as save } from "db-core";`,
    "node_modules/db-core/index.d.ts": `export function write(): void;`,
  };
  const sources = [
    { name: ["api.get", "Date.now", "trackUse"] },
    { from: "package", package: "db", name: ["save", "load"] },
    { from: "package", package: "db" },
    { from: "package", package: "untyped", name: ["send", "receive"] },
    { from: "package", package: "absent" },
    { from: "file", path: "*.ts" },
    { from: "file", path: "lib/**" },
    { from: "lib", name: "get.api" },
  ];
  const functions = sources.map((each) => ({ ...each, effects: [] }));
  const notices = noticesOf(
    { functions, effectTypes: ["Task", "Job"], effectCallbacks: ["tap"], resultTypes: ["Res"] },
    files,
  );
  expect(notices.map((each) => each.replace(/ matches nothing.*|settings\.purity\./g, ""))).toEqual([
    '"Job" in `effectTypes`',
    '"tap" in `effectCallbacks`',
    '"Res" in `resultTypes`',
    '"trackUse" in `functions`',
    '"load" in the package "db" in `functions`',
    '"receive" in the package "untyped" in `functions`',
    'The package "absent" in `functions`',
    'The path "lib/**" in `functions`',
    `"get.api" in TypeScript's libs in \`functions\``,
  ]);
});

it("blames an import that does not resolve, and no package", () => {
  const files = {
    "main.ts": `import { a } from "./gone";
      import { db } from "@/lib/db";
      import { c, d } from "./barrel";
      import { e } from "described";
      export const first = () => db.find();
      export const second = () => [a(), c(), [1].map(d), e()];`,
    "barrel.ts": `export { c } from "./moved";`,
    "node_modules/described/index.d.ts": "export function e(): void;",
  };
  expect(reportOn(files, { only: ["main.ts"] }).notices).toEqual([
    'Calls are lost: the import of "./barrel" (main.ts:3) has no export for `d`.',
    'Calls are lost: the import of "./gone" (main.ts:1) does not resolve.',
    'Calls are lost: the import of "./moved" (barrel.ts:1) does not resolve.',
    'Calls are lost: the import of "@/lib/db" (main.ts:2) does not resolve.',
  ]);
  const text = explainerOf(files)("main.ts#first");
  expect(text).toContain('the import of "@/lib/db" (main.ts:2) does not resolve');
  expect(text).not.toContain("package");
});

const prismaWith = (types: string) => ({ "node_modules/@prisma/client/index.d.ts": types });

it.each([
  [true, "is missing", "@prisma/client", prismaWith(`export * from ".prisma/client/default";`)],
  [true, "is a stub", "@prisma/client", prismaWith("export const PrismaClient: any; export type PrismaClient = any;")],
  [true, "is missing from the project", "./generated/client", {}],
  [false, "is generated", "@prisma/client", prismaWith("export class PrismaClient { $connect(): Promise<void> }")],
  [false, "is the project's own", "./own", { "own.ts": "export interface PrismaClient { $connect(): void }" }],
  [false, "is not installed", "some-client", {}],
])("says to run `prisma generate` (%s) where the client %s", (isSaid, _, from, files) => {
  const main = `import type { PrismaClient as Db } from "${from}"; export const open = (db: Db) => db.$connect();`;
  const { notices } = reportOn({ "main.ts": main, ...files }, { only: ["main.ts"] });
  expect(notices.filter((each) => each.includes("Run `prisma generate`"))).toHaveLength(isSaid ? 1 : 0);
});
