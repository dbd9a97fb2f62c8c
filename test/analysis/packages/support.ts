import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import * as parser from "@typescript-eslint/parser";
import { Linter, type ESLint } from "eslint";
import ts from "typescript";
import { afterAll, expect } from "vitest";
import { cached } from "../../../src/cached.ts";
import purity from "../../../src/index.ts";

export type Files = Record<string, string>;

const OPTIONS: ts.CompilerOptions = {
  strict: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  lib: ["lib.es2020.d.ts"],
  types: [],
};

const NODE_ESM = { module: ts.ModuleKind.NodeNext, moduleResolution: ts.ModuleResolutionKind.NodeNext };

const libs = new Map<string, ts.SourceFile | undefined>();
const MARKER = / \/\/ (report|unknown)(?:: (.*))?$/;

/** The files of an installed package: its code, its declarations and its manifest. */
export function installed(
  name: string,
  code: string | Files,
  types: string,
  manifest: object = {},
  under = "node_modules",
) {
  const files = {
    "package.json": JSON.stringify({ name, version: "1.0.0", ...manifest }),
    "index.d.ts": types,
    ...(typeof code === "string" ? { "index.js": code } : code),
  };
  return Object.fromEntries(Object.entries(files).map(([file, text]) => [`${under}/${name}/${file}`, text]));
}

/** Gives a way to make projects on disk, since that is where packages are read from. They go when the file's tests end. */
export function projects() {
  const home = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "purity-packages-")));
  afterAll(() => {
    fs.rmSync(home, { recursive: true, force: true });
  });
  return (files: Files, links: Files = {}, below = "") => {
    const root = path.join(fs.mkdtempSync(path.join(home, "project-")), below);
    const place = (name: string) => {
      fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
      return path.join(root, name);
    };
    const write = (more: Files) => {
      for (const [name, text] of Object.entries(more)) fs.writeFileSync(place(name), text);
    };
    write(files);
    for (const [name, target] of Object.entries(links))
      fs.symlinkSync(path.join(root, target), place(name), "junction");

    function programOf(code: string, name: string) {
      write({ [name]: code });
      const options = name.endsWith(".mts") ? { ...OPTIONS, ...NODE_ESM } : OPTIONS;
      const host = ts.createCompilerHost(options, true);
      const read = host.getSourceFile.bind(host);
      host.getSourceFile = (file, version) =>
        file.startsWith(root) ? read(file, version) : cached(libs, file, () => read(file, version));
      return ts.createProgram([place(name)], options, host);
    }

    function lint(code: string, rule = "no-impure-calls", name = "main.ts"): Linter.LintMessage[] {
      const config: Linter.Config = {
        files: ["**/*.{ts,mts}"],
        plugins: { purity: purity as unknown as ESLint.Plugin },
        languageOptions: { parser, parserOptions: { programs: [programOf(code, name)], tsconfigRootDir: root } },
        settings: { purity: { root } },
        rules: { [`purity/${rule}`]: rule === "no-impure-calls" ? ["error", { unknown: "report" }] : "error" },
      };
      return new Linter({ cwd: root }).verify(code, config, place(name));
    }

    /** A line ends in `// report: TEXT`, in `// unknown`, or in neither where its calls are known to be pure. */
    function check(marked: string, rule?: string, name?: string) {
      const lines = marked.split("\n");
      const found = lint(marked, rule, name).map(({ line, message, messageId }) => ({
        code: lines[line - 1]?.trim(),
        verdict: messageId === "undescribed" ? "unknown" : "report",
        message,
      }));
      const wanted = lines.flatMap((line) => {
        const [, verdict, text = ""] = MARKER.exec(line) ?? [];
        return verdict ? [{ code: line.trim(), verdict, message: expect.stringContaining(text) as string }] : [];
      });
      expect(found).toEqual(wanted);
    }

    return { root, cache: path.join(root, "node_modules/.cache/eslint-plugin-purity"), write, lint, check };
  };
}

/** A package with one export that reads the clock and one that does not, and a project's use of it. */
export const CLOCK = {
  code: "exports.now = () => Date.now(); exports.twice = (n) => n * 2;",
  types: "export function now(): number; export function twice(n: number): number;",
  use: (name: string) => `
    import * as ${name.replace(/\W/g, "_")} from "${name}";
    void (() => ${name.replace(/\W/g, "_")}.now()); // report: (time)
    void (() => ${name.replace(/\W/g, "_")}.twice(1));`,
};
