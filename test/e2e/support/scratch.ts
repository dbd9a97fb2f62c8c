import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import type { ESLint } from "eslint";
import { onTestFinished } from "vitest";
import { CHECKOUT } from "./build.ts";

/** An object is written as JSON. */
export type Files = Record<string, string | object>;

export const COMPILER_OPTIONS = { strict: true, target: "es2022", lib: ["es2022"], module: "preserve", types: [] };

/** A user's shell has none of the variables that npm, git hooks and the test runner set. */
export const USER_ENV = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) =>
      !/^(TSESTREE_|VITEST|NODE_ENV$|NODE_PATH$|CI$|GIT_(DIR|INDEX|WORK)|npm_(package|lifecycle|config_local))/.test(
        name,
      ),
  ),
);

interface RunOptions {
  cwd?: string;
  env?: Record<string, string>;
  input?: string;
}

/** A project in the temp folder, removed when the test ends. */
export class Scratch {
  readonly root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "purity é e2e ")));

  constructor(files: Files = {}) {
    onTestFinished(() => {
      fs.rmSync(this.root, { recursive: true, force: true });
    });
    this.write(files);
  }

  path(name: string) {
    return path.resolve(this.root, name);
  }

  read(name: string) {
    return fs.readFileSync(this.path(name), "utf8");
  }

  write(files: Files) {
    for (const [name, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
      fs.writeFileSync(this.path(name), typeof content === "string" ? content : JSON.stringify(content));
    }
  }

  link(name: string, target: string) {
    fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
    fs.symlinkSync(target, this.path(name), "junction");
  }

  run(command: string, args: string[], { cwd = ".", env, input }: RunOptions = {}) {
    const options = { cwd: this.path(cwd), env: { ...USER_ENV, ...env }, input, maxBuffer: 2 ** 28 };
    const { status, stdout, stderr, error } = spawnSync(command, args, { ...options, encoding: "utf8" });
    if (error) throw error;
    return { status, stdout, stderr };
  }

  /** Runs a command that has to succeed, and returns its output. */
  must(command: string, args: string[], options?: RunOptions) {
    const { status, stdout, stderr } = this.run(command, args, options);
    if (status !== 0) throw new Error(`${command} ${args.join(" ")} failed:\n${stdout}${stderr}`);
    return stdout;
  }

  git(...args: string[]) {
    return this.must("git", [
      "-c",
      "user.name=test",
      "-c",
      "user.email=test@example.com",
      "-c",
      "commit.gpgsign=false",
      ...args,
    ]);
  }

  eslint(args: string[], options?: RunOptions) {
    return this.run(process.execPath, [this.path("node_modules/eslint/bin/eslint.js"), ...args], options);
  }

  /** The results of an ESLint run that did not crash. */
  results(args: string[] = ["."], options?: RunOptions) {
    const { status, stdout, stderr } = this.eslint(["--format", "json", ...args], options);
    if (status !== 0 && status !== 1) throw new Error(`ESLint exited with ${String(status)}:\n${stderr}`);
    return JSON.parse(stdout) as ESLint.LintResult[];
  }

  /** Each message as `file:line rule`. One that is about the whole file has its text in place of the rule. */
  reports(args?: string[], options?: RunOptions) {
    return this.reportsIn(this.results(args, options));
  }

  reportsIn(results: ESLint.LintResult[]) {
    return results
      .flatMap(({ filePath, messages }) =>
        messages.map(({ line, ruleId, messageId, message }) => {
          const file = path.relative(this.root, filePath).replaceAll("\\", "/");
          return ruleId === null || messageId === "unchecked" ? `${file} ${message}` : `${file}:${line} ${ruleId}`;
        }),
      )
      .sort();
  }
}

export const config = (...entries: string[]) => `
  import purity from "eslint-plugin-purity";
  ${entries.join().includes("tseslint") ? 'import tseslint from "typescript-eslint";' : ""}
  import { defineConfig } from "eslint/config";
  export default defineConfig(${entries.join(", ")});`;

/** A project with `recommended`, and with the built plugin and the checkout's own tools linked into it. */
export function project(files: Files) {
  const scratch = new Scratch({
    "package.json": { type: "module" },
    "tsconfig.json": { compilerOptions: COMPILER_OPTIONS, include: ["src"] },
    "eslint.config.js": config("purity.configs.recommended"),
    ...files,
  });
  scratch.link("node_modules/eslint-plugin-purity", CHECKOUT);
  for (const name of ["eslint", "typescript", "typescript-eslint", "@microsoft/eslint-formatter-sarif"]) {
    scratch.link(`node_modules/${name}`, path.join(CHECKOUT, "node_modules", name));
  }
  return scratch;
}
