// One run of a linter, in a process of its own.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import type { ESLint } from "eslint";
import { CHECKOUT, eslintConfigOf, PLUGIN, type ConfigName, type Contender } from "./contenders.ts";
import { countReports } from "./figures.ts";

export type Figures = Record<"seconds" | "megabytes" | "reports", number> & { cpuSeconds?: number };

/** What to lint, and a scratch folder for configs and results. */
export interface Target {
  readonly folder: string;
  readonly paths: readonly string[];
  readonly scratch: string;
  /** The folder of another build of the plugin, to be run in the place of this one. */
  readonly release?: string;
}

export interface Trial {
  readonly name: string;
  readonly run: () => Figures;
  /** The name of the trial that its ratios are to. */
  readonly baseline?: string;
}

export const OXLINT = path.join(CHECKOUT, "test/outside/hosts/node_modules/oxlint/bin/oxlint");

const ESLINT = path.join(CHECKOUT, "node_modules/eslint/bin/eslint.js");
const PRINT_PEAK_MEMORY = `data:text/javascript,process.on("exit",()=>console.log(process.resourceUsage().maxRSS))`;

export function node(cwd: string, args: readonly string[], env: NodeJS.ProcessEnv = {}): string {
  const options = { cwd, env: { ...process.env, ...env }, encoding: "utf8", maxBuffer: 2 ** 28 } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, args, options);
  // A linter exits with 1 when it has reports, and Node when it has an uncaught error.
  if (status !== 0 && (status !== 1 || stdout === "")) throw new Error(`A run failed:\n${stderr}`);
  return stdout;
}

export function configFileOf({ scratch, release }: Target, name: ConfigName): string {
  const file = path.join(scratch, `${name}.config.mjs`);
  fs.writeFileSync(file, eslintConfigOf(name, release && path.resolve(release, "dist/src/index.js")));
  return file;
}

function oxlintConfigOf({ scratch }: Target): string {
  const preset = JSON.parse(fs.readFileSync(path.join(CHECKOUT, "dist/oxlint/recommended.json"), "utf8")) as object;
  const file = path.join(scratch, "oxlintrc.json");
  fs.writeFileSync(file, JSON.stringify({ ...preset, jsPlugins: [PLUGIN], categories: { correctness: "off" } }));
  return file;
}

/** Runs a linter with none of its earlier results, or with `kind`, a command. The answers about packages stay. */
export function forgetResults(target: Target, run: () => Figures, kind = /^results-\w+$/): Figures {
  const cache = path.join(target.folder, "node_modules/.cache/eslint-plugin-purity");
  for (const name of fs.existsSync(cache) ? fs.readdirSync(cache) : [])
    if (kind.test(name)) fs.rmSync(path.join(cache, name));
  return run();
}

/** The seconds that all of our rules take, without starting ESLint or loading the program. */
export function timeOfRules(target: Target): number {
  const output = node(target.folder, [
    ESLINT,
    "-c",
    configFileOf(target, "all"),
    "--stats",
    "-f",
    "json",
    ...target.paths,
  ]);
  const passes = (JSON.parse(output) as ESLint.LintResult[]).flatMap(({ stats }) => stats?.times.passes ?? []);
  return passes.flatMap(({ rules = {} }) => Object.values(rules)).reduce((sum, { total }) => sum + total, 0) / 1000;
}

export function lintOnce(target: Target, contender: Contender, nodeOptions: readonly string[] = []): Figures {
  const resultsFile = path.join(target.scratch, "results.json");
  const command =
    contender === "oxlint"
      ? [OXLINT, "-c", oxlintConfigOf(target), "-f", "json"]
      : [ESLINT, "-c", configFileOf(target, contender), "--no-inline-config", "-f", "json", "-o", resultsFile];
  const started = performance.now();
  const output = node(target.folder, [...nodeOptions, "--import", PRINT_PEAK_MEMORY, ...command, ...target.paths]);
  const seconds = (performance.now() - started) / 1000;
  const { index, 0: peak } = /\d+\s*$/.exec(output) ?? { index: 0, 0: "" };
  const reports =
    contender === "oxlint"
      ? (JSON.parse(output.slice(0, index)) as { diagnostics: unknown[] }).diagnostics.length
      : countReports(JSON.parse(fs.readFileSync(resultsFile, "utf8")) as ESLint.LintResult[]);
  return { seconds, megabytes: Number(peak) / 1024, reports };
}
