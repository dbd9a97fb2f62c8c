import path from "node:path";
import { parseArguments, type ExplainRequest } from "../../src/cli/arguments.ts";
import { programAnalysisOf } from "../../src/analysis/analysis.ts";
import { choicesIn, select } from "../../src/cli/explain/target.ts";
import { explanationOf } from "../../src/cli/explain/text.ts";
import { buildReport } from "../../src/cli/report/build.ts";
import { Survey } from "../../src/cli/survey/survey.ts";
import { plain } from "../../src/cli/terminal.ts";
import { resolveSettings } from "../../src/settings/resolve.ts";
import { createProgram, PROJECT_ROOT, type Files } from "../support/project.ts";

function open(files: Files, written: object) {
  const program = createProgram(files);
  const settings = resolveSettings({ ...written, root: PROJECT_ROOT }, "main.ts", PROJECT_ROOT);
  return (name: string) => ({ program, settings, source: program.getSourceFile(path.posix.join(PROJECT_ROOT, name))! });
}

/** Files are shown relative to the working directory, which is not the project's here. */
const withShortNames = (text: string) => text.replaceAll("test/in-memory/", "").replaceAll("test/in-memory", ".");

/** The report on a real program. `only` stands for the paths on the command line. */
export function reportOn(files: Files, { settings = {}, only = Object.keys(files), top = 10 } = {}) {
  const fileAt = open(files, settings);
  const survey = new Survey();
  const routines = only.map(fileAt).flatMap((file) => survey.add(programAnalysisOf(file), file.source));
  const counted = routines.filter(({ isCounted }) => isCounted);
  const report = buildReport(survey, counted, { unchecked: [], skipped: [] }, top);
  return JSON.parse(withShortNames(JSON.stringify(report))) as typeof report;
}

/** Each function's kinds, or else its verdict. */
export function verdictsIn(code: string, settings = {}) {
  const { functions } = reportOn({ "main.ts": code }, { settings });
  return functions.map(
    ({ name, verdict, effects }) => `${name}: ${verdict === "impure" ? effects.join(" ") : verdict}`,
  );
}

/** Explains `file:line` or `file#name`. */
export function explainerOf(files: Files, settings = {}) {
  const fileAt = open(files, settings);
  return (word: string) => {
    const { target } = parseArguments(["explain", word]) as ExplainRequest;
    const survey = new Survey();
    const choices = choicesIn(survey, fileAt(target.file));
    const texts = select(choices, target).map((each) => explanationOf(survey, each, choices.routines, plain));
    return withShortNames(texts.join("\n\n"));
  };
}

export const SHOP = {
  "src/core/cart.ts": `import { discount, tax } from "./pricing.js";
import { log } from "../shell/log.js";

export function total(prices: readonly number[]): number {
  let sum = 0;
  prices.forEach((price) => (sum += price));
  log("total");
  return sum - discount(sum) + tax(sum);
}

export function preview(price: number): number {
  return price - discount(price);
}
`,
  "src/core/pricing.ts": `import { now } from "../shell/clock.js";

export const discount = (sum: number): number => (now() % 2 ? sum / 10 : 0);
export const tax = (sum: number): number => sum / 5;
`,
  "src/shell/clock.ts": `export function now(): number {
  return Date.now();
}
`,
  "src/shell/log.ts": `export function log(text: string): void {
  console.log(text, new Date());
}
`,
};
