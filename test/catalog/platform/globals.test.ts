// Globals and packages are known wherever their declarations lie, and some of them with none.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import ts from "typescript";
import { expect, it, onTestFinished } from "vitest";
import { homeOf } from "../../../src/analysis/resolve/homes.ts";
import { lint } from "../../support/lint.ts";
import { expectVerdicts } from "../verdicts.ts";

const compilerOptions = { lib: ["es2023"], types: [] };

it("knows the standard globals that a project declares for itself, and leaves its namesakes alone", () => {
  const files = {
    "globals.d.ts": `
      declare function fetch(url: string): Promise<unknown>;
      interface Console { log(text: string): void }
      declare var console: Console;
      interface Storage { getItem(key: string): string }
      interface Cache { match(key: string): string }
      declare function translate(key: string): string;`,
  };
  expectVerdicts(
    `declare const process: { env: Record<string, string> };
    declare const crypto: any;
    declare function setTimeout(run: () => void): number;
    export const a1 = (url: string) => fetch(url); // no-impure-calls
    export const a2 = (text: string) => console.log(text); // no-impure-calls
    export const a3 = () => process.env.HOME; // no-impure-calls
    export const a4 = () => process.env.NODE_ENV;
    export const a5 = () => crypto.randomUUID(); // no-impure-calls
    export const a6 = (run: () => void) => setTimeout(run); // no-impure-calls
    export const b1 = (store: Storage, cache: Cache) => translate(store.getItem(cache.match("key")));
    export const b2 = (process: { env: { HOME: string } }) => process.env.HOME;`,
    { files, compilerOptions },
  );
});

it("knows the globals of a runtime whose types are missing", () => {
  const lines = [
    "export const a = () => process.env.HOME;",
    "export const b = () => process.cwd();",
    "export const c = () => console.log(1);",
    "export const d = () => fetch('/');",
    "export const e = () => Deno.env.get('HOME');",
    "export const f = () => Bun.write('a', 'b');",
    "export const g = () => env.HOME;",
    "export const h = () => typeof process === 'object' && process.env.NODE_ENV;",
    "export const i = () => [Buffer.from('a'), new URL('a'), structuredClone(1), somethingElse.env.HOME];",
    "import { env } from 'node:process';",
  ];
  const messages = lint("no-impure-calls", lines.join("\n"), { compilerOptions });
  expect(messages.map(({ line }) => line)).toEqual([1, 2, 3, 4, 5, 6, 7]);
});

it("finds the package of a file under each package manager", () => {
  const root = fs.mkdtempSync(path.join(os.tmpdir(), "purity-homes-")).replaceAll("\\", "/");
  onTestFinished(() => {
    fs.rmSync(root, { recursive: true });
  });
  const packageAt = (folder: string, name?: string) => {
    fs.mkdirSync(`${root}/${folder}`, { recursive: true });
    if (name) fs.writeFileSync(`${root}/${folder}/package.json`, JSON.stringify({ author: { name: "Ada" }, name }));
    return homeOf(ts.createSourceFile(`${root}/${folder}/dist/index.d.ts`, "", ts.ScriptTarget.Latest))?.package;
  };
  expect([
    packageAt("node_modules/.store/@types-node-npm-24.0.0-1a2b/package", "@types/node"),
    packageAt("node_modules/.store/left-pad-virtual-1a2b/package", "left-pad"),
    packageAt("node_modules/.store/zod-npm-4.0.0-1a2b/node_modules/zod"),
    packageAt(".yarn/cache/@types-lodash-npm-4.17.0-1a2b.zip/node_modules/@types/lodash"),
    packageAt(".yarn/__virtual__/rxjs-virtual-1a2b/0/cache/rxjs-npm-7.8.2-1a2b.zip/node_modules/rxjs"),
    packageAt("node_modules/.pnpm/a/node_modules/@better-typescript-lib/es5"),
    packageAt("node_modules/@types/old-lodash", "@types/lodash"),
    packageAt("node_modules/padding", "left-pad"),
  ]).toEqual(["node", "left-pad", "zod", "lodash", "rxjs", "lib:es", "lodash", "padding"]);
});
