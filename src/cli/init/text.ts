import fs from "node:fs";
import type { ConfigFormat } from "../../settings/root.ts";
import { counted, shownPath } from "../terminal.ts";
import {
  COMPONENT_PARSERS,
  componentEntry,
  eslintrcAdditions,
  flatAdditions,
  oxlintAdditions,
  parserImport,
  type Dialect,
  type Plan,
} from "./configs.ts";

export interface Existing {
  readonly format: ConfigFormat;
  readonly file: string;
}

const COMMANDS: Readonly<Record<ConfigFormat, { readonly lint: string; readonly baseline: string }>> = {
  flat: {
    lint: "npx eslint .",
    baseline: "run `npx eslint --suppress-all .` and commit eslint-suppressions.json",
  },
  oxlint: {
    lint: "npx oxlint",
    baseline: "set their rules to `warn`, and gate on `npx oxlint --max-warnings <count>`",
  },
  eslintrc: {
    lint: "npx eslint --ext .ts,.tsx .",
    baseline: "run it with `--suppress-all` (ESLint 9.24 or later) and commit eslint-suppressions.json",
  },
};

const listing = (lines: readonly string[]): string => lines.map((line) => `  ${line}`.trimEnd()).join("\n");

export function creationText(
  name: string,
  lines: readonly string[],
  isDryRun: boolean,
  missing: readonly string[],
): string {
  const install = missing.length > 0 ? `\n\nIt needs more packages: npm install --save-dev ${missing.join(" ")}` : "";
  return `${isDryRun ? "Would write" : "Wrote"} ${name}:\n\n${listing(lines)}${install}`;
}

export function parserText(dialect: Dialect, { preset }: Plan): string {
  const install = `npm install --save-dev ${COMPONENT_PARSERS[dialect]}`;
  const lines = [parserImport(dialect), "", ...componentEntry(dialect, preset, true)];
  return `ESLint skips .${dialect} files until you run \`${install}\` and add:\n\n${listing(lines)}`;
}

function additionsTo({ format, file }: Existing, plan: Plan): string[] {
  if (format !== "flat") return format === "oxlint" ? oxlintAdditions(plan) : eslintrcAdditions(plan);
  return flatAdditions(plan, fs.readFileSync(file, "utf8").includes("module.exports"));
}

export function additionsText(existing: Existing, plan: Plan): string {
  return `${shownPath(existing.file)} exists, and was not changed. Add these lines to it:\n\n${listing(additionsTo(existing, plan))}`;
}

export function countsText(counts: ReadonlyMap<string, number>, { preset }: Plan, format: ConfigFormat): string {
  const { lint, baseline } = COMMANDS[format];
  const total = [...counts.values()].reduce((sum, count) => sum + count, 0);
  if (total === 0) return `That leaves 0 reports under \`${preset}\`. Check with \`${lint}\`.`;
  const rows = [...counts]
    .sort(([, a], [, b]) => b - a)
    .map(([rule, count]) => `${String(count).padStart(5)}  ${rule}`);
  return [
    `That leaves ${counted(total, "report")} under \`${preset}\`:`,
    ...rows,
    "",
    `See them with \`${lint}\`.`,
    `To baseline them, so that only new ones fail, ${baseline}.`,
  ].join("\n");
}
