import fs from "node:fs";
import path from "node:path";
import { meta } from "../../host/meta.ts";
import type { PresetName } from "../../host/preset-rules.ts";
import { foldersAbove } from "../../host/programs/disk.ts";
import type { InitRequest } from "../arguments.ts";
import { counted, printable } from "../terminal.ts";
import { defaultBranchIn } from "./branch.ts";
import { hasEslintSince, installed, isPlugAndPlay } from "./manifest.ts";
import type { Plan } from "./plan.ts";
import type { Setup } from "./setup.ts";

/** How each package manager adds a package, by a file that it keeps. */
const INSTALLERS = {
  "pnpm-lock.yaml": "pnpm add -D",
  "yarn.lock": "yarn add -D",
  "bun.lock": "bun add -D",
  "package-lock.json": "npm install --save-dev",
};

export const listing = (lines: readonly string[]): string => lines.map((line) => `  ${line}`.trimEnd()).join("\n");

const shellWord = (word: string): string => (/^[\w@+./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`);

export function installCommand(root: string, names: readonly string[]): string {
  const installers = foldersAbove(path.join(root, "file")).flatMap((folder) =>
    Object.entries(INSTALLERS).flatMap(([lock, command]) => (fs.existsSync(path.join(folder, lock)) ? command : [])),
  );
  const flags = fs.existsSync(path.join(root, "pnpm-workspace.yaml")) ? ["-w"] : [];
  const command = [installers[0] ?? INSTALLERS["package-lock.json"], ...flags, ...names].join(" ");
  const way = path.relative(process.cwd(), root);
  return way === "" ? command : `(cd ${way} && ${command})`;
}

export function packagesText({ linter, lastRelease, root, packages }: Setup): string[] {
  // The linter is found from where it is run, and all else from its config.
  const missing = [
    ...(installed(process.cwd(), linter) ? [] : [lastRelease === undefined ? linter : `${linter}@${lastRelease}`]),
    ...[meta.name, ...packages].filter((name) => !installed(root, name)),
  ];
  return missing.length > 0 ? [`It needs more packages: ${installCommand(root, missing)}`] : [];
}

export function layersText({ layers }: Plan, { wantsLayers }: InitRequest, setup: Setup): string[] {
  const has = `The config has layers already: ${setup.layers.map(printable).join(", ")}.`;
  const advice =
    layers.length > 0
      ? "Those above come from the code alone, so compare the two before you replace any. The count is for those above."
      : "The lines above have none, and the count leaves them out.";
  const guide =
    "Each layer allows what it does today, less the few effects that stand out. Take out what it should not do.\n" +
    "A file that several layers match belongs to the last of them.";
  const none = "No layers are proposed, since the source has no folders or repeated suffixes to make them of.";
  return [
    ...(wantsLayers ? [layers.length > 0 ? guide : none] : []),
    ...(setup.layers.length > 0 ? [`${has} ${advice}`] : []),
  ];
}

function commandOf({ linter, variables, paths }: Setup, ...flags: string[]): string {
  const words = [variables ?? [], isPlugAndPlay ? "yarn" : "npx", linter, flags, paths.map(shellWord)];
  return `\`${words.flat().join(" ")}\``;
}

function gateText(): string {
  const command = isPlugAndPlay
    ? "yarn purity diff base.json"
    : `npx purity diff ${shellWord(printable(`${defaultBranchIn(process.cwd())}...HEAD`))}`;
  return `Gate changes with \`${command}\`, which fails only on what is new.`;
}

/** Either way a new caller of an old fault fails, since the config leaves `reportAt` at `callers`. */
function baselineOf(setup: Setup): string {
  return setup.linter === "eslint" && hasEslintSince(process.cwd(), "9.24")
    ? `run ${commandOf(setup, "--suppress-all")} and commit eslint-suppressions.json`
    : `set their rules to "warn", and gate on ${commandOf(setup, "--max-warnings <count>")}`;
}

export function countsText(counts: ReadonlyMap<string, number>, preset: PresetName, setup: Setup): string {
  const total = [...counts.values()].reduce((sum, count) => sum + count, 0);
  if (total === 0) return `That leaves 0 reports under \`${preset}\`. Check with ${commandOf(setup)}.\n${gateText()}`;
  const rows = [...counts]
    .sort(([, a], [, b]) => b - a)
    .map(([rule, count]) => `${String(count).padStart(5)}  ${rule}`);
  return [
    `That leaves ${counted(total, "report")} under \`${preset}\`:`,
    ...rows,
    "",
    `See them with ${commandOf(setup)}.`,
    `${gateText()} It needs no baseline.`,
    `To baseline them for the linter, so that only new ones fail, ${baselineOf(setup)}.`,
  ].join("\n");
}
