import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { BASELINES, CHECKOUT, CONFIG_NAMES, type Contender } from "./contenders.ts";
import { commandOnce, commit } from "./diff.ts";
import type { EditFigures } from "./edits.ts";
import { median } from "./figures.ts";
import { createProject, monorepoOf, projectOfLibrary, projectWithPackages, type BenchProject } from "./project.ts";
import {
  configFileOf,
  forgetResults,
  lintOnce,
  node,
  OXLINT,
  timeOfRules,
  type Figures,
  type Target,
  type Trial,
} from "./runs.ts";
import { SHAPES } from "./shapes.ts";
import { leafOf, warmTrials } from "./warm.ts";

const USAGE = `Usage: npm run bench -- [--runs 3] [--edits 200] [--growth] [--shapes] [--diff] [--warm [--release FOLDER]]
  [--app FOLDER[,PATH...]] [library ...]

Lints each library's source (without --app, rxjs and zod) with this plugin and with other setups, then re-lints one file of
the first after each edit. A count of 0 skips that part. --growth lints ten times the code, ten times the packages,
and a large project after 60 small ones.
--shapes times the rules on generated shapes of code, and on ten times as much of each.
--diff times \`purity diff\` against \`purity report\`, on each library and on 100,000 lines within a 2 GB heap.
--warm times, in the place of the setups, what follows an edit to one leaf file: a keystroke, a run and a diff. With
  --release, it holds a cold run to another build of the plugin.
--app lints an application that has its dependencies installed. For --warm, it must be committed to git.
PURITY_BENCH_SETTINGS gives the setup "layers" other settings than one layer that allows nothing, as JSON.`;

const EDITED_FILE_LINES = 500;
const LARGE_LINES = 100_000;
const COLUMNS = ["setup", "seconds", "peak MB", "reports", "time ratio", "memory ratio"];

function printRow(cells: readonly string[]): void {
  console.log(`| ${cells.map((cell) => cell.padEnd(18)).join(" | ")} |`);
}

function printHead(title: string, columns: readonly string[]): void {
  console.log(`\n${title}\n`);
  printRow(columns);
  printRow(columns.map(() => "-".repeat(18)));
}

/** The trials take turns, so that a slow spell of the machine falls on all of them. */
function compare(title: string, trials: readonly Trial[], runs: number): void {
  printHead(`${title}, median of ${runs}`, COLUMNS);
  const samples = Array.from({ length: runs }).flatMap(() => trials.map(({ name, run }) => ({ name, ...run() })));
  const of = (name: string, figure: keyof Figures): number =>
    median(samples.filter((sample) => sample.name === name).map((sample) => sample[figure] ?? 0));
  for (const { name, baseline } of trials) {
    const ratio = (figure: keyof Figures): string =>
      baseline === undefined ? "" : `${(of(name, figure) / of(baseline, figure)).toFixed(2)} × ${baseline}`;
    const counts = [of(name, "megabytes"), of(name, "reports")].map((each) => each.toFixed(0));
    const cpu = of(name, "cpuSeconds") > 0 ? `, CPU ${of(name, "cpuSeconds").toFixed(2)}` : "";
    printRow([name, of(name, "seconds").toFixed(2) + cpu, ...counts, ratio("seconds"), ratio("megabytes")]);
  }
}

const linesOf = ({ files }: BenchProject): number => files.reduce((sum, file) => sum + file.lines, 0);

function benchDiff(title: string, project: BenchProject, runs: number): void {
  fs.writeFileSync(
    path.join(project.folder, "src/late.ts"),
    "export const isLate = (due: number) => due < Date.now();\n",
  );
  const trials = [
    { name: "report", run: () => commandOnce(project, "report") },
    {
      name: "diff",
      run: () => forgetResults(project, () => commandOnce(project, "diff"), /^results-/),
      baseline: "report",
    },
  ];
  compare(`\`purity diff\` of ${title}: ${linesOf(project)} lines, within a 2 GB heap`, trials, runs);
  fs.rmSync(path.join(project.folder, "src/late.ts"));
}

const coldly = (target: Target, name: Contender): Figures => forgetResults(target, () => lintOnce(target, name));

function benchLibrary(library: string, project: BenchProject, runs: number): void {
  const hasOxlint = fs.existsSync(OXLINT);
  if (!hasOxlint) console.log("oxlint is left out: `npm run test:outside -- hosts` installs it.");
  const contenders: Contender[] = hasOxlint ? [...CONFIG_NAMES, "oxlint"] : CONFIG_NAMES;
  const trials = contenders.map((name) => ({ name, run: () => coldly(project, name), baseline: BASELINES[name] }));
  compare(`${library}: ${linesOf(project)} lines`, trials, runs);
}

function withColdCache(modules: string, target: Target, nodeOptions: readonly string[] = []): Figures {
  fs.rmSync(path.join(modules, ".cache/eslint-plugin-purity"), { recursive: true, force: true });
  return lintOnce(target, "recommended", nodeOptions);
}

function benchApplication(target: Target, runs: number): void {
  const trials = [
    { name: "typed", run: () => lintOnce(target, "typed") },
    {
      name: "packages unread",
      run: () => withColdCache(path.join(target.folder, "node_modules"), target),
      baseline: "recommended",
    },
    { name: "recommended", run: () => coldly(target, "recommended"), baseline: "typed" },
    { name: "layers", run: () => coldly(target, "layers"), baseline: "recommended" },
    { name: "contracts", run: () => coldly(target, "contracts"), baseline: "recommended" },
  ];
  compare(path.basename(target.folder), trials, runs);
}

function benchGrowth(home: string): void {
  const trialOf = (name: string, project: BenchProject, baseline?: string): Trial => ({
    name,
    baseline,
    run: () => withColdCache(path.join(project.folder, "src/node_modules"), project, ["--max-old-space-size=2048"]),
  });
  const trials = [
    trialOf("1 rxjs", projectOfLibrary(path.join(home, "one"), "rxjs")),
    trialOf("10 rxjs", projectOfLibrary(path.join(home, "ten"), "rxjs", 10), "1 rxjs"),
    trialOf("10 packages", projectWithPackages(path.join(home, "few"), 10)),
    trialOf("100 packages", projectWithPackages(path.join(home, "many"), 100), "10 packages"),
    trialOf("1 large project", monorepoOf(path.join(home, "alone"), 0)),
    trialOf("after 60 small", monorepoOf(path.join(home, "after"), 60), "1 large project"),
  ];
  compare("Growth of `recommended` within a 2 GB heap", trials, 1);
}

function benchShapes(home: string): void {
  printHead("Seconds in all rules, for a shape of code and for ten times as much", [
    "shape",
    "size",
    "once",
    "ten times",
    "ratio",
  ]);
  for (const [index, [name, { size, code }]] of Object.entries(SHAPES).entries()) {
    const [once = 0, tenfold = 0] = [size, size * 10].map((each) =>
      timeOfRules(createProject(path.join(home, `shape-${index}-${each}`), [["src/main.ts", code(each)]])),
    );
    printRow([name, String(size), ...[once, tenfold, tenfold / once].map((each) => each.toFixed(2))]);
  }
}

function benchWarm(target: Target, runs: number, edits: number, release: string | undefined): void {
  const leaf = leafOf(target);
  const text = fs.readFileSync(path.join(target.folder, leaf), "utf8");
  try {
    if (runs > 0) compare(`After an edit to ${leaf}`, warmTrials(target, leaf, text, release), runs);
  } finally {
    fs.writeFileSync(path.join(target.folder, leaf), text);
  }
  if (edits > 0) benchEdits(target, leaf, edits, runs);
}

function largeFileOf({ files }: BenchProject): string {
  const [file] = files.toSorted(
    (a, b) => Math.abs(a.lines - EDITED_FILE_LINES) - Math.abs(b.lines - EDITED_FILE_LINES),
  );
  if (!file) throw new Error("The library has no TypeScript source.");
  return file.name;
}

function benchEdits(project: Target, name: string, edits: number, runs = 1): void {
  const { folder } = project;
  const lines = fs.readFileSync(path.join(folder, name), "utf8").split("\n").length;
  const title = `${edits} edits of ${name} (${lines} lines); live heap after a tenth of them, and after all`;
  printHead(title, ["setup", "median ms", "early MB", "final MB"]);
  const script = ["node_modules/jiti/lib/jiti-cli.mjs", "scripts/bench/edits.ts"].map((each) =>
    path.join(CHECKOUT, each),
  );
  const configs = ["parse", "peers", "recommended"] as const;
  const figuresOf = (config: (typeof configs)[number]): EditFigures => {
    const args = ["--expose-gc", ...script, configFileOf(project, config), name, String(edits)];
    return JSON.parse(node(folder, args, { TSESTREE_SINGLE_RUN: "false" })) as EditFigures;
  };
  // In turns, since one process can be a third faster than the next.
  const rounds = Array.from({ length: runs }, () => configs.map(figuresOf));
  for (const [index, config] of configs.entries()) {
    const all = rounds.flatMap((round) => round[index] ?? []);
    const columns = ["milliseconds", "earlyHeap", "finalHeap"] as const;
    printRow([config, ...columns.map((column) => median(all.map((each) => each[column])).toFixed(1))]);
  }
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: "string", default: "3" },
    edits: { type: "string", default: "200" },
    growth: { type: "boolean" },
    shapes: { type: "boolean" },
    diff: { type: "boolean" },
    warm: { type: "boolean" },
    release: { type: "string" },
    app: { type: "string" },
    help: { type: "boolean" },
  },
});
if (values.help || !/^\d+$/.test(values.runs) || !/^\d+$/.test(values.edits)) {
  console.log(USAGE);
  process.exit(values.help ? 0 : 2);
}

const libraries = positionals.length > 0 || values.app !== undefined ? positionals : ["rxjs", "zod"];
const [runs, edits] = [Number(values.runs), Number(values.edits)];
const home = fs.mkdtempSync(path.join(os.tmpdir(), "purity-bench-"));
try {
  console.log(
    `Node ${process.version}, ${os.availableParallelism()} cores of ${os.cpus()[0]?.model ?? "unknown make"}`,
  );
  for (const [index, library] of libraries.entries()) {
    const project = projectOfLibrary(path.join(home, String(index)), library);
    commit(project);
    if (values.warm) benchWarm(project, runs, edits, values.release);
    else if (runs > 0) benchLibrary(library, project, runs);
    if (values.diff) benchDiff(library, project, Math.max(runs, 1));
    if (index === 0 && edits > 0) benchEdits(project, largeFileOf(project), edits);
  }
  if (values.diff) {
    const copies = Math.ceil(LARGE_LINES / linesOf(projectOfLibrary(path.join(home, "copy"), "rxjs")));
    const large = projectOfLibrary(path.join(home, "large"), "rxjs", copies);
    commit(large);
    benchDiff(`${copies} rxjs`, large, 1);
  }
  if (values.growth) benchGrowth(home);
  if (values.shapes) benchShapes(home);
  if (values.app !== undefined) {
    const [folder = ".", ...paths] = values.app.split(",");
    const target = { folder: path.resolve(folder), paths: paths.length > 0 ? paths : ["src"], scratch: home };
    if (values.warm) benchWarm(target, runs, edits, values.release);
    else benchApplication(target, Math.max(runs, 1));
  }
} finally {
  fs.rmSync(home, { recursive: true });
}
