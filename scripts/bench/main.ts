import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import type { ESLint } from "eslint";
import type { EditFigures } from "./edits.ts";
import { countReports, median } from "./figures.ts";
import { CHECKOUT, CONFIG_NAMES, createProject, type BenchProject, type ConfigName } from "./project.ts";

const USAGE = `Usage: npm run bench -- [--runs 3] [--edits 200] [library ...]

Lints each library's source (by default rxjs, zod and effect) with the parser alone, with three peer rules and with
\`recommended\`, then re-lints one file of the first library after each edit. A count of 0 skips that part.`;

const EDITED_FILE_LINES = 500;
const PRINT_PEAK_MEMORY = `data:text/javascript,process.on("exit",()=>console.log(process.resourceUsage().maxRSS))`;

function node(cwd: string, args: readonly string[], env: NodeJS.ProcessEnv = {}): string {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd,
    env: { ...process.env, ...env },
    encoding: "utf8",
  });
  // ESLint exits with 1 when it has reports, and Node when it has an uncaught error.
  if (status !== 0 && (status !== 1 || stdout === "")) throw new Error(`A run failed:\n${stderr}`);
  return stdout;
}

function lintOnce({ folder }: BenchProject, config: ConfigName): Record<"seconds" | "megabytes" | "reports", number> {
  const eslint = path.join(CHECKOUT, "node_modules/eslint/bin/eslint.js");
  const options = ["-c", `${config}.config.mjs`, "--no-inline-config", "-f", "json", "-o", "results.json"];
  const started = performance.now();
  const peak = node(folder, ["--import", PRINT_PEAK_MEMORY, eslint, ...options, "src"]);
  const seconds = (performance.now() - started) / 1000;
  const results = JSON.parse(fs.readFileSync(path.join(folder, "results.json"), "utf8")) as ESLint.LintResult[];
  return { seconds, megabytes: Number(peak) / 1024, reports: countReports(results) };
}

function printRow(cells: readonly string[]): void {
  console.log(`| ${cells.map((cell) => cell.padEnd(12)).join(" | ")} |`);
}

function printHead(title: string, columns: readonly string[]): void {
  console.log(`\n${title}\n`);
  printRow(columns);
  printRow(columns.map(() => "-".repeat(12)));
}

function benchRuns(library: string, project: BenchProject, runs: number): void {
  const lines = project.files.reduce((sum, file) => sum + file.lines, 0);
  printHead(`${library}: ${lines} lines, median of ${runs}`, ["config", "seconds", "over parse", "peak MB", "reports"]);
  // The configs take turns, so that a slow spell of the machine falls on all of them.
  const samples = Array.from({ length: runs }).flatMap(() =>
    CONFIG_NAMES.map((config) => ({ config, ...lintOnce(project, config) })),
  );
  const of = (config: ConfigName, figure: "seconds" | "megabytes" | "reports"): number =>
    median(samples.filter((sample) => sample.config === config).map((sample) => sample[figure]));
  for (const config of CONFIG_NAMES) {
    const seconds = [of(config, "seconds"), of(config, "seconds") - of("parse", "seconds")];
    const counts = [of(config, "megabytes"), of(config, "reports")];
    printRow([config, ...seconds.map((each) => each.toFixed(2)), ...counts.map((each) => each.toFixed(0))]);
  }
}

function benchEdits({ folder, files }: BenchProject, edits: number): void {
  const [file] = files.toSorted(
    (a, b) => Math.abs(a.lines - EDITED_FILE_LINES) - Math.abs(b.lines - EDITED_FILE_LINES),
  );
  if (!file) throw new Error("The library has no TypeScript source.");
  const title = `${edits} edits of ${file.name} (${file.lines} lines); live heap after a tenth of them, and after all`;
  printHead(title, ["config", "median ms", "early MB", "final MB"]);
  const script = ["node_modules/jiti/lib/jiti-cli.mjs", "scripts/bench/edits.ts"].map((name) =>
    path.join(CHECKOUT, name),
  );
  for (const config of CONFIG_NAMES) {
    const args = ["--expose-gc", ...script, `${config}.config.mjs`, file.name, String(edits)];
    const figures = JSON.parse(node(folder, args, { TSESTREE_SINGLE_RUN: "false" })) as EditFigures;
    printRow([config, ...[figures.milliseconds, figures.earlyHeap, figures.finalHeap].map((each) => each.toFixed(1))]);
  }
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: "string", default: "3" },
    edits: { type: "string", default: "200" },
    help: { type: "boolean" },
  },
});
if (values.help || !/^\d+$/.test(values.runs) || !/^\d+$/.test(values.edits)) {
  console.log(USAGE);
  process.exit(values.help ? 0 : 2);
}

const home = fs.mkdtempSync(path.join(os.tmpdir(), "purity-bench-"));
try {
  console.log(
    `Node ${process.version}, ${os.availableParallelism()} cores of ${os.cpus()[0]?.model ?? "unknown make"}`,
  );
  for (const [index, library] of (positionals.length > 0 ? positionals : ["rxjs", "zod", "effect"]).entries()) {
    const project = createProject(path.join(home, String(index)), library);
    if (Number(values.runs) > 0) benchRuns(library, project, Number(values.runs));
    if (index === 0 && Number(values.edits) > 0) benchEdits(project, Number(values.edits));
  }
} finally {
  fs.rmSync(home, { recursive: true });
}
