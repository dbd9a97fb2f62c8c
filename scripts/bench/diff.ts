// `purity diff` of a project with one new fault, beside `purity report`.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import type { Diff } from "../../src/cli/diff/model.ts";
import { CHECKOUT } from "./contenders.ts";
import { configFileOf, node, type Figures, type Target } from "./runs.ts";

const BIN = path.join(CHECKOUT, "dist/src/cli/bin.js");

export function commit({ folder }: Target): void {
  const settings = ["user.name=bench", "user.email=bench@example.com", "commit.gpgsign=false"].flatMap((each) => [
    "-c",
    each,
  ]);
  for (const args of [["init"], ["add", "src", "tsconfig.json"], ["commit", "-m", "Base"]])
    execFileSync("git", [...settings, ...args], { cwd: folder, stdio: "pipe" });
}

/** The memory and the CPU time are sums over the command's processes. Each has a heap of 2 GB. */
export function commandOnce(project: Target, command: "report" | "diff"): Figures {
  const peaks = path.join(project.scratch, "peaks.txt");
  fs.writeFileSync(peaks, "");
  const notePeak = `data:text/javascript,import fs from "node:fs";process.on("exit",()=>fs.appendFileSync(process.env.PEAKS,JSON.stringify(process.resourceUsage())+String.fromCharCode(10)))`;
  const args = [
    command,
    ...(command === "diff" ? ["HEAD", "-f", "json"] : []),
    "-c",
    configFileOf(project, "recommended"),
  ];
  const started = performance.now();
  const output = node(project.folder, ["--max-old-space-size=2048", "--import", notePeak, BIN, ...args], {
    PEAKS: peaks,
  });
  const seconds = (performance.now() - started) / 1000;
  const reports = command === "diff" ? (JSON.parse(output) as Diff).entries.length : 0;
  if (command === "diff" && reports !== 1) throw new Error(`The diff has ${reports} entries for one new fault.`);
  const usages = fs
    .readFileSync(peaks, "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line) as NodeJS.ResourceUsage);
  const sumOf = (figure: (usage: NodeJS.ResourceUsage) => number): number =>
    usages.reduce((sum, each) => sum + figure(each), 0);
  const cpuSeconds = sumOf(({ userCPUTime, systemCPUTime }) => userCPUTime + systemCPUTime) / 1e6;
  return { seconds, cpuSeconds, megabytes: sumOf(({ maxRSS }) => maxRSS) / 1024, reports };
}
